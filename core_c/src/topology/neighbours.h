/* The items of the Mapper, and its rule for neighbours. Sites that touch need not hold the same
 * curve: they are neighbours if one may follow the other on a smooth arc with no hub between. */
#ifndef MSSI_TOPOLOGY_NEIGHBOURS_H
#define MSSI_TOPOLOGY_NEIGHBOURS_H

#include "topology/layout.h"

/* Cosine of the angle within which the tangents of an arc lie round its axis. */
#define ARC_CONE 0.5

typedef struct arc_items {
    int_list sites; /* one for each place */
    adjacency near; /* over all sites */
} arc_items;

/* `kind` is SITE_CROSSING or SITE_VALLEY; the members are of that kind, or border points. The
 * tangents of each valley get one sign. */
arc_items find_neighbours(layout *plan, site_kind kind, int_list members);

/* Whether b may come after a on one smooth arc. */
bool may_follow(const site *a, const site *b);

/* The same, with no hub between them. */
bool may_come_next(const layout *plan, const site *a, const site *b);

/* For each member, itself or the site that it duplicates; NONE for the other sites. */
int *find_stand_ins(layout *plan, site_kind kind, int_list members);

#endif
