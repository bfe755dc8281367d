/* The hot loops, on nets of points with four coordinates: one point fills the vector lanes. */
#ifndef MSSI_BASE_KERNELS_H
#define MSSI_BASE_KERNELS_H

#include <stdbool.h>

enum { MAX_ORDER = 26 };

/* The points in a row or a column of a grid. */
enum { GRID_ORDER = 8 };

typedef struct quad {
    double at[4];
} quad;

/* Point (i, j) is points[i * stride + j]. A rational net holds (wx, wy, wz, w). */
typedef struct net {
    const quad *points;
    int order[2];
    int stride;
    bool rational;
} net;

/* The basis functions of one span at one parameter. */
typedef struct basis_values {
    double value[MAX_ORDER], slope[MAX_ORDER];
} basis_values;

typedef struct quad_range {
    quad low, high;
} quad_range;

/* An affine form: centre + sum of e[k] * edge[k] with each e[k] from -1 to 1. Lane k of
 * dual[0..2] holds the x, y and z of the direction that measures the kth term, in which the form
 * reaches lane k of `half`; a unit step in space changes that measure by at most `gain`. */
typedef struct affine_form {
    quad centre, edge[3];
    quad dual[3], half, gain;
} affine_form;

/* The axes of a form, of unit length, and the directions that measure along them. */
typedef struct frame {
    quad centre, axis[3], dual[3];
    quad chord; /* the first two lanes: the mean lengths of a net's sides */
    double gain;
} frame;

/* Which steps between neighbouring points of a rational net are measured. */
typedef enum step_kind {
    NO_STEPS,
    WEIGHTED_STEPS, /* of the points as they are, with the weights in the last lane */
    PLAIN_STEPS     /* with the weights divided out */
} step_kind;

typedef struct kernels {
    bool vectors; /* these use the vector unit */

    /* A Bezier net's point and both slopes at (u, v) of the unit square, weights divided out. */
    void (*evaluate)(const net *bezier, double u, double v, quad out[3]);

    /* The same for the poles of one span of a B-spline, from its basis along u and v. */
    void (*weigh)(const net *poles, const basis_values along[2], quad out[3]);

    /* The two halves of a Bezier net whose stride is order[1]. */
    void (*halve)(const net *bezier, int axis, quad *low, quad *high);

    /* out[0] is the range of a polynomial net's points, and out[1 + axis] that of the steps between
     * neighbours. */
    void (*bound)(const net *points, quad_range out[3]);

    /* The frame of a net's four corners. False if the sine between its sides is below `flattest`;
     * then only the centre, the first two axes and the chords are set. */
    bool (*find_frame)(const net *points, double flattest, frame *axes);

    /* The form round a net, and what bound() gives in the frame's coordinates. */
    void (*enclose)(const net *points, const frame *axes, step_kind steps, affine_form *form,
                    quad_range out[3]);

    /* Whether a plane along two edges of the forms shows that they are more than `margin` apart. */
    bool (*apart)(const affine_form *a, const affine_form *b, double margin);

    /* The points of a Bezier curve at `count` shares of it, a multiple of four. Its poles lie
     * `step` apart, and so do the points. A lane that is constant stays exactly so. */
    void (*sample)(const quad *poles, int order, int step, const double *shares, int count,
                   quad *out);

    /* The poles of the Bezier curve through `order` points of two quads each. A node that is
     * repeated has the slope as its second value. */
    void (*interpolate)(const double *nodes, const quad *values, int order, quad *poles);

    /* Multiplies each row and then each column of a grid by a square matrix. */
    void (*transform)(const double *matrix, quad *points);
} kernels;

const kernels *kernels_portable(void);
const kernels *kernels_avx2(void);

/* The fastest that this processor runs. */
const kernels *kernels_best(void);

#endif
