/* The tests' own B-spline surfaces. They share no code with the core's, and are held in extended
 * precision, so that rewriting one leaves its shape alone to the last digit of a double. */
#ifndef MSSI_TESTS_NURBS_H
#define MSSI_TESTS_NURBS_H

#include "cases/placement.h"

#include <mssi/mssi.h>

#include <stdio.h>

enum { NURBS_POLES = 40, NURBS_KNOTS = NURBS_POLES + MSSI_MAX_DEGREE + 1 };

typedef long double real;

typedef struct weighted {
    real at[4]; /* wx wy wz w */
} weighted;

typedef struct nurbs_axis {
    int degree, count;
    real knots[NURBS_KNOTS]; /* flat and clamped */
    bool closed;             /* the first and the last row of poles are equal */
    bool periodic;           /* it is closed, and handed over in periodic form */
    bool collapsed[2];       /* the low and the high side */
} nurbs_axis;

typedef struct nurbs {
    nurbs_axis axis[2];
    weighted poles[NURBS_POLES][NURBS_POLES];
} nurbs;

double nurbs_bound(const nurbs *of, int axis, int side);
bool nurbs_is_rational(const nurbs *of);
vec3 nurbs_point(const nurbs *of, const double uv[2]);

/* By differences; good to about six digits. */
vec3 nurbs_slope(const nurbs *of, const double uv[2], int axis);
vec3 nurbs_normal(const nurbs *of, const double uv[2]);

void nurbs_place(nurbs *surface, const placement *where);

/* These keep the shape. A `share` is a place in the parameter range, from 0 to 1. */
void nurbs_transpose(nurbs *surface);
void nurbs_reverse(nurbs *surface, int axis);
void nurbs_set_range(nurbs *surface, int axis, double low, double high);
void nurbs_insert_knot(nurbs *surface, int axis, double share, int multiplicity);
void nurbs_elevate(nurbs *surface, int axis);
void nurbs_move_seam(nurbs *surface, int axis, double share);

/* For an axis of one span: each row of poles becomes `factor` times as heavy as the last. */
void nurbs_reweight(nurbs *surface, int axis, double factor);

/* The surface in doubles. `data` points into the struct, which therefore stays where it is. */
typedef struct nurbs_arrays {
    mssi_surface_data data;
    double poles[3 * NURBS_POLES * NURBS_POLES], weights[NURBS_POLES * NURBS_POLES];
    double knots[2][NURBS_KNOTS];
} nurbs_arrays;

void nurbs_export(const nurbs *surface, nurbs_arrays *into);

/* NULL if the core refuses it. */
mssi_surface *nurbs_create(const nurbs *surface, const mssi_host *host);

/* The same doubles, as DRAW saves a surface. */
void nurbs_write(const nurbs *surface, FILE *out);

#endif
