/* B-spline curves. */
#ifndef MSSI_SPLINE_CURVE_H
#define MSSI_SPLINE_CURVE_H

#include "base/kernels.h"
#include "base/vec.h"

#include <stddef.h>

/* The `degree + 1` basis functions of the span from knots[degree - 1] to knots[degree], and their
 * slopes. */
void span_basis(const double *knots, int degree, double parameter, double *values, double *slopes);

/* By Horner's scheme, from the nearer end. A lane that is constant stays exactly so. */
static inline quad bezier_point(const quad *poles, ptrdiff_t stride, int degree, double share) {
    const ptrdiff_t step = share > 0.5 ? -stride : stride;
    const quad *first = share > 0.5 ? poles + degree * stride : poles;
    const double near = share > 0.5 ? 1 - share : share;
    quad sum = {{0}};
    double factor = 1;
    for (int i = 1; i <= degree; i++) {
        factor *= near * ((double)(degree + 1 - i) / i);
        for (int k = 0; k < 4; k++)
            sum.at[k] = sum.at[k] * (1 - near) + factor * (first[i * step].at[k] - first->at[k]);
    }
    for (int k = 0; k < 4; k++)
        sum.at[k] += first->at[k];
    return sum;
}

/* Turns the poles into those of the part between two shares. */
void bezier_cut(quad *poles, ptrdiff_t stride, int degree, const double shares[2]);

/* Narrows a range to the part between two shares of it. An end that is kept stays exactly so. */
static inline void range_cut(double range[2], const double shares[2]) {
    const double width = range[1] - range[0];
    const double from = range[0] + shares[0] * width;
    range[1] -= (1 - shares[1]) * width;
    range[0] = from < range[1] ? from : range[1];
}

/* Measures weighted poles from a new origin. */
void poles_move(quad *poles, int count, vec3 origin);

#endif
