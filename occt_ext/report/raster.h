/* What the meshes of a panel in space hide, and how they are lit, on a grid finer than its pixels.
 * Surfaces and lines are drawn from it, so neither shows the facets. */
#ifndef MSSI_REPORT_RASTER_H
#define MSSI_REPORT_RASTER_H

#include "report/scene.h"

/* Dots to a pixel: outlines then stay smooth at 300 dpi. */
enum { RASTER_FINENESS = 3, RASTER_SIDE = RASTER_FINENESS * SVG_SQUARE_SIDE };

/* Steps of light that the eye takes for a gradient. */
enum { RASTER_SHADES = 48 };

typedef struct raster_dot {
    float nearness;      /* towards the eye, in dots */
    unsigned char input; /* 0 where nothing is seen; else 1 for A and 2 for B */
    unsigned char shade; /* from 0, the darkest */
} raster_dot;

typedef struct raster {
    svg_plot plot;
    scene_view view;
    double nearest;   /* the model's place towards the eye that is 0 */
    raster_dot *dots; /* row by row; NULL without memory, and else the caller's to free */
} raster;

raster raster_of(const svg_plot *plot, const scene_view *view, const scene_mesh meshes[2]);

/* Whether a mesh lies well before a point, which may itself be on one. */
bool raster_hides(const raster *seen, const double xyz[3]);

#endif
