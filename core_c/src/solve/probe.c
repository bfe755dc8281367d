#include "solve/probe.h"

/* A foot settles linearly, at the rate of curvature times distance. Callers keep that below a
 * half, so these steps reach the share below. */
enum { FOOT_STEPS = 24 };

/* A step that leaves the squared distance so many times larger is taken back by half. Beyond its
 * panel a rational surface may run off to infinity. */
#define OVERSHOT 1.1

static bool strictly_inside(const patch *piece, const double uv[2]) {
    return uv[0] > piece->low[0] && uv[0] < piece->high[0] && uv[1] > piece->low[1] &&
           uv[1] < piece->high[1];
}

/* On a knot line the recent patch is not taken, so that no result depends on earlier calls. */
static const patch *locate(pairing *pair, int side, double uv[2]) {
    if (!pair->recent[side] || !strictly_inside(pair->recent[side], uv))
        pair->recent[side] = view_locate(&pair->side[side], uv);
    return pair->recent[side];
}

patch_pair patch_pair_at(pairing *pair, const double at[4]) {
    patch_pair found;
    for (int k = 0; k < 4; k += 2) {
        double uv[2] = {at[k], at[k + 1]};
        found.piece[k / 2] = locate(pair, k / 2, uv);
        found.shift[k] = at[k] - uv[0];
        found.shift[k + 1] = at[k + 1] - uv[1];
    }
    return found;
}

static jet plain_jet(pairing *pair, const patch_pair *fixed, int side, const double at[4]) {
    const int k = 2 * side;
    double uv[2] = {at[k], at[k + 1]};
    if (!fixed) {
        const patch *piece = locate(pair, side, uv);
        return patch_jet(&pair->side[side], piece, uv);
    }
    uv[0] -= fixed->shift[k];
    uv[1] -= fixed->shift[k + 1];
    return patch_jet(&pair->side[side], fixed->piece[side], uv);
}

/* An offset has its surface's tangent planes, and but for level times curvature its derivatives. */
jet pairing_jet(pairing *pair, const patch_pair *fixed, int side, const double at[4]) {
    if (side == 0 || pair->level == 0)
        return plain_jet(pair, fixed, side, at);
    jet offset = plain_jet(pair, fixed, side, at);
    offset.point = shift(offset.point, jet_normal(&offset), pair->level);
    return offset;
}

void probe_side(pairing *pair, const patch_pair *fixed, probe *here, int side) {
    const jet at = pairing_jet(pair, fixed, side, here->at);
    const vec3 normal = cross(at.along[0], at.along[1]);
    const double inverse = 1 / (norm(normal) + sqrt(TINY));
    const vec3 direction = scale(normal, inverse);
    const int k = 2 * side;
    here->on[side] = at;
    here->normal[side] = direction;
    here->gradient[k] = scale(cross(at.along[1], direction), inverse);
    here->gradient[k + 1] = scale(cross(direction, at.along[0]), inverse);
}

probe probe_at(pairing *pair, const patch_pair *fixed, const double at[4]) {
    probe here;
    for (int k = 0; k < 4; k++)
        here.at[k] = at[k];
    probe_side(pair, fixed, &here, 0);
    probe_side(pair, fixed, &here, 1);
    return here;
}

void probe_step(const pairing *pair, probe *here, int side, vec3 step) {
    const panel *part = &pair->side[side].panel;
    for (int axis = 0; axis < 2; axis++) {
        const int k = 2 * side + axis;
        const double longest = LONGEST_NEWTON_STEP * (part->high[axis] - part->low[axis]);
        double next = here->at[k] + clamp(dot(here->gradient[k], step), -longest, longest);
        if (next <= part->low[axis] && part->side[axis][0] == SIDE_POLE)
            next = mix(part->low[axis], here->at[k], LONGEST_NEWTON_STEP);
        if (next >= part->high[axis] && part->side[axis][1] == SIDE_POLE)
            next = mix(part->high[axis], here->at[k], LONGEST_NEWTON_STEP);
        here->at[k] = next;
    }
}

bool probe_foot(pairing *pair, const patch_pair *fixed, probe *here, int side, vec3 target) {
    double *uv = here->at + (side ? 2 : 0);
    double before = FAR;
    double nearest = FAR;
    double from[2] = {uv[0], uv[1]};
    for (int i = 0; i < FOOT_STEPS; i++) {
        const vec3 offset = sub(target, here->on[side].point);
        const double height = dot(offset, here->normal[side]);
        const vec3 step = shift(offset, here->normal[side], -height);
        const double length = norm(step);
        if (dot(offset, offset) > OVERSHOT * nearest + square(pair->scale.tolerance)) {
            for (int k = 0; k < 2; k++)
                uv[k] = 0.5 * (from[k] + uv[k]);
            probe_side(pair, fixed, here, side);
            continue;
        }
        if (length <= most(pair->scale.noise, FOOT_SHARE * fabs(height)))
            return true;
        /* Coarse parameters, as far from zero, may not resolve the noise. */
        if (length >= before && length <= pair->scale.tolerance * FOOT_SHARE)
            return true;
        before = length;
        nearest = dot(offset, offset);
        from[0] = uv[0];
        from[1] = uv[1];
        probe_step(pair, here, side, step);
        probe_side(pair, fixed, here, side);
    }
    return false;
}

static bool clamp_side(pairing *pair, probe *here, int side) {
    bool moved = false;
    for (int k = 2 * side; k < 2 * side + 2; k++) {
        const double inside =
            clamp(here->at[k], pairing_bound(pair, k, 0), pairing_bound(pair, k, 1));
        if (pair->period[k] == 0 && inside != here->at[k]) {
            here->at[k] = inside;
            moved = true;
        }
    }
    if (moved)
        probe_side(pair, NULL, here, side);
    return moved;
}

void probe_into_panels(pairing *pair, probe *here) {
    for (int side = 0; side < 2; side++)
        if (clamp_side(pair, here, side) && norm(here->normal[1 - side]) > 0.5)
            probe_foot(pair, NULL, here, 1 - side, here->on[side].point);
    clamp_side(pair, here, 0);
}

double probe_clearance(const pairing *pair, const probe *here, int parameter, int side) {
    const double inside = here->at[parameter] - pairing_bound(pair, parameter, side);
    return ratio(side ? -inside : inside, norm(here->gradient[parameter]));
}

double probe_depth(const pairing *pair, const probe *here) {
    double depth = FAR;
    for (int k = 0; k < 4; k++) {
        const int side = 2 * here->at[k] > pairing_bound(pair, k, 0) + pairing_bound(pair, k, 1);
        if (pairing_ends(pair, k, side))
            depth = least(depth, probe_clearance(pair, here, k, side));
    }
    return depth;
}

/* Between different sheets, the way through the parameters leads far off in space. */
bool spots_on_one_sheet(pairing *pair, const spot *a, const spot *b) {
    const double near =
        distance(a->point, b->point) + 2 * most(pair->scale.contact, pair->scale.tolerance);
    const double shares[2] = {0.3, 0.6};
    for (int i = 0; i < 2; i++) {
        double between[4];
        for (int k = 0; k < 4; k++)
            between[k] = mix(a->at[k], unwrap(b->at[k], a->at[k], pair->period[k]), shares[i]);
        for (int side = 0; side < 2; side++)
            if (distance(pairing_jet(pair, NULL, side, between).point, a->point) > 2 * near)
                return false;
    }
    return true;
}
