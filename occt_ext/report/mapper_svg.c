#include "report/mapper_svg.h"

#include "report/labels.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MARGIN = 16 };

/* The share of its longer side that a frame's shorter one has at least, for the axis's labels. */
static const double NARROWEST = 0.4;

static const double DOT_DIAMETER = 2.5, EDGE_WIDTH = 0.6;

static svg_frame frame_around(const mssi_mapper_data *data, double margin) {
    svg_frame frame = {.axes = {"x", "y"}, .true_shape = true};
    for (size_t k = 0; k < 2; k++) {
        frame.low[k] = data->domain ? data->domain[k] : data->points[k];
        frame.high[k] = data->domain ? data->domain[2 + k] : data->points[k];
        for (size_t i = 0; i < data->point_count; i++) {
            frame.low[k] = fmin(frame.low[k], data->points[2 * i + k]);
            frame.high[k] = fmax(frame.high[k], data->points[2 * i + k]);
        }
        frame.low[k] -= data->domain ? 0 : margin;
        frame.high[k] += data->domain ? 0 : margin;
    }
    const double longer = fmax(frame.high[0] - frame.low[0], frame.high[1] - frame.low[1]);
    for (size_t k = 0; k < 2; k++) {
        const double lack = fmax(NARROWEST * longer - (frame.high[k] - frame.low[k]), 0);
        frame.low[k] -= lack / 2;
        frame.high[k] += lack / 2;
    }
    return frame;
}

static mssi_node_kind kind_of(const mssi_mapper_result *result, const mssi_mapper_node *node) {
    if (node->singular)
        return MSSI_NODE_SINGULAR;
    if (node->boundary)
        return MSSI_NODE_BOUNDARY;
    return mssi_mapper_result_piece(result, node->piece)->kind == MSSI_MAPPER_ISOLATED
               ? MSSI_NODE_ISOLATED
               : MSSI_NODE_REGULAR;
}

static void draw_graph(const svg_plot *plot, const mssi_mapper_result *result) {
    const size_t edges = mssi_mapper_result_edge_count(result);
    double length = 0;
    for (size_t i = 0; i < edges; i++) {
        const size_t *ends = mssi_mapper_result_edge(result, i)->nodes;
        const double *from = mssi_mapper_result_node(result, ends[0])->centre;
        const double *to = mssi_mapper_result_node(result, ends[1])->centre;
        svg_line(plot, from, to, SVG_INK, EDGE_WIDTH);
        length += svg_distance(plot, from, to) / (double)edges;
    }
    /* Marked nodes come last, so that they lie on top. */
    for (int marked = 0; marked < 2; marked++) {
        for (size_t i = 0; i < mssi_mapper_result_node_count(result); i++) {
            const mssi_mapper_node *node = mssi_mapper_result_node(result, i);
            const mssi_node_kind kind = kind_of(result, node);
            if ((kind != MSSI_NODE_REGULAR) == marked)
                svg_node(plot, node->centre, kind, svg_segment_colour(node->piece),
                         svg_node_radius(length));
        }
    }
}

/* `gathered` has room for all points. */
static void draw_pieces(const svg_plot *plot, const mssi_mapper_data *data,
                        const mssi_mapper_result *result, double *gathered) {
    const size_t count = mssi_mapper_result_piece_count(result);
    label_room room = {.plot = plot};
    for (size_t i = 0; i < count; i++) {
        const mssi_mapper_piece *piece = mssi_mapper_result_piece(result, i);
        for (size_t j = 0; j < piece->point_count; j++) {
            memcpy(gathered + 2 * j, data->points + 2 * piece->points[j], 2 * sizeof *gathered);
            if (count <= MOST_LABELS)
                label_note_curve(&room, gathered + 2 * j, i);
        }
        svg_segment_begin(plot, i);
        svg_dots(plot, (svg_points){gathered, piece->point_count}, svg_segment_colour(i),
                 DOT_DIAMETER);
        svg_group_end(plot);
    }
    for (size_t i = 0; i < count && count <= MOST_LABELS; i++) {
        const mssi_mapper_piece *piece = mssi_mapper_result_piece(result, i);
        const size_t places =
            piece->node_count < data->point_count ? piece->node_count : data->point_count;
        for (size_t j = 0; j < places; j++)
            memcpy(gathered + 2 * j, mssi_mapper_result_node(result, piece->nodes[j])->centre,
                   2 * sizeof *gathered);
        if (piece->kind == MSSI_MAPPER_ISOLATED)
            label_note_mark(&room, gathered);
        label_curve(&room, (svg_points){gathered, places}, i, svg_segment_colour(i));
    }
}

bool mapper_svg(FILE *out, const char *title, const mssi_mapper_data *data,
                const mssi_mapper_result *result) {
    double *gathered = malloc(2 * data->point_count * sizeof *gathered);
    if (!gathered)
        return false;
    const svg_points all = {data->points, data->point_count};
    svg_frame frame = frame_around(data, mssi_mapper_result_summary(result)->delta);
    const int top = (title ? SVG_LINE_HEIGHT : 0) - svg_spare_height(&frame);
    const int bottom = top + SVG_PLOT_HEIGHT - svg_spare_height(&frame);
    svg_begin(out, 2 * SVG_PLOT_WIDTH, bottom + SVG_LINE_HEIGHT, title ? title : "A Mapper graph");
    if (title)
        svg_caption(out, MARGIN, MARGIN, title);

    frame.title = title ? "Mapper graph" : NULL;
    svg_plot plot = svg_plot_begin(out, 0, top, &frame);
    svg_dots(&plot, all, SVG_FAINT, DOT_DIAMETER);
    draw_graph(&plot, result);
    svg_plot_end(&plot);

    frame.title = title ? "Pieces" : NULL;
    plot = svg_plot_begin(out, SVG_PLOT_WIDTH, top, &frame);
    svg_dots(&plot, all, SVG_GREY, DOT_DIAMETER);
    draw_pieces(&plot, data, result, gathered);
    svg_plot_end(&plot);

    svg_node_legend(out, MARGIN, bottom + SVG_LINE_HEIGHT / 2);
    svg_end(out);
    free(gathered);
    return true;
}
