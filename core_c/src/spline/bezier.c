/* From knot spans to Bezier nets. */
#include "spline/surface.h"

#include "base/host.h"

#include <string.h>

/* Moves point `target` of each row by `share` of the way to point `source`. */
static void blend(span_rows rows, int target, int source, double share) {
    for (ptrdiff_t copy = 0; copy < rows.copies; copy++) {
        double *to = rows.points[copy * rows.copy_step + (ptrdiff_t)target * rows.step].at;
        const quad from = rows.points[copy * rows.copy_step + (ptrdiff_t)source * rows.step];
        for (int k = 0; k < 4; k++)
            to[k] = (1 - share) * to[k] + share * from.at[k];
    }
}

void span_clamp_start(span_rows rows, const double *knots, double at) {
    for (int round = 0; round < rows.degree && knots[round] < at; round++)
        for (int i = 0; i < rows.degree - round && knots[i + round] < at; i++) {
            const double low = knots[i + round];
            blend(rows, i, i + 1, (at - low) / (knots[i + rows.degree] - low));
        }
}

/* Knots below `start` count as that. */
static void clamp_end_after(span_rows rows, const double *knots, double start, double at) {
    for (int round = 1; round <= rows.degree && knots[2 * rows.degree - round] > at; round++)
        for (int i = rows.degree; i >= round && knots[i + rows.degree - round] > at; i--) {
            const double high = knots[i + rows.degree - round];
            blend(rows, i, i - 1, (high - at) / (high - most(start, knots[i - 1])));
        }
}

void span_clamp_end(span_rows rows, const double *knots, double at) {
    clamp_end_after(rows, knots, -FAR, at);
}

void span_to_bezier(span_rows rows, const double *knots, const double range[2]) {
    span_clamp_start(rows, knots, range[0]);
    clamp_end_after(rows, knots, range[0], range[1]);
}

static void clamp_both_ends(span_rows rows, const spline_axis *axis, int span) {
    span_to_bezier(rows, axis->knots + axis->first_pole[span] + 1, axis->breaks + span);
}

net surface_bezier(const mssi_surface *surface, const int span[2], quad *points) {
    const spline_axis *axis = surface->axis;
    const int rows = axis[0].degree + 1;
    const int columns = axis[1].degree + 1;
    const ptrdiff_t stride = surface->poles.stride;
    const quad *first =
        surface->poles.points + axis[0].first_pole[span[0]] * stride + axis[1].first_pole[span[1]];
    for (int i = 0; i <= axis[0].degree; i++)
        memcpy(points + (ptrdiff_t)i * columns, first + i * stride, (size_t)columns * sizeof(quad));
    clamp_both_ends((span_rows){points, rows - 1, columns, columns, 1}, &axis[0], span[0]);
    clamp_both_ends((span_rows){points, columns - 1, 1, rows, columns}, &axis[1], span[1]);
    return (net){points, {rows, columns}, columns, surface->poles.rational};
}

void surface_jet(const mssi_surface *surface, const double uv[2], vec3 jet[3]) {
    int span[2];
    double width[2];
    double local[2];
    for (int k = 0; k < 2; k++) {
        const double *breaks = surface->axis[k].breaks;
        span[k] = axis_span_of(&surface->axis[k], uv[k]);
        width[k] = breaks[span[k] + 1] - breaks[span[k]];
        local[k] =
            (clamp(uv[k], breaks[span[k]], breaks[span[k] + 1]) - breaks[span[k]]) / width[k];
    }
    quad points[MAX_ORDER * MAX_ORDER];
    const net bezier = surface_bezier(surface, span, points);
    quad out[3];
    kernels_best()->evaluate(&bezier, local[0], local[1], out);
    for (int k = 0; k < 3; k++)
        jet[k] = scale(vec_of(out[k].at), k ? 1 / width[k - 1] : 1);
}

mssi_status mssi_surface_point(const mssi_surface *surface, const double uv[2], double xyz[3]) {
    if (!surface || !uv || !xyz)
        return MSSI_NULL_ARGUMENT;
    if (!is_finite(uv[0]) || !is_finite(uv[1]))
        return MSSI_NOT_FINITE;
    vec3 jet[3];
    surface_jet(surface, uv, jet);
    vec_store(add(jet[0], surface->centre), xyz);
    return MSSI_OK;
}
