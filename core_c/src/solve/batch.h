/* Newton's method for four places at once, one in each lane, on one pair of patches. */
#ifndef MSSI_SOLVE_BATCH_H
#define MSSI_SOLVE_BATCH_H

#include "solve/meet.h"

enum { BATCH = 4 };

typedef struct batch_crossing {
    gate through; /* a plane; all of one batch have the same length and goal */
    double gap;   /* that is wanted */
    spot place;   /* a guess of the parameters, and then the answer */
    double distance;
    vec3 direction; /* see probe_crossing() */
} batch_crossing;

typedef struct batch_kernels {
    /* What meet_crossing() does. False if one of them does not settle. */
    bool (*crossings)(const pairing *pair, const patch_pair *on, batch_crossing wanted[BATCH]);

    /* For `rows` batches of the first patch's parameters, each near the one before it, the gap and
     * the parameters of the foot in the first three lanes of out[row * step + lane]. `start` is
     * near the first. A step whose square is below `settled` is not followed up. False if a foot is
     * lost.
     */
    bool (*feet)(const pairing *pair, const patch_pair *on, const probe *start, const quad (*uv)[2],
                 int rows, double settled, quad *out, int step);

    /* How far each point is from the images of its parameters, on the patch that is further. A
     * place is two quads: x, y, z, and then u, v, s, t without any shift. */
    void (*errors)(const pairing *pair, const patch_pair *on, const quad places[2 * BATCH],
                   double error[BATCH]);
} batch_kernels;

const batch_kernels *batch_avx2(void);

/* Those that go with the pairing's other kernels. */
const batch_kernels *batches_of(const pairing *pair);

#endif
