/* Newton's method for one point of a curve on both surfaces. Each function starts from a probe
 * that is filled in, and gives false if it does not settle nearby. */
#ifndef MSSI_SOLVE_MEET_H
#define MSSI_SOLVE_MEET_H

#include "solve/probe.h"

enum { NO_PARAMETER = -1 };

/* Enough to halve the distance to a near-double root a dozen times, and then to converge. */
enum { NEWTON_STEPS = 20 };

/* A step is in the quadratic regime when it is this small against length times slope, which is
 * about the distance to where the surfaces are parallel. */
#define SURE_STEP 1e-2

/* The share of the noise that is left alone: chasing rounding across a shallow crossing would only
 * scatter the points. */
#define NO_RISE 0.25

/* Which point of the curve is wanted: that in a plane, or that at a value of one parameter. */
typedef struct gate {
    vec3 point, normal;
    int parameter;
    double value;

    double length; /* the scale of the place; no step may be longer */
    double goal;   /* the error that may remain */
} gate;

static inline gate gate_plane(vec3 point, vec3 normal, double length, double goal) {
    return (gate){point, normal, NO_PARAMETER, 0, length, goal};
}

/* A curve along which one parameter is constant. With `partner`, one of the other surface is too:
 * two borders that run together. */
typedef struct rail {
    int parameter, partner;
    double value, partner_value;
} rail;

/* Where the gap has the value `gap`. The last step moves only the parameters and points, so the
 * normals may be as old as the square root of goal / length. */
bool meet_crossing(pairing *pair, const patch_pair *fixed, const gate *through, double gap,
                   probe *here);

/* The floor of a valley that runs about along through->normal: across it, the gap grows with the
 * power `order`, and stays in the band for the distance `band`. */
bool meet_floor(pairing *pair, const patch_pair *fixed, const gate *through, int order, double band,
                probe *here);

/* The point of the rail, and its foot on the other surface. */
bool meet_rail(pairing *pair, const patch_pair *fixed, const gate *through, const rail *along,
               probe *here);

/* The point of the first surface under through->point, and its foot on the second. */
bool meet_under(pairing *pair, const patch_pair *fixed, vec3 point, probe *here);

#endif
