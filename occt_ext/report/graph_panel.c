/* The cells and the Mapper graph of one of mssi's methods in one panel. */
#include "report/painter.h"

#include <math.h>

static const double POINT_DIAMETER = 2, CELL_WIDTH = 0.4, EDGE_WIDTH = 0.6;

/* Pixels: the side from which a cell is seen as one, and the side that it gets in a close-up. */
static const double SMALLEST_CELL = 2, CLOSE_CELL = 5;

/* The cells of neighbouring nodes get different tints, and those that they share get both. */
enum { EVEN_TINT = 0x2470CC, ODD_TINT = 0xF0A020, MARKED_TINT = 0xE0162B };

/* With NULL for `indices`, the first `count` cells. */
static void paint_cells(const painter *brush, const size_t *indices, size_t count,
                        svg_colour colour) {
    const mssi_result *graph = scene_graph(brush->shown, brush->by);
    for (size_t i = 0; i < count; i++) {
        const mssi_cell *cell = mssi_result_cell(graph, indices ? indices[i] : i);
        painter_locate(brush, cell->xyz, cell->uv, cell->st, brush->scratch + 2 * i);
    }
    svg_dots(&brush->plot, (svg_points){brush->scratch, count}, colour, POINT_DIAMETER);
}

/* Points that no segment has stay grey. */
void paint_subdivision(const painter *brush) {
    const mssi_result *graph = scene_graph(brush->shown, brush->by);
    paint_cells(brush, NULL, mssi_result_cell_count(graph), SVG_GREY);
    const mssi_segment *segment = NULL;
    for (size_t i = 0; (segment = mssi_result_segment(graph, i)); i++) {
        svg_segment_begin(&brush->plot, scene_segment_id(brush->shown, brush->by, i));
        paint_cells(brush, segment->cells, segment->cell_count,
                    scene_colour(brush->shown, brush->by, i));
        svg_group_end(&brush->plot);
    }
}

static bool same_box(const double a[2][2], const double b[2][2]) {
    return a[0][0] == b[0][0] && a[0][1] == b[0][1] && a[1][0] == b[1][0] && a[1][1] == b[1][1];
}

/* Draws from one node towards another by the shorter way, which may leave the domain by a seam. */
static void paint_half_edge(const painter *brush, const double from[2], const double to[2]) {
    const scene_input *input = &brush->shown->inputs[0];
    double step[2], share = 1;
    for (int k = 0; k < 2; k++) {
        const double period = input->high[k] - input->low[k];
        step[k] = to[k] - from[k];
        if (!input->closed[k] || fabs(step[k]) <= period / 2)
            continue;
        step[k] -= copysign(period, step[k]);
        const double room = (step[k] > 0 ? input->high[k] : input->low[k]) - from[k];
        if (fabs(room) < share * fabs(step[k]))
            share = fabs(room / step[k]);
    }
    const double end[2] = {from[0] + share * step[0], from[1] + share * step[1]};
    svg_line(&brush->plot, from, end, brush->close_up ? SVG_INK : SVG_GREY, EDGE_WIDTH);
}

/* Whether a cell is to be drawn after `last`: many pairs in a row have the same cell of A. */
static bool is_new_in_sight(const painter *brush, const mssi_cell *cell, const mssi_cell *last) {
    const svg_frame *frame = &brush->frames[ON_A];
    for (int k = 0; k < 2; k++)
        if (cell->uv_box[1][k] < frame->low[k] || cell->uv_box[0][k] > frame->high[k])
            return false;
    return !last || !same_box(last->uv_box, cell->uv_box);
}

void paint_cell_outlines(const painter *brush) {
    const mssi_cell *cell = NULL, *last = NULL;
    svg_path path = {.plot = &brush->plot};
    for (size_t i = 0; (cell = mssi_result_cell(scene_graph(brush->shown, brush->by), i));
         i++, last = cell)
        if (is_new_in_sight(brush, cell, last))
            svg_path_add_box(&path, cell->uv_box);
    svg_path_end(&path, SVG_INK, CELL_WIDTH, false);
}

static void tint_node(const painter *brush, const mssi_node *node, svg_colour tint) {
    const mssi_cell *last = NULL;
    for (size_t i = 0; i < node->cell_count; i++) {
        const mssi_cell *cell =
            mssi_result_cell(scene_graph(brush->shown, brush->by), node->cells[i]);
        if (is_new_in_sight(brush, cell, last))
            svg_tint(&brush->plot, cell->uv_box, tint);
        last = cell;
    }
}

static void tint_nodes(const painter *brush, const mssi_result *graph) {
    const mssi_segment *segment = NULL;
    const mssi_node *node = NULL;
    for (size_t i = 0; (segment = mssi_result_segment(graph, i)); i++)
        for (size_t k = 0; k < segment->node_count; k++)
            tint_node(brush, mssi_result_node(graph, segment->nodes[k]),
                      k % 2 ? ODD_TINT : EVEN_TINT);
    for (size_t i = 0; (node = mssi_result_node(graph, i)); i++)
        if (node->kind != MSSI_NODE_REGULAR)
            tint_node(brush, node, MARKED_TINT);
}

static bool is_in_sight(const painter *brush, const double uv[2]) {
    return !brush->close_up ||
           svg_distance(&brush->plot, uv, brush->plot.centre) < 2 * SVG_SQUARE_SIDE;
}

void paint_graph(const painter *brush) {
    const mssi_result *graph = scene_graph(brush->shown, brush->by);
    const mssi_edge *edge = NULL;
    const mssi_node *node = NULL;
    if (brush->close_up)
        tint_nodes(brush, graph);
    double length = 0;
    for (size_t i = 0; (edge = mssi_result_edge(graph, i)); i++) {
        const double *ends[2] = {mssi_result_node(graph, edge->nodes[0])->uv,
                                 mssi_result_node(graph, edge->nodes[1])->uv};
        for (int end = 0; end < 2; end++)
            if (is_in_sight(brush, ends[end]))
                paint_half_edge(brush, ends[end], ends[1 - end]);
        /* An edge over a seam is no longer than the others. */
        length += fmin(svg_distance(&brush->plot, ends[0], ends[1]), SVG_LINE_HEIGHT) /
                  (double)mssi_result_edge_count(graph);
    }
    /* Kind by kind, so that the rarer marks lie on top. */
    for (mssi_node_kind kind = MSSI_NODE_REGULAR; kind <= MSSI_NODE_ISOLATED; kind++)
        for (size_t i = 0; (node = mssi_result_node(graph, i)); i++)
            if (node->kind == kind && is_in_sight(brush, node->uv))
                svg_node(&brush->plot, node->uv, kind,
                         brush->close_up ? SVG_INK
                                         : scene_colour(brush->shown, brush->by, node->segment),
                         svg_node_radius(length));
}

bool frame_close_up(const painter *brush, svg_frame *frame) {
    const mssi_result *graph = scene_graph(brush->shown, brush->by);
    const mssi_node *rarest = NULL, *node = NULL;
    for (size_t i = 0; (node = mssi_result_node(graph, i)); i++)
        rarest = !rarest || node->kind > rarest->kind ? node : rarest;
    *frame = brush->frames[ON_A];
    const mssi_cell *cell = NULL;
    double side = 0; /* the mean, as a share of the domain */
    for (size_t i = 0; (cell = mssi_result_cell(graph, i)); i++)
        for (int k = 0; k < 2; k++)
            side += (cell->uv_box[1][k] - cell->uv_box[0][k]) / (frame->high[k] - frame->low[k]) /
                    (double)(2 * mssi_result_cell_count(graph));
    if (!rarest || !(side > 0) || side * SVG_SQUARE_SIDE >= SMALLEST_CELL)
        return false;
    for (int k = 0; k < 2; k++) {
        const double width = (frame->high[k] - frame->low[k]) * side * SVG_SQUARE_SIDE / CLOSE_CELL;
        frame->low[k] =
            fmin(fmax(rarest->uv[k] - width / 2, frame->low[k]), frame->high[k] - width);
        frame->high[k] = frame->low[k] + width;
    }
    return true;
}
