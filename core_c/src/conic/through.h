/* The simplest line or conic through some points of a curve. */
#ifndef MSSI_CONIC_THROUGH_H
#define MSSI_CONIC_THROUGH_H

#include "conic/conic.h"

/* More than twice the five points that any plane curve shares with a conic. */
enum { CONIC_SAMPLES = 12 };

typedef struct curve_samples {
    vec3 at[CONIC_SAMPLES]; /* in order, from end to end */
    double tolerance, rounding;
    double size; /* of what the curve lies on: it may bend with about this radius */
    bool known;  /* to be a line or a conic, so that no fit is a coincidence */
} curve_samples;

/* The conic runs as the points do, and has no range yet. */
bool conic_through(const curve_samples *samples, mssi_conic *made);

#endif
