#include "brep/face_pair.h"
#include "brep/section_graph.h"

/* Each of `count` pairs of parameters in turn, of the B-spline of the only face of that side. */
static void make_own(const section *all, int side, double *parameters, int count) {
    for (int i = 0; i < count; i++, parameters += 2)
        face_own_parameters(&section_face(all, side, 0)->surface, parameters, parameters);
}

static const size_t *indices_in_result(mssi_result *result, const size_t *indices, size_t count) {
    return arena_copy(&result->memory, indices, count, sizeof *indices);
}

/* What each segment of the answer became, or the first part of it. */
static size_t *publish_segment_detail(const publication *out, const mssi_result *answer) {
    size_t *became = NEW(out->all->own.scratch, size_t, answer->segments.count);
    for (int i = 0; i < answer->segments.count; i++)
        became[i] = MSSI_NO_INDEX;
    for (int i = out->all->edges.count - 1; i >= 0; i--) {
        const mssi_segment *source = out->all->edges.at[i].source;
        if (!source || out->segment_of[i] == MSSI_NO_INDEX)
            continue;
        mssi_segment *segment = &out->result->segments.at[out->segment_of[i]];
        segment->node_count = source->node_count;
        segment->cell_count = source->cell_count;
        segment->nodes = indices_in_result(out->result, source->nodes, source->node_count);
        segment->cells = indices_in_result(out->result, source->cells, source->cell_count);
        became[source - answer->segments.at] = out->segment_of[i];
    }
    return became;
}

static size_t *vertices_became(const publication *out, const mssi_result *answer) {
    size_t *became = NEW(out->all->own.scratch, size_t, answer->vertices.count);
    for (int i = 0; i < answer->vertices.count; i++)
        became[i] = MSSI_NO_INDEX;
    for (int i = 0; i < out->all->vertices.count; i++)
        if (out->all->vertices.at[i].source)
            became[out->all->vertices.at[i].source - out->all->pairs->sources] = out->vertex_of[i];
    return became;
}

void publish_section_detail(const publication *out) {
    const section *all = out->all;
    const mssi_result *answer = all->pair_count == 1 ? all->pairs->answer : NULL;
    if (!answer)
        return;
    mssi_result *result = out->result;
    const size_t *segments = publish_segment_detail(out, answer);
    const size_t *vertices = vertices_became(out, answer);
    for (int i = 0; i < answer->cells.count; i++) {
        mssi_cell cell = answer->cells.at[i];
        make_own(all, 0, cell.uv, 1);
        make_own(all, 1, cell.st, 1);
        make_own(all, 0, (double *)cell.uv_box, 2);
        make_own(all, 1, (double *)cell.st_box, 2);
        PUSH(&result->memory, result->cells, cell);
    }
    for (int i = 0; i < answer->nodes.count; i++) {
        mssi_node node = answer->nodes.at[i];
        make_own(all, 0, node.uv, 1);
        make_own(all, 1, node.st, 1);
        node.segment = node.segment == MSSI_NO_INDEX ? MSSI_NO_INDEX : segments[node.segment];
        node.vertex = node.vertex == MSSI_NO_INDEX ? MSSI_NO_INDEX : vertices[node.vertex];
        node.cells = indices_in_result(result, node.cells, node.cell_count);
        PUSH(&result->memory, result->nodes, node);
    }
    for (int i = 0; i < answer->edges.count; i++)
        PUSH(&result->memory, result->edges, answer->edges.at[i]);
}
