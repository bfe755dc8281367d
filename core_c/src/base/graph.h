/* Disjoint groups and adjacency lists over the numbers 0 to count - 1. */
#ifndef MSSI_BASE_GRAPH_H
#define MSSI_BASE_GRAPH_H

#include "base/arena.h"

/* Each number alone in its group. A group is named by its smallest member. */
int *groups_make(arena *memory, int count);

static inline int group_of(int *groups, int member) {
    while (groups[member] != member) {
        groups[member] = groups[groups[member]];
        member = groups[member];
    }
    return member;
}

static inline void groups_join(int *groups, int first, int second) {
    first = group_of(groups, first);
    second = group_of(groups, second);
    groups[first < second ? second : first] = first < second ? first : second;
}

typedef struct index_link {
    int from, to;
} index_link;

typedef LIST(index_link) link_list;

/* The neighbours of i are to[first[i]] up to, but without, to[first[i + 1]]. */
typedef struct adjacency {
    int count;
    int *first, *to;
} adjacency;

/* Neighbours keep the order of the links. */
adjacency adjacency_one_way(arena *memory, int count, link_list links);
adjacency adjacency_both_ways(arena *memory, int count, link_list links);

#define EACH_NEIGHBOUR(neighbour, graph, of)                                                       \
    for (const int *neighbour = /* NOLINT(bugprone-macro-parentheses): a declaration */            \
         (graph).to + (graph).first[of];                                                           \
         (neighbour) < (graph).to + (graph).first[(of) + 1]; (neighbour)++)

#endif
