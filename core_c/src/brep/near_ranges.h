/* The ranges of a curve that are not shown to be apart from a target. */
#ifndef MSSI_BREP_NEAR_RANGES_H
#define MSSI_BREP_NEAR_RANGES_H

#include "brep/target.h"

typedef struct near_range {
    double at[2];
    double nearest_t, nearest; /* where the distance is least, and that distance */
    double gap;                /* the largest distance across the curve */
    bool undecided;            /* the search gave up in it */
} near_range;

typedef LIST(near_range) near_range_list;

/* The largest ranges within the margin, in the order of the parameter, in the worker's scratch
 * memory. Spans of the curve that are further than `reach` from the target's bounds are left out.
 */
near_range_list find_near_ranges(worker *own, const path *curve, const target *to, double margin,
                                 double reach);

#endif
