/* The chains that lie on the panels become branches. */
#ifndef MSSI_TOPOLOGY_ARMS_H
#define MSSI_TOPOLOGY_ARMS_H

#include "topology/arcs.h"

/* `kind` is that of their sites. */
void add_branches(layout *plan, site_kind kind, chain_list chains);

#endif
