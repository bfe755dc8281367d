/* Layers as DXF and SVG, written one at a time, in the coordinates of their plane. */
#ifndef MSSI_REPORT_LAYER_DRAWING_H
#define MSSI_REPORT_LAYER_DRAWING_H

#include <mssi/slice.h>

#include <stdbool.h>
#include <stdio.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct layer_drawing {
    FILE *out;
    bool millimetres;
    double extent[2][2]; /* SVG: of the shape, along x and along y */
    size_t entities;     /* DXF: written so far; start with 0 */
} layer_drawing;

/* The first layer also begins the file, and the last one ends it. */
void layer_dxf(layer_drawing *drawing, const mssi_layer *layer);
void layer_svg(layer_drawing *drawing, const mssi_layer *layer);

#ifdef __cplusplus
}
#endif

#endif
