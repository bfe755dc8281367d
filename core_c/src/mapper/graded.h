/* The Mapper for items of unequal size, whose neighbours are given. The cover adapts: a cluster
 * that fails the caller's test is mapped again, along its own principal direction. */
#ifndef MSSI_MAPPER_GRADED_H
#define MSSI_MAPPER_GRADED_H

#include "base/graph.h"
#include "mapper/run.h"

/* Whether the items, a cluster and all its neighbours, form one arc. If so, it puts them in order.
 * It may not allocate in the Mapper's memory. */
typedef bool arc_test(void *context, int *items, int count);

typedef struct graded_mapper {
    cloud points;
    adjacency near;
    int intervals; /* of each cover; at least 2 */
    arc_test *is_arc;
    void *context;

    /* Work space, one zeroed number for each item. Calls on unconnected items may share it. */
    int *label, *seen;
} graded_mapper;

/* The nodes, in `kept`. Each is a piece of an arc, in order, and overlaps the next in the one item
 * with which that begins. An item that passes in no cluster is a node alone, with nothing after it.
 * All neighbours of the listed items must be listed. */
point_sets graded_map(arena *kept, arena *memory, const graded_mapper *mapper, const int *items,
                      int count);

#endif
