#include "topology/parting.h"

/* A change of curvature at a knot line does not make one gap so many times the other. */
#define CLEARLY_APART 16

/* Steps grow by half, up to this share of the smaller surface, and cross it twice at most. */
#define LONGEST_STEP (1.0 / 32)
enum { MOST_STEPS = 128, REMEMBERED = 3 };

/* A step that leaves the panels is taken again: this share short of the border, or else this share
 * as long. */
#define SHORT_OF_BORDER 0.01
#define BLIND_RETREAT 0.25

typedef struct walk {
    pairing *pair;
    const site *from;
    const rail *along;
    gate through;
    patch_pair passed[REMEMBERED]; /* the last patches in contact, the latest first */
    int count;
} walk;

static bool arrive(const walk *way, const patch_pair *fixed, probe *here) {
    *here = probe_at(way->pair, fixed, here->at);
    if (way->along)
        return meet_rail(way->pair, fixed, &way->through, way->along, here);
    if (!meet_under(way->pair, fixed, way->through.point, here))
        return false;
    return way->from->kind != SITE_VALLEY ||
           meet_floor(way->pair, fixed, &way->through, way->from->order, way->from->band, here);
}

static void remember(walk *way, const probe *here) {
    const patch_pair on = patch_pair_at(way->pair, here->at);
    if (way->count > 0 && on.piece[0] == way->passed[0].piece[0] &&
        on.piece[1] == way->passed[0].piece[1])
        return;
    for (int i = REMEMBERED - 1; i > 0; i--)
        way->passed[i] = way->passed[i - 1];
    way->passed[0] = on;
    way->count += way->count < REMEMBERED;
}

static bool note_lines(layout *plan, const patch_pair *inner, const probe *outer, const walk *way) {
    const rail *along = way->along;
    const int before = plan->out.partings.count;
    for (int k = 0; k < 4; k++) {
        const patch *piece = inner->piece[k / 2];
        const double at = outer->at[k] - inner->shift[k];
        if ((along && k == along->parameter) ||
            (at >= piece->low[k % 2] && at <= piece->high[k % 2]))
            continue;
        const int side = at > piece->high[k % 2];
        const double line = side ? piece->high[k % 2] : piece->low[k % 2];
        if (line != pairing_bound(plan->pair, k, side) || plan->pair->period[k] > 0)
            PUSH(plan->pair->memory, plan->out.partings,
                 (knot_line){k, piece->span[k % 2] + side, way->from->witness});
    }
    return plan->out.partings.count > before;
}

static walk_end judge_parting(layout *plan, const walk *way, const probe *apart) {
    for (int i = 0; i < way->count; i++) {
        probe extended = *apart;
        if (arrive(way, &way->passed[i], &extended) &&
            probe_distance(&extended) <= way->pair->scale.contact &&
            note_lines(plan, &way->passed[i], apart, way))
            return WALK_PARTS;
    }
    return WALK_FADES;
}

/* The share of a step over a border that stays just short of it. A walk along another border tells
 * nothing of that. */
static double share_inside(const pairing *pair, const probe *inner, const probe *outer) {
    const double depth = probe_depth(pair, inner);
    if (depth <= pair->scale.contact)
        return BLIND_RETREAT;
    return most(SHORT_OF_BORDER,
                (1 - SHORT_OF_BORDER) * depth / (depth - probe_depth(pair, outer)));
}

walk_end walk_until_apart(layout *plan, const site *from, vec3 direction, const rail *along,
                          double far_enough) {
    pairing *pair = plan->pair;
    walk way = {.pair = pair, .from = from, .along = along};
    probe here = probe_at(pair, NULL, from->witness.at);
    const double longest = LONGEST_STEP * pair->scale.size;
    double step = least(most(0.25 * from->size, pair->scale.contact), longest);
    bool left_band = false;
    for (int i = 0; i < MOST_STEPS; i++) {
        if (probe_distance(&here) <= pair->scale.contact)
            remember(&way, &here);
        const probe before = here;
        const vec3 start = here.on[0].point;
        direction = unit(reject(direction, here.normal[0]));
        way.through =
            gate_plane(shift(start, direction, step), direction, 4 * step, pair->scale.noise);
        if (!arrive(&way, NULL, &here))
            break;
        const bool outside = probe_depth(pair, &here) < -pair->scale.contact;
        if (outside && step <= pair->scale.contact + 1e-3 * longest)
            break;
        if (outside) {
            step *= share_inside(pair, &before, &here);
            here = before;
            continue;
        }
        if (probe_distance(&here) >= CLEARLY_APART * pair->scale.contact)
            return judge_parting(plan, &way, &here);
        left_band =
            left_band || probe_distance(&here) > 1.1 * pair->scale.contact + pair->scale.noise;
        if (!left_band && distance(here.on[0].point, from->witness.point) >= far_enough)
            break;
        direction = sub(here.on[0].point, start);
        step = least(1.5 * step, longest);
    }
    return left_band ? WALK_FADES : WALK_IN_CONTACT;
}
