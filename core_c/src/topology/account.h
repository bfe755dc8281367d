/* The check that the graph adds up at each hub and border point. */
#ifndef MSSI_TOPOLOGY_ACCOUNT_H
#define MSSI_TOPOLOGY_ACCOUNT_H

#include "topology/layout.h"

/* Once the arms are known: keeps the lone hubs, and doubts those whose arms do not add up. */
void account_for_hubs(layout *plan);

/* Once all junctions are known: an odd number of crossings ends where the gap changes its sign
 * along a border, and an even number where it does not. Doubts the rest. */
void account_for_borders(layout *plan);

#endif
