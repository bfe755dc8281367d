/* A checked surface with clamped knots, and what its geometry says of seams, poles and creases. */
#ifndef MSSI_SPLINE_SURFACE_H
#define MSSI_SPLINE_SURFACE_H

#include "base/arena.h"
#include "base/kernels.h"
#include "base/vec.h"

#include <mssi/mssi.h>

/* Radians: a normal that jumps by more than this makes a crease. */
#define CREASE_ANGLE 1e-6

/* One parameter direction. */
typedef struct spline_axis {
    int degree, pole_count, span_count;
    double *knots;   /* flat and clamped */
    double *breaks;  /* span_count + 1 distinct knots */
    int *first_pole; /* of each span */

    /* For each break, whether the normal jumps there. Both ends stand for the seam. */
    bool *creased;
    bool *uneven;          /* the same for a jump of the parameter's speed */
    double seam_gap;       /* how far the two sides are apart */
    double side_extent[2]; /* how far the low and the high side are from being one point */
} spline_axis;

struct mssi_surface {
    mssi_host host;
    arena memory;
    spline_axis axis[2];
    net poles;           /* relative to `centre`, with weights of at most 1 */
    vec3 centre, radius; /* of the box round the poles */
    double magnitude;    /* the largest coordinate */
};

/* The `degree + 1` points of one span, `step` apart, in each of `copies` rows. */
typedef struct span_rows {
    quad *points;
    int degree, step, copies, copy_step;
} span_rows;

/* Turns the points into those for a knot of full multiplicity `at` the span's new start or end.
 * knots[degree - 1] and knots[degree] bound the span. */
void span_clamp_start(span_rows rows, const double *knots, double at);
void span_clamp_end(span_rows rows, const double *knots, double at);

/* Both: the points become the Bezier poles of a range within the span. */
void span_to_bezier(span_rows rows, const double *knots, const double range[2]);

/* Of the spans that start at `count` rising breaks, the one that holds the parameter; the first or
 * last one outside them. */
static inline ptrdiff_t span_among(const double *breaks, ptrdiff_t count, double parameter) {
    ptrdiff_t low = 0;
    for (ptrdiff_t high = count - 1; low < high;) {
        const ptrdiff_t probe = (low + high + 1) / 2;
        if (parameter >= breaks[probe])
            low = probe;
        else
            high = probe - 1;
    }
    return low;
}

static inline int axis_span_of(const spline_axis *axis, double parameter) {
    return (int)span_among(axis->breaks, axis->span_count, parameter);
}

/* Writes the Bezier net of a pair of spans, relative to the surface's centre. */
net surface_bezier(const mssi_surface *surface, const int span[2], quad *points);

/* The part over a rectangle of the domain, in `memory`. It can be viewed and enclosed, but knows
 * nothing of seams, poles and creases. */
mssi_surface surface_window(const mssi_surface *surface, const double low[2], const double high[2],
                            arena *memory);

/* The same surface, in `memory`, with each range that lies far from 0 moved there, where doubles
 * are finer. Gives what was taken off. */
const mssi_surface *surface_near_zero(const mssi_surface *surface, arena *memory, double taken[2]);

/* The point, relative to the centre, and both derivatives; slow, since nothing is kept. */
void surface_jet(const mssi_surface *surface, const double uv[2], vec3 jet[3]);

static inline vec3 quad_point(const quad *homogeneous) {
    return scale(vec_of(homogeneous->at), 1 / homogeneous->at[3]);
}

#endif
