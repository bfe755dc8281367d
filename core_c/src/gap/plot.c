#include "gap/plot.h"

#include "enclose/site.h"

#include <float.h>

enum { DEGREE = FIELD_ORDER - 1 };

/* Markov's bounds: the most that a derivative of a polynomial of this degree reaches on the unit
 * interval, if the polynomial stays within 1. */
static const double MARKOV[FIELD_ORDER] = {1, 98, 3136, 56448, 645120, 4730880, 20643840, 41287680};

static double derivative_error(const plot *of, const int order[2], double factor) {
    double error = of->field->error;
    double rounding = 4 * DBL_EPSILON * interval_magnitude(of->gap) * factor;
    for (int k = 0; k < 2; k++) {
        error *= MARKOV[order[k]];
        for (int i = 0; i < order[k]; i++) {
            error *= of->share[k];
            rounding *= 2;
        }
    }
    return error + rounding;
}

static void bound(const pairing *pair, plot *into) {
    static const quad identity[4] = {
        {{1, 0, 0, 0}}, {{0, 1, 0, 0}}, {{0, 0, 1, 0}}, {{0, 0, 0, 1}}};
    quad_range range[3];
    pair->side[0].kernels->bound(&into->bezier, identity, true, range);
    into->gap = (interval){range[0].low.at[LANE_GAP], range[0].high.at[LANE_GAP]};
    for (int k = 0; k < 2; k++) {
        const int order[2] = {k == 0, k == 1};
        const double error = derivative_error(into, order, DEGREE);
        into->rate[k] = (interval){DEGREE * range[1 + k].low.at[LANE_GAP] - error,
                                   DEGREE * range[1 + k].high.at[LANE_GAP] + error};
        into->tile.low[2 + k] = range[0].low.at[LANE_S + k];
        into->tile.high[2 + k] = range[0].high.at[LANE_S + k];
        into->edge[k] = scale(into->field->edge[k], into->share[k]);
    }
    into->size = most(norm(into->edge[0]), norm(into->edge[1]));
}

plot plot_of_field(const pairing *pair, const field *whole) {
    plot made = {.field = whole,
                 .bezier = {whole->points, {FIELD_ORDER, FIELD_ORDER}, FIELD_ORDER, false},
                 .share = {1, 1},
                 .tile = {{whole->low[0], whole->low[1]}, {whole->high[0], whole->high[1]}}};
    bound(pair, &made);
    return made;
}

void plot_halve(const pairing *pair, arena *stack, const plot *whole, plot halves[2]) {
    const int axis = norm(whole->edge[1]) > norm(whole->edge[0]);
    quad *points = NEW(stack, quad, 2 * FIELD_POINTS);
    pair->side[0].kernels->halve(&whole->bezier, axis, points, points + FIELD_POINTS);
    const double cut = 0.5 * (whole->tile.low[axis] + whole->tile.high[axis]);
    for (int i = 0; i < 2; i++) {
        halves[i] = *whole;
        halves[i].bezier.points = i ? points + FIELD_POINTS : points;
        halves[i].share[axis] *= 0.5;
        (i ? halves[i].tile.low : halves[i].tile.high)[axis] = cut;
        bound(pair, &halves[i]);
    }
}

interval plot_derivative(const plot *of, int by_x, int by_y) {
    double steps[FIELD_POINTS];
    for (int i = 0; i < FIELD_POINTS; i++)
        steps[i] = of->bezier.points[i].at[LANE_GAP];
    const int order[2] = {by_x, by_y};
    double factor = 1;
    for (int k = 0; k < 2; k++)
        for (int done = 0; done < order[k]; done++) {
            const int step = k ? 1 : FIELD_ORDER;
            for (int i = 0; i + step < FIELD_POINTS; i++)
                steps[i] = steps[i + step] - steps[i];
            factor *= DEGREE - done;
        }
    interval range = {FAR, -FAR};
    for (int i = 0; i < FIELD_ORDER - by_x; i++)
        for (int j = 0; j < FIELD_ORDER - by_y; j++) {
            range.low = least(range.low, steps[i * FIELD_ORDER + j]);
            range.high = most(range.high, steps[i * FIELD_ORDER + j]);
        }
    const double error = derivative_error(of, order, factor);
    return (interval){factor * range.low - error, factor * range.high + error};
}

double plot_place(const pairing *pair, const plot *of, const double xy[2], double at[4],
                  double gradient[2]) {
    quad out[3];
    pair->side[0].kernels->evaluate(&of->bezier, xy[0], xy[1], out);
    for (int k = 0; k < 2; k++) {
        at[k] = mix(of->tile.low[k], of->tile.high[k], xy[k]);
        at[2 + k] = out[0].at[LANE_S + k];
        if (gradient)
            gradient[k] = out[1 + k].at[LANE_GAP];
    }
    return out[0].at[LANE_GAP];
}

bool plot_misses_patch(const pairing *pair, const plot *of) {
    const patch *piece = of->field->on.piece[1];
    for (int k = 2; k < 4; k++)
        for (int side = 0; side < 2; side++) {
            const double line = side ? piece->high[k - 2] : piece->low[k - 2];
            const double shifted = line + of->field->on.shift[k];
            const double inside = side ? shifted - of->tile.low[k] : of->tile.high[k] - shifted;
            /* What only grazes an end of the panel is the business of its border. */
            const bool ends = pairing_ends(pair, k, side) && line == pairing_bound(pair, k, side);
            const double grazing = ends ? least(pair->scale.contact, 0.25 * of->size) : 0;
            if (inside * of->field->speed[k] <= grazing)
                return true;
        }
    return false;
}

bool plot_is_steep(const plot *of) {
    if (!interval_has_sign(of->rate[0]) && !interval_has_sign(of->rate[1]))
        return false;
    /* Both gradients lack the same factor, the area. */
    const vec3 normal = unit(cross(of->edge[0], of->edge[1]));
    const vec3 dual[2] = {cross(of->edge[1], normal), cross(normal, of->edge[0])};
    vec3 centre = {0};
    for (int k = 0; k < 2; k++)
        centre = shift(centre, dual[k], 0.5 * (of->rate[k].low + of->rate[k].high));
    const vec3 uphill = unit(centre);
    const vec3 level = cross(normal, uphill);
    double forward = norm(centre);
    double aside = 0;
    for (int k = 0; k < 2; k++) {
        const double radius = 0.5 * (of->rate[k].high - of->rate[k].low);
        forward -= radius * fabs(dot(dual[k], uphill));
        aside += radius * fabs(dot(dual[k], level));
    }
    return forward >= STEADY_SLOPE * norm(centre) && aside < CONE_SLOPE * forward;
}

/* An ordinate of a first derivative, raised to the full degree. */
static double raised_step(const quad *points, int index, int along, int step) {
    const double own = points[index].at[LANE_GAP];
    return (along > 0 ? along * (own - points[index - step].at[LANE_GAP]) : 0) +
           (along < DEGREE ? (DEGREE - along) * (points[index + step].at[LANE_GAP] - own) : 0);
}

bool plot_is_sloped(const plot *of) {
    if (interval_has_sign(of->rate[0]) || interval_has_sign(of->rate[1]))
        return true;
    /* The gradients lie in the hull of these vectors. Between its two outermost ones is the
     * direction to try. */
    double hull[FIELD_POINTS][2];
    int outer[2] = {0, 0};
    for (int i = 0; i < FIELD_POINTS; i++) {
        hull[i][0] = raised_step(of->bezier.points, i, i / FIELD_ORDER, FIELD_ORDER);
        hull[i][1] = raised_step(of->bezier.points, i, i % FIELD_ORDER, 1);
        for (int side = 0; side < 2; side++)
            if ((hull[outer[side]][0] * hull[i][1] > hull[outer[side]][1] * hull[i][0]) == side)
                outer[side] = i;
    }
    const vec3 chord = sub(unit((vec3){hull[outer[1]][0], hull[outer[1]][1], 0}),
                           unit((vec3){hull[outer[0]][0], hull[outer[0]][1], 0}));
    const double error = fabs(chord.y) * derivative_error(of, (const int[]){1, 0}, DEGREE) +
                         fabs(chord.x) * derivative_error(of, (const int[]){0, 1}, DEGREE);
    for (int i = 0; i < FIELD_POINTS; i++)
        if (chord.y * hull[i][0] - chord.x * hull[i][1] <= error)
            return false;
    return true;
}

region plot_tile(const plot *of) {
    const patch *piece = of->field->on.piece[1];
    region tile = of->tile;
    for (int k = 2; k < 4; k++) {
        const double low = piece->low[k - 2] + of->field->on.shift[k];
        const double high = piece->high[k - 2] + of->field->on.shift[k];
        tile.low[k] = clamp(tile.low[k], low, high);
        tile.high[k] = clamp(tile.high[k], low, high);
    }
    return tile;
}
