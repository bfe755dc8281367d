#include "shape/path.h"

#include "shape/conic_map.h"
#include "spline/curve.h"
#include "spline/surface.h"

#include <float.h>
#include <string.h>

/* The secant method needs about five steps on an arc, and more beside a cusp. */
enum { MOST_FOOT_STEPS = 48 };

static void cut_span(const mssi_curve_data *data, size_t first_pole, const double range[2],
                     quad *poles) {
    const size_t dimension = (size_t)data->dimension;
    for (size_t i = 0; i <= (size_t)data->degree; i++) {
        const double weight = data->weights ? data->weights[first_pole + i] : 1;
        poles[i] = (quad){{0, 0, 0, weight}};
        for (size_t k = 0; k < dimension; k++)
            poles[i].at[k] = weight * data->poles[(first_pole + i) * dimension + k];
    }
    span_to_bezier((span_rows){poles, data->degree, 1, 1, 0}, data->knots + first_pole + 1, range);
}

path path_make(arena *memory, const mssi_curve_data *data) {
    const double *knots = data->knots;
    const size_t degree = (size_t)data->degree;
    /* Files round a range and its knots apart, which must not leave a span of no width. */
    const double sliver = 1e-10 * (data->range[1] - data->range[0]);
    size_t first = degree;
    size_t last = data->pole_count - 1;
    while (knots[last] == knots[last + 1] ||
           (last > first && knots[last] >= data->range[1] - sliver && knots[last] > knots[degree]))
        last--;
    while (first < last &&
           (knots[first] == knots[first + 1] || knots[first + 1] <= data->range[0] + sliver))
        first++;
    const size_t room = last - first + 1;
    path made = {.degree = data->degree,
                 .map = data->map,
                 .rational = data->weights != NULL,
                 .from = data->range[0],
                 .to = data->range[1],
                 .breaks = NEW(memory, double, room + 1),
                 .factors = NEW(memory, double, room),
                 .poles = NEW(memory, quad, room * (degree + 1))};
    made.breaks[0] = made.from;
    for (size_t i = first; i <= last; i++) {
        double *range = made.breaks + made.span_count;
        range[1] = i == last ? made.to : knots[i + 1];
        if (knots[i] == knots[i + 1])
            continue;
        made.factors[made.span_count] = span_factor(made.map, range[0], range[1]);
        cut_span(data, i - degree, range, made.poles + (size_t)made.span_count++ * (degree + 1));
    }
    return made;
}

path path_of_curve(arena *memory, const mssi_curve *curve) {
    return path_make(
        memory, &(mssi_curve_data){.degree = curve->degree,
                                   .dimension = curve->dimension,
                                   .pole_count = curve->pole_count,
                                   .poles = curve->poles,
                                   .knots = curve->knots,
                                   .range = {curve->knots[0], curve->knots[curve->pole_count]}});
}

void path_enclose(arena *memory, arena *scratch, path *curve) {
    slab_list list = {0};
    const int order = curve->degree + 1;
    for (int i = 0; i < curve->span_count; i++) {
        const double *range = curve->breaks + i;
        const int first = list.slabs.count;
        slabs_add(scratch, &list, &(net){curve->poles + (ptrdiff_t)i * order, {order, 1}, 1, true},
                  (vec3){0}, (double[]){range[0], 0}, (double[]){range[1], 0});
        for (slab *arc = list.slabs.at + first; arc < list.slabs.at + list.slabs.count; arc++) {
            arc->from[0] = own_parameter(curve->map, range[0], range[1], arc->from[0]);
            arc->to[0] = own_parameter(curve->map, range[0], range[1], arc->to[0]);
        }
    }
    curve->arcs = slabs_keep(memory, scratch, &list);
}

int path_span_of(const path *curve, double t) {
    return (int)span_among(curve->breaks, curve->span_count, t);
}

int path_arc_of(const path *curve, double t) {
    int low = 0;
    for (int high = curve->arcs.count - 1; low < high;) {
        const int probe = (low + high + 1) / 2;
        if (t >= curve->arcs.at[probe].from[0])
            low = probe;
        else
            high = probe - 1;
    }
    return low;
}

double path_span_parameter(const path *curve, int span, double share) {
    const double *range = curve->breaks + span;
    const double at = share < 1 ? least(mix(range[0], range[1], share), range[1]) : range[1];
    return own_parameter(curve->map, range[0], range[1], at);
}

net path_span_part(const path *curve, int span, const double shares[2], quad *poles) {
    const int order = curve->degree + 1;
    memcpy(poles, curve->poles + (ptrdiff_t)span * order, (size_t)order * sizeof *poles);
    bezier_cut(poles, 1, curve->degree, shares);
    return (net){poles, {order, 1}, 1, curve->rational};
}

net path_arc_net(const path *curve, const slab *arc, arena *memory, quad **poles) {
    const int span = path_span_of_arc(curve, arc);
    double shares[2];
    span_shares(curve->map, curve->breaks + span, arc->from[0], arc->to[0], shares);
    *poles = NEW(memory, quad, curve->degree + 1);
    return path_span_part(curve, span, shares, *poles);
}

/* The poles of the span that holds the parameter, the share of it, and the slope of that. */
static const quad *locate(const path *curve, double t, double *share, double *slope) {
    const int span = path_span_of(curve, t);
    const double *range = curve->breaks + span;
    const double per_width = 1 / (range[1] - range[0]);
    const double at =
        span_parameter(curve->map, range[0], range[1], curve->factors[span], t, slope);
    *share = at == range[1] ? 1 : (at - range[0]) * per_width;
    *slope *= per_width;
    return curve->poles + (ptrdiff_t)span * (curve->degree + 1);
}

/* With a constant for the degrees of conics, cubics and results, the loop unrolls. */
static inline quad point_of_span(const quad *poles, int degree, double share) {
    switch (degree) {
    case 2:
        return bezier_point(poles, 1, 2, share);
    case 3:
        return bezier_point(poles, 1, 3, share);
    case 9:
        return bezier_point(poles, 1, 9, share);
    default:
        return bezier_point(poles, 1, degree, share);
    }
}

vec3 path_xyz(const path *curve, double t) {
    double share = 0;
    double slope = 0;
    const quad *poles = locate(curve, t, &share, &slope);
    const quad point = point_of_span(poles, curve->degree, share);
    return curve->rational ? scale(vec_of(point.at), ratio(1, point.at[3])) : vec_of(point.at);
}

path_point path_at(const path *curve, double t) {
    double share = 0;
    double slope = 0;
    const quad *poles = locate(curve, t, &share, &slope);
    const quad source[2] = {point_of_span(poles, curve->degree - 1, share),
                            point_of_span(poles + 1, curve->degree - 1, share)};
    const vec3 step = sub(vec_of(source[1].at), vec_of(source[0].at));
    const double per_weight = ratio(1, mix(source[0].at[3], source[1].at[3], share));
    const vec3 point = scale(shift(vec_of(source[0].at), step, share), per_weight);
    return (path_point){point, scale(shift(step, point, source[0].at[3] - source[1].at[3]),
                                     per_weight * curve->degree * slope)};
}

/* The secant method on the offset along the tangent, within a bracket that shrinks. */
static foot foot_on_arc(const path *curve, const slab *arc, vec3 point, double low, double high) {
    const double share =
        0.5 + 0.5 * ratio(dot(sub(point, arc->centre), arc->axis[0]), arc->half[0]);
    double t = clamp(mix(arc->from[0], arc->to[0], share), low, high);
    const double rounding = 2 * DBL_EPSILON * (norm(point) + arc->half[0]);
    bool tried[2] = {false, false};
    double last_t = t;
    double last_slope = 0;
    foot best = {.distance = FAR};
    for (int i = 0; i < MOST_FOOT_STEPS; i++) {
        const path_point here = path_at(curve, t);
        const vec3 offset = sub(here.point, point);
        if (norm(offset) <= best.distance + rounding)
            best = (foot){{t, 0}, here.point, {0, 0, 0}, norm(offset), arc};
        const double speed = norm(here.velocity);
        /* Where the curve stands still, only the chord tells the way on. */
        const double slope = dot(offset, speed > 0 ? unit(here.velocity) : arc->axis[0]);
        const double secant = ratio(slope - last_slope, t - last_t);
        *(slope > 0 ? &high : &low) = t;
        tried[slope > 0] = true;
        double next =
            speed > 0 ? t - ratio(slope, secant > 0 ? secant : speed) : 0.5 * (low + high);
        if (next < low || next > high)
            next = tried[next > high] ? 0.5 * (low + high) : clamp(next, low, high);
        if (next == t || (speed > 0 && fabs(slope) <= rounding))
            break;
        last_t = t;
        last_slope = slope;
        t = next;
    }
    return best;
}

static void try_arc(const path *curve, const slab *arc, vec3 point, const double range[2],
                    foot *best) {
    const double low = most(arc->from[0], range[0]);
    const double high = least(arc->to[0], range[1]);
    if (low > high || slab_distance(arc, point) >= best->distance)
        return;
    const foot found = foot_on_arc(curve, arc, point, low, high);
    if (found.distance < best->distance)
        *best = found;
}

foot path_nearest_within(const path *curve, vec3 point, double limit, double from, double to) {
    const double range[2] = {least(from, to), most(from, to)};
    foot best = {.at = {from, 0}, .distance = limit};
    const int first = box_tree_nearby(&curve->arcs.tree, point);
    try_arc(curve, &curve->arcs.at[first], point, range, &best);
    EACH_IN_BOX (arc, &curve->arcs.tree, box_around(point, best.distance))
        if (arc != first)
            try_arc(curve, &curve->arcs.at[arc], point, range, &best);
    return best;
}

double path_rough_length(const path *curve, double from, double to) {
    const double high = most(from, to);
    vec3 last = path_xyz(curve, least(from, to));
    double length = 0;
    for (int i = path_arc_of(curve, least(from, to)); i <= path_arc_of(curve, high); i++) {
        const vec3 next = path_xyz(curve, least(curve->arcs.at[i].to[0], high));
        length += distance(last, next);
        last = next;
    }
    return length;
}
