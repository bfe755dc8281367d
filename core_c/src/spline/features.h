/* Reads seams, poles and creases from a surface's geometry; flags and multiplicities mislead. */
#ifndef MSSI_SPLINE_FEATURES_H
#define MSSI_SPLINE_FEATURES_H

#include "spline/surface.h"

/* Fills creased, uneven, seam_gap and side_extent of both axes. */
void surface_find_features(mssi_surface *surface, arena *memory);

/* A surface has no normal on a side with a doubled row of poles. This is the surface itself, or its
 * part that ends `margin` short of such sides, in `memory`. */
const mssi_surface *surface_short_of_halts(const mssi_surface *surface, double margin,
                                           arena *memory);

/* Whether a knot span is nowhere wider than `width` in space. */
bool span_is_thin(const mssi_surface *surface, int axis, int span, double width);

/* Whether the surface has a normal anywhere. */
bool surface_has_area(const mssi_surface *surface);

#endif
