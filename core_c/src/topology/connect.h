/* The topology of one pair of panels. Every site ends up in a branch, a junction, an overlap or a
 * doubt, or is shown to lie outside. */
#ifndef MSSI_TOPOLOGY_CONNECT_H
#define MSSI_TOPOLOGY_CONNECT_H

#include "topology/layout.h"

/* `heeded` are the refinements with which the sites were found. */
sketch connect_sites(pairing *pair, arena *stack, site_list sites, const borders *ends,
                     refinement_list heeded, bool wary);

/* The same in steps, for a caller with a Mapper graph of its own. The layout has its pair, stack
 * and borders. The first step settles all but the free crossings, which the caller chains. */
void begin_connecting(layout *plan, site_list sites);
int_list free_crossings(const layout *plan);
void finish_connecting(layout *plan, chain_list crossings);

#endif
