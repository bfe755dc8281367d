/* Cells: rectangles of a panel, enclosed by affine forms, with a cone round their normals. */
#ifndef MSSI_ENCLOSE_CELL_H
#define MSSI_ENCLOSE_CELL_H

#include "spline/view.h"

#include <float.h>

enum { NOT_STRAIGHT = -1 };

/* The ratio of length to width from which a strip's length says nothing of what lies across it. */
#define SLENDER 8

typedef struct cell {
    affine_form form; /* its edges run along u, along v, and along the normal */
    double low[2], high[2];
    int first[2], end[2]; /* the knot spans that it covers */
    int halvings[2];      /* of its one span */

    /* Within one span a cell has a Bezier net of its own. A block of several spans has none, and
     * is bounded by the surface's poles. A cell on a side of the panel has order 1 across it. */
    net bezier;
    double defect; /* by which its patch's weights are no products of a row's and a column's */

    /* A regular cell is a graph over its plane, with parameter lines that turn but little. Each of
     * its normals points along normal + p * tilt[0] + q * tilt[1], with p and q from -1 to 1. On a
     * side, the same describes the tangents. */
    bool regular;
    vec3 normal, tilt[2];
    double spread; /* at least the tangent of the cone's half-angle */

    double size;    /* its longer extent in space */
    int split_axis; /* the direction that is best halved */

    /* A cell that is straight one way and curved the other, as on a cylinder, is better cut into
     * strips where the other surface is straight that way too. */
    int straight_axis; /* or NOT_STRAIGHT */
    double width;      /* its shorter extent */
    bool strip;        /* it comes from such a cut, and is still far longer than wide */

    struct cell *halves, *strips; /* for the owner's use; NULL at first */
} cell;

void cell_of_panel(view *from, cell *whole);

/* The curve that is the low (0) or high (1) side of the panel across `axis`. */
void cell_of_side(view *from, arena *memory, int axis, int side, cell *whole);

/* Whether the cell is as narrow in its span as doubles can tell. That ends each subdivision. */
static inline bool cell_is_finest(const cell *of) {
    return of->halvings[0] >= DBL_MANT_DIG || of->halvings[1] >= DBL_MANT_DIG;
}

/* Halves a block between its spans, and any other cell in the middle. A block of one span along
 * `axis` cannot be halved there. New nets are taken from `memory`. */
void cell_halve(view *from, arena *memory, const cell *whole, int axis, cell halves[2]);

/* True only if no point of one cell is within `margin` of the other. */
static inline bool cells_apart(const kernels *lanes, const cell *a, const cell *b, double margin) {
    return lanes->apart(&a->form, &b->form, margin);
}

/* Whether `own` is straight in a direction that `other` follows over all its length. */
bool cell_runs_along(const cell *own, const cell *other);

/* The parameters at which the cell's affine form comes nearest to a point. */
void cell_parameters(const cell *of, vec3 point, double uv[2]);

static inline bool cell_is_block(const cell *of) {
    return !of->bezier.points;
}

static inline int cell_span_count(const cell *of) {
    return (of->end[0] - of->first[0]) * (of->end[1] - of->first[1]);
}

static inline vec3 cell_centre(const cell *of) {
    return vec_of(of->form.centre.at);
}

/* The direction that measures the form's kth term. */
static inline vec3 cell_dual(const cell *of, int k) {
    return (vec3){of->form.dual[0].at[k], of->form.dual[1].at[k], of->form.dual[2].at[k]};
}

/* How far the form reaches from its centre along `direction`. */
static inline double cell_reach(const cell *of, vec3 direction) {
    const quad *edge = of->form.edge;
    return fabs(dot(vec_of(edge[0].at), direction)) + fabs(dot(vec_of(edge[1].at), direction)) +
           fabs(dot(vec_of(edge[2].at), direction));
}

/* How far the cone reaches from its axis along `direction`. */
static inline double cell_tilt(const cell *of, vec3 direction) {
    return fabs(dot(of->tilt[0], direction)) + fabs(dot(of->tilt[1], direction));
}

#endif
