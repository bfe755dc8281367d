#include "gap/fibres.h"

#include "enclose/site.h"
#include "gap/relief.h"

enum { FIBRES = 7, HIGHEST_ORDER = FIELD_ORDER - 2, FEWEST_FLOORS = 2 };

/* The fibres reach beyond the plot, so that a floor through its corner shows. */
static const double FIBRE_AT[FIBRES] = {-0.1, 0.05, 0.25, 0.5, 0.75, 0.95, 1.1};
#define WIDEST_SPACING 0.25

/* A floor varies so much less than the walls rise: a hollow 8 times as long as wide is a valley. */
#define FLOOR_VARIATION (1.0 / 64)

/* "In the band" reaches a little further than "beyond it" begins, so that one always holds. */
#define BAND_SLACK 1.01

/* Crossings further from the floor than this share of the plot are parted by halving. */
#define THIN 0.1

/* The change of dy/dx along a floor that keeps its tangents in the cone of a tile. */
#define FLOOR_BEND 0.6

/* A floor this share of its band beyond a knot line differs by the level of no structure. */
#define PATCH_SLACK (1.0 / 16)

typedef struct fibre {
    bool has_floor;      /* or else y is the end that is nearest to it */
    double y, drift;     /* the floor, and dy/dx */
    double height, rate; /* the gap there, and its change along x */
    polynomial wall;     /* the gap about the floor */
    double rim[2];       /* the gap at y = 0 and 1 */
} fibre;

typedef struct comb {
    const pairing *pair;
    const plot *plot;
    int axis, order; /* of y */
    double sign;     /* of the derivative; all heights are multiplied by it */
    int floors;
    fibre at[FIBRES];
} comb;

static bool find_order(comb *all) {
    const plot *of = all->plot;
    all->axis = of->rate[1].high - of->rate[1].low > of->rate[0].high - of->rate[0].low;
    for (all->order = 2; all->order <= HIGHEST_ORDER; all->order++) {
        const interval range =
            plot_derivative(of, all->axis ? 0 : all->order, all->axis ? all->order : 0);
        all->sign = range.low > 0 ? 1 : -1;
        if (interval_has_sign(range))
            return true;
    }
    return false;
}

static fibre fibre_of(const comb *all, const relief *gap, double x) {
    polynomial by_x;
    polynomial values = relief_fibre(gap, x, &by_x);
    for (int i = 0; i < values.count; i++) {
        values.term[i] *= all->sign;
        by_x.term[i] *= all->sign;
    }
    const int order = all->order;
    const polynomial last = polynomial_derived(&values, order - 1);
    fibre made = {.y = polynomial_root(&last, -TILE_GROWTH, 1 + TILE_GROWTH),
                  .rim = {values.term[0], polynomial_at(&values, 1)}};
    made.wall = polynomial_about(&values, made.y);
    made.has_floor = made.y > -TILE_GROWTH && made.y < 1 + TILE_GROWTH && made.wall.term[order] > 0;
    const polynomial wall_by_x = polynomial_about(&by_x, made.y);
    made.height = made.wall.term[0];
    made.rate = wall_by_x.term[0];
    if (made.has_floor)
        made.drift = -ratio(wall_by_x.term[order - 1], order * made.wall.term[order]);
    return made;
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
    const double share = ratio(most(height, 0), one->wall.term[all->order]);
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

static bool floor_in_band(const comb *all) {
    double rise = FAR;
    double rate = 0;
    for (int i = 0; i < FIBRES; i++) {
        const fibre *one = &all->at[i];
        if (!fibre_in_band(all, one))
            return false;
        if (one->has_floor) {
            rise = least(rise, one->wall.term[all->order]);
            rate = most(rate, fabs(one->rate));
        }
    }
    return rate <= FLOOR_VARIATION * rise;
}

static bool crossings_are_thin(const comb *all) {
    for (int i = 0; i < FIBRES; i++) {
        const fibre *one = &all->at[i];
        if (one->has_floor ? wall_width(all, one, -one->height) > THIN
                           : least(one->rim[0], one->rim[1]) <= 0)
            return false;
    }
    return true;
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

static valley describe(const comb *all, valley_kind kind) {
    bool missed;
    const int central = central_fibre(all, &missed);
    if (central < 0)
        return (valley){.kind = missed ? VALLEY_EMPTY : VALLEY_UNDECIDED};
    const fibre *one = &all->at[central];
    valley made = {.kind = kind, .order = all->order, .tangent = floor_tangent(all, one)};
    made.band = wall_width(all, one, all->pair->scale.contact) *
                norm(cross(all->plot->edge[all->axis], made.tangent));
    for (int i = 0; i < 2; i++) {
        double aside = 0;
        if (kind == VALLEY_SUNK) {
            const double far = 2 * wall_width(all, one, -one->height);
            aside = polynomial_root(&one->wall, i ? 0 : -far, i ? far : 0);
        }
        place_of(all, FIBRE_AT[central], one->y + aside, made.xy[i]);
    }
    return made;
}

valley plot_valley(const pairing *pair, const plot *of, bool strict) {
    comb all = {.pair = pair, .plot = of};
    if (!find_order(&all) || (strict && all.order > 2))
        return (valley){.kind = VALLEY_UNDECIDED};
    const relief gap = relief_of(of->bezier.points, all.axis);
    for (int i = 0; i < FIBRES; i++) {
        all.at[i] = fibre_of(&all, &gap, FIBRE_AT[i]);
        all.floors += all.at[i].has_floor;
    }
    const bool straight = floor_is_straight(&all);
    if (!strict && straight && floor_in_band(&all))
        return describe(&all, VALLEY_IN_BAND);
    if (all.order == 2 && floors_keep_side(&all, 1, false, false))
        return (valley){.kind = VALLEY_EMPTY};
    if (all.order == 2 && straight && crossings_are_thin(&all) &&
        floors_keep_side(&all, -1, true, strict))
        return describe(&all, VALLEY_SUNK);
    return (valley){.kind = VALLEY_UNDECIDED};
}
