#include "spline/curve.h"

#include "base/host.h"
#include "spline/surface.h"

#include <mssi/mssi.h>

/* That of most surfaces. With a constant, the loops unroll. */
enum { COMMON_DEGREE = 3 };

static inline void basis_of_degree(const double *knots, int degree, double parameter,
                                   double *restrict values, double *restrict slopes) {
    values[0] = 1;
    for (int count = 1; count <= degree; count++) {
        double value = 0;
        double slope = 0;
        for (int i = 0; i < count; i++) {
            const double low = knots[degree - count + i];
            const double high = knots[degree + i];
            const double share = values[i] / (high - low);
            values[i] = value + share * (high - parameter);
            slopes[i] = slope - count * share;
            value = share * (parameter - low);
            slope = count * share;
        }
        values[count] = value;
        slopes[count] = slope;
    }
}

void span_basis(const double *knots, int degree, double parameter, double *values, double *slopes) {
    if (degree == COMMON_DEGREE)
        basis_of_degree(knots, COMMON_DEGREE, parameter, values, slopes);
    else
        basis_of_degree(knots, degree, parameter, values, slopes);
}

mssi_status mssi_curve_point(const mssi_curve *curve, double parameter, double *point) {
    if (!curve || !point || !curve->knots || !curve->poles)
        return MSSI_NULL_ARGUMENT;
    if (!is_finite(parameter))
        return MSSI_NOT_FINITE;
    const size_t degree = (size_t)curve->degree;
    if (degree < 1 || degree > MSSI_MAX_DEGREE || curve->pole_count <= degree)
        return MSSI_BAD_DEGREE;
    if (curve->dimension != 2 && curve->dimension != 3)
        return MSSI_BAD_ARGUMENT;
    parameter = clamp(parameter, curve->knots[degree], curve->knots[curve->pole_count]);
    const size_t low =
        degree + (size_t)span_among(curve->knots + degree, (ptrdiff_t)(curve->pole_count - degree),
                                    parameter);
    if (curve->knots[low] >= curve->knots[low + 1])
        return MSSI_BAD_KNOTS;
    const size_t dimension = (size_t)curve->dimension;
    quad poles[MAX_ORDER];
    for (size_t i = 0; i <= degree; i++) {
        const double *pole = curve->poles + (low - degree + i) * dimension;
        poles[i] = (quad){{pole[0], pole[1], dimension > 2 ? pole[2] : 0, 1}};
    }
    const double *range = curve->knots + low;
    span_to_bezier((span_rows){poles, curve->degree, 1, 1, 0}, range - degree + 1, range);
    const double share = (parameter - range[0]) / (range[1] - range[0]);
    const quad found = bezier_point(poles, 1, curve->degree, share);
    for (size_t k = 0; k < dimension; k++)
        point[k] = found.at[k];
    return MSSI_OK;
}

/* De Casteljau's scheme, which keeps the part beyond `share` from the first pole on. */
static void cut_start(quad *first, ptrdiff_t step, int degree, double share) {
    for (int round = degree; round > 0 && share > 0; round--)
        for (int i = 0; i < round; i++)
            for (int k = 0; k < 4; k++)
                first[i * step].at[k] =
                    mix(first[i * step].at[k], first[(i + 1) * step].at[k], share);
}

void bezier_cut(quad *poles, ptrdiff_t stride, int degree, const double shares[2]) {
    cut_start(poles, stride, degree, shares[0]);
    cut_start(poles + degree * stride, -stride, degree, ratio(1 - shares[1], 1 - shares[0]));
}

void poles_move(quad *poles, int count, vec3 origin) {
    for (quad *pole = poles; pole < poles + count; pole++)
        vec_store(shift(vec_of(pole->at), origin, -pole->at[3]), pole->at);
}
