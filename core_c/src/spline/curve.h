/* B-spline curves. */
#ifndef MSSI_SPLINE_CURVE_H
#define MSSI_SPLINE_CURVE_H

/* The `degree + 1` basis functions of the span from knots[degree - 1] to knots[degree], and their
 * slopes. */
void span_basis(const double *knots, int degree, double parameter, double *values, double *slopes);

#endif
