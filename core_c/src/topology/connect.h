/* The topology of one pair of panels. Every site ends up in a branch, a junction, an overlap or a
 * doubt, or is shown to lie outside. */
#ifndef MSSI_TOPOLOGY_CONNECT_H
#define MSSI_TOPOLOGY_CONNECT_H

#include "border/borders.h"
#include "topology/sketch.h"

/* `heeded` are the refinements with which the sites were found. */
sketch connect_sites(pairing *pair, arena *stack, site_list sites, const borders *ends,
                     refinement_list heeded, bool wary);

#endif
