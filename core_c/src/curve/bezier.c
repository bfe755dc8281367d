#include "curve/bezier.h"

#include "spline/curve.h"

/* The share by which the coarser rule may differ; the error is then about its square. */
#define LENGTH_CHECK 1e-6

span_point span_at(const span *of, double share) {
    span_point point;
    for (int half = 0; half < 2; half++)
        point.halves[half] = bezier_point(of->poles->halves + half, 2, of->degree, share);
    return point;
}

void span_sample(const kernels *lanes, const span *of, const double *shares, int count,
                 span_point *points) {
    for (int half = 0; half < 2; half++)
        lanes->sample(of->poles->halves + half, of->degree + 1, 2, shares, count,
                      points->halves + half);
}

/* Gauss's rule with eight points, on the integral of the speed over a part of the span. It is
 * halved until Lobatto's with four agrees, which also sees a sharp bend at an end. */
static double length_of_part(const kernels *lanes, const quad *velocity, int order, double from,
                             double to) {
    enum { FINE = 8, POINTS = FINE + 4 };
    static const double AT[POINTS / 2] = {0.1834346424956498, 0.5255324099163290,
                                          0.7966664774136267, 0.9602898564975363,
                                          0.4472135954999579, 1};
    static const double WEIGHT[POINTS / 2] = {0.3626837833783620,
                                              0.3137066458778873,
                                              0.2223810344533745,
                                              0.1012285362903763,
                                              5. / 6,
                                              1. / 6};
    const double centre = 0.5 * (from + to);
    double shares[POINTS];
    for (int i = 0; i < POINTS; i++)
        shares[i] = centre + (i % 2 ? to - centre : from - centre) * AT[i / 2];
    quad value[POINTS];
    lanes->sample(velocity, order, 1, shares, POINTS, value);
    double mean[2] = {0, 0};
    for (int i = 0; i < POINTS; i++)
        mean[i >= FINE] += 0.5 * WEIGHT[i / 2] * norm(vec_of(value[i].at));
    if (fabs(mean[0] - mean[1]) <= LENGTH_CHECK * mean[0] || to - from <= LENGTH_CHECK)
        return (to - from) * mean[0];
    return length_of_part(lanes, velocity, order, from, centre) +
           length_of_part(lanes, velocity, order, centre, to);
}

double span_length(const kernels *lanes, const span *of) {
    quad velocity[SPAN_DEGREE];
    for (int i = 0; i < of->degree; i++)
        for (int k = 0; k < 4; k++)
            velocity[i].at[k] = of->degree * (of->poles[i + 1].lane[k] - of->poles[i].lane[k]);
    return length_of_part(lanes, velocity, of->degree, 0, 1);
}

void span_elevate(span *of, int degree) {
    for (; of->degree < degree; of->degree++) {
        const int next = of->degree + 1;
        of->poles[next] = of->poles[of->degree];
        for (int i = of->degree; i > 0; i--)
            for (int k = 0; k < SPAN_LANES; k++)
                of->poles[i].lane[k] +=
                    (double)i / next * (of->poles[i - 1].lane[k] - of->poles[i].lane[k]);
    }
}

void span_reverse(span *of) {
    for (int i = 0, j = of->degree; i < j; i++, j--) {
        const span_point first = of->poles[i];
        of->poles[i] = of->poles[j];
        of->poles[j] = first;
    }
}
