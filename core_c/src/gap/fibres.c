#include "gap/fibres.h"

#include "enclose/site.h"
#include "gap/relief.h"

enum { FIBRES = 7, HIGHEST_ORDER = FIELD_ORDER - 2, FEWEST_FLOORS = 2 };

/* The fibres reach beyond the plot, so that a floor through its corner shows. */
static const double FIBRE_AT[FIBRES] = {-0.1, 0.05, 0.25, 0.5, 0.75, 0.95, 1.1};
#define WIDEST_SPACING 0.25

/* A floor varies so much less than the walls rise: a hollow 8 times as long as wide is a valley. */
#define FLOOR_VARIATION (1.0 / 64)

/* Over the width of its band, a floor's slope may add the first share of the contact, and its
 * curvature at an extremum the second. A round hollow is then no valley, however small the plot. */
#define FLOOR_SLOPE 0.5
#define FLOOR_CURVATURE 0.8

/* In widths of the plot. A wider band may hide other branches, where it was their nearness that
 * made the plot small. That is not so for one that covers the second share of a patch. */
#define WIDEST_BAND 2
#define SMALL_PATCH (1.0 / 64)

/* The leading term keeps this share of its largest value at the floor, or the true order is higher.
 */
#define STEADY_WALL (1.0 / 16)

/* "In the band" reaches a little further than "beyond it" begins, so that one always holds. */
#define BAND_SLACK 1.01

/* Two crossings join where their floor reaches zero; that must be this far off along x. */
#define TURN_BACK WIDEST_SPACING

/* Up to this dy/dx an arc that enters the plot between two fibres shows on one of them. */
#define STEEPEST_DRIFT 1.5

/* The change of dy/dx along a floor that keeps its tangents in the cone of a tile. */
#define FLOOR_BEND 0.6

/* A floor this share of its band beyond a knot line differs by the level of no structure. */
#define PATCH_SLACK (1.0 / 16)

typedef struct fibre {
    bool has_floor;      /* or else y is the end that is nearest to it */
    double y, drift;     /* the floor, and dy/dx */
    double height, rate; /* the gap there, and its change along x */
    polynomial wall;     /* the gap about the floor */
    polynomial by_x;     /* its change along x, in y itself */
    double rim[2];       /* the gap at y = 0 and 1 */
} fibre;

typedef struct comb {
    const pairing *pair;
    const plot *plot;
    int axis, order; /* of y */
    double sign;     /* of the derivative; all heights are multiplied by it */
    double steepest; /* the largest leading term of a wall in the plot */
    int floors;
    fibre at[FIBRES];
} comb;

static bool find_order(comb *all, int lowest, int highest) {
    const plot *of = all->plot;
    all->axis = of->rate[1].high - of->rate[1].low > of->rate[0].high - of->rate[0].low;
    double factorial = 1;
    for (all->order = 2; all->order <= highest; all->order++) {
        const interval range =
            plot_derivative(of, all->axis ? 0 : all->order, all->axis ? all->order : 0);
        all->sign = range.low > 0 ? 1 : -1;
        factorial *= all->order;
        all->steepest = interval_magnitude(range) / factorial;
        if (all->order >= lowest && interval_has_sign(range))
            return true;
    }
    return false;
}

static void fill_fibre(const comb *all, const relief *gap, double x, fibre *made) {
    polynomial values = relief_fibre(gap, x, &made->by_x);
    for (int i = 0; i < FIELD_ORDER; i++) {
        values.term[i] *= all->sign;
        made->by_x.term[i] *= all->sign;
    }
    const int order = all->order;
    const polynomial last = polynomial_derived(&values, order - 1);
    /* The derivative is known to rise only within the plot. */
    const int beyond = last.term[0] > 0 ? -1 : polynomial_at(&last, 1) < 0;
    const double edge = beyond > 0;
    const double end = beyond ? edge + beyond * TILE_GROWTH : 1;
    const bool bracketed = !beyond || beyond * polynomial_at(&last, end) > 0;
    made->y = bracketed ? polynomial_root(&last, least(edge, end), most(edge, end)) : end;
    if (!bracketed && order == 2 && polynomial_at(&values, edge) < polynomial_at(&values, end))
        made->y = edge;
    made->rim[0] = values.term[0];
    made->rim[1] = polynomial_at(&values, 1);
    made->wall = polynomial_about(&values, made->y);
    made->has_floor = bracketed && made->wall.term[order] > 0;
    made->height = made->wall.term[0];
    made->rate = polynomial_at(&made->by_x, made->y);
    made->drift = 0;
    if (made->has_floor) {
        const polynomial last_by_x = polynomial_derived(&made->by_x, order - 1);
        const polynomial rise = polynomial_derived(&last, 1);
        made->drift = -ratio(polynomial_at(&last_by_x, made->y), polynomial_at(&rise, made->y));
    }
}

/* Whether all floors of a second-order valley are on one side of zero, +1 or -1, in a way that
 * needs no vertex: beyond the band, or monotone. */
static bool floors_keep_side(const comb *all, double side, bool floors_only, bool strict) {
    const scales *scale = &all->pair->scale;
    double nearest = FAR;
    interval rate = {FAR, -FAR};
    for (int i = 0; i < FIBRES; i++) {
        const fibre *one = &all->at[i];
        if (floors_only && !one->has_floor)
            continue;
        nearest = least(nearest, side * one->height);
        rate = (interval){least(rate.low, one->rate), most(rate.high, one->rate)};
    }
    const double wobble = (rate.high - rate.low) * WIDEST_SPACING;
    nearest -= all->plot->field->error;
    if (nearest - wobble * WIDEST_SPACING > (strict ? 4 * scale->noise : scale->contact))
        return true;
    return nearest > 4 * scale->noise && (rate.low > wobble || rate.high < -wobble);
}

static bool floor_is_straight(const comb *all) {
    interval drift = {FAR, -FAR};
    for (int i = 0; i < FIBRES; i++)
        if (all->at[i].has_floor)
            drift =
                (interval){least(drift.low, all->at[i].drift), most(drift.high, all->at[i].drift)};
    return all->floors >= FEWEST_FLOORS && drift.high - drift.low <= FLOOR_BEND;
}

/* Where the wall of a fibre reaches `height`. */
static double wall_width(const comb *all, const fibre *one, double height) {
    const double share = ratio(most(height, 0), fabs(one->wall.term[all->order]));
    return all->order == 2 ? sqrt(share) : pow(share, 1.0 / all->order);
}

static bool fibre_in_band(const comb *all, const fibre *one) {
    const double contact = all->pair->scale.contact;
    if (!one->has_floor)
        return fabs(one->height) <= contact ||
               ((one->height > 0) == (one->rim[0] > 0) && (one->height > 0) == (one->rim[1] > 0));
    if (fabs(one->height) + 0.25 * WIDEST_SPACING * fabs(one->rate) > BAND_SLACK * contact)
        return false;
    /* Lower terms up to twice the band leave all extrema across the valley in it. */
    const double width = wall_width(all, one, contact);
    double lower = 0;
    for (int j = all->order - 2; j >= 1; j--)
        lower = (lower + fabs(one->wall.term[j])) * width;
    return lower <= 2 * contact;
}

/* Whether the floors that show are in the band, and some are those of a valley. The walls flatten
 * towards a junction, so the floors at that end may look tilted while the others are level. */
static bool floors_are_level(const comb *all) {
    bool level = false;
    for (const fibre *one = all->at; one < all->at + FIBRES; one++) {
        if (one->has_floor && fabs(one->height) > all->pair->scale.contact)
            return false;
        level = level ||
                (one->has_floor && fabs(one->rate) <= 0.25 * FLOOR_VARIATION * one->wall.term[2]);
    }
    return level;
}

static double share_of_patch(const plot *of) {
    double share = 0;
    for (int k = 0; k < 4; k++)
        share = most(share, (of->tile.high[k] - of->tile.low[k]) *
                                of->field->on.piece[k / 2]->per_width[k % 2]);
    return share;
}

/* A small plot says little of the walls' height, so there the floor is held against the band. */
static bool floor_is_gentle(const comb *all, interval rate, double rise) {
    const double contact = all->pair->scale.contact;
    const double width = pow(ratio(contact, rise), 1.0 / all->order);
    const double band =
        width * ratio(norm(all->plot->edge[all->axis]), norm(all->plot->edge[1 - all->axis]));
    const double bend = ratio(rate.high - rate.low, 2 * WIDEST_SPACING * (all->floors - 1));
    return (width <= WIDEST_BAND || share_of_patch(all->plot) >= SMALL_PATCH) &&
           interval_magnitude(rate) * band <= FLOOR_SLOPE * contact &&
           (interval_has_sign(rate) || bend * square(band) <= FLOOR_CURVATURE * contact);
}

static bool floor_in_band(const comb *all) {
    double rise = FAR;
    interval rate = {FAR, -FAR};
    for (int i = 0; i < FIBRES; i++) {
        const fibre *one = &all->at[i];
        if (!fibre_in_band(all, one))
            return false;
        if (one->has_floor) {
            rise = least(rise, one->wall.term[all->order]);
            rate = (interval){least(rate.low, one->rate), most(rate.high, one->rate)};
        }
    }
    return rise >= STEADY_WALL * all->steepest &&
           (interval_magnitude(rate) <= FLOOR_VARIATION * rise || floor_is_gentle(all, rate, rise));
}

static void place_of(const comb *all, double x, double y, double xy[2]) {
    xy[all->axis] = y;
    xy[1 - all->axis] = x;
}

static vec3 floor_tangent(const comb *all, const fibre *one) {
    return unit(shift(all->plot->edge[1 - all->axis], all->plot->edge[all->axis], one->drift));
}

/* The most central fibre whose floor counts as over both patches, or -1. `missed` tells that all
 * floors lie beyond one side, where another patch is in charge. */
static int central_fibre(const comb *all, bool *missed) {
    int best = -1;
    double best_offset = FAR;
    unsigned sides_beyond = ~0U;
    for (int i = 0; i < FIBRES; i++) {
        const fibre *one = &all->at[i];
        if (!one->has_floor)
            continue;
        double xy[2];
        double at[4];
        double beyond[8];
        place_of(all, FIBRE_AT[i], one->y, xy);
        plot_place(all->pair, all->plot, xy, at, NULL);
        const double slack =
            norm(all->plot->edge[all->axis]) *
            (wall_width(all, one, all->order % 2 ? fabs(one->height) : -one->height) +
             PATCH_SLACK * least(1, wall_width(all, one, all->pair->scale.contact)));
        const double excess = field_excess(all->plot->field, at, beyond);
        for (unsigned side = 0; side < 8; side++)
            sides_beyond &= ~(beyond[side] <= slack ? 1U << side : 0);
        const double offset = square(FIBRE_AT[i] - 0.5) + square(one->y - 0.5);
        if (excess <= slack && offset < best_offset) {
            best = i;
            best_offset = offset;
        }
    }
    *missed = (sides_beyond & 0xFFU) != 0;
    return best;
}

static valley floor_of(const comb *all) {
    bool missed;
    const int central = central_fibre(all, &missed);
    if (central < 0)
        return (valley){.kind = missed ? VALLEY_EMPTY : VALLEY_LIKELY};
    const fibre *one = &all->at[central];
    valley made = {.kind = VALLEY_IN_BAND, .count = 1, .order = all->order};
    place_of(all, 1, one->drift, made.heading);
    made.band = wall_width(all, one, all->pair->scale.contact) *
                norm(cross(all->plot->edge[all->axis], floor_tangent(all, one)));
    place_of(all, FIBRE_AT[central], one->y, made.xy[0]);
    return made;
}

/* Adds the most central crossing on one side of the floor. False if that arc turns too much. */
static bool add_crossing(const comb *all, int side, valley *made) {
    interval drift = {FAR, -FAR};
    double best = FAR;
    for (int i = 0; i < FIBRES; i++) {
        const fibre *one = &all->at[i];
        const double end = (side ? 1 + TILE_GROWTH : -TILE_GROWTH) - one->y;
        if (one->has_floor && -one->height < TURN_BACK * fabs(one->rate))
            return false;
        if (one->height >= 0 || polynomial_at(&one->wall, end) <= 0)
            continue;
        const double far = least(fabs(end), 2 * wall_width(all, one, -one->height));
        const double reach = one->has_floor && polynomial_at(&one->wall, copysign(far, end)) > 0
                                 ? copysign(far, end)
                                 : end;
        const double root = polynomial_root(&one->wall, least(reach, 0), most(reach, 0));
        const polynomial rise = polynomial_derived(&one->wall, 1);
        const double slope =
            -ratio(polynomial_at(&one->by_x, one->y + root), polynomial_at(&rise, root));
        drift = (interval){least(drift.low, slope), most(drift.high, slope)};
        const double offset = square(FIBRE_AT[i] - 0.5) + square(one->y + root - 0.5);
        if (offset < best) {
            best = offset;
            place_of(all, FIBRE_AT[i], one->y + root, made->xy[made->count]);
        }
    }
    made->count += best < FAR;
    return best == FAR ||
           (drift.high - drift.low <= FLOOR_BEND && interval_magnitude(drift) <= STEEPEST_DRIFT);
}

static valley valley_from_order(const pairing *pair, const plot *of, int lowest, bool strict) {
    comb all = {.pair = pair, .plot = of};
    const valley undecided = {.kind = VALLEY_UNDECIDED};
    if (!find_order(&all, lowest, strict ? 2 : HIGHEST_ORDER))
        return undecided;
    const relief gap = relief_of(of->bezier.points, all.axis);
    for (int i = 0; i < FIBRES; i++) {
        const int index = (i + FIBRES / 2) % FIBRES;
        fill_fibre(&all, &gap, FIBRE_AT[index], &all.at[index]);
        all.floors += all.at[index].has_floor;
        if (all.order > 2 && !fibre_in_band(&all, &all.at[index]))
            return undecided;
    }
    if (!strict && floor_is_straight(&all) && floor_in_band(&all))
        return floor_of(&all);
    if (all.order > 2)
        return undecided;
    /* A second derivative that barely keeps its sign across may belong to a wall of higher order.
     */
    if (!strict && all.floors == 0 && interval_magnitude(of->gap) <= pair->scale.contact) {
        const valley higher = valley_from_order(pair, of, 3, false);
        if (higher.kind == VALLEY_IN_BAND)
            return higher;
    }
    if (!strict && floors_are_level(&all))
        return (valley){.kind = VALLEY_LIKELY};
    if (floors_keep_side(&all, 1, false, false))
        return (valley){.kind = VALLEY_EMPTY};
    valley sunk = {.kind = VALLEY_SUNK};
    return all.floors >= FEWEST_FLOORS && floors_keep_side(&all, -1, true, strict) &&
                   add_crossing(&all, 0, &sunk) && add_crossing(&all, 1, &sunk)
               ? sunk
               : undecided;
}

valley plot_valley(const pairing *pair, const plot *of, bool strict) {
    return valley_from_order(pair, of, 2, strict);
}
