#include "mapper/nerve.h"

adjacency mapper_nodes_of_points(mapper_run *run, point_sets nodes) {
    size_t total = 0;
    for (int node = 0; node < nodes.count; node++)
        total += (size_t)nodes.at[node].count;
    link_list links = {.at = NEW(run->scratch, index_link, total)};
    for (int node = 0; node < nodes.count; node++)
        for (int i = 0; i < nodes.at[node].count; i++)
            links.at[links.count++] = (index_link){nodes.at[node].at[i], node};
    mapper_spend(run, total);
    return adjacency_one_way(run->scratch, run->point_count, links);
}

link_list mapper_nerve(mapper_run *run, point_sets nodes) {
    const arena_mark mark = arena_here(run->scratch);
    const adjacency holders = mapper_nodes_of_points(run, nodes);
    int *joined_below = NEW_ZEROED(run->scratch, int, nodes.count); /* 1 + its latest partner */
    link_list edges = {0};
    for (int node = 0; node < nodes.count; node++) {
        mapper_spend(run, (size_t)nodes.at[node].count);
        for (int i = 0; i < nodes.at[node].count; i++) {
            EACH_NEIGHBOUR (other, holders, nodes.at[node].at[i]) {
                if (*other <= node || joined_below[*other] == node + 1)
                    continue;
                joined_below[*other] = node + 1;
                PUSH(run->memory, edges, (index_link){node, *other});
            }
        }
    }
    arena_rewind(run->scratch, mark);
    return edges;
}

point_sets mapper_merge_nodes(mapper_run *run, point_sets nodes, int *groups) {
    const arena_mark mark = arena_here(run->scratch);
    int *merged_index = NEW(run->scratch, int, nodes.count);
    int count = 0;
    for (int node = 0; node < nodes.count; node++) {
        const int group = group_of(groups, node);
        merged_index[node] = group == node ? count++ : merged_index[group];
    }

    const adjacency holders = mapper_nodes_of_points(run, nodes);
    int *filled_below = NEW_ZEROED(run->scratch, int, count); /* 1 + its latest point */
    link_list links = {.at = NEW(run->scratch, index_link, holders.first[run->point_count])};
    for (int point = 0; point < run->point_count; point++) {
        EACH_NEIGHBOUR (node, holders, point) {
            const int target = merged_index[*node];
            if (filled_below[target] <= point)
                links.at[links.count++] = (index_link){target, point};
            filled_below[target] = point + 1;
        }
    }
    mapper_spend(run, (size_t)links.count);

    const adjacency held = adjacency_one_way(run->memory, count, links);
    point_sets merged = {NEW(run->memory, point_set, count), count, count};
    for (int i = 0; i < count; i++)
        merged.at[i] = (point_set){held.to + held.first[i], held.first[i + 1] - held.first[i]};
    arena_rewind(run->scratch, mark);
    return merged;
}
