/* A panel is a smooth part of a surface: the domain is cut along its creases. It knows what each
 * of its sides is, and so answers "neighbours?" and "the same place?" for all later stages. */
#ifndef MSSI_SPLINE_PANEL_H
#define MSSI_SPLINE_PANEL_H

#include "spline/surface.h"

typedef enum side_kind {
    SIDE_BORDER, /* the surface ends */
    SIDE_CUT,    /* another panel goes on, or this one across a seam that is not smooth */
    SIDE_POLE,   /* collapsed to a point */
    SIDE_WRAP    /* a smooth seam: the parameter is cyclic */
} side_kind;

typedef struct panel {
    const mssi_surface *surface;
    int first[2], end[2]; /* spans */
    double low[2], high[2];
    side_kind side[2][2]; /* by axis, then low or high */
} panel;

/* Where a surface is cut: for each axis, one flag for each break. */
typedef struct cuts {
    bool *at[2];
} cuts;

/* The cuts along the creases. A seam is cut too if its sides are more than `rounding` apart. */
cuts cuts_at_creases(arena *memory, const mssi_surface *surface, double rounding);

/* The spans from first to end as a panel. Sides within `tolerance` count as one place. */
panel panel_make(const mssi_surface *surface, cuts lines, const int first[2], const int end[2],
                 double tolerance);

/* What a side of the whole domain is; any seam is SIDE_WRAP. */
side_kind surface_side(const mssi_surface *surface, int axis, int side, double tolerance);

static inline bool panel_wraps(const panel *part, int axis) {
    return part->side[axis][0] == SIDE_WRAP;
}

/* Whether curves end at this side. */
static inline bool panel_ends(const panel *part, int axis, int side) {
    return part->side[axis][side] == SIDE_BORDER || part->side[axis][side] == SIDE_CUT;
}

static inline double panel_bound(const panel *part, int axis, int side) {
    return side ? part->high[axis] : part->low[axis];
}

/* 0 unless the axis wraps. */
static inline double panel_period(const panel *part, int axis) {
    return panel_wraps(part, axis) ? part->high[axis] - part->low[axis] : 0;
}

/* The parameter of the same place that is nearest to `near`, for a period that may be 0. */
static inline double unwrap(double parameter, double near, double period) {
    if (period == 0 || fabs(parameter - near) <= 0.5 * period)
        return parameter;
    return parameter - period * floor((parameter - near) / period + 0.5);
}

#endif
