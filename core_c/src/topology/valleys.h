/* Which valleys are tangential segments. */
#ifndef MSSI_TOPOLOGY_VALLEYS_H
#define MSSI_TOPOLOGY_VALLEYS_H

#include "topology/arcs.h"

/* Lists the valleys that stay in the band until something ends them, and marks their sites. The
 * sites of other valleys stay free, for the hubs. */
void find_valleys(layout *plan);

/* Where the floor of a valley wavers within the band, its zeros form arcs and loops, and its sites
 * may fall into two strands. Whether a chain is only such a part of a valley that is known. */
bool lies_in_valley(layout *plan, const chain *part);

#endif
