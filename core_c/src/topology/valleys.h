/* Which valleys are tangential segments. */
#ifndef MSSI_TOPOLOGY_VALLEYS_H
#define MSSI_TOPOLOGY_VALLEYS_H

#include "topology/strands.h"

/* Gives the valleys that stay in the band until something ends them, and marks their sites. The
 * sites of other valleys stay free, for the hubs. */
portion_list find_valleys(layout *plan);

/* A tile beside a valley may reach past a junction, so that the valley's trail skips its hub. */
void cut_valleys_at_hubs(layout *plan);

/* Once all arms are known: a valley runs on through a hub at which nothing else happens. */
void heal_valleys(layout *plan);

#endif
