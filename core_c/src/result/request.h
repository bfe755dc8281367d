/* One checked call of mssi_intersect(), as a method receives it. */
#ifndef MSSI_RESULT_REQUEST_H
#define MSSI_RESULT_REQUEST_H

#include "result/result.h"
#include "spline/surface.h"

typedef struct request {
    const mssi_surface *surface[2];
    mssi_options options; /* complete; `contact` is a distance, and `host` is resolved */
    const kernels *kernels;
    double magnitude;    /* the largest coordinate of either surface */
    arena *memory;       /* for scratch; its escape ends the call with a status */
    arena *scratch;      /* the same, for one pair of panels at a time */
    arena *stack;        /* the same, for memory that is given back in reverse order */
    mssi_result *result; /* to be filled */
} request;

#endif
