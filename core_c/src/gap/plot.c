#include "gap/plot.h"

#include "enclose/cell.h"
#include "enclose/site.h"

#include <float.h>

enum { DEGREE = FIELD_ORDER - 1, POLYGON_ROOM = 8 };

/* The foot is nearly linear on a plot, and each step takes it as linear about the last middle. */
enum { MIDDLE_STEPS = 3 };

/* Shares of a plot, within the band. What only grazes an end of the panel is the business of its
 * border, and what grazes a knot line that of the next patch. */
#define GRAZES_END 0.25
#define GRAZES_LINE 1e-3

/* By Markov's inequality, which bounds the derivatives of a polynomial by its values. */
static double derivative_error(const plot *of, const int order[2], double factor) {
    double error = of->field->error;
    double rounding = 4 * DBL_EPSILON * interval_magnitude(of->gap) * factor;
    for (int k = 0; k < 2; k++) {
        const double degree = most(of->field->degree, order[k]);
        for (int i = 0; i < order[k]; i++) {
            error *= 2 * of->share[k] * (square(degree) - i * i) / (2 * i + 1);
            rounding *= 2;
        }
    }
    return error + rounding;
}

static void bound(const pairing *pair, plot *into) {
    quad_range range[3];
    pair->side[0].kernels->bound(&into->bezier, range);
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
    into->strip = into->field->strip &&
                  into->size > SLENDER * least(norm(into->edge[0]), norm(into->edge[1]));
}

plot plot_of_field(const pairing *pair, const field *whole) {
    plot made = {.field = whole,
                 .bezier = {whole->points, {FIELD_ORDER, FIELD_ORDER}, FIELD_ORDER, false},
                 .share = {1, 1},
                 .tile = {{whole->low[0], whole->low[1]}, {whole->high[0], whole->high[1]}}};
    bound(pair, &made);
    return made;
}

bool plot_is_extruded(const plot *of) {
    const int along = norm(of->edge[1]) > norm(of->edge[0]);
    return SLENDER * interval_magnitude(of->rate[along]) < interval_magnitude(of->rate[1 - along]);
}

static int split_axis(const pairing *pair, const plot *of) {
    const int along = norm(of->edge[1]) > norm(of->edge[0]);
    if (!of->strip || !plot_is_extruded(of) || of->gap.high - of->gap.low <= pair->scale.contact)
        return along;
    /* No narrower strip would have its middle over the second patch. */
    double at[4];
    double beyond[8];
    plot_place(pair, of, (const double[]){0.5, 0.5}, at, NULL);
    return field_excess(of->field, at, beyond) > norm(of->edge[1 - along]) ? along : 1 - along;
}

void plot_halve(const pairing *pair, arena *stack, const plot *whole, plot halves[2]) {
    const int axis = split_axis(pair, whole);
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

            const bool ends = pairing_ends(pair, k, side) && line == pairing_bound(pair, k, side);
            const double grazing =
                least(pair->scale.contact, (ends ? GRAZES_END : GRAZES_LINE) * of->size);
            if (inside * of->field->speed[k] <= grazing)
                return true;
        }
    return false;
}

/* The unit square, cut by up to four lines. */
typedef struct polygon {
    int count;
    vec3 corner[POLYGON_ROOM]; /* x, y and 1 */
} polygon;

/* The part on which the linear function `inside` is not negative. */
static polygon clipped(const polygon *of, vec3 inside) {
    polygon part = {0};
    for (int i = 0; i < of->count; i++) {
        const vec3 from = of->corner[i];
        const vec3 to = of->corner[(i + 1) % of->count];
        const double depth[2] = {dot(from, inside), dot(to, inside)};
        if (depth[0] >= 0 && part.count < POLYGON_ROOM)
            part.corner[part.count++] = from;
        if ((depth[0] >= 0) != (depth[1] >= 0) && part.count < POLYGON_ROOM)
            part.corner[part.count++] =
                shift(from, sub(to, from), ratio(depth[0], depth[0] - depth[1]));
    }
    return part;
}

void plot_middle(const pairing *pair, const plot *of, double xy[2]) {
    const patch *piece = of->field->on.piece[1];
    xy[0] = xy[1] = 0.5;
    for (int step = 0; step < MIDDLE_STEPS; step++) {
        quad foot[3];
        pair->side[0].kernels->evaluate(&of->bezier, xy[0], xy[1], foot);
        polygon part = {4, {{0, 0, 1}, {1, 0, 1}, {1, 1, 1}, {0, 1, 1}}};
        for (int k = 0; k < 2; k++) {
            vec3 own = {foot[1].at[LANE_S + k], foot[2].at[LANE_S + k], 0};
            own.z =
                foot[0].at[LANE_S + k] - of->field->on.shift[2 + k] - own.x * xy[0] - own.y * xy[1];
            part = clipped(&part, sub(own, (vec3){0, 0, piece->low[k]}));
            part = clipped(&part, sub((vec3){0, 0, piece->high[k]}, own));
        }
        if (part.count == 0)
            return;
        xy[0] = xy[1] = 0;
        for (int i = 0; i < part.count; i++) {
            xy[0] += part.corner[i].x / part.count;
            xy[1] += part.corner[i].y / part.count;
        }
    }
}

/* The gradients on the plot lie in the hull of these vectors. */
static void gradient_hull(const plot *of, double hull[2][FIELD_POINTS]) {
    double gap[FIELD_POINTS + 2 * FIELD_ORDER] = {0};
    for (int i = 0; i < FIELD_POINTS; i++)
        gap[FIELD_ORDER + i] = of->bezier.points[i].at[LANE_GAP];
    for (int i = 0; i < FIELD_ORDER; i++)
        for (int j = 0; j < FIELD_ORDER; j++) {
            const int index = i * FIELD_ORDER + j;
            const double *own = &gap[FIELD_ORDER + index];
            hull[0][index] =
                i * (own[0] - own[-FIELD_ORDER]) + (DEGREE - i) * (own[FIELD_ORDER] - own[0]);
            hull[1][index] = j * (own[0] - own[-1]) + (DEGREE - j) * (own[1] - own[0]);
        }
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
    const double forward[2] = {dot(dual[0], uphill), dot(dual[1], uphill)};
    const double aside[2] = {dot(dual[0], level), dot(dual[1], level)};
    const double error = norm(dual[0]) * derivative_error(of, (const int[]){1, 0}, DEGREE) +
                         norm(dual[1]) * derivative_error(of, (const int[]){0, 1}, DEGREE);
    double hull[2][FIELD_POINTS];
    gradient_hull(of, hull);
    const double least_rise = STEADY_SLOPE * norm(centre);
    for (int i = 0; i < FIELD_POINTS; i++) {
        const double rise = forward[0] * hull[0][i] + forward[1] * hull[1][i] - error;
        if (rise <= least_rise ||
            fabs(aside[0] * hull[0][i] + aside[1] * hull[1][i]) + error > CONE_SLOPE * rise)
            return false;
    }
    return true;
}

bool plot_is_sloped(const plot *of) {
    if (interval_has_sign(of->rate[0]) || interval_has_sign(of->rate[1]))
        return true;
    /* The direction to try lies between the two outermost gradients. */
    double hull[2][FIELD_POINTS];
    gradient_hull(of, hull);
    int outer[2] = {0, 0};
    for (int i = 0; i < FIELD_POINTS; i++) {

        for (int side = 0; side < 2; side++)
            if ((hull[0][outer[side]] * hull[1][i] > hull[1][outer[side]] * hull[0][i]) == side)
                outer[side] = i;
    }
    const vec3 chord = sub(unit((vec3){hull[0][outer[1]], hull[1][outer[1]], 0}),
                           unit((vec3){hull[0][outer[0]], hull[1][outer[0]], 0}));
    const double error = fabs(chord.y) * derivative_error(of, (const int[]){1, 0}, DEGREE) +
                         fabs(chord.x) * derivative_error(of, (const int[]){0, 1}, DEGREE);
    for (int i = 0; i < FIELD_POINTS; i++)
        if (chord.y * hull[0][i] - chord.x * hull[1][i] <= error)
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

probe plot_probe(pairing *pair, const plot *of, const double xy[2]) {
    double at[4];
    plot_place(pair, of, xy, at, NULL);
    probe here = probe_at(pair, &of->field->on, at);
    probe_foot(pair, &of->field->on, &here, 1, here.on[0].point);
    return here;
}
