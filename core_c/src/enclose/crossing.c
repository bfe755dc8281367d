#include "enclose/crossing.h"

#include "solve/meet.h"

/* Cosine of the angle, 25 degrees, by which directions in one tile may differ from its axis. */
#define SAME_WAY 0.9

/* The normal of a cell is as uncertain as noise over width; a slope must exceed that by far. */
#define SLOPE_OVER_NOISE 16

/* The share of the tolerance that the witness of a square crossing may be off. */
#define WITNESS_SHARE 1e-3

static double cell_width(const cell *of) {
    return least(of->form.half.at[0], of->form.half.at[1]);
}

static double cell_curvature(const cell *of) {
    return ratio(of->spread, cell_width(of));
}

/* A tilt along the curve turns its tangent aside, and a tilt across it only changes the angle. */
static bool pair_is_steep(const pairing *pair, const cell *a, const cell *b, vec3 *tangent) {
    const vec3 crossing = cross(a->normal, b->normal);
    const double sine = norm(crossing);
    if (sine * least(cell_width(a), cell_width(b)) <= SLOPE_OVER_NOISE * pair->scale.noise)
        return false;
    *tangent = scale(crossing, 1 / sine);
    const double both = a->spread * b->spread;
    const double aside = cell_tilt(a, *tangent) + cell_tilt(b, *tangent) + both;
    const double across =
        cell_tilt(a, cross(a->normal, *tangent)) + cell_tilt(b, cross(b->normal, *tangent));
    const double forward = sine - across * fabs(dot(a->normal, b->normal)) - both;
    return forward >= STEADY_SLOPE * sine && aside <= CONE_SLOPE * forward;
}

bool tile_is_steep(const pairing *pair, const cell *own, partners sheet) {
    vec3 first = {0};
    for (int i = 0; i < sheet.count; i++) {
        vec3 tangent;
        if (!pair_is_steep(pair, own, sheet.at[i].cell, &tangent))
            return false;
        if (i == 0)
            first = tangent;
        else if (dot(first, tangent) < SAME_WAY)
            return false;
    }
    return true;
}

/* Narrows `range` to where the line is over the cell. A line that misses it leaves a reversed one.
 */
static void clip_line(const cell *of, vec3 point, vec3 direction, double range[2]) {
    for (int k = 0; k < 2; k++) {
        const vec3 dual = cell_dual(of, k);
        const double half = (1 + TILE_GROWTH) * of->form.half.at[k];
        const double rate = dot(dual, direction);
        const double inverse = 1 / (rate + copysign(1e-9, rate)); /* along an edge: no limit */
        const double centre = dot(dual, sub(cell_centre(of), point)) * inverse;
        range[0] = most(range[0], centre - half * fabs(inverse));
        range[1] = least(range[1], centre + half * fabs(inverse));
    }
}

/* The middle of the line in which the cells' planes meet, and its length over both cells. */
static double plane_meeting(const cell *a, const cell *b, vec3 *point, vec3 *tangent) {
    const vec3 crossing = cross(a->normal, b->normal);
    const double inverse = 1 / norm(crossing);
    *tangent = scale(crossing, inverse);
    const double height = dot(b->normal, sub(cell_centre(b), cell_centre(a)));
    *point = shift(cell_centre(a), cross(*tangent, a->normal), height * inverse);
    double range[2] = {-a->size, a->size};
    clip_line(a, *point, *tangent, range);
    clip_line(b, *point, *tangent, range);
    *point = shift(*point, *tangent, clamp(0.5 * (range[0] + range[1]), -a->size, a->size));
    return range[1] - range[0];
}

static bool near_cell(const cell *of, const double uv[2], const double period[2]) {
    for (int k = 0; k < 2; k++) {
        const double centre = 0.5 * (of->low[k] + of->high[k]);
        if (fabs(unwrap(uv[k], centre, period[k]) - centre) >
            (0.5 + TILE_GROWTH) * (of->high[k] - of->low[k]))
            return false;
    }
    return true;
}

bool tile_witness(pairing *pair, const cell *own, partners sheet, probe *found) {
    const cell *best = NULL;
    double longest = -own->size;
    gate through = gate_plane((vec3){0}, (vec3){0}, 2 * own->size, pair->scale.noise);
    for (int i = 0; i < sheet.count; i++) {
        vec3 point;
        vec3 tangent;
        const double length = plane_meeting(own, sheet.at[i].cell, &point, &tangent);
        if (length > longest) {
            longest = length;
            best = sheet.at[i].cell;
            through.point = point;
            through.normal = tangent;
        }
    }
    if (!best)
        return false;
    const scales *scale = &pair->scale;
    const vec3 crossing = cross(own->normal, best->normal);
    through.goal = most(scale->noise, WITNESS_SHARE * least(scale->tolerance, scale->contact) *
                                          dot(crossing, crossing));
    /* A step errs by its square over the radius of curvature, and that of a strip is far less than
     * its length. */
    through.goal /= most(1, through.length * most(cell_curvature(own), cell_curvature(best)));
    double start[4];
    cell_parameters(own, through.point, start);
    cell_parameters(best, through.point, start + 2);
    for (int k = 0; k < 4; k++)
        start[k] =
            clamp(start[k], (k < 2 ? own : best)->low[k % 2], (k < 2 ? own : best)->high[k % 2]);
    *found = probe_at(pair, NULL, start);
    pair->work += 4;
    if (!meet_crossing(pair, NULL, &through, 0, found) ||
        !near_cell(own, found->at, pair->period) ||
        dot(unit(probe_crossing(found)), through.normal) < SAME_WAY * SAME_WAY)
        return false;
    for (int i = 0; i < sheet.count; i++)
        if (near_cell(sheet.at[i].cell, found->at + 2, pair->period + 2))
            return true;
    return false;
}
