/* The gap from a Bezier curve to a target, as a Bezier curve in coordinates in which the target is
 * a box. Its poles enclose it, so they show where the curve is apart from the target. */
#ifndef MSSI_BREP_GAP_CURVE_H
#define MSSI_BREP_GAP_CURVE_H

#include "shape/elementary.h"
#include "shape/slab.h"

/* What lies beyond the margin by less than this share of it may count as within. */
#define MARGIN_SLACK 0.0625

/* A torus has an equation of the fourth degree. */
enum { MOST_GAP_ORDER = 4 * (MAX_ORDER - 1) + 1 };

typedef struct gap_curve {
    int order;
    quad poles[MOST_GAP_ORDER]; /* weighted */
    box target;                 /* grown by the error of the poles */
    double margin;
    bool sharp; /* across the target, the box is within the slack of it */
} gap_curve;

/* These three are exact but for rounding. The curve is a net of one column. */
void gap_to_box(const net *curve, box bounds, double margin, gap_curve *made);
void gap_to_slab(const net *curve, const slab *of, bool of_curve, double margin, gap_curve *made);

/* The surface is unbounded, and a cone or a torus has both its sheets. */
void gap_to_elementary(const net *curve, const elementary *form, double margin, gap_curve *made);

typedef enum nearness { GAP_APART, GAP_NEAR, GAP_WITHIN } nearness;

/* Cuts off the ends that are beyond the margin, and gives the shares of the curve that are left. */
nearness gap_clip(gap_curve *gap, double kept[2]);

#endif
