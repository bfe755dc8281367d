/* Kernels that evaluate and halve nets. */
#ifndef MSSI_BASE_KERNELS_NETS_H
#define MSSI_BASE_KERNELS_NETS_H

#include "base/kernels.h"
#include "base/lanes.h"

#include <float.h>
#include <stddef.h>

/* Calls `kernel` with constant orders where they are common, so that its loops unroll. */
#define WITH_ORDERS(of, kernel, ...)                                                               \
    do {                                                                                           \
        switch ((of)->order[0] * 32 + (of)->order[1]) {                                            \
            ORDERS_CASE(2, 2, kernel, __VA_ARGS__)                                                 \
            ORDERS_CASE(2, 3, kernel, __VA_ARGS__)                                                 \
            ORDERS_CASE(3, 2, kernel, __VA_ARGS__)                                                 \
            ORDERS_CASE(3, 3, kernel, __VA_ARGS__)                                                 \
            ORDERS_CASE(2, 4, kernel, __VA_ARGS__)                                                 \
            ORDERS_CASE(4, 2, kernel, __VA_ARGS__)                                                 \
            ORDERS_CASE(4, 4, kernel, __VA_ARGS__)                                                 \
            ORDERS_CASE(5, 5, kernel, __VA_ARGS__)                                                 \
            ORDERS_CASE(6, 6, kernel, __VA_ARGS__)                                                 \
            ORDERS_CASE(8, 8, kernel, __VA_ARGS__)                                                 \
        default:                                                                                   \
            kernel((of)->order[0], (of)->order[1], __VA_ARGS__);                                   \
        }                                                                                          \
    } while (0)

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

LANES_INLINE void weigh_sized(int rows, int columns, const net *poles, const basis_values along[2],
                              quad out[3]) {
    lanes point = lanes_all(0);
    lanes along_u = point;
    lanes along_v = point;
    for (int i = 0; i < rows; i++) {
        const quad *row = poles->points + (ptrdiff_t)i * poles->stride;
        lanes row_point = lanes_mul(lanes_load(row->at), lanes_all(along[1].value[0]));
        lanes row_slope = lanes_mul(lanes_load(row->at), lanes_all(along[1].slope[0]));
        for (int j = 1; j < columns; j++) {
            row_point = lanes_add_times(row_point, lanes_load(row[j].at), along[1].value[j]);
            row_slope = lanes_add_times(row_slope, lanes_load(row[j].at), along[1].slope[j]);
        }
        point = lanes_add_times(point, row_point, along[0].value[i]);
        along_u = lanes_add_times(along_u, row_point, along[0].slope[i]);
        along_v = lanes_add_times(along_v, row_slope, along[0].value[i]);
    }
    if (poles->rational) {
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

static void weigh(const net *poles, const basis_values along[2], quad out[3]) {
    WITH_ORDERS(poles, weigh_sized, poles, along, out);
}

LANES_INLINE void evaluate_sized(int rows, int columns, const net *bezier, double u, double v,
                                 quad out[3]) {
    basis_values along[2];
    bernstein(rows, u, along[0].value, along[0].slope);
    bernstein(columns, v, along[1].value, along[1].slope);
    weigh_sized(rows, columns, bezier, along, out);
}

static void evaluate(const net *bezier, double u, double v, quad out[3]) {
    WITH_ORDERS(bezier, evaluate_sized, bezier, u, v, out);
}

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
    WITH_ORDERS(bezier, halve_sized, bezier->points, axis, low, high);
}

LANES_INLINE void combine_sized(int order, const double *matrix, const quad *in, ptrdiff_t step,
                                quad *out) {
    lanes given[MAX_ORDER];
    for (int j = 0; j < order; j++)
        given[j] = lanes_load(in[j * step].at);
    for (ptrdiff_t i = 0; i < order; i++) {
        lanes sum = lanes_mul(given[0], lanes_all(matrix[i * order]));
        for (int j = 1; j < order; j++)
            sum = lanes_add_times(sum, given[j], matrix[i * order + j]);
        lanes_store(out[i * step].at, sum);
    }
}

static void transform(const double *matrix, quad *points) {
    for (ptrdiff_t i = 0; i < GRID_ORDER; i++)
        combine_sized(GRID_ORDER, matrix, points + i * GRID_ORDER, 1, points + i * GRID_ORDER);
    for (int j = 0; j < GRID_ORDER; j++)
        combine_sized(GRID_ORDER, matrix, points + j, GRID_ORDER, points + j);
}

#endif
