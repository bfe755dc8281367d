#include "brep/gap_field.h"

#include "spline/curve.h"
#include "spline/surface.h"

/* No step between two poles advances by less than this share of the mean one. */
#define SLOWEST_STEP 0.25

/* (1 - cos(i pi / 14)) / 2: the nodes for even i, and three places where the error is largest. */
enum { NODES = 8, PLACES = NODES + 3 };
static const struct {
    double share;
    bool is_node;
} PLACE_AT[PLACES] = {{0, true},
                      {0.04951556604879043, true},
                      {0.1090842587659851, false},
                      {0.1882550990706332, true},
                      {0.3887395330218428, true},
                      {0.5, false},
                      {0.6112604669781572, true},
                      {0.8117449009293667, true},
                      {0.8909157412340149, false},
                      {0.9504844339512095, true},
                      {1, true}};

/* The error elsewhere may be this many times what those three show, and what the feet may miss. */
#define ERROR_MARGIN 4

/* The gap is found to this share of the margin, or to its square of the gap itself. */
#define FOOT_SHARE 1e-3
enum { MOST_FOOT_STEPS = 12 };

/* A foot may lie beyond the patch by so many of its widths. */
#define WIDEST_OVERHANG 1

/* The directions that measure a step in units of two others; a curve has no second one. */
static void find_duals(const vec3 along[2], bool of_curve, vec3 dual[2]) {
    const vec3 normal = cross(along[0], along[1]);
    const double per_area = ratio(1, dot(normal, normal));
    dual[0] = of_curve ? scale(along[0], ratio(1, dot(along[0], along[0])))
                       : scale(cross(along[1], normal), per_area);
    dual[1] = scale(cross(normal, along[0]), per_area);
}

bool net_is_regular(const net *bezier) {
    const bool of_curve = net_is_curve(bezier);
    vec3 dual[2];
    find_duals((vec3[]){net_mean_chord(bezier, 0), net_mean_chord(bezier, 1)}, of_curve, dual);
    double forward[2] = {FAR, of_curve ? 1 : FAR};
    double aside[2] = {0, 0};
    for (int k = 0; k < 2; k++)
        for (int across = 0; across < bezier->order[1 - k]; across++)
            for (int i = 1; i < bezier->order[k]; i++) {
                const vec3 step =
                    scale(sub(net_pole(bezier, k, i, across), net_pole(bezier, k, i - 1, across)),
                          bezier->order[k] - 1);
                forward[k] = least(forward[k], dot(step, dual[k]));
                aside[k] = most(aside[k], fabs(dot(step, dual[1 - k])));
            }
    return least(forward[0], forward[1]) >= SLOWEST_STEP &&
           2 * aside[0] * aside[1] <= forward[0] * forward[1];
}

/* The last foot, from which the next is sought. */
typedef struct walker {
    const net *patch;
    double size, margin;
    double slack; /* the most by which an unfinished step may have changed a gap */
    vec3 across;  /* of a curve: a direction that its tangents keep clear of */
    double uv[2];
    vec3 point, along[2], dual[2];
} walker;

static void stand_at(walker *walk, const double uv[2]) {
    quad jet[3];
    kernels_best()->evaluate(walk->patch, uv[0], uv[1], jet);
    walk->point = vec_of(jet[0].at);
    for (int k = 0; k < 2; k++) {
        walk->uv[k] = uv[k];
        walk->along[k] = vec_of(jet[1 + k].at);
    }
    find_duals(walk->along, net_is_curve(walk->patch), walk->dual);
}

/* About the distance beyond the nearer border across a parameter; below 0 between the two. */
static double overhang(const walker *walk, const double uv[2], int k) {
    return ratio(uv[k] * (uv[k] - 1), norm(walk->dual[k]));
}

static quad gap_at_foot(const walker *walk, const double uv[2], vec3 offset) {
    if (!net_is_curve(walk->patch))
        return (quad){{overhang(walk, uv, 0), overhang(walk, uv, 1),
                       dot(offset, unit(cross(walk->along[0], walk->along[1]))), 1}};
    const vec3 tangent = unit(walk->along[0]);
    const vec3 side = unit(reject(walk->across, tangent));
    return (quad){{overhang(walk, uv, 0), dot(offset, side), dot(offset, cross(tangent, side)), 1}};
}

/* Steps of Gauss and Newton. What is left of the last one changes the gap by about its square. */
static bool find_gap(walker *walk, vec3 point, quad *gap) {
    for (int i = 0; i < MOST_FOOT_STEPS; i++) {
        const vec3 offset = sub(point, walk->point);
        const double step[2] = {dot(offset, walk->dual[0]), dot(offset, walk->dual[1])};
        const double uv[2] = {walk->uv[0] + step[0], walk->uv[1] + step[1]};
        if (most(fabs(uv[0] - 0.5), fabs(uv[1] - 0.5)) > 0.5 + WIDEST_OVERHANG)
            return false;
        const vec3 across =
            shift(shift(offset, walk->along[0], -step[0]), walk->along[1], -step[1]);
        const double slack = square(fabs(step[0]) + fabs(step[1])) * walk->size;
        if (slack <= FOOT_SHARE * most(walk->margin, FOOT_SHARE * norm(across))) {
            walk->slack = most(walk->slack, slack);
            *gap = gap_at_foot(walk, uv, offset);
            return true;
        }
        stand_at(walk, uv);
    }
    return false;
}

static void interpolate_gaps(const quad gaps[PLACES], gap_curve *made) {
    double nodes[NODES];
    quad values[NODES][2] = {0};
    quad poles[NODES][2];
    for (int i = 0, count = 0; i < PLACES; i++)
        if (PLACE_AT[i].is_node) {
            nodes[count] = PLACE_AT[i].share;
            values[count++][0] = gaps[i];
        }
    kernels_best()->interpolate(nodes, values[0], NODES, poles[0]);
    made->order = NODES;
    for (int i = 0; i < NODES; i++)
        made->poles[i] = poles[i][0];
}

bool gap_to_patch(const net *curve, const net *patch, double margin, gap_curve *made) {
    const vec3 chord = net_mean_chord(patch, 0);
    walker walk = {.patch = patch,
                   .size = most(norm(chord), norm(net_mean_chord(patch, 1))),
                   .margin = margin,
                   .across = any_across(unit(chord))};
    stand_at(&walk, (double[]){0.5, 0.5});
    quad gaps[PLACES];
    for (int i = 0; i < PLACES; i++) {
        const quad point = bezier_point(curve->points, 1, curve->order[0] - 1, PLACE_AT[i].share);
        if (!find_gap(&walk, quad_point(&point), &gaps[i]))
            return false;
    }
    interpolate_gaps(gaps, made);
    double error[3] = {0, 0, 0};
    for (int i = 0; i < PLACES; i++) {
        if (PLACE_AT[i].is_node)
            continue;
        const quad fitted = bezier_point(made->poles, 1, NODES - 1, PLACE_AT[i].share);
        for (int k = 0; k < 3; k++)
            error[k] =
                most(error[k], ERROR_MARGIN * (fabs(fitted.at[k] - gaps[i].at[k]) + walk.slack));
    }
    const bool of_curve = net_is_curve(patch);
    made->target = (box){{-FAR, of_curve ? -error[1] : -FAR, -error[2]}, vec_of(error)};
    made->margin = margin;
    made->sharp = 2 * most(error[2], of_curve ? error[1] : 0) <= MARGIN_SLACK * margin;
    return true;
}
