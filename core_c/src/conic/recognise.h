/* Tells the segments that are lines or conics. Both calls set `exact`, and say whether they did. */
#ifndef MSSI_CONIC_RECOGNISE_H
#define MSSI_CONIC_RECOGNISE_H

#include "shape/face_surface.h"
#include "shape/path.h"

typedef struct recognition {
    worker *own;
    double tolerance, rounding;
    double size; /* of the smaller thing that the segment lies on */
    bool closed;
} recognition;

/* For a segment in which two surfaces meet. */
bool recognise_branch(const recognition *how, const face_surface *const surfaces[2],
                      mssi_segment *segment);

/* For a segment that follows an edge between two of its parameters. */
bool recognise_stretch(const recognition *how, const path *edge, const double range[2],
                       mssi_segment *segment);

#endif
