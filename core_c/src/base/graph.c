#include "base/graph.h"

int *groups_make(arena *memory, int count) {
    int *groups = NEW(memory, int, count);
    for (int i = 0; i < count; i++)
        groups[i] = i;
    return groups;
}

static adjacency adjacency_make(arena *memory, int count, link_list links, bool both_ways) {
    /* Counting two places ahead lets the filling pass leave `first` in its final form. */
    int *first = NEW_ZEROED(memory, int, count + 2);
    int *to = NEW(memory, int, (both_ways ? 2 : 1) * (size_t)links.count);
    for (int i = 0; i < links.count; i++) {
        first[links.at[i].from + 2]++;
        if (both_ways)
            first[links.at[i].to + 2]++;
    }
    for (int i = 2; i < count + 2; i++)
        first[i] += first[i - 1];
    for (int i = 0; i < links.count; i++) {
        to[first[links.at[i].from + 1]++] = links.at[i].to;
        if (both_ways)
            to[first[links.at[i].to + 1]++] = links.at[i].from;
    }
    return (adjacency){count, first, to};
}

adjacency adjacency_one_way(arena *memory, int count, link_list links) {
    return adjacency_make(memory, count, links, false);
}

adjacency adjacency_both_ways(arena *memory, int count, link_list links) {
    return adjacency_make(memory, count, links, true);
}
