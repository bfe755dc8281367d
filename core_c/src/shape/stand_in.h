/* A B-spline that stands in for a surface which only a function gives, to find its branches. */
#ifndef MSSI_SHAPE_STAND_IN_H
#define MSSI_SHAPE_STAND_IN_H

#include "shape/worker.h"

#include <mssi/brep.h>

/* The arrays are in the worker's scratch memory. `error` gets how far it is from the surface.
 * False if the surface has no point somewhere. */
bool make_stand_in(worker *own, const mssi_face_data *face, mssi_surface_data *spline,
                   double *error);

#endif
