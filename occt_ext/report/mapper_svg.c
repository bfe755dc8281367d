#include "report/mapper_svg.h"

#include "report/svg.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MARGIN = 16, MOST_BADGES = 30 /* more would hide the curves */ };

static const double DOT_DIAMETER = 2.5, EDGE_WIDTH = 1;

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
    for (size_t i = 0; i < mssi_mapper_result_edge_count(result); i++) {
        const size_t *ends = mssi_mapper_result_edge(result, i)->nodes;
        svg_line(plot, mssi_mapper_result_node(result, ends[0])->centre,
                 mssi_mapper_result_node(result, ends[1])->centre, SVG_INK, EDGE_WIDTH);
    }
    /* Marked nodes come last, so that they lie on top. */
    for (int marked = 0; marked < 2; marked++) {
        for (size_t i = 0; i < mssi_mapper_result_node_count(result); i++) {
            const mssi_mapper_node *node = mssi_mapper_result_node(result, i);
            const mssi_node_kind kind = kind_of(result, node);
            if ((kind != MSSI_NODE_REGULAR) == marked)
                svg_node(plot, node->centre, kind, svg_segment_colour(node->piece));
        }
    }
}

/* `gathered` has room for all points. */
static void draw_pieces(const svg_plot *plot, const mssi_mapper_data *data,
                        const mssi_mapper_result *result, double *gathered) {
    const size_t count = mssi_mapper_result_piece_count(result);
    for (size_t i = 0; i < count; i++) {
        const mssi_mapper_piece *piece = mssi_mapper_result_piece(result, i);
        for (size_t j = 0; j < piece->point_count; j++)
            memcpy(gathered + 2 * j, data->points + 2 * piece->points[j], 2 * sizeof *gathered);
        svg_segment_begin(plot, i);
        svg_dots(plot, (svg_points){gathered, piece->point_count}, svg_segment_colour(i),
                 DOT_DIAMETER);
        const size_t middle = piece->nodes[piece->node_count / 2];
        if (count <= MOST_BADGES)
            svg_badge(plot, mssi_mapper_result_node(result, middle)->centre, i,
                      svg_segment_colour(i));
        svg_segment_end(plot);
    }
}

bool mapper_svg(FILE *out, const char *title, const mssi_mapper_data *data,
                const mssi_mapper_result *result) {
    double *gathered = malloc(2 * data->point_count * sizeof *gathered);
    if (!gathered)
        return false;
    const svg_points all = {data->points, data->point_count};
    svg_frame frame = frame_around(data, mssi_mapper_result_summary(result)->delta);
    svg_begin(out, 2 * SVG_PLOT_WIDTH, SVG_PLOT_HEIGHT + 3 * SVG_LINE_HEIGHT, title);
    svg_caption(out, MARGIN, SVG_LINE_HEIGHT, title);

    frame.title = "Mapper graph";
    svg_plot plot = svg_plot_begin(out, 0, SVG_LINE_HEIGHT, &frame);
    svg_dots(&plot, all, SVG_FAINT, DOT_DIAMETER);
    draw_graph(&plot, result);
    svg_plot_end(&plot);

    frame.title = "Pieces";
    plot = svg_plot_begin(out, SVG_PLOT_WIDTH, SVG_LINE_HEIGHT, &frame);
    svg_dots(&plot, all, SVG_GREY, DOT_DIAMETER);
    draw_pieces(&plot, data, result, gathered);
    svg_plot_end(&plot);

    svg_node_legend(out, MARGIN, SVG_PLOT_HEIGHT + 2 * SVG_LINE_HEIGHT);
    svg_end(out);
    free(gathered);
    return true;
}
