/* Panels in space: opaque surfaces with their edges and silhouettes. What they hide is dashed. */
#ifndef MSSI_REPORT_SPACE_H
#define MSSI_REPORT_SPACE_H

#include "report/raster.h"

/* Paints the meshes in a group of class `name`. Gives what they hide, which has no dots if memory
 * ran out. */
raster space_paint_meshes(const svg_plot *plot, const scene_view *view, const scene_mesh meshes[2],
                          const char *name);

/* A polyline of `count` points of three numbers. */
void space_paint_curve(const raster *seen, const double *xyz, size_t count, svg_colour colour,
                       double width);

#endif
