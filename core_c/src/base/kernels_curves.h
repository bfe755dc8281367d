/* Kernels on Bezier curves. */
#ifndef MSSI_BASE_KERNELS_CURVES_H
#define MSSI_BASE_KERNELS_CURVES_H

#include "base/kernels.h"
#include "base/lanes.h"

#include <stddef.h>

/* The order of most curves in a result. With a constant, the loops unroll. */
enum { RESULT_ORDER = 10 };

LANES_INLINE void sample_sized(int order, const quad *poles, ptrdiff_t step, const double *shares,
                               quad *out) {
    lanes basis[MAX_ORDER];
    lanes_bernstein(order, lanes_load(shares), basis);
    const lanes first = lanes_load(poles->at);
    lanes sum[4] = {lanes_all(0), lanes_all(0), lanes_all(0), lanes_all(0)};
    for (int i = 1; i < order; i++) {
        quad weight;
        lanes_store(weight.at, basis[i]);
        const lanes offset = lanes_sub(lanes_load(poles[i * step].at), first);
        for (int point = 0; point < 4; point++)
            sum[point] = lanes_add_times(sum[point], offset, weight.at[point]);
    }
    for (int point = 0; point < 4; point++)
        lanes_store(out[point * step].at, lanes_add(first, sum[point]));
}

static void sample(const quad *poles, int order, int step, const double *shares, int count,
                   quad *out) {
    for (ptrdiff_t i = 0; i < count; i += 4)
        if (order == RESULT_ORDER)
            sample_sized(RESULT_ORDER, poles, step, shares + i, out + i * step);
        else if (order == RESULT_ORDER - 1)
            sample_sized(RESULT_ORDER - 1, poles, step, shares + i, out + i * step);
        else
            sample_sized(order, poles, step, shares + i, out + i * step);
}

/* Newton's divided differences, then Horner's scheme in Bezier form. */
LANES_INLINE void interpolate_sized(int order, const double *node, const quad *values,
                                    quad *poles) {
    const int degree = order - 1;
    lanes term[MAX_ORDER][2];
    for (int i = 0; i < order; i++)
        for (int k = 0; k < 2; k++)
            term[i][k] =
                lanes_load(values[2 * (i > 0 && node[i] == node[i - 1] ? i - 1 : i) + k].at);
    const lanes last[2] = {term[degree][0], term[degree][1]};
    for (int step = 1; step < order; step++)
        for (int i = degree; i >= step; i--) {
            const bool repeated = step == 1 && node[i] == node[i - 1];
            const lanes inverse = lanes_all(1 / (repeated ? 1 : node[i] - node[i - step]));
            for (int k = 0; k < 2; k++)
                term[i][k] = repeated ? lanes_load(values[2 * i + k].at)
                                      : lanes_mul(lanes_sub(term[i][k], term[i - 1][k]), inverse);
        }
    lanes pole[MAX_ORDER][2];
    pole[0][0] = term[degree][0];
    pole[0][1] = term[degree][1];
    for (int n = 1; n < order; n++) {
        const double before = (1 - node[degree - n]) / n;
        const double same = -node[degree - n] / n;
        for (int i = n; i >= 0; i--)
            for (int k = 0; k < 2; k++) {
                const lanes own = lanes_mul(pole[i - (i == n)][k], lanes_all((n - i) * same));
                pole[i][k] = lanes_add(term[degree - n][k],
                                       lanes_add_times(own, pole[i - (i > 0)][k], i * before));
            }
    }
    for (int i = 0; i < 2 * order; i++)
        lanes_store(poles[i].at, i / 2 == degree ? last[i % 2] : pole[i / 2][i % 2]);
}

static void interpolate(const double *nodes, const quad *values, int order, quad *poles) {
    if (order == RESULT_ORDER)
        interpolate_sized(RESULT_ORDER, nodes, values, poles);
    else
        interpolate_sized(order, nodes, values, poles);
}

#endif
