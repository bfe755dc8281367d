/* From portions to trails: which lie inside the panels, and what holds their ends. */
#ifndef MSSI_TOPOLOGY_ARMS_H
#define MSSI_TOPOLOGY_ARMS_H

#include "topology/strands.h"

/* Keeps the valleys that stay in the band until something ends them, and marks their sites. The
 * sites of other valleys inside the panels stay free, for the hubs. */
portion_list find_valleys(layout *plan);

void add_trails(layout *plan, site_kind kind, portion_list portions);

#endif
