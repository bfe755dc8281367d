/* The branches of valleys are found before the hubs, and are fitted to them afterwards. */
#ifndef MSSI_TOPOLOGY_MEND_H
#define MSSI_TOPOLOGY_MEND_H

#include "topology/layout.h"

/* A tile beside a valley may reach past a junction, so that the valley's branch skips its hub. */
void cut_valleys_at_hubs(layout *plan);

/* Once all arms are known: a valley runs on through a hub at which nothing else happens. */
void heal_valleys(layout *plan);

/* Whether the point lies on the floor of one of the sketch's valleys. */
bool valley_passes(layout *plan, vec3 point);

#endif
