#include "spline/features.h"

#include "spline/curve.h"

#include <float.h>

/* Rounding errors that a pole may carry, in units of the last place: files keep 15 digits. */
#define POLE_ROUNDINGS 8

/* Sides whose ends are further apart than this share of the surface's size are no seam at any
 * useful tolerance, and are not compared further. */
#define WIDEST_SEAM 1e-2

/* The ratio of two speeds at a joint beyond which a step or a margin that suits one side of it
 * misleads on the other. */
#define UNEVEN_SPEED 3

/* A place along the rows of poles that cross one axis. */
typedef struct row_sample {
    const mssi_surface *surface;
    int axis, first_pole;
    bool first;                 /* of its span; speeds need no more */
    double basis[2][MAX_ORDER]; /* values, slopes */
} row_sample;

static const quad *pole_of(const mssi_surface *surface, int axis, int row, int along) {
    const ptrdiff_t stride = surface->poles.stride;
    return surface->poles.points + (axis == 0 ? row * stride + along : along * stride + row);
}

static quad row_sum(const row_sample *sample, int row, int derivative) {
    quad sum = {{0}};
    for (int j = 0; j <= sample->surface->axis[1 - sample->axis].degree; j++) {
        const quad *pole = pole_of(sample->surface, sample->axis, row, sample->first_pole + j);
        for (int k = 0; k < 4; k++)
            sum.at[k] += sample->basis[derivative][j] * pole->at[k];
    }
    return sum;
}

static vec3 row_point(const row_sample *sample, int row) {
    const quad sum = row_sum(sample, row, 0);
    return quad_point(&sum);
}

/* Whether the surface turns between the rows `before` and `after`, on the curve of row `on`. */
static bool turns(const row_sample *sample, int before, int on, int after) {
    const vec3 point = row_point(sample, on);
    const quad slope = row_sum(sample, on, 1);
    const vec3 along = unit(shift(vec_of(slope.at), point, -slope.at[3]));
    const vec3 into = cross(sub(point, row_point(sample, before)), along);
    const vec3 out = cross(sub(row_point(sample, after), point), along);
    const double lengths[2] = {norm(into), norm(out)};
    const double blur = POLE_ROUNDINGS * DBL_EPSILON * sample->surface->magnitude;
    const double allowed =
        CREASE_ANGLE * lengths[0] * lengths[1] + blur * (lengths[0] + lengths[1]);
    const vec3 turn = cross(into, out);
    return dot(turn, turn) > square(allowed) || dot(into, out) < -allowed;
}

/* Whether the speed jumps on the curve of row `on`, between two spans. */
static bool changes_speed(const row_sample *sample, int before, int on, int after,
                          const int spans[2]) {
    const double *breaks = sample->surface->axis[sample->axis].breaks;
    const int rows[2][2] = {{before, before + 1}, {after, on}};
    double speed[2];
    for (int i = 0; i < 2; i++) {
        const quad far = row_sum(sample, rows[i][0], 0);
        const quad near = row_sum(sample, rows[i][1], 0);
        speed[i] = distance(quad_point(&far), quad_point(&near)) * far.at[3] / near.at[3] /
                   (breaks[spans[i] + 1] - breaks[spans[i]]);
    }
    return most(speed[0], speed[1]) > UNEVEN_SPEED * least(speed[0], speed[1]);
}

/* Only a knot of full multiplicity can be a crease. */
static bool is_joint(const spline_axis *axis, int line) {
    return axis->first_pole[line] - axis->first_pole[line - 1] == axis->degree;
}

static void examine(const row_sample *sample, spline_axis *axis, bool may_close) {
    for (int line = 1; line < axis->span_count; line++) {
        const int row = axis->first_pole[line];
        if (is_joint(axis, line) && !axis->creased[line])
            axis->creased[line] = turns(sample, row - 1, row, row + 1);
        if (is_joint(axis, line) && !axis->uneven[line] && sample->first)
            axis->uneven[line] =
                changes_speed(sample, row - 1, row, row + 1, (const int[]){line - 1, line});
    }
    if (!may_close)
        return;
    const int last = axis->pole_count - 1;
    axis->seam_gap = most(axis->seam_gap, distance(row_point(sample, 0), row_point(sample, last)));
    axis->creased[0] = axis->creased[0] || turns(sample, last - 1, 0, 1);
    axis->creased[axis->span_count] = axis->creased[0];
    if (sample->first)
        axis->uneven[0] = axis->uneven[0] || changes_speed(sample, last - 1, 0, 1,
                                                           (const int[]){axis->span_count - 1, 0});
}

static vec3 pole_point(const mssi_surface *surface, int axis, int row, int along) {
    return quad_point(pole_of(surface, axis, row, along));
}

static void measure_sides(mssi_surface *surface, int k) {
    spline_axis *axis = &surface->axis[k];
    const int last[2] = {axis->pole_count - 1, surface->axis[1 - k].pole_count - 1};
    for (int side = 0; side < 2; side++) {
        const vec3 first = pole_point(surface, k, side * last[0], 0);
        double farthest = 0;
        for (int j = 1; j <= last[1]; j++) {
            const vec3 offset = sub(pole_point(surface, k, side * last[0], j), first);
            farthest = most(farthest, dot(offset, offset));
        }
        axis->side_extent[side] = sqrt(farthest);
        axis->seam_gap =
            most(axis->seam_gap, distance(pole_point(surface, k, 0, side * last[1]),
                                          pole_point(surface, k, last[0], side * last[1])));
    }
}

static void find_along(mssi_surface *surface, arena *memory, int k) {
    spline_axis *axis = &surface->axis[k];
    const spline_axis *other = &surface->axis[1 - k];
    axis->creased = NEW_ZEROED(memory, bool, axis->span_count + 1);
    axis->uneven = NEW_ZEROED(memory, bool, axis->span_count + 1);
    measure_sides(surface, k);
    const bool may_close = axis->seam_gap <= WIDEST_SEAM * norm(surface->radius);
    bool has_joint = false;
    for (int line = 1; line < axis->span_count; line++)
        has_joint |= is_joint(axis, line);
    row_sample sample = {.surface = surface, .axis = k};
    for (int span = 0; (may_close || has_joint) && span < other->span_count; span++) {
        sample.first_pole = other->first_pole[span];
        for (int i = 0; i <= other->degree; i++) {
            /* Off centre, since a symmetric crease may vanish in the middle. */
            const double share = (i + 0.4) / (other->degree + 1);
            span_basis(other->knots + sample.first_pole + 1, other->degree,
                       mix(other->breaks[span], other->breaks[span + 1], share), sample.basis[0],
                       sample.basis[1]);
            sample.first = i == 0;
            examine(&sample, axis, may_close);
        }
    }
}

void surface_find_features(mssi_surface *surface, arena *memory) {
    find_along(surface, memory, 0);
    find_along(surface, memory, 1);
}

bool span_is_thin(const mssi_surface *surface, int axis, int span, double width) {
    const spline_axis *along = &surface->axis[axis];
    const double range = along->breaks[span + 1] - along->breaks[span];
    for (int j = 0; j < surface->axis[1 - axis].pole_count; j++)
        for (int i = along->first_pole[span]; i < along->first_pole[span] + along->degree; i++) {
            const double step =
                distance(pole_point(surface, axis, i, j), pole_point(surface, axis, i + 1, j));
            if (along->degree * step * range >
                width * (along->knots[i + along->degree + 1] - along->knots[i + 1]))
                return false;
        }
    return true;
}

/* The largest distance between a side's row of poles and one further in. */
static double distance_of_rows(const mssi_surface *surface, int axis, int side, int inwards) {
    const int last = surface->axis[axis].pole_count - 1;
    double farthest = 0;
    for (int j = 0; j < surface->axis[1 - axis].pole_count; j++)
        farthest =
            most(farthest, distance(pole_point(surface, axis, side * last, j),
                                    pole_point(surface, axis, side ? last - inwards : inwards, j)));
    return farthest;
}

/* The share of its first span that a side takes to move by `margin`, if it starts from a halt. */
static double share_at_halt(const mssi_surface *surface, int axis, int side, double margin) {
    const spline_axis *along = &surface->axis[axis];
    if (along->degree < 2 || along->side_extent[side] <= margin || along->seam_gap <= margin ||
        distance_of_rows(surface, axis, side, 1) >
            POLE_ROUNDINGS * DBL_EPSILON * surface->magnitude)
        return 0;
    /* It moves with the square of the share, times at most this. */
    const double rate = square(along->degree) * distance_of_rows(surface, axis, side, 2);
    return rate > 16 * margin ? sqrt(margin / rate) : 0;
}

const mssi_surface *surface_short_of_halts(const mssi_surface *surface, double margin,
                                           arena *memory) {
    double corner[2][2];
    bool halts = false;
    for (int k = 0; k < 2; k++)
        for (int side = 0; side < 2; side++) {
            const double *end = surface->axis[k].breaks + (side ? surface->axis[k].span_count : 0);
            const double share = share_at_halt(surface, k, side, margin);
            corner[side][k] = mix(end[0], end[side ? -1 : 1], share);
            halts = halts || share > 0;
        }
    if (!halts)
        return surface;
    mssi_surface *part = NEW(memory, mssi_surface, 1);
    *part = surface_window(surface, corner[0], corner[1], memory);
    part->radius = surface->radius;
    part->magnitude = surface->magnitude;
    surface_find_features(part, memory);
    return part;
}

static bool patch_has_area(const mssi_surface *surface, const int span[2]) {
    const double shares[3][2] = {{0.43, 0.61}, {0.17, 0.29}, {0.83, 0.77}};
    const double blur = POLE_ROUNDINGS * DBL_EPSILON * surface->magnitude * MAX_ORDER;
    quad points[MAX_ORDER * MAX_ORDER];
    const net bezier = surface_bezier(surface, span, points);
    for (int i = 0; i < 3; i++) {
        quad jet[3];
        kernels_best()->evaluate(&bezier, shares[i][0], shares[i][1], jet);
        const vec3 along[2] = {vec_of(jet[1].at), vec_of(jet[2].at)};
        if (norm(cross(along[0], along[1])) > blur * (norm(along[0]) + norm(along[1])))
            return true;
    }
    return false;
}

bool surface_has_area(const mssi_surface *surface) {
    for (int i = 0; i < surface->axis[0].span_count; i++)
        for (int j = 0; j < surface->axis[1].span_count; j++)
            if (patch_has_area(surface, (int[]){i, j}))
                return true;
    return false;
}
