/* The boundary of a face: its loops, and whether a point lies within them. */
#ifndef MSSI_SHAPE_BOUNDARY_H
#define MSSI_SHAPE_BOUNDARY_H

#include "shape/shape.h"

/* Chains the face's trims into loops. A loop that runs the wrong way round is turned. */
void boundary_make(worker *own, const mssi_shape *shape, shape_face *face);

/* Whether the point lies in the face, with no tolerance. If so, `uv` is moved by whole periods to
 * the turn that holds it. */
bool face_holds(const shape_face *face, double uv[2]);

/* False only if the rectangle lies outside the face. */
bool face_may_meet(const shape_face *face, const double low[2], const double high[2]);

/* Whether the point is within the margin and the thickness of an edge of the face. */
bool is_at_face_edge(const mssi_shape *shape, const double *thickness, int face, vec3 point,
                     double margin);

#endif
