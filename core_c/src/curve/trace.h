/* From a branch to spans: they break at knot lines, and wherever the tolerance needs it. */
#ifndef MSSI_CURVE_TRACE_H
#define MSSI_CURVE_TRACE_H

#include "curve/span.h"

/* Spans whose parameter curves are continuous. */
typedef struct leg {
    span_list spans;
    int sites[2];   /* the range of the branch's sites that it passes */
    bool broken[2]; /* the curve goes on there, but could not be fitted */
} leg;

typedef struct tracing {
    LIST(leg) legs; /* in order; one ends at each seam */
    doubt_list doubts;
} tracing;

/* The result lies in the pairing's memory. */
tracing trace_branch(pairing *pair, const branch *path);

#endif
