#include "gap/centre.h"

#include "gap/floor.h"
#include "solve/meet.h"

enum {
    HIGHEST_ORDER = FIELD_ORDER - 1,
    FLOOR_SAMPLES = 9,
    FIELD_TRIES = 8,
    MOST_FIELDS = 3,
    /* Far from the centre a lower order leads, and each step gains only a constant share. */
    CENTRE_STEPS = 48
};

/* The leading order is the one that first reaches this many bands. Critical points that share the
 * band then count as one of higher order. */
#define BANDS 8

/* Newton's method squares a step of this share of the contact's extent to below rounding. */
#define SETTLED 1e-9

/* The squared ratio of two curvatures below which a contact is a piece of a valley. */
#define ONE_WAY (1.0 / 1024)

/* The first field covers this share of the patch on each side; a wide one has exact derivatives. */
#define FIELD_REACH 0.125

/* The floor is sampled over this share of the leading radius, where it is a twentieth of a band
 * high or so; its centre is then expected within the second share of that. */
#define POLISH_REACH 0.3
#define POLISH_RANGE 0.1

/* In a narrow band the samples reach further, as if it were this many times the noise. */
#define POLISH_HEIGHT 1e7

/* The share by which rounding may part two heights of one floor. */
#define SAME_HEIGHT 0.02

typedef struct lead {
    int order;
    double radius; /* at which it reaches the height */
} lead;

typedef struct search {
    relief gap; /* about the current place, in a field that is square in space */
    double height, extent;
    double xy[2];
    bool slanted, settled;
    bool featureless;   /* a piece of a valley that is the same all along */
    lead along, across; /* of a valley; along.order is 0 for any other contact */
    double heading[2];  /* of its floor */
} search;

static lead leading(const double *magnitude, int count, double height) {
    lead best = {0, FAR};
    for (int order = 2; order < count; order++) {
        const double radius =
            magnitude[order] > TINY ? pow(height / magnitude[order], 1.0 / order) : FAR;
        if (radius < best.radius)
            best = (lead){order, radius};
    }
    return best;
}

static void move(search *at, double x, double y) {
    at->gap = relief_about(&at->gap, x, y);
    at->xy[0] += x;
    at->xy[1] += y;
}

static relief transposed(const relief *of) {
    relief turned;
    for (int i = 0; i < FIELD_ORDER; i++)
        for (int j = 0; j < FIELD_ORDER; j++)
            turned.term[i][j] = of->term[j][i];
    return turned;
}

/* The step along a valley, towards the centre of whichever lower term of its walls leads. */
static double step_along_floor(search *at, const relief *gap, lead across) {
    polynomial walls[FIELD_ORDER];
    floor_walls(gap, across.order, walls);
    lead best = {0, FAR};
    double step = 0;
    for (int j = 0; j < across.order - 1; j++) {
        const double *term = walls[j].term;
        const double rise = pow(across.radius, j);
        double magnitude[FLOOR_TERMS];
        for (int i = 0; i < FLOOR_TERMS; i++)
            magnitude[i] = fabs(term[i]) * rise;
        const lead one = leading(magnitude, FLOOR_TERMS, at->height);
        if (j == 0)
            at->slanted = magnitude[1] * least(one.radius, FAR / 2) > at->height;
        if (one.radius < best.radius) {
            best = one;
            at->along = (lead){j == 0 ? one.order : 0, one.radius};
            step = -ratio(term[one.order - 1], one.order * term[one.order]);
        }
    }
    /* Where another branch crosses a valley, the walls flatten out. */
    const double to_junction = -ratio(walls[across.order].term[0], walls[across.order].term[1]);
    at->featureless = best.radius > 1;
    if (to_junction != 0 && fabs(to_junction) < least(best.radius, 2 * at->extent)) {
        step = to_junction;
        at->along.order = 0;
        at->slanted = at->featureless = false;
    }
    return clamp(step, -at->extent, at->extent);
}

/* One Gauss-Newton step on all derivatives just below the leading order. Gives its length. */
static double step_to_centre(search *at) {
    double magnitude[HIGHEST_ORDER + 1] = {0};
    for (int order = 1; order <= HIGHEST_ORDER; order++)
        for (int i = 0; i <= order; i++)
            magnitude[order] = most(magnitude[order], fabs(at->gap.term[i][order - i]));
    const lead all = leading(magnitude, HIGHEST_ORDER + 1, at->height);
    at->slanted = magnitude[1] * all.radius > at->height;
    at->along.order = 0;
    at->featureless = false;
    at->across = all;
    if (all.order == 0)
        return 0;
    double normal[3] = {0};
    double right[2] = {0};
    for (int i = 0; i < all.order; i++) {
        const int j = all.order - 1 - i;
        const double by_x = (i + 1) * at->gap.term[i + 1][j] / magnitude[all.order];
        const double by_y = (j + 1) * at->gap.term[i][j + 1] / magnitude[all.order];
        normal[0] += by_x * by_x;
        normal[1] += by_x * by_y;
        normal[2] += by_y * by_y;
        right[0] -= by_x * at->gap.term[i][j] / magnitude[all.order];
        right[1] -= by_y * at->gap.term[i][j] / magnitude[all.order];
    }
    const double determinant = normal[0] * normal[2] - square(normal[1]);
    double step[2] = {ratio(normal[2] * right[0] - normal[1] * right[1], determinant),
                      ratio(normal[0] * right[1] - normal[1] * right[0], determinant)};
    if (determinant <= ONE_WAY * square(normal[0] + normal[2])) {
        const int y_axis = normal[2] > normal[0];
        const relief gap = y_axis ? at->gap : transposed(&at->gap);
        step[1 - y_axis] = step_along_floor(at, &gap, all);
        at->heading[1 - y_axis] = 1;
        at->heading[y_axis] =
            -ratio(gap.term[1][all.order - 1], all.order * gap.term[0][all.order]);
        step[y_axis] = floor_at(&gap, all.order, step[1 - y_axis]);
    }
    const double length = hypot(step[0], step[1]);
    const double share = least(1, ratio(at->extent, length));
    move(at, share * step[0], share * step[1]);
    return length;
}

/* Gives the field's width in space, or 0. */
static double field_around(pairing *pair, field_basis *basis, const probe *here, double extent,
                           field *made) {
    made->on = patch_pair_at(pair, here->at);
    double reach = FAR;
    for (int k = 0; k < 4; k++) {
        const patch *piece = made->on.piece[k / 2];
        reach = least(reach, FIELD_REACH * (piece->high[k % 2] - piece->low[k % 2]) *
                                 norm(here->on[k / 2].along[k % 2]));
    }
    reach = most(reach, extent);
    for (int i = 0; i < FIELD_TRIES && reach > 0; i++) {
        for (int k = 0; k < 2; k++) {
            const double half = ratio(reach, norm(here->on[0].along[k]));
            made->low[k] = here->at[k] - half;
            made->high[k] = here->at[k] + half;
        }
        if (field_build(pair, basis, here->at + 2, made) && made->error <= 4 * pair->scale.noise)
            return 2 * reach;
        reach *= 0.5;
    }
    return 0;
}

/* The way along a valley's floor in space, for each unit of the axis that the search follows. */
static vec3 along_floor(const search *at, const probe *here) {
    return shift(scale(unit(here->on[0].along[0]), at->heading[0]), unit(here->on[0].along[1]),
                 at->heading[1]);
}

/* The error of a field follows the height of a valley's walls. The heights of the floor alone give
 * its centre with more digits. */
static void polish_along_floor(pairing *pair, const search *at, double width, probe *here) {
    const patch_pair on = patch_pair_at(pair, here->at);
    const vec3 tangent = unit(along_floor(at, here));
    const double clear =
        pow(most(1, POLISH_HEIGHT * pair->scale.noise / at->height), 1.0 / at->along.order);
    const double reach = POLISH_REACH * at->along.radius * width * least(clear, 1 / POLISH_RANGE);
    const double band = at->across.radius * width;
    double x[FLOOR_SAMPLES];
    double height[FLOOR_SAMPLES];
    double offset = 0;
    for (int i = 0; i <= FLOOR_SAMPLES; i++) {
        if (i < FLOOR_SAMPLES) {
            offset = x[i] = cos(acos(-1) * i / (FLOOR_SAMPLES - 1));
        } else {
            const polynomial along = polynomial_through(x, height, FLOOR_SAMPLES);
            const polynomial last = polynomial_derived(&along, at->along.order - 1);
            offset = polynomial_root(&last, -POLISH_RANGE, POLISH_RANGE);
        }
        const gate through = gate_plane(shift(here->on[0].point, tangent, offset * reach), tangent,
                                        2 * reach, pair->scale.noise);
        probe floor = *here;
        if (!meet_floor(pair, &on, &through, at->across.order, band, &floor))
            return;
        /* An extension magnifies rounding, so the surfaces' own floor is better where they agree.
         */
        probe own = floor;
        if (meet_floor(pair, NULL, &through, at->across.order, band, &own) &&
            fabs(probe_gap(&own) - probe_gap(&floor)) <= SAME_HEIGHT * fabs(probe_gap(&floor)))
            floor = own;
        if (i < FLOOR_SAMPLES)
            height[i] = probe_gap(&floor);
        else if (fabs(offset) < POLISH_RANGE)
            *here = floor;
    }
}

/* False if the gap has no centre in the band, with the leading order judged at `height`. */
static bool search_at_height(const pairing *pair, const field *around, double width, double extent,
                             double height, search *at) {
    *at = (search){.gap = relief_of(around->points, 1),
                   .height = height,
                   .extent = least(extent / width, 0.5)};
    move(at, 0.5, 0.5);
    for (int i = 0; i < CENTRE_STEPS && !at->settled; i++) {
        at->settled = step_to_centre(at) <= most(SETTLED * at->extent, pair->scale.noise / width);
        const double reach =
            most(extent / width, at->along.order ? least(at->along.radius, 0.25) : 0);
        if (hypot(at->xy[0] - 0.5, at->xy[1] - 0.5) > 2 * reach)
            return false;
    }
    return !at->slanted && fabs(at->gap.term[0][0]) <= 2 * pair->scale.contact;
}

/* Whether the gap is flatter at the place than at an ordinary critical point. */
static bool is_degenerate(const search *at) {
    return at->settled && !at->featureless && (at->across.order > 2 || at->along.order > 2);
}

/* Next to other branches a contact may show its own order only far below the band. */
static bool search_field(const pairing *pair, const field *around, double width, double extent,
                         search *at) {
    const scales *scale = &pair->scale;
    const bool found = search_at_height(pair, around, width, extent, BANDS * scale->contact, at);
    const double gap = found ? fabs(at->gap.term[0][0]) : FAR;
    search low;
    if ((gap <= 4 * scale->noise && at->settled) ||
        !search_at_height(pair, around, width, extent, BANDS * scales_level(scale), &low))
        return found;
    if (!found || is_degenerate(&low) ||
        (low.settled && !low.featureless &&
         (!at->settled || gap > scale->contact || fabs(low.gap.term[0][0]) < 0.25 * gap)))
        *at = low;
    return true;
}

static bool beyond_field(const search *at) {
    return most(fabs(at->xy[0] - 0.5), fabs(at->xy[1] - 0.5)) > 0.5;
}

static double radius_in_band(const search *at, lead of, double contact) {
    return of.order ? of.radius * pow(contact / at->height, 1.0 / of.order) : 0;
}

contact_centre centre_near(pairing *pair, field_basis *basis, const probe *start, double extent) {
    const contact_centre lost = {.kind = CENTRE_LOST, .place = *start, .radius = FAR};
    probe here = *start;
    search at;
    double width = 0;
    /* A field is no guide beyond its own square, so a centre found there is looked at again. */
    for (int i = 0; i == 0 || (i < MOST_FIELDS && beyond_field(&at)); i++) {
        field around;
        width = field_around(pair, basis, &here, extent, &around);
        if (width == 0)
            return lost;
        if (!search_field(pair, &around, width, extent, &at))
            return (contact_centre){.kind = CENTRE_SLANTED, .place = *start, .radius = FAR};
        for (int k = 0; k < 2; k++)
            here.at[k] = mix(around.low[k], around.high[k], at.xy[k]);
        here = probe_at(pair, NULL, here.at);
        if (!probe_foot(pair, NULL, &here, 1, here.on[0].point))
            return lost;
    }
    const double contact = pair->scale.contact;
    if (probe_distance(&here) > 2 * contact)
        return lost;
    if (at.along.order > 2)
        polish_along_floor(pair, &at, width, &here);
    contact_centre made = {.kind = CENTRE_LOST, .place = here, .radius = FAR};
    if (at.settled && at.along.order > 0) {
        made.length =
            width * norm(along_floor(&at, &here)) * radius_in_band(&at, at.along, contact);
        made.band = width * radius_in_band(&at, at.across, contact);
        made.order = at.across.order;
    }
    if (at.featureless || !at.settled)
        return made;
    const double radius =
        most(radius_in_band(&at, at.across, contact), radius_in_band(&at, at.along, contact));
    made.kind = CENTRE_FOUND;
    made.radius = radius > 0 ? radius * width : FAR;
    made.degenerate = is_degenerate(&at);
    return made;
}
