/* The cells and the Mapper graph. The nodes of a segment are the arcs that the partition followed,
 * cut where vertices were put on them. A vertex is a node with the cells of its contact and the
 * last cell of each of its segments. */
#include "assemble/publish.h"

#include "mapper/nerve.h"

typedef LIST(size_t) index_list;

static size_t add_cell(const publisher *out, const site *from) {
    mssi_cell made;
    publish_place(out, &from->witness, made.xyz, made.uv, made.st);
    for (int k = 0; k < 4; k++) {
        const bool first = (k >= 2) == out->swapped;
        double(*box)[2] = first ? made.uv_box : made.st_box;
        const double at = (first ? made.uv : made.st)[k % 2] - out->all->taken[k];
        const double turn =
            unwrap(from->witness.at[k], at, out->all->whole->period[k]) - from->witness.at[k];
        for (int side = 0; side < 2; side++)
            box[side][k % 2] =
                out->all->taken[k] + clamp((side ? from->tile.high : from->tile.low)[k] + turn,
                                           pairing_bound(out->all->whole, k, 0),
                                           pairing_bound(out->all->whole, k, 1));
    }
    PUSH(&out->result->memory, out->result->cells, made);
    return (size_t)out->result->cells.count - 1;
}

static void add_node(const publisher *out, mssi_node made, const spot *place) {
    publish_place(out, place, made.xyz, made.uv, made.st);
    PUSH(&out->result->memory, out->result->nodes, made);
}

static mssi_node_kind node_kind(mssi_vertex_kind kind) {
    switch (kind) {
    case MSSI_VERTEX_ISOLATED:
        return MSSI_NODE_ISOLATED;
    case MSSI_VERTEX_SINGULAR:
        return MSSI_NODE_SINGULAR;
    case MSSI_VERTEX_REGULAR:
        return MSSI_NODE_REGULAR;
    default:
        return MSSI_NODE_BOUNDARY;
    }
}

/* The first and the last cell stand at the vertices, and go with their neighbours. */
static int inner(site_list cells, int index) {
    return cells.count > 2 ? (int)clamp(index, 1, cells.count - 2) : 0;
}

static int node_of(site_list cells, int index) {
    return cells.at[inner(cells, index)].node;
}

static void add_segment_nodes(const publisher *out, size_t index, index_list *at_vertices) {
    mssi_result *result = out->result;
    mssi_segment *segment = &result->segments.at[index];
    const site_list cells = out->all->strands.at[out->strands.at[index]].cells;
    size_t *indices = NEW(&result->memory, size_t, cells.count);
    for (int i = 0; i < cells.count; i++)
        indices[i] = add_cell(out, &cells.at[i]);
    PUSH(&result->memory, at_vertices[segment->start], indices[0]);
    PUSH(&result->memory, at_vertices[segment->end], indices[cells.count - 1]);
    index_list nodes = {0};
    for (int first = 0, end = 0; first < cells.count; first = end) {
        while (end < cells.count && node_of(cells, end) == node_of(cells, first))
            end++;
        PUSH(&result->memory, nodes, (size_t)result->nodes.count);
        add_node(out,
                 (mssi_node){.kind = MSSI_NODE_REGULAR,
                             .segment = index,
                             .vertex = MSSI_NO_INDEX,
                             .cell_count = (size_t)(end - first) + (end < cells.count),
                             .cells = indices + first},
                 &cells.at[inner(cells, (first + end) / 2)].witness);
    }
    segment->nodes = nodes.at;
    segment->node_count = (size_t)nodes.count;
    segment->cells = indices;
    segment->cell_count = (size_t)cells.count;
}

static void add_edges(const publisher *out, arena *scratch) {
    mssi_result *result = out->result;
    arena *memory = out->all->memory;
    point_sets nodes = {0};
    for (int i = 0; i < result->nodes.count; i++) {
        const mssi_node *node = &result->nodes.at[i];
        int *cells = NEW(memory, int, node->cell_count);
        for (size_t j = 0; j < node->cell_count; j++)
            cells[j] = (int)node->cells[j];
        PUSH(memory, nodes, (point_set){cells, (int)node->cell_count});
    }
    mapper_run run = {
        .point_count = result->cells.count, .memory = memory, .scratch = scratch, .fraction = 1};
    const link_list edges = mapper_nerve(&run, nodes);
    for (int i = 0; i < edges.count; i++)
        PUSH(&result->memory, result->edges,
             (mssi_edge){{(size_t)edges.at[i].from, (size_t)edges.at[i].to}});
}

void publish_detail(const publisher *out, arena *scratch) {
    mssi_result *result = out->result;
    index_list *cells = NEW_ZEROED(out->all->memory, index_list, out->junctions.count);
    for (int i = 0; i < out->junctions.count; i++) {
        const junction *from = &out->all->junctions.at[out->junctions.at[i]];
        const site alone = {.witness = from->place, .tile = region_at(from->place.at)};
        for (int j = 0; j == 0 || j < from->cells.count; j++)
            PUSH(&result->memory, cells[i],
                 add_cell(out, from->cells.count ? &from->cells.at[j] : &alone));
        add_node(out,
                 (mssi_node){.kind = node_kind(result->vertices.at[i].kind),
                             .segment = MSSI_NO_INDEX,
                             .vertex = (size_t)i},
                 &from->place);
    }
    for (int i = 0; i < out->strands.count; i++)
        add_segment_nodes(out, (size_t)i, cells);
    for (int i = 0; i < out->junctions.count; i++) {
        result->nodes.at[i].cells = cells[i].at;
        result->nodes.at[i].cell_count = (size_t)cells[i].count;
    }
    add_edges(out, scratch);
}
