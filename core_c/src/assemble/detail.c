/* The cells and the Mapper graph that decided the result. Each vertex is a node; the nodes of a
 * segment are the certified arcs that it runs through. */
#include "assemble/publish.h"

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

static size_t add_node(const publisher *out, mssi_node made, const site *cells, int count,
                       const spot *place) {
    size_t *indices = NEW(&out->result->memory, size_t, count);
    for (int i = 0; i < count; i++)
        indices[i] = add_cell(out, &cells[i]);
    made.cells = indices;
    made.cell_count = (size_t)count;
    publish_place(out, place, made.xyz, made.uv, made.st);
    PUSH(&out->result->memory, out->result->nodes, made);
    return (size_t)out->result->nodes.count - 1;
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

static void add_segment_nodes(const publisher *out, size_t index) {
    mssi_result *result = out->result;
    mssi_segment *segment = &result->segments.at[index];
    const site_list cells = out->all->strands.at[out->strands.at[index]].cells;
    const mssi_node blank = {.kind = MSSI_NODE_REGULAR, .segment = index, .vertex = MSSI_NO_INDEX};
    const size_t first_cell = (size_t)result->cells.count;
    index_list nodes = {0};
    size_t previous = segment->start;
    for (int first = 0, end = 0; first < cells.count; first = end) {
        while (end < cells.count && node_of(cells, end) == node_of(cells, first))
            end++;
        const size_t node = add_node(out, blank, cells.at + first, end - first,
                                     &cells.at[inner(cells, (first + end) / 2)].witness);
        PUSH(&result->memory, nodes, node);
        PUSH(&result->memory, result->edges, (mssi_edge){{previous, node}});
        previous = node;
    }
    PUSH(&result->memory, result->edges, (mssi_edge){{previous, segment->end}});
    size_t *indices = NEW(&result->memory, size_t, cells.count);
    for (int i = 0; i < cells.count; i++)
        indices[i] = first_cell + (size_t)i;
    segment->nodes = nodes.at;
    segment->node_count = (size_t)nodes.count;
    segment->cells = indices;
    segment->cell_count = (size_t)cells.count;
}

void publish_detail(const publisher *out) {
    for (int i = 0; i < out->junctions.count; i++) {
        const junction *from = &out->all->junctions.at[out->junctions.at[i]];
        const mssi_node made = {.kind = node_kind(out->result->vertices.at[i].kind),
                                .segment = MSSI_NO_INDEX,
                                .vertex = (size_t)i};
        const site alone = {.witness = from->place, .tile = region_at(from->place.at)};
        add_node(out, made, from->cells.count ? from->cells.at : &alone,
                 from->cells.count ? from->cells.count : 1, &from->place);
    }
    for (int i = 0; i < out->strands.count; i++)
        add_segment_nodes(out, (size_t)i);
}
