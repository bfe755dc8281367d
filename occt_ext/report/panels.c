/* The flat panels: a row for each intersector, and one for how each of mssi's methods came to its
 * answer. */
#include "report/painter.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>

typedef enum subject { ANSWER, GRAPH, POINTS } subject;

typedef struct panel {
    mssi_intersector by;
    subject what;
    place where;
} panel;

enum { MOST_PANELS = 2 * INTERSECTOR_TOTAL * PLACE_COUNT, STEP_COUNT = 3 };
enum { MARGIN = 12, FOOTER_LINES = 3, LEGEND_WIDTH = 400 };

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
    snprintf(title, sizeof title, "%s %s", name, brush->close_up ? "close up" : names[where]);
    svg_frame frame = brush->frames[where];
    frame.title = brush->shown->titled ? title : NULL;
    brush->where = where;
    brush->plot = svg_plot_begin(out, column * SVG_PLOT_WIDTH, row * SVG_PLOT_HEIGHT, &frame);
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
    const bool painted = chosen.what != ANSWER || paint_answer(brush, true);
    svg_plot_end(&brush->plot);
    return painted;
}

static void write_footer(FILE *out, const scene *shown, int top) {
    enum { LONGEST_LINE = 1024 };
    svg_node_legend(out, MARGIN, top + SVG_LINE_HEIGHT / 2);
    svg_caption(out, LEGEND_WIDTH, top + SVG_LINE_HEIGHT / 2,
                "Dashed: hidden. Yellow: found by this intersector alone.");
    for (int side = 0; side < 2 && shown->titled; side++) {
        char line[LONGEST_LINE];
        snprintf(line, sizeof line, "%s: %s", side == 0 ? "A" : "B", shown->inputs[side].name);
        svg_caption(out, MARGIN, top + (2 * side + 3) * SVG_LINE_HEIGHT / 2, line);
    }
}

static size_t most_points(const scene *shown) {
    size_t most = 0;
    const mssi_segment *ours = NULL;
    for (mssi_intersector by = MSSI_BY_MSSI; by <= MSSI_BY_PAPER; by++) {
        const mssi_result *graph = scene_graph(shown, by);
        most = mssi_result_cell_count(graph) > most ? mssi_result_cell_count(graph) : most;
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

/* With `window`, each panel shows where the close-ups lie. */
static void write_steps(painter *brush, FILE *out, int row, const svg_frame *window) {
    static const char *const names[STEP_COUNT] = {"1. Cells", "2. Mapper graph", "3. Segments"};
    for (int step = 0; step < STEP_COUNT; step++) {
        begin_panel(brush, out, row, step, ON_A, names[step]);
        if (brush->close_up)
            svg_clip_begin(&brush->plot, "close-up");
        if (step == 0)
            paint_cell_outlines(brush);
        else if (step == 1)
            paint_graph(brush);
        else
            paint_answer(brush, false);
        if (brush->close_up)
            svg_clip_end(&brush->plot);
        if (window && step < STEP_COUNT - 1)
            paint_box(brush,
                      (const double[2][2]){{window->low[0], window->low[1]},
                                           {window->high[0], window->high[1]}},
                      SVG_GREY, 1);
        svg_plot_end(&brush->plot);
    }
}

bool scene_write_steps(FILE *out, const scene *shown) {
    painter brush = painter_of(shown);
    if (!brush.scratch)
        return false;
    svg_frame window;
    const bool close_up = frame_close_up(&brush, &window);
    const int height = (close_up ? 2 : 1) * SVG_PLOT_HEIGHT;
    svg_begin(out, STEP_COUNT * SVG_PLOT_WIDTH, height + SVG_LINE_HEIGHT,
              "From cells through the Mapper graph to segments");
    write_steps(&brush, out, 0, close_up ? &window : NULL);
    if (close_up) {
        brush.close_up = true;
        brush.frames[ON_A] = window;
        write_steps(&brush, out, 1, NULL);
    }
    svg_node_legend(out, SVG_PLOT_WIDTH + MARGIN, height + SVG_LINE_HEIGHT / 2);
    svg_end(out);
    free(brush.scratch);
    return true;
}
