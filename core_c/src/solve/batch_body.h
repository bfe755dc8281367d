/* The batches' one source, compiled once for each kind of lanes. */
#ifndef MSSI_SOLVE_BATCH_BODY_H
#define MSSI_SOLVE_BATCH_BODY_H

#include "base/vec_lanes.h"
#include "solve/batch.h"

#include <float.h>

enum { ALL_LANES = (1U << BATCH) - 1 };

/* From a neighbour's foot, a few steps settle. */
enum { BATCH_FOOT_STEPS = 12 };

/* One side of a probe. */
typedef struct probes {
    lanes at[2];
    vecs point, normal, gradient[2];
} probes;

typedef struct weighted {
    vecs point;
    lanes weight;
} weighted;

LANES_INLINE weighted weighted_shift(weighted sum, weighted term, lanes amount, bool rational) {
    return (weighted){vecs_shift(sum.point, term.point, amount),
                      rational ? lanes_add_product(sum.weight, term.weight, amount) : sum.weight};
}

/* The Bernstein polynomials along one axis of a patch, and their slopes by its parameter. */
LANES_INLINE void basis_sized(int order, lanes t, double per_width, lanes *value, lanes *slope) {
    const lanes rest = lanes_sub(lanes_all(1), t);
    const lanes factor = lanes_all((order - 1) * per_width);
    lanes_bernstein(order - 1, t, value);
    lanes before = lanes_all(0);
    for (int i = 0; i < order - 1; i++) {
        const lanes lower = value[i];
        value[i] = lanes_add_product(lanes_mul(rest, lower), t, before);
        slope[i] = lanes_mul(factor, lanes_sub(before, lower));
        before = lower;
    }
    value[order - 1] = lanes_mul(t, before);
    slope[order - 1] = lanes_mul(factor, before);
}

static void basis_along(const patch *piece, int axis, lanes at, lanes *value, lanes *slope) {
    const double per_width = piece->per_width[axis];
    const lanes t =
        lanes_clamp(lanes_mul(lanes_sub(at, lanes_all(piece->low[axis])), lanes_all(per_width)),
                    lanes_all(-FARTHEST_EXTENSION), lanes_all(FARTHEST_EXTENSION));
    switch (piece->bezier.order[axis]) {
    case 2:
        basis_sized(2, t, per_width, value, slope);
        break;
    case 3:
        basis_sized(3, t, per_width, value, slope);
        break;
    case 4:
        basis_sized(4, t, per_width, value, slope);
        break;
    default:
        basis_sized(piece->bezier.order[axis], t, per_width, value, slope);
    }
}

LANES_INLINE weighted pole_in_all(const quad *pole) {
    return (weighted){vecs_all(vec_of(pole->at)), lanes_all(pole->at[3])};
}

LANES_INLINE weighted weighted_scale(weighted of, lanes factor) {
    return (weighted){vecs_scale(of.point, factor), lanes_mul(of.weight, factor)};
}

/* The point, and with `slopes` the derivatives along both parameters. */
LANES_INLINE void jets_of_kind(const patch *piece, const lanes uv[2], bool rational, bool slopes,
                               vecs out[3]) {
    const net *bezier = &piece->bezier;
    lanes value[2][MAX_ORDER];
    lanes slope[2][MAX_ORDER];
    for (int k = 0; k < 2; k++)
        basis_along(piece, k, uv[k], value[k], slope[k]);
    const weighted nothing = {vecs_all((vec3){0, 0, 0}), lanes_all(0)};
    weighted sum[3] = {nothing, nothing, nothing};
    for (int i = 0; i < bezier->order[0]; i++) {
        const quad *row = bezier->points + (ptrdiff_t)i * bezier->stride;
        weighted point = weighted_scale(pole_in_all(row), value[1][0]);
        weighted along = weighted_scale(pole_in_all(row), slope[1][0]);
        for (int j = 1; j < bezier->order[1]; j++) {
            point = weighted_shift(point, pole_in_all(row + j), value[1][j], rational);
            along = weighted_shift(along, pole_in_all(row + j), slope[1][j], rational);
        }
        sum[0] = weighted_shift(sum[0], point, value[0][i], rational);
        sum[1] = weighted_shift(sum[1], point, slope[0][i], rational);
        sum[2] = weighted_shift(sum[2], along, value[0][i], rational);
    }
    /* Weights are at most 1; one that vanishes outside the patch must not trap. */
    const lanes inverse =
        lanes_div(lanes_all(1), lanes_max(sum[0].weight, lanes_all(DBL_EPSILON * DBL_EPSILON)));
    out[0] = rational ? vecs_scale(sum[0].point, inverse) : sum[0].point;
    for (int k = 1; k < 3 && slopes; k++)
        out[k] = rational ? vecs_scale(vecs_sub(sum[k].point, vecs_scale(out[0], sum[k].weight)),
                                       inverse)
                          : sum[k].point;
}

static vecs points_on(const patch *piece, const lanes uv[2]) {
    vecs out[3];
    if (piece->bezier.rational)
        jets_of_kind(piece, uv, true, false, out);
    else
        jets_of_kind(piece, uv, false, false, out);
    return out[0];
}

/* As probe_side(). */
static void probe_sides(const pairing *pair, const patch_pair *on, int side, probes *here) {
    lanes uv[2];
    for (int k = 0; k < 2; k++)
        uv[k] = lanes_sub(here->at[k], lanes_all(on->shift[2 * side + k]));
    vecs jets[3];
    if (on->piece[side]->bezier.rational)
        jets_of_kind(on->piece[side], uv, true, true, jets);
    else
        jets_of_kind(on->piece[side], uv, false, true, jets);
    const vecs normal = vecs_cross(jets[1], jets[2]);
    const lanes inverse = lanes_div(
        lanes_all(1), lanes_add(lanes_sqrt(vecs_dot(normal, normal)), lanes_all(sqrt(TINY))));
    here->normal = vecs_scale(normal, inverse);
    here->point = side == 1 && pair->level != 0
                      ? vecs_shift(jets[0], here->normal, lanes_all(pair->level))
                      : jets[0];
    here->gradient[0] = vecs_scale(vecs_cross(jets[2], here->normal), inverse);
    here->gradient[1] = vecs_scale(vecs_cross(here->normal, jets[1]), inverse);
}

/* As probe_step(), but a step goes only most of the way to a pole. */
LANES_INLINE void step_sides(const pairing *pair, int side, vecs step, probes *here) {
    const panel *part = &pair->side[side].panel;
    for (int axis = 0; axis < 2; axis++) {
        const double longest = LONGEST_NEWTON_STEP * (part->high[axis] - part->low[axis]);
        lanes limit[2] = {lanes_all(-longest), lanes_all(longest)};
        for (int end = 0; end < 2; end++)
            if (part->side[axis][end] == SIDE_POLE)
                limit[end] = lanes_clamp(
                    lanes_mul(lanes_all(1 - LONGEST_NEWTON_STEP),
                              lanes_sub(lanes_all(panel_bound(part, axis, end)), here->at[axis])),
                    lanes_all(-longest), lanes_all(longest));
        here->at[axis] = lanes_add(
            here->at[axis], lanes_clamp(vecs_dot(here->gradient[axis], step), limit[0], limit[1]));
    }
}

LANES_INLINE unsigned lanes_within(lanes a, lanes limit) {
    return ALL_LANES & ~lanes_above(a, limit);
}

/* One lane for each member of a batch. */
#define EACH(members, field)                                                                       \
    (members)[0].field, (members)[1].field, (members)[2].field, (members)[3].field

static void store_crossings(const probes here[2], batch_crossing wanted[BATCH]) {
    vec3 point[2][BATCH];
    vec3 direction[BATCH];
    quad at[4];
    for (int k = 0; k < 4; k++)
        lanes_store(at[k].at, here[k / 2].at[k % 2]);
    vecs_store(here[0].point, point[0]);
    vecs_store(here[1].point, point[1]);
    vecs_store(vecs_cross(here[0].normal, here[1].normal), direction);
    for (int i = 0; i < BATCH; i++) {
        wanted[i].place = (spot){{EACH(at, at[i])}, middle(point[0][i], point[1][i])};
        wanted[i].distance = distance(point[0][i], point[1][i]);
        wanted[i].direction = direction[i];
    }
}

static bool crossings(const pairing *pair, const patch_pair *on, batch_crossing wanted[BATCH]) {
    const double length = wanted->through.length;
    const vecs origin = vecs_of(EACH(wanted, through.point));
    const vecs ahead = vecs_of(EACH(wanted, through.normal));
    const lanes gap = lanes_of(EACH(wanted, gap));
    probes here[2];
    for (int k = 0; k < 4; k++)
        here[k / 2].at[k % 2] = lanes_of(EACH(wanted, place.at[k]));
    for (int i = 0; i < NEWTON_STEPS; i++) {
        probe_sides(pair, on, 0, &here[0]);
        probe_sides(pair, on, 1, &here[1]);
        const vecs offset = vecs_sub(here[0].point, here[1].point);
        const lanes rise = lanes_beyond(lanes_sub(gap, vecs_dot(here[1].normal, offset)),
                                        lanes_all(NO_RISE * pair->scale.noise));
        const vecs crossing = vecs_cross(here[0].normal, here[1].normal);
        const vecs aside = vecs_cross(ahead, here[0].normal);
        const lanes determinant = vecs_dot(here[1].normal, aside);
        const vecs sum = vecs_shift(vecs_scale(aside, rise), crossing,
                                    vecs_dot(ahead, vecs_sub(origin, here[0].point)));
        const lanes longest = lanes_mul(lanes_all(length), determinant);
        if (lanes_above(lanes_mul(longest, longest), vecs_dot(sum, sum)) != ALL_LANES)
            return false;
        vecs step[2];
        step[0] = vecs_scale(sum, lanes_div(lanes_all(1), determinant));
        step[1] = vecs_sub(vecs_add(offset, step[0]), vecs_scale(here[1].normal, gap));
        for (int side = 0; side < 2; side++) {
            step_sides(pair, side, step[side], &here[side]);
            here[side].point = vecs_add(here[side].point, step[side]);
        }
        const lanes moved = lanes_max(vecs_dot(step[0], step[0]), vecs_dot(step[1], step[1]));
        const unsigned quadratic = lanes_within(
            moved, lanes_mul(lanes_all(square(SURE_STEP * length)), vecs_dot(crossing, crossing)));
        const unsigned level =
            lanes_within(lanes_abs(rise), lanes_all(0)) &
            (i > 1 ? ALL_LANES : lanes_within(moved, lanes_all(square(4 * pair->scale.noise))));
        if ((lanes_within(moved, lanes_all(wanted->through.goal * length)) & (quadratic | level)) ==
            ALL_LANES) {
            store_crossings(here, wanted);
            return true;
        }
    }
    return false;
}

static bool feet(const pairing *pair, const patch_pair *on, const probe *start, const quad (*uv)[2],
                 int rows, double settled, quad *out, int step) {
    probes foot = {{lanes_all(start->at[2]), lanes_all(start->at[3])},
                   vecs_all(start->on[1].point),
                   vecs_all(start->normal[1]),
                   {vecs_all(start->gradient[2]), vecs_all(start->gradient[3])}};
    for (ptrdiff_t row = 0; row < rows; row++) {
        const vecs target = points_on(
            on->piece[0], (lanes[]){lanes_sub(lanes_load(uv[row][0].at), lanes_all(on->shift[0])),
                                    lanes_sub(lanes_load(uv[row][1].at), lanes_all(on->shift[1]))});
        for (int i = 0;; i++) {
            const vecs offset = vecs_sub(target, foot.point);
            const lanes gap = vecs_dot(offset, foot.normal);
            const vecs aside = vecs_sub(offset, vecs_scale(foot.normal, gap));
            if (!lanes_above(vecs_dot(aside, aside), lanes_all(settled))) {
                lanes found[4] = {gap, lanes_add(foot.at[0], vecs_dot(foot.gradient[0], aside)),
                                  lanes_add(foot.at[1], vecs_dot(foot.gradient[1], aside)),
                                  lanes_all(0)};
                lanes_transpose(found);
                for (int lane = 0; lane < BATCH; lane++)
                    lanes_store(out[row * step + lane].at, found[lane]);
                break;
            }
            if (i == BATCH_FOOT_STEPS)
                return false;
            step_sides(pair, 1, aside, &foot);
            probe_sides(pair, on, 1, &foot);
        }
    }
    return true;
}

static void errors(const pairing *pair, const patch_pair *on, const quad places[2 * BATCH],
                   double error[BATCH]) {
    lanes column[8];
    for (int i = 0; i < 2 * BATCH; i++)
        column[i / 2 + BATCH * (i % 2)] = lanes_load(places[i].at);
    lanes_transpose(column);
    lanes_transpose(column + 4);
    const vecs point = {column[0], column[1], column[2]};
    const vecs first = vecs_sub(points_on(on->piece[0], column + 3), point);
    probes second = {.at = {column[5], column[6]}};
    if (pair->level != 0)
        probe_sides(pair, &(patch_pair){{on->piece[0], on->piece[1]}, {0}}, 1, &second);
    else
        second.point = points_on(on->piece[1], second.at);
    const vecs other = vecs_sub(second.point, point);
    lanes_store(error, lanes_sqrt(lanes_max(vecs_dot(first, first), vecs_dot(other, other))));
}

static const batch_kernels BATCH_KERNELS = {crossings, feet, errors};

#endif
