/* Reads seams, poles and creases from a surface's geometry; flags and multiplicities mislead. */
#ifndef MSSI_SPLINE_FEATURES_H
#define MSSI_SPLINE_FEATURES_H

#include "spline/surface.h"

/* Fills creased, seam_gap and side_extent of both axes. */
void surface_find_features(mssi_surface *surface);

/* Whether the surface has a normal anywhere. */
bool surface_has_area(const mssi_surface *surface);

#endif
