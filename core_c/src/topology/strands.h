/* Strands: the paths and cycles of the Mapper graph over the sites of one kind of curve. A node
 * is a simple arc if its tangents fit one cone; its sites then follow each other along the axis. */
#ifndef MSSI_TOPOLOGY_STRANDS_H
#define MSSI_TOPOLOGY_STRANDS_H

#include "topology/layout.h"

/* A part of a strand between border points. A strand runs on beyond the borders, on the extended
 * surfaces, so each part is inside the panels or outside. */
typedef struct portion {
    const int *sites;
    int count;
    bool open[2]; /* this end of it is the strand's, and no border point is known to end it */
    int outermost[2][2]; /* the strand's last two sites at each end */
    bool closed;         /* a whole cycle without border points; the first site is repeated */
} portion;

typedef LIST(portion) portion_list;

/* `kind` is SITE_CROSSING or SITE_VALLEY; the members are of that kind, or border points. */
portion_list find_portions(layout *plan, site_kind kind, int_list members);

#endif
