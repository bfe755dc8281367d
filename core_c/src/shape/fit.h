/* Fits a segment's three curves to points that a source gives. */
#ifndef MSSI_SHAPE_FIT_H
#define MSSI_SHAPE_FIT_H

#include "curve/bezier.h"
#include "shape/face_surface.h"

typedef struct segment_point {
    vec3 point;
    double uv[2][2];
} segment_point;

typedef struct fit_source {
    segment_point (*at)(const void *context, double t);
    const void *context;
    const face_surface *surface[2]; /* NULL for no pcurve */
    const double *breaks;           /* from start to end; it is smooth between them */
    int span_count;
    int degree; /* that suits its spans; a straight segment gets 1 */
    double length_per_unit;
    double tolerance, rounding;
    const kernels *kernels;
} fit_source;

enum { FIT_DEGREE = SPAN_DEGREE };

/* Sets the curves, the length and the error, which is measured against the surfaces. Curves are C1
 * wherever the source is. False if they could not be made to follow it. */
bool fit_segment(worker *own, const fit_source *source, mssi_segment *made);

#endif
