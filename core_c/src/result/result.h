/* The result as the methods fill it. */
#ifndef MSSI_RESULT_RESULT_H
#define MSSI_RESULT_RESULT_H

#include "base/arena.h"

#include <mssi/mssi.h>

enum { STAGE_COUNT = MSSI_STAGE_ASSEMBLY + 1 };

struct mssi_result {
    mssi_host host;
    arena memory; /* holds the lists and all that they point to */
    LIST(mssi_vertex) vertices;
    LIST(mssi_segment) segments;
    LIST(mssi_overlap) overlaps;
    LIST(mssi_unresolved) unresolved;
    LIST(mssi_cell) cells;
    LIST(mssi_node) nodes;
    LIST(mssi_edge) edges;
    double seconds[STAGE_COUNT];
    size_t work;
    double tolerance, contact;
    const struct section_parts *parts; /* of a section; else NULL */
};

/* An empty result for resolved options, or NULL without memory. */
mssi_result *result_make(const mssi_options *options, escape *way_out);

/* Adds the time since `clock` to the stage, and sets the clock. */
void result_end_stage(mssi_result *result, mssi_stage stage, double *clock);

#endif
