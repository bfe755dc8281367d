/* Overlaps: connected flat tiles in which the contact lasts up to the ends of the panels. */
#ifndef MSSI_TOPOLOGY_AREAS_H
#define MSSI_TOPOLOGY_AREAS_H

#include "topology/layout.h"

/* Adds the overlaps to the sketch, and gives each site's overlap; NULL without flat tiles. Flat
 * tiles that are no overlap become cores, or lead to a refinement or a parting. */
int *find_areas(layout *plan);

#endif
