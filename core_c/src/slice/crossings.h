/* A shape's faces may pass through each other within its tolerances, and so may their curves in a
 * layer: over a much wider stretch, where a face is nearly parallel to the plane. */
#ifndef MSSI_SLICE_CROSSINGS_H
#define MSSI_SLICE_CROSSINGS_H

#include "slice/slicing.h"

/* Whether two edges of the face cross. Neighbours may, if they stay within their errors of each
 * other from there to their joint. */
bool wires_cross(worker *own, const slicing *all, const mssi_layer_face *face);

#endif
