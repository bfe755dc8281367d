#include "paper/record.h"

#include "paper/course.h"
#include "paper/polygon.h"

#include <string.h>

typedef struct recorder {
    const request *call;
    const strips *found;
    mapper_run *run;
    point_sets sets;
    adjacency joined;
    mssi_node *nodes;
} recorder;

static const mssi_cell *lead_pair(const recorder *out, int point) {
    return &out->found->pairs[out->found->first_pair[point]];
}

static size_t add_vertex(const recorder *out, mssi_vertex_kind kind, int point) {
    mssi_result *result = out->call->result;
    const mssi_cell *pair = lead_pair(out, point);
    const mssi_vertex made = {.kind = kind,
                              .xyz = {pair->xyz[0], pair->xyz[1], pair->xyz[2]},
                              .uv = {pair->uv[0], pair->uv[1]},
                              .st = {pair->st[0], pair->st[1]},
                              .error =
                                  place_error(out->call, vec_of(pair->xyz), pair->uv, pair->st)};
    PUSH(&result->memory, result->vertices, made);
    return (size_t)result->vertices.count - 1;
}

/* The pairs of these points, which is how the partition reaches (s, t). None without `detail`. */
static const size_t *pairs_of(const recorder *out, const size_t *points, size_t point_count,
                              size_t *count) {
    if (!out->call->options.detail)
        return NULL;
    const int *first = out->found->first_pair;
    for (size_t i = 0; i < point_count; i++)
        *count += (size_t)(first[points[i] + 1] - first[points[i]]);
    size_t *pairs = NEW(&out->call->result->memory, size_t, *count);
    size_t *next = pairs;
    for (size_t i = 0; i < point_count; i++)
        for (int pair = first[points[i]]; pair < first[points[i] + 1]; pair++)
            *next++ = (size_t)pair;
    mapper_spend(out->run, *count);
    return pairs;
}

static void add_node(const recorder *out, const mapper_partition *parts, int index) {
    const mssi_mapper_node *node = &parts->nodes.at[index];
    const int point = central_point(out->run, out->sets.at[index]);
    mssi_node *made = &out->nodes[index];
    *made = (mssi_node){.segment = MSSI_NO_INDEX, .vertex = MSSI_NO_INDEX};
    memcpy(made->xyz, lead_pair(out, point)->xyz, sizeof made->xyz);
    memcpy(made->uv, lead_pair(out, point)->uv, sizeof made->uv);
    memcpy(made->st, lead_pair(out, point)->st, sizeof made->st);
    made->cells = pairs_of(out, node->points, node->point_count, &made->cell_count);
    if (node->singular) {
        made->kind = MSSI_NODE_SINGULAR;
        made->vertex = add_vertex(out, MSSI_VERTEX_SINGULAR, point);
    } else if (node->boundary) {
        made->kind = MSSI_NODE_BOUNDARY;
        made->vertex = add_vertex(out, MSSI_VERTEX_BOUNDARY, point);
    } else if (parts->pieces.at[node->piece].kind == MSSI_MAPPER_ISOLATED) {
        made->kind = MSSI_NODE_ISOLATED;
        made->vertex = add_vertex(out, MSSI_VERTEX_ISOLATED, point);
    }
}

static int removed_neighbour(const recorder *out, size_t node) {
    EACH_NEIGHBOUR (other, out->joined, node) {
        if (out->nodes[*other].kind != MSSI_NODE_REGULAR)
            return *other;
    }
    return -1;
}

static size_t end_vertex(const recorder *out, int beyond, int point) {
    return beyond >= 0 ? out->nodes[beyond].vertex : add_vertex(out, MSSI_VERTEX_REGULAR, point);
}

static void add_segment(const recorder *out, const mssi_mapper_piece *piece) {
    mssi_result *result = out->call->result;
    const arena_mark mark = arena_here(out->run->scratch);
    const int beyond[2] = {removed_neighbour(out, piece->nodes[0]),
                           removed_neighbour(out, piece->nodes[piece->node_count - 1])};
    const int_list course = course_of(out->run, out->sets, piece, beyond);
    mssi_segment made = {.start = end_vertex(out, beyond[0], course.at[0])};
    made.end =
        piece->kind == MSSI_MAPPER_CYCLE ? made.start : end_vertex(out, beyond[1], LAST(course));
    result->vertices.at[made.start].valence++;
    result->vertices.at[made.end].valence++;
    make_polygons(out->call, out->found, out->run, course, &made);
    made.cells = pairs_of(out, piece->points, piece->point_count, &made.cell_count);
    if (out->call->options.detail) {
        made.nodes = arena_copy(&result->memory, piece->nodes, piece->node_count, sizeof(size_t));
        made.node_count = piece->node_count;
    }
    for (size_t i = 0; i < piece->node_count; i++)
        out->nodes[piece->nodes[i]].segment = (size_t)result->segments.count;
    PUSH(&result->memory, result->segments, made);
    arena_rewind(out->run->scratch, mark);
}

static void add_detail(const recorder *out, link_list edges) {
    mssi_result *result = out->call->result;
    result->cells.count = result->cells.room = out->found->first_pair[out->found->point_count];
    result->cells.at = arena_copy(&result->memory, out->found->pairs, (size_t)result->cells.count,
                                  sizeof(mssi_cell));
    for (int i = 0; i < out->sets.count; i++)
        PUSH(&result->memory, result->nodes, out->nodes[i]);
    for (int i = 0; i < edges.count; i++)
        PUSH(&result->memory, result->edges,
             (mssi_edge){{(size_t)edges.at[i].from, (size_t)edges.at[i].to}});
}

void record_partition(const request *call, const strips *found, mapper_run *run,
                      const two_step_graph *graph, const mapper_partition *parts) {
    const int count = graph->nodes.count;
    const recorder out = {.call = call,
                          .found = found,
                          .run = run,
                          .sets = graph->nodes,
                          .joined = adjacency_both_ways(call->memory, count, graph->edges),
                          .nodes = NEW(call->memory, mssi_node, count)};
    for (int i = 0; i < count; i++)
        add_node(&out, parts, i);
    for (int i = 0; i < parts->pieces.count; i++)
        if (parts->pieces.at[i].kind != MSSI_MAPPER_ISOLATED)
            add_segment(&out, &parts->pieces.at[i]);
    if (call->options.detail)
        add_detail(&out, graph->edges);
}
