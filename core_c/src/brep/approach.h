/* Where a curve comes within a band of another curve or of a surface. */
#ifndef MSSI_BREP_APPROACH_H
#define MSSI_BREP_APPROACH_H

#include "brep/target.h"

/* A largest range of the curve that stays within the band. */
typedef struct approach {
    double range[2];
    double wide[2]; /* the range round it that stays within many bands */
    double t;       /* where the curve crosses the target, or comes nearest */
    double nearest; /* the least distance */
    double gap;     /* the largest distance across the curve, where it lies along the target */
    bool crosses;   /* it leaves on another side than it came from */
    int rise;       /* if so, 1 to the side of a surface's normal and -1 from it; else 0 */
    bool lies;      /* it runs along the target, and does not merely cross or touch it */
    bool undecided; /* the range is where the search gave up */
} approach;

typedef LIST(approach) approach_list;

/* In the order of the parameter, in the worker's scratch memory. */
approach_list find_approaches(worker *own, const path *curve, const target *to, double band);

/* Where the curve really changes sides within an approach that does not lie along the target: once
 * at a crossing, and twice at a touch that dips through. Gives their number. */
int approach_roots(worker *own, const approach *of, const path *curve, const target *to,
                   double band, double roots[2]);

/* Whether the curve lies along the target from `t` to an end of the range, rather than merely
 * coming close on its way to a crossing or a touch. If so, `parts` is where it leaves. */
bool approach_lies_along(const approach *of, const path *curve, double band, double t, int end,
                         double *parts);

#endif
