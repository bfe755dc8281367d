/* The hot loops, on nets of points with four coordinates: one point fills the vector lanes. */
#ifndef MSSI_BASE_KERNELS_H
#define MSSI_BASE_KERNELS_H

#include <stdbool.h>

enum { MAX_ORDER = 26 };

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

typedef struct kernels {
    /* A Bezier net's point and both slopes at (u, v) of the unit square, weights divided out. */
    void (*evaluate)(const net *bezier, double u, double v, quad out[3]);

    /* The two halves of a Bezier net whose stride is order[1]. */
    void (*halve)(const net *bezier, int axis, quad *low, quad *high);

    /* Maps each point p to the sum of p[k] * frame[k]. out[0] is the range of the images, weights
     * divided out. With `steps`, out[1 + axis] is that of the steps between neighbours. */
    void (*bound)(const net *points, const quad frame[4], bool steps, quad_range out[3]);

    /* Whether a face of either form shows that they are more than `margin` apart. */
    bool (*apart)(const affine_form *a, const affine_form *b, double margin);

    /* out[i * out_step] = sum over j of matrix[i * columns + j] * in[j * in_step] */
    void (*combine)(const double *matrix, int rows, int columns, const quad *in, int in_step,
                    quad *out, int out_step);
} kernels;

const kernels *kernels_portable(void);
const kernels *kernels_avx2(void);

/* The fastest that this processor runs. */
const kernels *kernels_best(void);

#endif
