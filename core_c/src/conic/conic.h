/* Points of lines and conics, and the parameters of points near them. */
#ifndef MSSI_CONIC_CONIC_H
#define MSSI_CONIC_CONIC_H

#include "shape/elementary.h"
#include "shape/path.h"

static inline bool conic_is_periodic(const mssi_conic *conic) {
    return conic->kind == MSSI_CONIC_CIRCLE || conic->kind == MSSI_CONIC_ELLIPSE;
}

mssi_conic conic_make(mssi_conic_kind kind, vec3 origin, vec3 x, vec3 y, double first_radius,
                      double second_radius);

/* The same points, run through the other way: the parameter changes its sign. */
void conic_reverse(mssi_conic *conic);

path_point conic_at(const mssi_conic *conic, double t);

/* Of the foot of a point that is close to the conic; within half a turn of `near`. */
double conic_parameter(const mssi_conic *conic, vec3 point, double near);

/* Moves the range of a circle to start at 0, and that of an ellipse into the first turn. */
void conic_settle_range(mssi_conic *conic);

/* xx x^2 + xy x y + yy y^2 + x x + y y + one = 0, in a plane with these orthonormal axes. */
typedef struct conic_equation {
    vec3 origin, axis[2];
    double xx, xy, yy, x, y, one;
} conic_equation;

/* The same curve along its own axes: `xy` is 0, and |xx| is at most |yy|. */
conic_equation equation_aligned(const conic_equation *given);

/* For an aligned equation: the ellipse, or one branch of the hyperbola. False if there is none. */
bool conic_with_centre(const conic_equation *aligned, mssi_conic *made);

/* The same for the parabola that is left without `xx`. */
bool conic_without_centre(const conic_equation *aligned, mssi_conic *made);

#endif
