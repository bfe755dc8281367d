#include "mapper/partition.h"

static bool near_border(const mapper_run *run, int index) {
    const double *point = mapper_point(run, index);
    const int dimension = run->points.dimension;
    for (int k = 0; k < dimension; k++) {
        const double margin = run->delta + mapper_extent(run, index, k);
        if (point[k] < run->domain[k] + margin || point[k] > run->domain[dimension + k] - margin)
            return true;
    }
    return false;
}

static mssi_mapper_node describe_node(mapper_run *run, point_set set, int degree, arena *kept) {
    size_t *points = NEW(kept, size_t, set.count);
    mssi_mapper_node node = {.point_count = (size_t)set.count,
                             .points = points,
                             .degree = (size_t)degree,
                             .singular = degree > 2,
                             .piece = MSSI_NO_INDEX};
    for (int i = 0; i < set.count; i++) {
        points[i] = (size_t)set.at[i];
        node.boundary = node.boundary || (run->domain && near_border(run, set.at[i]));
        for (int k = 0; k < run->points.dimension; k++)
            node.centre[k] += mapper_point(run, set.at[i])[k];
    }
    for (int k = 0; k < run->points.dimension; k++)
        node.centre[k] /= set.count;
    mapper_spend(run, node.point_count);
    return node;
}

static bool is_unplaced(const mssi_mapper_node *node) {
    return !node->boundary && !node->singular && node->piece == MSSI_NO_INDEX;
}

/* Counts the node's neighbours that still wait for a piece, and gives the first, or -1. */
static int unplaced_neighbours(const mapper_partition *parts, adjacency graph, int node,
                               int *first) {
    int count = 0;
    *first = -1;
    EACH_NEIGHBOUR (other, graph, node) {
        if (is_unplaced(&parts->nodes.at[*other]) && count++ == 0)
            *first = *other;
    }
    return count;
}

/* `order` has room for the piece's nodes. */
static mssi_mapper_piece follow_piece(mapper_partition *parts, adjacency graph, int node,
                                      size_t *order) {
    mssi_mapper_piece piece = {.nodes = order};
    while (node >= 0) {
        parts->nodes.at[node].piece = (size_t)parts->pieces.count;
        order[piece.node_count++] = (size_t)node;
        unplaced_neighbours(parts, graph, node, &node);
    }
    return piece;
}

/* Paths are followed from an end. What is left after them has no end, so it consists of cycles. */
static void find_pieces(mapper_partition *parts, adjacency graph, arena *kept) {
    static const struct {
        int neighbours;
        mssi_mapper_piece_kind kind;
    } starts[] = {{1, MSSI_MAPPER_PATH}, {2, MSSI_MAPPER_CYCLE}, {0, MSSI_MAPPER_ISOLATED}};
    size_t *order = NEW(kept, size_t, graph.count);
    for (size_t pass = 0; pass < sizeof starts / sizeof *starts; pass++) {
        for (int node = 0; node < graph.count; node++) {
            int next = -1;
            if (!is_unplaced(&parts->nodes.at[node]) ||
                unplaced_neighbours(parts, graph, node, &next) != starts[pass].neighbours)
                continue;
            mssi_mapper_piece piece = follow_piece(parts, graph, node, order);
            piece.kind = starts[pass].kind;
            order += piece.node_count;
            PUSH(kept, parts->pieces, piece);
        }
    }
}

static void gather_piece_points(mapper_run *run, mapper_partition *parts, arena *kept) {
    int *owner = NEW_ZEROED(run->scratch, int, run->point_count); /* 1 + its piece */
    for (int i = 0; i < parts->nodes.count; i++) {
        const mssi_mapper_node *node = &parts->nodes.at[i];
        for (size_t j = 0; j < node->point_count && node->piece != MSSI_NO_INDEX; j++) {
            parts->pieces.at[node->piece].point_count += !owner[node->points[j]];
            owner[node->points[j]] = (int)node->piece + 1;
        }
    }
    size_t **next = NEW(run->scratch, size_t *, parts->pieces.count);
    for (int i = 0; i < parts->pieces.count; i++) {
        next[i] = NEW(kept, size_t, parts->pieces.at[i].point_count);
        parts->pieces.at[i].points = next[i];
    }
    for (int point = 0; point < run->point_count; point++)
        if (owner[point])
            *next[owner[point] - 1]++ = (size_t)point;
    mapper_spend(run, (size_t)run->point_count);
}

mapper_partition mapper_partition_graph(mapper_run *run, const two_step_graph *graph, arena *kept) {
    const arena_mark mark = arena_here(run->scratch);
    const int node_count = graph->nodes.count;
    const int edge_count = graph->edges.count;
    const adjacency joined = adjacency_both_ways(run->scratch, node_count, graph->edges);
    mapper_partition parts = {
        .nodes = {NEW(kept, mssi_mapper_node, node_count), node_count, node_count},
        .edges = {NEW(kept, mssi_mapper_edge, edge_count), edge_count, edge_count},
    };
    for (int i = 0; i < node_count; i++)
        parts.nodes.at[i] =
            describe_node(run, graph->nodes.at[i], joined.first[i + 1] - joined.first[i], kept);
    for (int i = 0; i < edge_count; i++)
        parts.edges.at[i] =
            (mssi_mapper_edge){{(size_t)graph->edges.at[i].from, (size_t)graph->edges.at[i].to}};
    find_pieces(&parts, joined, kept);
    gather_piece_points(run, &parts, kept);
    arena_rewind(run->scratch, mark);
    return parts;
}
