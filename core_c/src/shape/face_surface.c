#include "shape/face_surface.h"

#include "base/host.h"
#include "shape/conic_map.h"
#include "shape/stand_in.h"
#include "spline/curve.h"
#include "spline/panel.h"

/* From within a slab, Newton's method needs about five steps; a crease or a pole takes more. */
enum { MOST_FOOT_STEPS = 30 };

/* Lines and steps on each that measure a window. */
enum { EXTENT_LINES = 3, EXTENT_STEPS = 8 };

/* Nearer to a pole than this many roundings, a point does not tell the way round it. */
#define POLE_ROUNDINGS 4096

/* A shape has thousands of small surfaces, so theirs take memory in blocks of this size. An arena
 * makes its blocks at most a 64th of the host's budget. */
enum { SURFACE_BLOCK = 1024, BLOCKS_PER_BUDGET = 64 };

static void *take_kept(void *context, size_t bytes) {
    return arena_take(context, bytes, 1);
}

static void leave_kept(void *context, void *memory) {
    (void)context;
    (void)memory;
}

static double own_along(const face_surface *surface, int k, double at) {
    const spline_axis *axis = &surface->spline->axis[k];
    const double *range = axis->breaks + (surface->map[k] ? axis_span_of(axis, at) : 0);
    return own_parameter(surface->map[k], range[0], range[1], at);
}

void face_own_parameters(const face_surface *surface, const double spline[2], double own[2]) {
    for (int k = 0; k < 2; k++)
        own[k] = own_along(surface, k, spline[k]);
}

static slab_set enclose_spans(worker *own, const face_surface *surface, arena *memory) {
    const mssi_surface *spline = surface->spline;
    const double *breaks[2] = {spline->axis[0].breaks, spline->axis[1].breaks};
    quad *points = NEW(own->scratch, quad, MAX_ORDER * MAX_ORDER);
    slab_list list = {0};
    for (int i = 0; i < spline->axis[0].span_count; i++)
        for (int j = 0; j < spline->axis[1].span_count; j++) {
            const net bezier = surface_bezier(spline, (int[]){i, j}, points);
            slabs_add(own->scratch, &list, &bezier, spline->centre,
                      (double[]){breaks[0][i], breaks[1][j]},
                      (double[]){breaks[0][i + 1], breaks[1][j + 1]});
            worker_spend(own, (size_t)bezier.order[0]);
        }
    for (int i = 0; i < list.slabs.count; i++) {
        slab *part = &list.slabs.at[i];
        face_own_parameters(surface, part->from, part->from);
        face_own_parameters(surface, part->to, part->to);
        for (int k = 0; k < 3; k++)
            part->half[k] += surface->error;
        list.boxes.at[i] = box_grown(list.boxes.at[i], surface->error);
    }
    return slabs_keep(memory, own->scratch, &list);
}

slab_set face_slabs(worker *own, const face_surface *surface) {
    return is_elementary(surface) ? enclose_spans(own, surface, own->scratch) : surface->slabs;
}

net face_slab_net(const face_surface *surface, const slab *part, arena *memory, quad **poles) {
    const spline_axis *axis = surface->spline->axis;
    int span[2];
    for (int k = 0; k < 2; k++)
        span[k] = axis_span_of(&axis[k], 0.5 * (part->from[k] + part->to[k]));
    *poles = NEW(memory, quad, (axis[0].degree + 1) * (axis[1].degree + 1));
    const net bezier = surface_bezier(surface->spline, span, *poles);
    const ptrdiff_t step[2] = {bezier.stride, 1};
    for (int k = 0; k < 2; k++) {
        double shares[2];
        span_shares(surface->map[k], axis[k].breaks + span[k], part->from[k], part->to[k], shares);
        for (int row = 0; row < bezier.order[1 - k]; row++)
            bezier_cut(*poles + row * step[1 - k], step[k], axis[k].degree, shares);
    }
    return bezier;
}

static double extent_along(const face_surface *surface, int k) {
    double longest = 0;
    for (int line = 0; line < EXTENT_LINES; line++) {
        double uv[2];
        uv[1 - k] = mix(surface->low[1 - k], surface->high[1 - k], (line + 0.5) / EXTENT_LINES);
        const int steps = is_elementary(surface) ? 1 : EXTENT_STEPS;
        double length = 0;
        for (int i = 0; i < steps; i++) {
            uv[k] = mix(surface->low[k], surface->high[k], (i + 0.5) / steps);
            length += norm(face_at(surface, uv).along[k]) * window_width(surface, k) / steps;
        }
        longest = most(longest, length);
    }
    return most(longest, surface->rounding);
}

mssi_status face_surface_make(worker *own, const mssi_face_data *data, face_surface *made,
                              mssi_message *message) {
    const mssi_host lender = {.size = sizeof lender,
                              .context = own->kept,
                              .allocate = take_kept,
                              .release = leave_kept,
                              .max_poles = own->kept->host->max_poles,
                              .max_memory = (size_t)SURFACE_BLOCK * BLOCKS_PER_BUDGET};
    *made =
        (face_surface){.evaluate = data->evaluate, .context = data->context, .bounds = EMPTY_BOX};
    mssi_surface_data given = data->surface;
    if (!data->evaluate && given.size == 0)
        return fail(message, MSSI_DEGENERATE_SURFACE, "has no area");
    if (data->evaluate && !make_stand_in(own, data, &given, &made->error))
        return fail(message, MSSI_BAD_ARGUMENT, "its surface cannot be evaluated everywhere");
    mssi_surface *spline = NULL;
    const mssi_status status = mssi_surface_create(&given, &lender, &spline, message);
    made->spline = spline;
    if (status != MSSI_OK)
        return status;
    for (int k = 0; k < 2; k++) {
        made->map[k] = data->map[k];
        made->period[k] = data->period[k];
        made->low[k] = spline->axis[k].breaks[0];
        made->high[k] = spline->axis[k].breaks[spline->axis[k].span_count];
    }
    made->rounding = 2 * DBL_EPSILON * spline->magnitude;
    made->form = elementary_make(&data->elementary, made->low[1], made->high[1]);
    made->bounds = (box){sub(spline->centre, spline->radius), add(spline->centre, spline->radius)};
    if (!is_elementary(made)) {
        made->slabs = enclose_spans(own, made, own->kept);
        made->bounds = box_tree_bounds(&made->slabs.tree);
    }
    for (int k = 0; k < 2; k++)
        made->extent[k] = extent_along(made, k);
    return MSSI_OK;
}

static double into_window(const face_surface *surface, int k, double at) {
    if (at >= surface->low[k] && at <= surface->high[k])
        return at;
    return clamp(unwrap(at, 0.5 * (surface->low[k] + surface->high[k]), surface->period[k]),
                 surface->low[k], surface->high[k]);
}

static face_point spline_at(const face_surface *surface, const double uv[2]) {
    const mssi_surface *spline = surface->spline;
    net poles = spline->poles;
    basis_values along[2];
    double slope[2];
    for (int k = 0; k < 2; k++) {
        const spline_axis *axis = &spline->axis[k];
        const int span = axis_span_of(axis, uv[k]);
        const int first = axis->first_pole[span];
        const double *range = axis->breaks + span;
        const double at =
            span_parameter(surface->map[k], range[0], range[1],
                           span_factor(surface->map[k], range[0], range[1]), uv[k], &slope[k]);
        span_basis(axis->knots + first + 1, axis->degree, at, along[k].value, along[k].slope);
        poles.points += (ptrdiff_t)first * (k == 0 ? poles.stride : 1);
        poles.order[k] = axis->degree + 1;
    }
    quad jet[3];
    kernels_best()->weigh(&poles, along, jet);
    return (face_point){add(vec_of(jet[0].at), spline->centre),
                        {scale(vec_of(jet[1].at), slope[0]), scale(vec_of(jet[2].at), slope[1])}};
}

face_point face_at(const face_surface *surface, const double uv[2]) {
    if (is_elementary(surface))
        return elementary_at(&surface->form, uv);
    const double inside[2] = {into_window(surface, 0, uv[0]), into_window(surface, 1, uv[1])};
    double jet[3][3];
    if (surface->evaluate && surface->evaluate(surface->context, inside, jet) == 0)
        return (face_point){vec_of(jet[0]), {vec_of(jet[1]), vec_of(jet[2])}};
    return spline_at(surface, inside);
}

static foot foot_from(const face_point *here, const double uv[2], vec3 point) {
    return (foot){
        {uv[0], uv[1]}, here->point, point_normal(here), distance(here->point, point), NULL};
}

static double step_in_window(const face_surface *surface, int k, double at, double step) {
    return surface->period[k] > 0
               ? clamp(step, -0.25 * surface->period[k], 0.25 * surface->period[k])
               : clamp(at + step, surface->low[k], surface->high[k]) - at;
}

/* A step of Gauss and Newton. A parameter that the window stops leaves the rest to the other. */
static void step_to(const face_surface *surface, const face_point *here, const double uv[2],
                    vec3 point, double step[2]) {
    const vec3 offset = sub(point, here->point);
    const double mixed = dot(here->along[0], here->along[1]);
    double pull[2];
    double mass[2];
    for (int k = 0; k < 2; k++) {
        pull[k] = dot(offset, here->along[k]);
        mass[k] = dot(here->along[k], here->along[k]) * (1 + 8 * DBL_EPSILON) +
                  square(POLE_ROUNDINGS * surface->rounding / window_width(surface, k));
    }
    const double area = mass[0] * mass[1] - square(mixed);
    for (int k = 0; k < 2; k++)
        step[k] = ratio(mass[1 - k] * pull[k] - mixed * pull[1 - k], area);
    for (int k = 0; k < 2; k++) {
        const double allowed = step_in_window(surface, k, uv[k], step[k]);
        if (fabs(allowed) >= 0.5 * fabs(step[k]))
            continue;
        step[k] = allowed;
        step[1 - k] = ratio(pull[1 - k] - mixed * allowed, mass[1 - k]);
    }
    for (int k = 0; k < 2; k++)
        step[k] = step_in_window(surface, k, uv[k], step[k]);
}

foot face_foot(const face_surface *surface, vec3 point, const double guess[2]) {
    double uv[2] = {guess[0], guess[1]};
    if (is_elementary(surface))
        elementary_project(&surface->form, point, POLE_ROUNDINGS * surface->rounding, uv);
    for (int k = 0; k < 2 && !is_elementary(surface); k++)
        uv[k] = surface->period[k] > 0 ? uv[k] : into_window(surface, k, uv[k]);
    face_point here = face_at(surface, uv);
    double gap = distance(here.point, point);
    double share = 1;
    for (int i = 0; i < MOST_FOOT_STEPS && !is_elementary(surface); i++) {
        double step[2];
        step_to(surface, &here, uv, point, step);
        const double move =
            share * norm(shift(scale(here.along[0], step[0]), here.along[1], step[1]));
        if (move <= surface->rounding + FOOT_SLACK * gap)
            break;
        const double next[2] = {uv[0] + share * step[0], uv[1] + share * step[1]};
        const face_point there = face_at(surface, next);
        const bool nearer = distance(there.point, point) <= gap + surface->rounding;
        share = nearer ? least(1, 2 * share) : share / 4;
        if (nearer) {
            here = there;
            gap = distance(there.point, point);
            uv[0] = next[0];
            uv[1] = next[1];
        }
    }
    return foot_from(&here, uv, point);
}

void face_project(const face_surface *surface, vec3 point, double uv[2]) {
    if (is_elementary(surface)) {
        elementary_project(&surface->form, point, POLE_ROUNDINGS * surface->rounding, uv);
        return;
    }
    const foot found = face_foot(surface, point, uv);
    uv[0] = found.at[0];
    uv[1] = found.at[1];
}

bool face_may_reach(const face_surface *surface, box bounds) {
    if (is_elementary(surface))
        return elementary_may_reach(&surface->form, middle(bounds.low, bounds.high),
                                    scale(sub(bounds.high, bounds.low), 0.5));
    int cursor = 0;
    return box_tree_next(&surface->slabs.tree, bounds, &cursor) >= 0;
}

static bool slab_holds(const face_surface *surface, const slab *part, const double uv[2]) {
    for (int k = 0; k < 2; k++) {
        const double at = into_window(surface, k, uv[k]);
        if (at < part->from[k] || at > part->to[k])
            return false;
    }
    return true;
}

static void try_slab(const face_surface *surface, const slab *part, vec3 point, foot *best) {
    if (best->slab && slab_holds(surface, part, best->at)) {
        best->slab = part;
        return;
    }
    if (slab_distance(part, point) >= best->distance)
        return;
    const foot found = face_foot(
        surface, point,
        (double[]){0.5 * (part->from[0] + part->to[0]), 0.5 * (part->from[1] + part->to[1])});
    if (found.distance < best->distance) {
        *best = found;
        best->slab = part;
    }
}

foot face_nearest(const face_surface *surface, vec3 point, double limit) {
    if (is_elementary(surface))
        return face_foot(surface, point,
                         (double[]){0.5 * (surface->low[0] + surface->high[0]),
                                    0.5 * (surface->low[1] + surface->high[1])});
    foot best = {.at = {surface->low[0], surface->low[1]}, .distance = limit};
    const slab_set *slabs = &surface->slabs;
    const int first = box_tree_nearby(&slabs->tree, point);
    try_slab(surface, &slabs->at[first], point, &best);
    EACH_IN_BOX (part, &slabs->tree, box_around(point, best.distance + surface->rounding))
        if (part != first)
            try_slab(surface, &slabs->at[part], point, &best);
    return best;
}

int face_pole_axis(const face_surface *surface, const double uv[2], double radius) {
    const vec3 here = face_xyz(surface, uv);
    for (int k = 0; k < 2; k++) {
        bool still = true;
        for (int i = 0; i < EXTENT_LINES && still; i++) {
            double along[2] = {uv[0], uv[1]};
            along[k] = mix(surface->low[k], surface->high[k], (i + 0.5) / EXTENT_LINES);
            still =
                distance(face_xyz(surface, along), here) <= least(radius, surface->extent[k] / 8);
        }
        if (still)
            return k;
    }
    return -1;
}
