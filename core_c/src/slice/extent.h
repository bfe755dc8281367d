/* How far the faces of a shape reach in a direction. */
#ifndef MSSI_SLICE_EXTENT_H
#define MSSI_SLICE_EXTENT_H

#include "shape/shape.h"

/* The largest dot product of a unit vector with a point of a face; -FAR if there is none. */
double shape_reach(worker *own, const mssi_shape *shape, vec3 direction);

#endif
