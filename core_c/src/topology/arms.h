/* The portions that lie on the panels become trails. */
#ifndef MSSI_TOPOLOGY_ARMS_H
#define MSSI_TOPOLOGY_ARMS_H

#include "topology/strands.h"

/* `kind` is that of their sites. */
void add_trails(layout *plan, site_kind kind, portion_list portions);

#endif
