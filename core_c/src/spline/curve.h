/* B-spline curves. */
#ifndef MSSI_SPLINE_CURVE_H
#define MSSI_SPLINE_CURVE_H

#include "base/kernels.h"

/* The `degree + 1` basis functions of the span from knots[degree - 1] to knots[degree], and their
 * slopes. */
void span_basis(const double *knots, int degree, double parameter, double *values, double *slopes);

/* The two points from which the last step of de Casteljau's scheme starts, by Horner's. A lane that
 * is constant stays exactly so. */
static inline void bezier_last_step(const quad *poles, int degree, double share, quad out[2]) {
    const double rest = 1 - share;
    quad sum[2] = {{{0}}};
    double factor = 1;
    for (int i = 1; i < degree; i++) {
        factor *= share * ((double)(degree - i) / i);
        for (int end = 0; end < 2; end++)
            for (int k = 0; k < 4; k++)
                sum[end].at[k] =
                    sum[end].at[k] * rest + factor * (poles[i + end].at[k] - poles[end].at[k]);
    }
    for (int end = 0; end < 2; end++)
        for (int k = 0; k < 4; k++)
            out[end].at[k] = poles[end].at[k] + sum[end].at[k];
}

#endif
