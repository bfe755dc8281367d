/* The flat panels: a row for each intersector, and one for how each of mssi's methods came to its
 * answer. */
#include "report/scene.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Where a panel looks. */
typedef enum place { IN_SPACE, ON_A, ON_B, PLACE_COUNT } place;

typedef enum subject { ANSWER, GRAPH, POINTS } subject;

typedef struct panel {
    mssi_intersector by;
    subject what;
    place where;
} panel;

enum { MOST_PANELS = 2 * INTERSECTOR_TOTAL * PLACE_COUNT };
enum { LONE_COLOUR = 0xFFE14D, LONE_WIDTH = 11, UNRESOLVED_COLOUR = 0xE0162B };
enum { MARGIN = 12, FOOTER_LINES = 3, NOTICE_HALF_WIDTH = 45 };

typedef struct painter {
    const scene *shown;
    scene_view view;
    svg_frame frames[PLACE_COUNT];
    double *scratch; /* two numbers for each sample of any segment, or for each cell */
    mssi_intersector by;
    place where;
    svg_plot plot;
} painter;

/* A curve may run on over a seam, out of the domain. This moves `near` back into it by whole
 * periods, and `flat` with it, and keeps `flat` within the frame. */
static void wrap(const painter *brush, const double near[2], double flat[2]) {
    static const double on_the_seam = 1e-6; /* of the period; such a point stays on its side */
    const scene_input *input = &brush->shown->inputs[brush->where == ON_B];
    for (int k = 0; k < 2 && brush->where != IN_SPACE; k++) {
        const double period = input->high[k] - input->low[k];
        const double share = (near[k] - input->low[k]) / period;
        if (input->closed[k] && (share < -on_the_seam || share > 1 + on_the_seam))
            flat[k] -= period * floor(share);
        flat[k] = fmin(fmax(flat[k], input->low[k]), input->high[k]);
    }
}

static void locate(const painter *brush, const double *xyz, const double *uv, const double *st,
                   double flat[2]) {
    if (brush->where == IN_SPACE) {
        scene_project(&brush->view, xyz, flat);
        return;
    }
    for (int k = 0; k < 2; k++)
        flat[k] = brush->where == ON_A ? uv[k] : st[k];
    wrap(brush, brush->where == ON_A ? uv : st, flat);
}

static void locate_sample(const painter *brush, const mssi_sampled_segment *segment, size_t i,
                          double flat[2]) {
    locate(brush, segment->xyz + 3 * i, segment->uv + 2 * i, segment->st + 2 * i, flat);
}

/* The ends of the chord from sample `i` to the next, on the side of the seam that holds its middle.
 * A jump by most of a period is a step over the seam. */
static void locate_chord(const painter *brush, const mssi_sampled_segment *segment, size_t i,
                         double ends[4]) {
    if (brush->where == IN_SPACE) {
        locate_sample(brush, segment, i, ends);
        locate_sample(brush, segment, i + 1, ends + 2);
        return;
    }
    const scene_input *input = &brush->shown->inputs[brush->where == ON_B];
    const double *from = (brush->where == ON_A ? segment->uv : segment->st) + 2 * i;
    double middle[2];
    for (int k = 0; k < 2; k++) {
        const double step = from[2 + k] - from[k], period = input->high[k] - input->low[k];
        ends[k] = from[k];
        ends[2 + k] = from[2 + k] - (input->closed[k] ? period * round(step / period) : 0);
        middle[k] = (ends[k] + ends[2 + k]) / 2;
    }
    wrap(brush, middle, ends);
    wrap(brush, middle, ends + 2);
}

/* One polyline for each stretch between seams. */
static void paint_samples(const painter *brush, const mssi_sampled_segment *segment, size_t first,
                          size_t count, svg_colour colour, double width) {
    double *line = brush->scratch;
    size_t length = 0;
    for (size_t i = first; i + 1 < first + count; i++) {
        double ends[4];
        locate_chord(brush, segment, i, ends);
        if (length == 0 || ends[0] != line[2 * length - 2] || ends[1] != line[2 * length - 1]) {
            svg_polyline(&brush->plot, (svg_points){line, length}, colour, width);
            memcpy(line, ends, 2 * sizeof *line);
            length = 1;
        }
        memcpy(line + 2 * length++, ends + 2, 2 * sizeof *line);
    }
    svg_polyline(&brush->plot, (svg_points){line, length}, colour, width);
}

static void include(svg_frame *frame, const scene_view *view, const double xyz[3]) {
    double flat[2];
    scene_project(view, xyz, flat);
    for (int k = 0; k < 2; k++) {
        frame->low[k] = fmin(frame->low[k], flat[k]);
        frame->high[k] = fmax(frame->high[k], flat[k]);
    }
}

static svg_frame frame_in_space(const scene *shown, const scene_view *view) {
    const mssi_comparison *comparison = shown->comparison;
    svg_frame frame = {.low = {DBL_MAX, DBL_MAX}, .high = {-DBL_MAX, -DBL_MAX}, .true_shape = true};
    const mssi_sampled_segment *segment = NULL;
    const mssi_joint *joint = NULL;
    for (mssi_intersector by = MSSI_BY_MSSI; by <= MSSI_BY_PAPER; by++) {
        for (size_t i = 0; (segment = mssi_comparison_segment(comparison, by, i)); i++)
            for (size_t k = 0; k < segment->sample_count; k++)
                include(&frame, view, segment->xyz + 3 * k);
        for (size_t i = 0; (joint = mssi_comparison_joint(comparison, by, i)); i++)
            include(&frame, view, joint->xyz);
    }
    for (int side = 0; side < 2; side++) {
        const scene_mesh *mesh = &shown->inputs[side].mesh;
        const size_t count = scene_frames_input(shown, side) ? mesh->vertex_count : 0;
        for (size_t i = 0; i < count; i++)
            include(&frame, view, mesh->xyz + 3 * i);
    }
    return frame.low[0] <= frame.high[0] ? frame : (svg_frame){.true_shape = true};
}

static svg_frame frame_of_domain(const scene_input *input, const char *across, const char *upward) {
    return (svg_frame){.axes = {across, upward},
                       .low = {input->low[0], input->low[1]},
                       .high = {input->high[0], input->high[1]}};
}

static void begin_panel(painter *brush, FILE *out, int row, int column, place where,
                        const char *name) {
    static const char *const names[PLACE_COUNT] = {"in space", "on A", "on B"};
    char title[80];
    snprintf(title, sizeof title, "%s %s", name, names[where]);
    svg_frame frame = brush->frames[where];
    frame.title = title;
    brush->where = where;
    brush->plot = svg_plot_begin(out, column * SVG_PLOT_WIDTH, row * SVG_PLOT_HEIGHT, &frame);
}

static void paint_stretch(const painter *brush, mssi_intersector by, const mssi_stretch *stretch) {
    const mssi_comparison *comparison = brush->shown->comparison;
    const mssi_joint *point = mssi_comparison_joint(comparison, by, stretch->joint);
    if (point) {
        locate(brush, point->xyz, point->uv, point->st, brush->scratch);
        svg_dots(&brush->plot, (svg_points){brush->scratch, 1}, LONE_COLOUR, 2 * LONE_WIDTH);
        return;
    }
    const mssi_sampled_segment *segment = mssi_comparison_segment(comparison, by, stretch->segment);
    locate_sample(brush, segment, stretch->first_sample, brush->scratch);
    svg_dots(&brush->plot, (svg_points){brush->scratch, 1}, LONE_COLOUR, LONE_WIDTH);
    paint_samples(brush, segment, stretch->first_sample, stretch->sample_count, LONE_COLOUR,
                  LONE_WIDTH);
}

static void paint_box(const painter *brush, const double box[2][2], svg_colour colour,
                      double width) {
    const double *low = box[0], *high = box[1];
    const double corners[] = {low[0],  low[1], high[0], low[1], high[0],
                              high[1], low[0], high[1], low[0], low[1]};
    svg_polyline(&brush->plot, (svg_points){corners, 5}, colour, width);
}

static void paint_unresolved(const painter *brush) {
    const mssi_unresolved *doubt = NULL;
    for (size_t i = 0; (doubt = mssi_result_unresolved(scene_graph(brush->shown, brush->by), i));
         i++)
        paint_box(brush, brush->where == ON_A ? doubt->uv : doubt->st, UNRESOLVED_COLOUR, 1);
}

/* Whether marks at both places would not touch. */
static bool are_clear(const painter *brush, const double a[2], const double b[2]) {
    enum { CLEARANCE_PIXELS = 14 };
    return hypot(brush->plot.scale[0] * (a[0] - b[0]), brush->plot.scale[1] * (a[1] - b[1])) >
           CLEARANCE_PIXELS;
}

/* A number sits on the middle sample, unless it would hide a segment that is hardly larger. */
static void paint_badge(const painter *brush, const mssi_sampled_segment *segment, size_t number,
                        svg_colour colour) {
    double start[2], middle[2];
    locate_sample(brush, segment, 0, start);
    locate_sample(brush, segment, segment->sample_count / 2, middle);
    if (are_clear(brush, start, middle))
        svg_badge(&brush->plot, middle, number, colour);
}

/* Each end is marked where the segment itself has it, so a joint on a seam shows on both sides. */
static void paint_ends(const painter *brush, mssi_intersector by,
                       const mssi_sampled_segment *segment) {
    for (int end = 0; end < 2; end++) {
        const mssi_joint *joint = mssi_comparison_joint(brush->shown->comparison, by,
                                                        end ? segment->end : segment->start);
        double at[2], shared[2];
        locate_sample(brush, segment, end ? segment->sample_count - 1 : 0, at);
        locate(brush, joint->xyz, joint->uv, joint->st, shared);
        if (!are_clear(brush, at, shared)) /* the paper's segments stop short of each other */
            memcpy(at, shared, sizeof at);
        if (scene_marks_joint(mssi_comparison_answer(brush->shown->comparison, by), joint))
            svg_node(&brush->plot, at, scene_joint_kind(joint), SVG_INK);
    }
}

static void paint_answer(const painter *brush, mssi_intersector by) {
    const mssi_comparison *comparison = brush->shown->comparison;
    const mssi_answer *answer = mssi_comparison_answer(comparison, by);
    if (brush->where != IN_SPACE)
        paint_unresolved(brush);

    for (size_t i = 0; i < answer->segment_count; i++) {
        const mssi_sampled_segment *segment = mssi_comparison_segment(comparison, by, i);
        const svg_colour colour = scene_colour(brush->shown, by, i);
        svg_segment_begin(&brush->plot, scene_segment_id(brush->shown, by, i));
        paint_samples(brush, segment, 0, segment->sample_count, colour, 2);
        if (answer->segment_count <= SCENE_FEW_SEGMENTS)
            paint_badge(brush, segment, i, colour);
        svg_segment_end(&brush->plot);
    }
    for (size_t i = 0; i < answer->segment_count; i++)
        paint_ends(brush, by, mssi_comparison_segment(comparison, by, i));
    for (size_t i = answer->joint_count - answer->isolated_count; i < answer->joint_count; i++) {
        const mssi_joint *point = mssi_comparison_joint(comparison, by, i);
        double at[2];
        locate(brush, point->xyz, point->uv, point->st, at);
        svg_node(&brush->plot, at, MSSI_NODE_ISOLATED, SVG_INK);
    }
}

/* With NULL for `indices`, the first `count` cells. */
static void paint_cells(const painter *brush, const size_t *indices, size_t count,
                        svg_colour colour) {
    const mssi_result *graph = scene_graph(brush->shown, brush->by);
    for (size_t i = 0; i < count; i++) {
        const mssi_cell *cell = mssi_result_cell(graph, indices ? indices[i] : i);
        locate(brush, cell->xyz, cell->uv, cell->st, brush->scratch + 2 * i);
    }
    svg_dots(&brush->plot, (svg_points){brush->scratch, count}, colour, 3);
}

/* Points that no segment has stay grey. */
static void paint_subdivision(const painter *brush) {
    const mssi_result *graph = scene_graph(brush->shown, brush->by);
    paint_cells(brush, NULL, mssi_result_cell_count(graph), SVG_GREY);
    const mssi_segment *segment = NULL;
    for (size_t i = 0; (segment = mssi_result_segment(graph, i)); i++) {
        svg_segment_begin(&brush->plot, scene_segment_id(brush->shown, brush->by, i));
        paint_cells(brush, segment->cells, segment->cell_count,
                    scene_colour(brush->shown, brush->by, i));
        svg_segment_end(&brush->plot);
    }
}

static bool same_box(const double a[2][2], const double b[2][2]) {
    return a[0][0] == b[0][0] && a[0][1] == b[0][1] && a[1][0] == b[1][0] && a[1][1] == b[1][1];
}

/* Many pairs in a row have the same cell of A. */
static void paint_cell_outlines(const painter *brush) {
    const mssi_cell *cell = NULL, *last = NULL;
    for (size_t i = 0; (cell = mssi_result_cell(scene_graph(brush->shown, brush->by), i));
         i++, last = cell)
        if (!last || !same_box(last->uv_box, cell->uv_box))
            paint_box(brush, cell->uv_box, SVG_INK, 0.5);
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
    svg_line(&brush->plot, from, end, SVG_GREY, 1);
}

static void paint_graph(const painter *brush) {
    const mssi_result *graph = scene_graph(brush->shown, brush->by);
    const mssi_edge *edge = NULL;
    const mssi_node *node = NULL;
    for (size_t i = 0; (edge = mssi_result_edge(graph, i)); i++)
        for (int end = 0; end < 2; end++)
            paint_half_edge(brush, mssi_result_node(graph, edge->nodes[end])->uv,
                            mssi_result_node(graph, edge->nodes[1 - end])->uv);
    /* Kind by kind, so that the rarer marks lie on top. */
    for (mssi_node_kind kind = MSSI_NODE_REGULAR; kind <= MSSI_NODE_ISOLATED; kind++)
        for (size_t i = 0; (node = mssi_result_node(graph, i)); i++)
            if (node->kind == kind)
                svg_node(&brush->plot, node->uv, kind,
                         scene_colour(brush->shown, brush->by, node->segment));
}

/* In the order of the rows. Gives their number. */
static size_t list_panels(const scene *shown, panel panels[MOST_PANELS]) {
    size_t count = 0;
    for (int i = 0; i < INTERSECTOR_TOTAL; i++)
        for (place where = IN_SPACE; where < (shown->has_domains ? PLACE_COUNT : ON_A); where++)
            if (mssi_comparison_answer(shown->comparison, INTERSECTORS[i]))
                panels[count++] = (panel){INTERSECTORS[i], ANSWER, where};
    for (int i = 0; i < INTERSECTOR_TOTAL && shown->has_domains; i++) {
        if (mssi_result_cell_count(scene_graph(shown, INTERSECTORS[i])) == 0)
            continue;
        panels[count++] = (panel){INTERSECTORS[i], GRAPH, ON_A};
        panels[count++] = (panel){INTERSECTORS[i], POINTS, ON_A};
        panels[count++] = (panel){INTERSECTORS[i], POINTS, ON_B};
    }
    return count;
}

static bool paint_findings(const painter *brush, const mssi_answer *answer) {
    const mssi_comparison *comparison = brush->shown->comparison;
    if (brush->where == IN_SPACE && !scene_paint_surfaces(&brush->plot, brush->shown, &brush->view))
        return false;
    for (size_t i = 0; i < answer->stretch_count; i++)
        paint_stretch(brush, brush->by, mssi_comparison_stretch(comparison, brush->by, i));
    paint_answer(brush, brush->by);
    if (answer->joint_count == 0)
        svg_caption(brush->plot.out, SVG_PLOT_WIDTH / 2 - NOTICE_HALF_WIDTH, SVG_PLOT_HEIGHT / 2,
                    answer->ending > MSSI_ENDING_UNRESOLVED ? mssi_ending_text(answer->ending)
                                                            : "no curve or point");
    return true;
}

static bool write_panel(painter *brush, FILE *out, panel chosen, int row, int column) {
    static const char *const subjects[] = {"", ": Mapper graph", ": subdivision points"};
    const mssi_answer *answer = mssi_comparison_answer(brush->shown->comparison, chosen.by);
    char name[48];
    snprintf(name, sizeof name, "%s%s", answer->name, subjects[chosen.what]);
    brush->by = chosen.by;
    begin_panel(brush, out, row, column, chosen.where, name);
    if (chosen.what == GRAPH)
        paint_graph(brush);
    if (chosen.what == POINTS)
        paint_subdivision(brush);
    const bool painted = chosen.what != ANSWER || paint_findings(brush, answer);
    svg_plot_end(&brush->plot);
    return painted;
}

static void write_footer(FILE *out, const scene *shown, int top) {
    enum { LONGEST_LINE = 1024 };
    svg_node_legend(out, MARGIN, top + SVG_LINE_HEIGHT / 2);
    svg_caption(out, SVG_PLOT_WIDTH, top + SVG_LINE_HEIGHT / 2,
                "Yellow: found by this intersector alone");
    for (int side = 0; side < 2; side++) {
        char line[LONGEST_LINE];
        snprintf(line, sizeof line, "%s: %s", side == 0 ? "A" : "B", shown->inputs[side].name);
        svg_caption(out, MARGIN, top + (2 * side + 3) * SVG_LINE_HEIGHT / 2, line);
    }
}

static size_t most_points(const scene *shown) {
    size_t most = 0;
    const mssi_sampled_segment *segment = NULL;
    const mssi_segment *ours = NULL;
    for (mssi_intersector by = MSSI_BY_MSSI; by <= MSSI_BY_PAPER; by++) {
        const mssi_result *graph = scene_graph(shown, by);
        most = mssi_result_cell_count(graph) > most ? mssi_result_cell_count(graph) : most;
        for (size_t i = 0; (segment = mssi_comparison_segment(shown->comparison, by, i)); i++)
            most = segment->sample_count > most ? segment->sample_count : most;
        for (size_t i = 0; (ours = mssi_result_segment(graph, i)); i++)
            most = ours->cell_count > most ? ours->cell_count : most;
    }
    return most;
}

/* Its scratch is NULL without memory, and is the caller's to free. */
static painter painter_of(const scene *shown) {
    painter brush = {.shown = shown, .view = scene_best_view(shown)};
    brush.scratch = calloc(most_points(shown) + 1, 2 * sizeof *brush.scratch);
    brush.frames[IN_SPACE] = frame_in_space(shown, &brush.view);
    brush.frames[ON_A] = frame_of_domain(&shown->inputs[0], "u", "v");
    brush.frames[ON_B] = frame_of_domain(&shown->inputs[1], "s", "t");
    return brush;
}

scene_name scene_panel_name(const scene *shown, size_t index) {
    static const char *const subjects[] = {"", "-graph", "-points"}, *const places[] = {"space",
                                                                                        "a", "b"};
    panel panels[MOST_PANELS];
    scene_name name = {""};
    if (index < list_panels(shown, panels))
        snprintf(name.text, sizeof name.text, "%s%s-%s",
                 mssi_comparison_answer(shown->comparison, panels[index].by)->method,
                 subjects[panels[index].what], places[panels[index].where]);
    return name;
}

bool scene_write_panel(FILE *out, const scene *shown, size_t index) {
    panel panels[MOST_PANELS];
    const scene_name name = scene_panel_name(shown, index);
    painter brush = painter_of(shown);
    svg_begin(out, SVG_PLOT_WIDTH, SVG_PLOT_HEIGHT, name.text);
    const bool written = brush.scratch && index < list_panels(shown, panels) &&
                         write_panel(&brush, out, panels[index], 0, 0);
    svg_end(out);
    free(brush.scratch);
    return written;
}

bool scene_write_panels(FILE *out, const scene *shown) {
    panel panels[MOST_PANELS];
    const int count = (int)list_panels(shown, panels);
    const int columns = shown->has_domains ? PLACE_COUNT : count;
    const int height = (shown->has_domains ? count / PLACE_COUNT : 1) * SVG_PLOT_HEIGHT;
    painter brush = painter_of(shown);
    bool written = brush.scratch;
    svg_begin(out, columns * SVG_PLOT_WIDTH, height + FOOTER_LINES * SVG_LINE_HEIGHT,
              "mssi beside OCCT");
    for (int i = 0; i < count && written; i++)
        written = write_panel(&brush, out, panels[i], i / columns, i % columns);
    write_footer(out, shown, height);
    svg_end(out);
    free(brush.scratch);
    return written;
}

bool scene_write_steps(FILE *out, const scene *shown) {
    painter brush = painter_of(shown);
    if (!brush.scratch)
        return false;
    svg_begin(out, 3 * SVG_PLOT_WIDTH, SVG_PLOT_HEIGHT + SVG_LINE_HEIGHT,
              "From cells through the Mapper graph to segments");
    begin_panel(&brush, out, 0, 0, ON_A, "1. Cells");
    paint_cell_outlines(&brush);
    svg_plot_end(&brush.plot);
    begin_panel(&brush, out, 0, 1, ON_A, "2. Mapper graph");
    paint_graph(&brush);
    svg_plot_end(&brush.plot);
    begin_panel(&brush, out, 0, 2, ON_A, "3. Segments");
    paint_answer(&brush, MSSI_BY_MSSI);
    svg_plot_end(&brush.plot);
    svg_node_legend(out, SVG_PLOT_WIDTH + MARGIN, SVG_PLOT_HEIGHT + SVG_LINE_HEIGHT / 2);
    svg_end(out);
    free(brush.scratch);
    return true;
}
