/* The topology of one pair of panels. Every site ends up in a trail, a junction, an overlap or a
 * doubt, or is shown to lie outside. */
#ifndef MSSI_TOPOLOGY_CONNECT_H
#define MSSI_TOPOLOGY_CONNECT_H

#include "border/borders.h"
#include "topology/sketch.h"

/* `heeded` are the wishes with which the sites were found. */
sketch connect_sites(pairing *pair, site_list sites, const borders *ends, closeup_list heeded,
                     bool wary);

#endif
