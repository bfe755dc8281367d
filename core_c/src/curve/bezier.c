/* Spans as plain Bezier curves. */
#include "curve/span.h"

/* The share of a length by which two estimates of it may differ. */
#define LENGTH_SHARE 1e-10

span_point span_at(const span *of, double share) {
    double rest[SPAN_ORDER] = {1};
    for (int i = 1; i <= of->degree; i++)
        rest[i] = rest[i - 1] * (1 - share);
    static const double INVERSE[SPAN_ORDER] = {1,      1 / 2., 1 / 3., 1 / 4., 1 / 5.,
                                               1 / 6., 1 / 7., 1 / 8., 1 / 9., 1 / 10.};
    span_point sum = {{0}};
    double factor = of->degree * share;
    /* Offsets from the first pole keep a constant lane exactly constant. */
    for (int i = 1; i <= of->degree; i++) {
        const double weight = factor * rest[of->degree - i];
        for (int k = 0; k < SPAN_LANES; k++)
            sum.lane[k] += weight * (of->poles[i].lane[k] - of->poles[0].lane[k]);
        factor *= share * (of->degree - i) * INVERSE[i];
    }
    for (int k = 0; k < SPAN_LANES; k++)
        sum.lane[k] += of->poles[0].lane[k];
    return sum;
}

/* Gauss's rule with five points, on the integral of the speed over a part of the span. */
static double gauss_length(const span *velocity, double from, double to) {
    static const double AT[3] = {0, 0.5384693101056831, 0.9061798459386640};
    static const double WEIGHT[3] = {128. / 225, 0.4786286704993665, 0.2369268850561891};
    double sum = 0;
    for (int i = -2; i <= 2; i++) {
        const int k = i < 0 ? -i : i;
        const span_point value = span_at(velocity, mix(from, to, 0.5 + copysign(0.5 * AT[k], i)));
        sum += WEIGHT[k] * norm(span_xyz(&value));
    }
    return 0.5 * (to - from) * sum;
}

/* Halves until both halves add up to the whole, which leaves a thousandth of the difference. */
static double length_of_part(const span *velocity, double from, double to, double whole,
                             double allowed) {
    const double centre = 0.5 * (from + to);
    const double halves[2] = {gauss_length(velocity, from, centre),
                              gauss_length(velocity, centre, to)};
    if (fabs(halves[0] + halves[1] - whole) <= allowed)
        return halves[0] + halves[1];
    return length_of_part(velocity, from, centre, halves[0], allowed) +
           length_of_part(velocity, centre, to, halves[1], allowed);
}

double span_length(const span *of) {
    span velocity = {.degree = of->degree - 1};
    for (int i = 0; i < of->degree; i++)
        for (int k = 0; k < 3; k++)
            velocity.poles[i].lane[k] =
                of->degree * (of->poles[i + 1].lane[k] - of->poles[i].lane[k]);
    const double whole = gauss_length(&velocity, 0, 1);
    return whole > 0 ? length_of_part(&velocity, 0, 1, whole, LENGTH_SHARE * whole) : 0;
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
