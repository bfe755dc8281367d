#include "solve/meet.h"

#include "solve/polynomial.h"

/* A floor is found to this share of its band. That moves the gap by less than its rounding. */
#define FLOOR_SHARE 1e-6

/* The step in the tangent plane of `side` with these components along two directions. */
static bool plane_step(const probe *here, int side, vec3 first, double along_first, vec3 second,
                       double along_second, double longest, vec3 *step) {
    const vec3 normal = here->normal[side];
    const vec3 across_second = cross(second, normal);
    const double determinant = dot(first, across_second);
    const vec3 sum = shift(scale(across_second, along_first), cross(normal, first), along_second);
    if (determinant == 0 || dot(sum, sum) > square(longest * determinant))
        return false;
    *step = scale(sum, 1 / determinant);
    return true;
}

/* The gate as a condition on a step from the point of `side`: direction . step = the result. */
static double gate_condition(const gate *through, const probe *here, int side, vec3 *direction) {
    const int k = through->parameter;
    if (k == NO_PARAMETER) {
        *direction = through->normal;
        return dot(through->normal, sub(through->point, here->on[side].point));
    }
    *direction = here->gradient[k];
    return through->value - here->at[k] +
           dot(*direction, sub(here->on[k / 2].point, here->on[side].point));
}

static void hold_gate(const gate *through, probe *here) {
    if (through->parameter != NO_PARAMETER)
        here->at[through->parameter] = through->value;
}

bool meet_crossing(pairing *pair, const patch_pair *fixed, const gate *through, double gap,
                   probe *here) {
    for (int i = 0; i < NEWTON_STEPS; i++) {
        vec3 direction;
        const double ahead = gate_condition(through, here, 0, &direction);
        const vec3 offset = sub(here->on[0].point, here->on[1].point);
        double rise = gap - dot(here->normal[1], offset);
        if (fabs(rise) <= NO_RISE * pair->scale.noise)
            rise = 0;
        vec3 step[2];
        if (!plane_step(here, 0, here->normal[1], rise, direction, ahead, through->length, step))
            return false;
        step[1] = shift(add(offset, step[0]), here->normal[1], -gap);
        const double moved = most(dot(step[0], step[0]), dot(step[1], step[1]));
        for (int side = 0; side < 2; side++) {
            probe_step(pair, here, side, step[side]);
            here->on[side].point = add(here->on[side].point, step[side]);
        }
        hold_gate(through, here);
        if (moved <= through->goal * through->length) {
            const vec3 crossing = probe_crossing(here);
            if (moved <= square(SURE_STEP * through->length) * dot(crossing, crossing) ||
                (rise == 0 && moved <= square(4 * pair->scale.noise)) || (rise == 0 && i > 1))
                return true;
        }
        probe_side(pair, fixed, here, 0);
        probe_side(pair, fixed, here, 1);
    }
    return false;
}

/* Moves the first side by `step`, and the second after it. */
static bool glide(pairing *pair, const patch_pair *fixed, probe *here, int side, vec3 step) {
    probe_step(pair, here, side, step);
    probe_side(pair, fixed, here, side);
    return probe_foot(pair, fixed, here, 1 - side, here->on[side].point);
}

bool meet_under(pairing *pair, const patch_pair *fixed, vec3 point, probe *here) {
    return probe_foot(pair, fixed, here, 0, point) &&
           probe_foot(pair, fixed, here, 1, here->on[0].point);
}

/* How far along `across` the derivative of the gap of order - 1 vanishes. Slopes come from the
 * normals, which keeps more digits than differences of gaps would. */
static bool floor_offset(pairing *pair, const patch_pair *fixed, const probe *here, vec3 across,
                         int order, double spacing, double *offset) {
    const int count = order == 2 ? 2 : order + 2;
    double place[POLYNOMIAL_ROOM];
    double slope[POLYNOMIAL_ROOM];
    for (int i = 0; i < count; i++) {
        place[i] = order == 2 ? i : i - 0.5 * (count - 1);
        probe aside = *here;
        if (place[i] != 0 && !glide(pair, fixed, &aside, 0, scale(across, place[i] * spacing)))
            return false;
        slope[i] = dot(aside.normal[1], reject(across, aside.normal[0]));
    }
    const polynomial fit = polynomial_through(place, slope, count);
    const double rate = fit.term[order - 1] * (order - 1);
    if (rate == 0)
        return false;
    *offset = -spacing * ratio(fit.term[order - 2], rate);
    return true;
}

bool meet_floor(pairing *pair, const patch_pair *fixed, const gate *through, int order, double band,
                probe *here) {
    const double spacing = least(band, through->length) / (order == 2 ? 64 : 4);
    const double settled = most(FLOOR_SHARE * band, 4 * pair->scale.noise);
    if (!probe_foot(pair, fixed, here, 1, here->on[0].point))
        return false;
    double before = FAR;
    for (int i = 0; i < NEWTON_STEPS; i++) {
        const vec3 across = unit(cross(here->normal[0], through->normal));
        vec3 direction;
        const double ahead = gate_condition(through, here, 0, &direction);
        double offset;
        vec3 step;
        if (!floor_offset(pair, fixed, here, across, order, spacing, &offset) ||
            !plane_step(here, 0, across, offset, direction, ahead, through->length + band, &step) ||
            !glide(pair, fixed, here, 0, step))
            return false;
        /* Across a valley of high order, rounding stops the progress early. */
        const double moved = norm(step);
        if (moved <= settled || (moved >= before && moved <= SURE_STEP * band)) {
            hold_gate(through, here);
            *here = probe_at(pair, fixed, here->at);
            return true;
        }
        before = moved;
    }
    return false;
}

/* The foot of `target` on a line of constant parameter. */
static bool foot_on_line(pairing *pair, const patch_pair *fixed, int parameter, double value,
                         vec3 target, probe *here) {
    const int side = parameter / 2;
    here->at[parameter] = value;
    for (int i = 0; i < NEWTON_STEPS; i++) {
        probe_side(pair, fixed, here, side);
        const vec3 along = here->on[side].along[1 - parameter % 2];
        const vec3 offset = sub(target, here->on[side].point);
        const double step = ratio(dot(offset, along), dot(along, along));
        if (fabs(step) * norm(along) <= most(4 * pair->scale.noise, SURE_STEP * norm(offset)) &&
            i > 0)
            return true;
        here->at[parameter ^ 1] += step;
    }
    return probe_distance(here) <= 2 * pair->scale.contact;
}

bool meet_rail(pairing *pair, const patch_pair *fixed, const gate *through, const rail *along,
               probe *here) {
    const int side = along->parameter / 2;
    here->at[along->parameter] = along->value;
    bool settled = false;
    for (int i = 0; i < NEWTON_STEPS; i++) {
        probe_side(pair, fixed, here, side);
        const vec3 target = here->on[side].point;
        if (settled || through->parameter != NO_PARAMETER) {
            if (!(along->partner == NO_PARAMETER
                      ? probe_foot(pair, fixed, here, 1 - side, target)
                      : foot_on_line(pair, fixed, along->partner, along->partner_value, target,
                                     here)))
                return false;
        }
        if (settled) {
            hold_gate(through, here);
            return true;
        }
        vec3 direction;
        const double ahead = gate_condition(through, here, side, &direction);
        const vec3 tangent = here->on[side].along[1 - along->parameter % 2];
        const double rate = dot(direction, tangent);
        if (rate == 0 || fabs(ahead) * norm(tangent) > through->length * fabs(rate))
            return false;
        here->at[along->parameter ^ 1] += ahead / rate;
        settled = square(ahead / rate) * dot(tangent, tangent) <= through->goal * through->length;
    }
    return false;
}
