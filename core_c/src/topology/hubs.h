/* Hubs: the places of contact, each with one exact centre. */
#ifndef MSSI_TOPOLOGY_HUBS_H
#define MSSI_TOPOLOGY_HUBS_H

#include "topology/layout.h"

/* Groups the cores, the critical points and the valley sites that are still free, and takes the
 * crossings and border points that lie within the contact of each group. */
void find_hubs(layout *plan);

#endif
