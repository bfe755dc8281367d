/* The check that the graph adds up at each hub. */
#ifndef MSSI_TOPOLOGY_ACCOUNT_H
#define MSSI_TOPOLOGY_ACCOUNT_H

#include "topology/layout.h"

/* Once the arms are known: keeps the lone hubs, and doubts those whose arms do not add up. */
void account_for_hubs(layout *plan);

#endif
