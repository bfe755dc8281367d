/* Both surfaces looked at in one place: points, normals, the gap, and point inversion. */
#ifndef MSSI_SOLVE_PROBE_H
#define MSSI_SOLVE_PROBE_H

#include "solve/pairing.h"

/* A foot is found to this share of its distance, which leaves the square of that in the gap. */
#define FOOT_SHARE 1e-4

/* The part of a parameter's range that one Newton step may cross. */
#define LONGEST_NEWTON_STEP 0.25

/* One patch of each panel, standing in for it everywhere. Functions that take a patch pair use the
 * true surfaces if it is NULL. */
typedef struct patch_pair {
    const patch *piece[2];
    double shift[4]; /* whole periods, from the patch's parameters to the probe's */
} patch_pair;

typedef struct probe {
    double at[4];
    jet on[2];
    vec3 normal[2];   /* of unit length, or zero */
    vec3 gradient[4]; /* of each parameter, in its tangent plane */
} probe;

patch_pair patch_pair_at(pairing *pair, const double at[4]);

/* The point and derivatives of one side at at[2 * side] and the next parameter. */
jet pairing_jet(pairing *pair, const patch_pair *fixed, int side, const double at[4]);

/* Fills in one side from the probe's parameters. */
void probe_side(pairing *pair, const patch_pair *fixed, probe *here, int side);
probe probe_at(pairing *pair, const patch_pair *fixed, const double at[4]);

/* Changes one side's parameters as far as `step` in space asks, without passing a pole. */
void probe_step(const pairing *pair, probe *here, int side, vec3 step);

/* Moves a side that is filled in to the foot of `target`. False if that does not settle. */
bool probe_foot(pairing *pair, const patch_pair *fixed, probe *here, int side, vec3 target);

/* Moves each side that lies beyond its panel onto that panel's end, and the other side after it. */
void probe_into_panels(pairing *pair, probe *here);

/* How far inside the low (0) or high (1) side of a parameter's range the probe is, in space. */
double probe_clearance(const pairing *pair, const probe *here, int parameter, int side);

/* The least clearance from any side where a panel ends; negative outside, FAR without one. */
double probe_depth(const pairing *pair, const probe *here);

/* Whether two places that are near each other in space are also near on both surfaces. */
bool spots_on_one_sheet(pairing *pair, const spot *a, const spot *b);

/* The first surface's height over the second. */
static inline double probe_gap(const probe *here) {
    return dot(here->normal[1], sub(here->on[0].point, here->on[1].point));
}

static inline double probe_distance(const probe *here) {
    return distance(here->on[0].point, here->on[1].point);
}

/* The direction of a crossing; its length is the sine of the angle between the surfaces. */
static inline vec3 probe_crossing(const probe *here) {
    return cross(here->normal[0], here->normal[1]);
}

static inline spot probe_spot(const probe *here) {
    return (spot){{here->at[0], here->at[1], here->at[2], here->at[3]},
                  middle(here->on[0].point, here->on[1].point)};
}

#endif
