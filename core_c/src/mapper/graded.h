/* A Mapper for items of unequal size, whose neighbours are given. The cover adapts: a node that
 * fails the caller's test is mapped again, along its own principal direction. Nodes overlap in
 * their halos, the neighbours of their members. */
#ifndef MSSI_MAPPER_GRADED_H
#define MSSI_MAPPER_GRADED_H

#include "base/graph.h"
#include "mapper/filter.h"

typedef struct graded_node {
    int *items; /* the members, then the halo; the test may reorder them */
    int member_count, count;
    bool last; /* one member, so it is final whatever the test says */
} graded_node;

typedef struct graded_mapper {
    cloud points;
    adjacency near;
    bool (*certify)(void *context, const graded_node *node);
    void *context;

    /* Work space, one zeroed number for each item. Calls on unconnected items may share it. */
    int *label, *seen;
} graded_mapper;

/* All neighbours of the listed items must be listed. The test may not allocate in `memory`. */
void graded_map(arena *memory, const graded_mapper *mapper, const int *items, int count);

#endif
