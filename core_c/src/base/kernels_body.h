/* The kernels' one source, compiled once for each kind of lanes. */
#ifndef MSSI_BASE_KERNELS_BODY_H
#define MSSI_BASE_KERNELS_BODY_H

#include "base/kernels.h"
#include "base/lanes.h"

#include <float.h>
#include <stddef.h>

/* Calls `kernel` with constant orders where they are common, so that its loops unroll. */
#define WITH_ORDERS(of, kernel, ...)                                                               \
    switch ((of)->order[0] * 32 + (of)->order[1]) {                                                \
        ORDERS_CASE(2, 2, kernel, __VA_ARGS__)                                                     \
        ORDERS_CASE(2, 3, kernel, __VA_ARGS__)                                                     \
        ORDERS_CASE(3, 2, kernel, __VA_ARGS__)                                                     \
        ORDERS_CASE(3, 3, kernel, __VA_ARGS__)                                                     \
        ORDERS_CASE(4, 4, kernel, __VA_ARGS__)                                                     \
        ORDERS_CASE(5, 5, kernel, __VA_ARGS__)                                                     \
        ORDERS_CASE(8, 8, kernel, __VA_ARGS__)                                                     \
    default:                                                                                       \
        kernel((of)->order[0], (of)->order[1], __VA_ARGS__);                                       \
    }

#define ORDERS_CASE(rows, columns, kernel, ...)                                                    \
    case (rows)*32 + (columns):                                                                    \
        kernel(rows, columns, __VA_ARGS__);                                                        \
        break;

LANES_INLINE void bernstein(int order, double t, double *value, double *slope) {
    const double rest = 1 - t;
    double lower[MAX_ORDER];
    lower[0] = 1;
    for (int count = 1; count < order - 1; count++) {
        lower[count] = t * lower[count - 1];
        for (int i = count - 1; i > 0; i--)
            lower[i] = rest * lower[i] + t * lower[i - 1];
        lower[0] *= rest;
    }
    double before = 0;
    for (int i = 0; i < order - 1; i++) {
        value[i] = rest * lower[i] + t * before;
        slope[i] = (order - 1) * (before - lower[i]);
        before = lower[i];
    }
    value[order - 1] = order > 1 ? t * before : 1;
    slope[order - 1] = (order - 1) * before;
}

LANES_INLINE void evaluate_sized(int rows, int columns, const net *bezier, double u, double v,
                                 quad out[3]) {
    double value[2][MAX_ORDER];
    double slope[2][MAX_ORDER];
    bernstein(rows, u, value[0], slope[0]);
    bernstein(columns, v, value[1], slope[1]);
    lanes point = lanes_all(0);
    lanes along_u = point;
    lanes along_v = point;
    for (int i = 0; i < rows; i++) {
        const quad *row = bezier->points + (ptrdiff_t)i * bezier->stride;
        lanes row_point = lanes_mul(lanes_load(row->at), lanes_all(value[1][0]));
        lanes row_slope = lanes_mul(lanes_load(row->at), lanes_all(slope[1][0]));
        for (int j = 1; j < columns; j++) {
            row_point = lanes_add_times(row_point, lanes_load(row[j].at), value[1][j]);
            row_slope = lanes_add_times(row_slope, lanes_load(row[j].at), slope[1][j]);
        }
        point = lanes_add_times(point, row_point, value[0][i]);
        along_u = lanes_add_times(along_u, row_point, slope[0][i]);
        along_v = lanes_add_times(along_v, row_slope, value[0][i]);
    }
    if (bezier->rational) {
        /* Weights are at most 1; one that vanishes outside the square must not trap. */
        const lanes weight = lanes_max(lanes_last(point), lanes_all(DBL_EPSILON * DBL_EPSILON));
        const lanes inverse = lanes_div(lanes_all(1), weight);
        point = lanes_mul(point, inverse);
        along_u = lanes_mul(lanes_sub(along_u, lanes_mul(point, lanes_last(along_u))), inverse);
        along_v = lanes_mul(lanes_sub(along_v, lanes_mul(point, lanes_last(along_v))), inverse);
    }
    lanes_store(out[0].at, point);
    lanes_store(out[1].at, along_u);
    lanes_store(out[2].at, along_v);
}

static void evaluate(const net *bezier, double u, double v,
                     quad out[3]){WITH_ORDERS(bezier, evaluate_sized, bezier, u, v, out)}

/* De Casteljau's scheme on one row of `order` points that lie `step` apart. */
LANES_INLINE void halve_row(int order, ptrdiff_t step, const quad *row, quad *low, quad *high) {
    lanes work[MAX_ORDER];
    for (int i = 0; i < order; i++)
        work[i] = lanes_load(row[i * step].at);
    for (int last = order - 1; last >= 0; last--) {
        lanes_store(low[(order - 1 - last) * step].at, work[0]);
        lanes_store(high[last * step].at, work[last]);
        for (int i = 0; i < last; i++)
            work[i] = lanes_mul(lanes_all(0.5), lanes_add(work[i], work[i + 1]));
    }
}

LANES_INLINE void halve_sized(int rows, int columns, const quad *points, int axis, quad *low,
                              quad *high) {
    if (axis == 0) {
        for (int j = 0; j < columns; j++)
            halve_row(rows, columns, points + j, low + j, high + j);
    } else {
        for (int i = 0; i < rows * columns; i += columns)
            halve_row(columns, 1, points + i, low + i, high + i);
    }
}

static void halve(const net *bezier, int axis, quad *low, quad *high) {
    WITH_ORDERS(bezier, halve_sized, bezier->points, axis, low, high)
}

typedef struct lanes_range {
    lanes low, high;
} lanes_range;

LANES_INLINE void include(lanes_range *range, lanes point) {
    range->low = lanes_min(range->low, point);
    range->high = lanes_max(range->high, point);
}

LANES_INLINE lanes transform(const quad *columns, const quad *point) {
    lanes image = lanes_mul(lanes_load(columns[0].at), lanes_all(point->at[0]));
    image = lanes_add_times(image, lanes_load(columns[1].at), point->at[1]);
    return lanes_add_times(image, lanes_load(columns[2].at), point->at[2]);
}

LANES_INLINE void bound_sized(int rows, int columns, const net *points, const quad frame[4],
                              bool steps, quad_range out[3]) {
    const lanes_range empty = {lanes_all(DBL_MAX), lanes_all(-DBL_MAX)};
    lanes_range range[3] = {empty, empty, empty};
    lanes above[MAX_ORDER];
    for (int i = 0; i < rows; i++) {
        const quad *row = points->points + (ptrdiff_t)i * points->stride;
        for (int j = 0; j < columns; j++) {
            const lanes image =
                lanes_add_times(transform(frame, row + j), lanes_load(frame[3].at), row[j].at[3]);
            include(&range[0], points->rational ? lanes_div(image, lanes_last(image)) : image);
            if (!steps)
                continue;
            if (i > 0)
                include(&range[1], lanes_sub(image, above[j]));
            if (j > 0)
                include(&range[2], lanes_sub(image, above[j - 1]));
            above[j] = image;
        }
    }
    for (int k = 0; k < 3; k++) {
        lanes_store(out[k].low.at, range[k].low);
        lanes_store(out[k].high.at, range[k].high);
    }
}

static void bound(const net *points, const quad frame[4], bool steps, quad_range out[3]) {
    if (steps) {
        WITH_ORDERS(points, bound_sized, points, frame, true, out)
    } else {
        bound_sized(points->order[0], points->order[1], points, frame, false, out);
    }
}

LANES_INLINE bool beyond_faces(const affine_form *own, const affine_form *other, const quad *offset,
                               double margin) {
    lanes reach = lanes_add_times(lanes_load(own->half.at), lanes_load(own->gain.at), margin);
    for (int k = 0; k < 3; k++)
        reach = lanes_add(reach, lanes_abs(transform(own->dual, &other->edge[k])));
    return lanes_any_above(lanes_abs(transform(own->dual, offset)), reach);
}

static bool apart(const affine_form *a, const affine_form *b, double margin) {
    quad offset;
    lanes_store(offset.at, lanes_sub(lanes_load(a->centre.at), lanes_load(b->centre.at)));
    return beyond_faces(a, b, &offset, margin) || beyond_faces(b, a, &offset, margin);
}

static void combine(const double *matrix, int rows, int columns, const quad *in, int in_step,
                    quad *out, int out_step) {
    for (ptrdiff_t i = 0; i < rows; i++) {
        lanes sum = lanes_all(0);
        for (ptrdiff_t j = 0; j < columns; j++)
            sum = lanes_add_times(sum, lanes_load(in[j * in_step].at), matrix[i * columns + j]);
        lanes_store(out[i * out_step].at, sum);
    }
}

static const kernels KERNELS = {evaluate, halve, bound, apart, combine};

#endif
