/* Between the angle of a conic and the parameter of its rational arcs. Both agree at the ends of an
 * arc, and the tangent of half the angle from its middle is linear in the parameter. */
#ifndef MSSI_SHAPE_CONIC_MAP_H
#define MSSI_SHAPE_CONIC_MAP_H

#include "base/vec.h"

#include <mssi/brep.h>

/* The own parameter for that of the span from `low` to `high`. */
static inline double own_parameter(mssi_parameter_map map, double low, double high, double at) {
    if (map == MSSI_MAP_SAME || at <= low || at >= high)
        return at;
    const double half = 0.5 * (high - low);
    const double share = (at - low) / half - 1;
    return low + half +
           2 * (map == MSSI_MAP_CIRCULAR ? atan(share * tan(0.5 * half))
                                         : atanh(share * tanh(0.5 * half)));
}

/* What the way back needs of a span. */
static inline double span_factor(mssi_parameter_map map, double low, double high) {
    const double half = 0.5 * (high - low);
    return map == MSSI_MAP_SAME
               ? 1
               : half / (map == MSSI_MAP_CIRCULAR ? tan(0.5 * half) : tanh(0.5 * half));
}

/* The way back, with its slope. */
static inline double span_parameter(mssi_parameter_map map, double low, double high, double factor,
                                    double own, double *slope) {
    *slope = 1;
    if (map == MSSI_MAP_SAME)
        return own;
    const bool round = map == MSSI_MAP_CIRCULAR;
    const double half = 0.5 * (high - low);
    const double angle = 0.5 * (own - low - half);
    const double tangent = round ? tan(angle) : tanh(angle);
    *slope = 0.5 * factor * (round ? 1 + square(tangent) : 1 - square(tangent));
    return low + half + factor * tangent;
}

/* The shares of that span at two own parameters. */
static inline void span_shares(mssi_parameter_map map, const double span[2], double from, double to,
                               double shares[2]) {
    const double factor = span_factor(map, span[0], span[1]);
    for (int end = 0; end < 2; end++) {
        double slope = 0;
        const double at = span_parameter(map, span[0], span[1], factor, end ? to : from, &slope);
        shares[end] = clamp((at - span[0]) / (span[1] - span[0]), 0, 1);
    }
}

#endif
