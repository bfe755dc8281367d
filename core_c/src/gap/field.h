/* The gap field: over a rectangle of one patch, the signed distance to another patch and the
 * parameters of the foot, as polynomials on the unit square. Where two surfaces stay close, it
 * tells them apart in a few steps where enclosures would take millions. */
#ifndef MSSI_GAP_FIELD_H
#define MSSI_GAP_FIELD_H

#include "solve/probe.h"

enum { FIELD_ORDER = GRID_ORDER, FIELD_POINTS = FIELD_ORDER * FIELD_ORDER };
enum { LANE_GAP = 0, LANE_S = 1, LANE_T = 2 };

/* Samples lie at the Chebyshev-Lobatto nodes. Starts as {0}, and is filled at its first use. */
typedef struct field_basis {
    bool ready;
    double node[FIELD_ORDER];
    double to_series[FIELD_POINTS], to_bezier[FIELD_POINTS];
} field_basis;

typedef struct field {
    quad points[FIELD_POINTS]; /* a Bezier net */
    patch_pair on;
    double low[2], high[2];
    double error;     /* of the gap, measured between the samples */
    int degree;       /* of the terms that make up that error */
    vec3 edge[2];     /* the rectangle in space */
    double speed[4];  /* distance from a line of constant parameter, for each unit of it */
    bool strip;       /* see cell; set by the caller */
    bool parts;       /* the gap leaves the band somewhere over the second patch */
    double widest[4]; /* where it does so most */
} field;

/* `on`, `low` and `high` are set; `st` is near the foot of the centre. False if a foot is lost. */
bool field_build(pairing *pair, field_basis *basis, const double st[2], field *made);

/* How far the place is beyond each side of the two patches, in space; gives the most. */
double field_excess(const field *of, const double at[4], double beyond[8]);

#endif
