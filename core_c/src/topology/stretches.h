/* Stretches as branches, and the sites that they explain. */
#ifndef MSSI_TOPOLOGY_STRETCHES_H
#define MSSI_TOPOLOGY_STRETCHES_H

#include "topology/layout.h"

/* The stretch in whose band the site lies, or NONE. Gives the nearest place of it. */
int stretch_near(layout *plan, const site *of, site *nearest);

/* Takes the curves and border points in the bands of the stretches. */
void absorb_into_stretches(layout *plan);

/* `area_of` gives each site's overlap, or NONE. */
void add_stretch_branches(layout *plan, const int *area_of);

#endif
