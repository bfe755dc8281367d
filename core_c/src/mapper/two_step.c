#include "mapper/two_step.h"

#include "mapper/nerve.h"

two_step_graph mapper_first_step(mapper_run *run) {
    const arena_mark mark = arena_here(run->scratch);
    const point_set all = {groups_make(run->scratch, run->point_count), run->point_count};
    const filter principal = filter_principal(run->points, all.at, all.count, NULL);
    two_step_graph graph = {.cover = mapper_cover(run, all, &principal)};
    mapper_add_nodes(run, all, &graph.cover, &graph.nodes);
    graph.edges = mapper_nerve(run, graph.nodes);
    arena_rewind(run->scratch, mark);
    return graph;
}

/* In the plane there is only one orthogonal direction; in space the node's own main one serves. */
static uniform_cover cover_across(mapper_run *run, const two_step_graph *graph, point_set node) {
    const filter across = filter_principal(run->points, node.at, node.count, &graph->cover.along);
    return mapper_cover(run, node, &across);
}

/* The first rule. `wide` is rewritten for the merged nodes. */
static point_sets merge_wide_neighbours(mapper_run *run, const two_step_graph *graph, bool *wide) {
    int *groups = groups_make(run->scratch, graph->nodes.count);
    for (int i = 0; i < graph->edges.count; i++)
        if (wide[graph->edges.at[i].from] && wide[graph->edges.at[i].to])
            groups_join(groups, graph->edges.at[i].from, graph->edges.at[i].to);
    for (int node = 0, merged = 0; node < graph->nodes.count; node++)
        if (group_of(groups, node) == node)
            wide[merged++] = wide[node];
    return mapper_merge_nodes(run, graph->nodes, groups);
}

/* The second rule. The parts of one whole are consecutive. */
static point_sets merge_at_neighbours(mapper_run *run, point_sets parts, const int *whole_of,
                                      int whole_count) {
    const adjacency touching =
        adjacency_both_ways(run->scratch, parts.count, mapper_nerve(run, parts));
    int *groups = groups_make(run->scratch, parts.count);
    int *last_met_by = NEW(run->scratch, int, whole_count);
    for (int whole = 0; whole < whole_count; whole++)
        last_met_by[whole] = -1;
    for (int part = 0; part < parts.count; part++) {
        EACH_NEIGHBOUR (other, touching, part) {
            const int neighbour = whole_of[*other];
            if (neighbour == whole_of[part])
                continue;
            const int earlier = last_met_by[neighbour];
            if (earlier >= 0 && whole_of[earlier] == whole_of[part])
                groups_join(groups, earlier, part);
            last_met_by[neighbour] = part;
        }
    }
    return mapper_merge_nodes(run, parts, groups);
}

static void split_wide_nodes(mapper_run *run, two_step_graph *graph, bool *wide,
                             merging_rules rules) {
    const point_sets wholes =
        rules & MERGE_WIDE_NEIGHBOURS ? merge_wide_neighbours(run, graph, wide) : graph->nodes;
    point_sets parts = {0};
    int_list whole_of = {0};
    for (int whole = 0; whole < wholes.count; whole++) {
        if (wide[whole]) {
            const uniform_cover cover = cover_across(run, graph, wholes.at[whole]);
            mapper_add_nodes(run, wholes.at[whole], &cover, &parts);
        } else {
            PUSH(run->memory, parts, wholes.at[whole]);
        }
        while (whole_of.count < parts.count)
            PUSH(run->scratch, whole_of, whole);
    }
    graph->nodes = rules & MERGE_AT_NEIGHBOURS
                       ? merge_at_neighbours(run, parts, whole_of.at, wholes.count)
                       : parts;
    graph->edges = mapper_nerve(run, graph->nodes);
}

void mapper_second_step(mapper_run *run, two_step_graph *graph, merging_rules rules) {
    if (run->points.dimension < 2)
        return;
    const arena_mark mark = arena_here(run->scratch);
    bool *wide = NEW(run->scratch, bool, graph->nodes.count);
    for (int node = 0; node < graph->nodes.count; node++) {
        wide[node] = cover_across(run, graph, graph->nodes.at[node]).count >= 2;
        graph->wide_count += wide[node];
    }
    if (graph->wide_count > 0)
        split_wide_nodes(run, graph, wide, rules);
    arena_rewind(run->scratch, mark);
}

/* The node that holds all of this one's points too, or the node itself. A point has two at most. */
static int enclosing_node(adjacency holders, point_set points, int node) {
    int found = node;
    for (int i = 0; i < points.count; i++) {
        const int *first = holders.to + holders.first[points.at[i]];
        const int *last = holders.to + holders.first[points.at[i] + 1] - 1;
        const int other = *first == node ? *last : *first;
        if (other == node || (i > 0 && other != found))
            return node;
        found = other;
    }
    return found;
}

void mapper_drop_spurs(mapper_run *run, two_step_graph *graph) {
    const arena_mark mark = arena_here(run->scratch);
    int *groups = groups_make(run->scratch, graph->nodes.count);
    const arena_mark before_holders = arena_here(run->scratch);
    const adjacency holders = mapper_nodes_of_points(run, graph->nodes);
    bool any = false;
    for (int node = 0; node < graph->nodes.count; node++) {
        const int around = enclosing_node(holders, graph->nodes.at[node], node);
        groups_join(groups, node, around);
        any = any || around != node;
    }
    arena_rewind(run->scratch, before_holders);
    if (any) {
        graph->nodes = mapper_merge_nodes(run, graph->nodes, groups);
        graph->edges = mapper_nerve(run, graph->nodes);
    }
    arena_rewind(run->scratch, mark);
}

void mapper_merge_singular(mapper_run *run, two_step_graph *graph) {
    const arena_mark mark = arena_here(run->scratch);
    int *groups = groups_make(run->scratch, graph->nodes.count);
    const int *first = adjacency_both_ways(run->scratch, graph->nodes.count, graph->edges).first;
    for (int i = 0; i < graph->edges.count; i++) {
        const index_link edge = graph->edges.at[i];
        if (first[edge.from + 1] - first[edge.from] > 2 && first[edge.to + 1] - first[edge.to] > 2)
            groups_join(groups, edge.from, edge.to);
    }
    graph->nodes = mapper_merge_nodes(run, graph->nodes, groups);
    graph->edges = mapper_nerve(run, graph->nodes);
    arena_rewind(run->scratch, mark);
}
