/* A contact may stop at a knot line, where one surface goes on as another polynomial. That shows
 * in the patches before the line: extended, they stay in contact where the surfaces have parted. */
#ifndef MSSI_TOPOLOGY_PARTING_H
#define MSSI_TOPOLOGY_PARTING_H

#include "topology/layout.h"

typedef enum walk_end {
    WALK_IN_CONTACT, /* all the way to an end of a panel, or round it */
    WALK_FADES,
    WALK_PARTS /* the knot lines have been added to the sketch */
} walk_end;

/* Walks from a site in `direction`: along the rail if there is one, else along a valley's floor,
 * or straight through an area. A contact that lasts `far_enough` counts as lasting all the way. */
walk_end walk_until_apart(layout *plan, const site *from, vec3 direction, const rail *along,
                          double far_enough);

#endif
