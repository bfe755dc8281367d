/* A span: one Bezier piece of a segment's three curves. */
#ifndef MSSI_CURVE_BEZIER_H
#define MSSI_CURVE_BEZIER_H

#include "base/arena.h"
#include "base/kernels.h"
#include "base/vec.h"

/* Degree 9 takes a quarter of a circle to about 1e-8 of its radius. */
enum { SPAN_DEGREE = 9, SPAN_ORDER = SPAN_DEGREE + 1 };

/* x y z, then u v s t, then one unused. */
enum { LANE_XYZ = 0, LANE_AT = 3, SPAN_LANES = 8 };

typedef union span_point {
    double lane[SPAN_LANES];
    quad halves[2];
} span_point;

typedef struct span {
    span_point poles[SPAN_ORDER]; /* the parameters lie in the domains */
    int degree;
    double length; /* of its parameter range; close to that in space */
    double error;
    double speed[4]; /* see guide; 0 between two free ends */
} span;

typedef LIST(span) span_list;

span_point span_at(const span *of, double share);

/* The same at `count` shares, a multiple of four. */
void span_sample(const kernels *lanes, const span *of, const double *shares, int count,
                 span_point *points);

/* In space, to ten digits. */
double span_length(const kernels *lanes, const span *of);

void span_elevate(span *of, int degree);
void span_reverse(span *of);

static inline vec3 span_xyz(const span_point *of) {
    return vec_of(of->lane + LANE_XYZ);
}

#endif
