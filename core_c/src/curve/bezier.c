/* Spans as plain Bezier curves. */
#include "curve/span.h"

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
