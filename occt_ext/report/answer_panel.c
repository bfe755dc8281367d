/* An intersector's answer in one panel. */
#include "compare/vector3.h"
#include "report/labels.h"
#include "report/painter.h"
#include "report/space.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { LONE_COLOUR = 0xFFE14D, LONE_WIDTH = 11, UNRESOLVED_COLOUR = 0xE0162B, CURVE_WIDTH = 2 };
enum { NOTICE_HALF_WIDTH = 45 };

/* The places of one segment that are tried for its number, and those of one chord. */
enum { MOST_PLACES = 1024 };

/* Pixels within which two marks would touch. */
enum { MARK_CLEARANCE = 14 };

static void locate_sample(const painter *brush, const mssi_sampled_segment *segment, size_t i,
                          double flat[2]) {
    painter_locate(brush, segment->xyz + 3 * i, segment->uv + 2 * i, segment->st + 2 * i, flat);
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
    painter_wrap(brush, middle, ends);
    painter_wrap(brush, middle, ends + 2);
}

static void paint_samples(const painter *brush, const mssi_sampled_segment *segment, size_t first,
                          size_t count, svg_colour colour, double width) {
    svg_path path = {.plot = &brush->plot};
    for (size_t i = first; i + 1 < first + count; i++) {
        double ends[4];
        locate_chord(brush, segment, i, ends);
        svg_path_add(&path, ends, ends + 2);
    }
    svg_path_end(&path, colour, width, false);
}

static void paint_stretch(const painter *brush, mssi_intersector by, const mssi_stretch *stretch) {
    const mssi_comparison *comparison = brush->shown->comparison;
    const mssi_joint *point = mssi_comparison_joint(comparison, by, stretch->joint);
    double at[2];
    if (point) {
        painter_locate(brush, point->xyz, point->uv, point->st, at);
        svg_dots(&brush->plot, (svg_points){at, 1}, LONE_COLOUR, 2 * LONE_WIDTH);
        return;
    }
    const mssi_sampled_segment *segment = mssi_comparison_segment(comparison, by, stretch->segment);
    locate_sample(brush, segment, stretch->first_sample, at);
    svg_dots(&brush->plot, (svg_points){at, 1}, LONE_COLOUR, LONE_WIDTH);
    paint_samples(brush, segment, stretch->first_sample, stretch->sample_count, LONE_COLOUR,
                  LONE_WIDTH);
}

static void paint_unresolved(const painter *brush) {
    const mssi_unresolved *doubt = NULL;
    for (size_t i = 0; (doubt = mssi_result_unresolved(scene_graph(brush->shown, brush->by), i));
         i++)
        paint_box(brush, brush->where == ON_A ? doubt->uv : doubt->st, UNRESOLVED_COLOUR, 1);
}

/* A panel with what its surfaces hide, if it is in space, and with the room for its numbers. */
typedef struct canvas {
    const painter *brush;
    const mssi_answer *answer;
    raster seen;
    label_room room;
} canvas;

static const mssi_sampled_segment *segment_of(const canvas *on, size_t index) {
    return mssi_comparison_segment(on->brush->shown->comparison, on->brush->by, index);
}

static bool is_hidden(const canvas *on, const double xyz[3]) {
    return on->seen.dots && raster_hides(&on->seen, xyz);
}

static void paint_joint(canvas *on, const mssi_joint *joint, const double at[2]) {
    const svg_plot *plot = &on->brush->plot;
    const bool hidden = is_hidden(on, joint->xyz);
    if (hidden)
        svg_faint_begin(plot);
    svg_node(plot, at, scene_joint_kind(joint), SVG_INK, 0);
    if (hidden)
        svg_group_end(plot);
    label_note_mark(&on->room, at);
}

/* Each end is marked where the segment itself has it, so a joint on a seam shows on both sides. */
static void paint_ends(canvas *on, size_t index) {
    const painter *brush = on->brush;
    const mssi_sampled_segment *segment = segment_of(on, index);
    const mssi_result *graph = scene_graph(brush->shown, brush->by);
    const mssi_segment *own = mssi_result_segment(graph, index);
    for (int end = 0; end < 2; end++) {
        const mssi_joint *joint = mssi_comparison_joint(brush->shown->comparison, brush->by,
                                                        end ? segment->end : segment->start);
        const mssi_vertex *vertex =
            own ? mssi_result_vertex(graph, end ? own->end : own->start) : NULL;
        double at[2], shared[2];
        locate_sample(brush, segment, end ? segment->sample_count - 1 : 0, at);
        painter_locate(brush, joint->xyz, vertex ? vertex->uv : joint->uv,
                       vertex ? vertex->st : joint->st, shared);
        /* The paper's polygons stop short of their vertices. */
        if (svg_distance(&brush->plot, at, shared) <=
            (brush->close_up ? SVG_SQUARE_SIDE : MARK_CLEARANCE))
            memcpy(at, shared, sizeof at);
        if (scene_marks_joint(on->answer, joint))
            paint_joint(on, joint, at);
    }
}

/* A joint has one place in space, and its faint mark would darken if each end drew it. */
static void paint_joints(canvas *on) {
    const painter *brush = on->brush;
    const mssi_joint *joint = NULL;
    for (size_t i = 0; i < on->answer->segment_count && brush->where != IN_SPACE; i++)
        paint_ends(on, i);
    for (size_t i = 0; (joint = mssi_comparison_joint(brush->shown->comparison, brush->by, i));
         i++) {
        double at[2];
        painter_locate(brush, joint->xyz, joint->uv, joint->st, at);
        if (joint->valence == 0 ||
            (brush->where == IN_SPACE && scene_marks_joint(on->answer, joint)))
            paint_joint(on, joint, at);
    }
}

/* Notes a segment in the room for the numbers. Gives its places in the square, a grain apart: those
 * that are hidden, or those that are not. */
static svg_points places_of(canvas *on, size_t index, bool hidden, double *places) {
    const svg_plot *plot = &on->brush->plot;
    const mssi_sampled_segment *segment = segment_of(on, index);
    size_t count = 0;
    for (size_t i = 0; i + 1 < segment->sample_count; i++) {
        double ends[4];
        locate_chord(on->brush, segment, i, ends);
        const int steps = 1 + (int)fmin(svg_distance(plot, ends, ends + 2), MOST_PLACES);
        for (int step = 0; step < steps; step++) {
            const double share = (step + 0.5) / steps;
            const double at[2] = {ends[0] + share * (ends[2] - ends[0]),
                                  ends[1] + share * (ends[3] - ends[1])};
            double xyz[3];
            blend3(segment->xyz + 3 * i, segment->xyz + 3 * i + 3, share, xyz);
            if (label_note_curve(&on->room, at, index) && count < MOST_PLACES &&
                (count == 0 || svg_distance(plot, places + 2 * count - 2, at) >= LABEL_GRAIN) &&
                is_hidden(on, xyz) == hidden)
                memcpy(places + 2 * count++, at, sizeof at);
        }
    }
    return (svg_points){places, count};
}

/* A number goes to a part of its segment that can be seen, if there is room for it. */
static void paint_numbers(canvas *on) {
    double places[2 * MOST_PLACES];
    for (size_t i = 0; i < on->answer->segment_count; i++)
        places_of(on, i, false, places);
    for (size_t i = 0; i < on->answer->segment_count; i++) {
        const svg_colour colour = scene_colour(on->brush->shown, on->brush->by, i);
        if (!label_curve(&on->room, places_of(on, i, false, places), i, colour))
            label_curve(&on->room, places_of(on, i, true, places), i, colour);
    }
}

static void paint_segments(const canvas *on) {
    const painter *brush = on->brush;
    for (size_t i = 0; i < on->answer->segment_count; i++) {
        const mssi_sampled_segment *segment = segment_of(on, i);
        const svg_colour colour = scene_colour(brush->shown, brush->by, i);
        svg_segment_begin(&brush->plot, scene_segment_id(brush->shown, brush->by, i));
        if (on->seen.dots)
            space_paint_curve(&on->seen, segment->xyz, segment->sample_count, colour, CURVE_WIDTH);
        else
            paint_samples(brush, segment, 0, segment->sample_count, colour, CURVE_WIDTH);
        svg_group_end(&brush->plot);
    }
}

bool paint_answer(const painter *brush, bool compared) {
    const scene *shown = brush->shown;
    const mssi_answer *answer = mssi_comparison_answer(shown->comparison, brush->by);
    canvas on = {
        .brush = brush,
        .answer = answer,
        .room = {.plot = &brush->plot, .margin = brush->close_up ? SVG_SQUARE_PADDING : 0}};
    if (brush->where == IN_SPACE) {
        const scene_mesh meshes[2] = {shown->inputs[0].mesh, shown->inputs[1].mesh};
        on.seen = space_paint_meshes(&brush->plot, &brush->view, meshes, "surfaces");
        if (!on.seen.dots)
            return false;
    }
    for (size_t i = 0; i < answer->stretch_count && compared; i++)
        paint_stretch(brush, brush->by, mssi_comparison_stretch(shown->comparison, brush->by, i));
    if (brush->where != IN_SPACE)
        paint_unresolved(brush);
    paint_segments(&on);
    paint_joints(&on);
    if (answer->segment_count <= MOST_LABELS)
        paint_numbers(&on);
    if (answer->joint_count == 0)
        svg_caption(brush->plot.out, SVG_PLOT_WIDTH / 2 - NOTICE_HALF_WIDTH,
                    brush->where == IN_SPACE ? SVG_PLOT_HEIGHT - SVG_LINE_HEIGHT / 2
                                             : SVG_PLOT_HEIGHT / 2,
                    answer->ending > MSSI_ENDING_UNRESOLVED ? mssi_ending_text(answer->ending)
                                                            : "no curve or point");
    free(on.seen.dots);
    return true;
}
