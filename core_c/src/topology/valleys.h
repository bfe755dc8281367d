/* Which valleys are tangential segments. */
#ifndef MSSI_TOPOLOGY_VALLEYS_H
#define MSSI_TOPOLOGY_VALLEYS_H

#include "topology/strands.h"

/* Gives the valleys that stay in the band until something ends them, and marks their sites. The
 * sites of other valleys stay free, for the hubs. */
portion_list find_valleys(layout *plan);

#endif
