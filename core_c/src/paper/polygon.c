#include "paper/polygon.h"

#include "spline/panel.h"

#include <string.h>

/* Knots must rise even where the polygon stands still, as on a collapsed side: by at least this
 * share of their value. */
#define LEAST_RISE 1e-9

/* The error is measured at the corners, and at this many even steps along each side. */
enum { SAMPLES_PER_SIDE = 4 };

/* Measuring one place costs as much as this many of the Mapper's units of work. */
enum { WORK_PER_SAMPLE = 256 };

static double distance_to(const mssi_surface *surface, const double at[2], vec3 xyz) {
    vec3 jet[3];
    surface_jet(surface, at, jet);
    return distance(jet[0], sub(xyz, surface->centre));
}

double place_error(const request *call, vec3 xyz, const double uv[2], const double st[2]) {
    return most(distance_to(call->surface[0], uv, xyz), distance_to(call->surface[1], st, xyz));
}

/* The paper does not cut at the seams of B, so s and t run on past them. */
typedef struct cycles {
    double period[2], middle[2];
} cycles;

static cycles cycles_of(const mssi_surface *surface, double tolerance) {
    double domain[4];
    mssi_surface_domain(surface, domain);
    cycles made;
    for (int k = 0; k < 2; k++) {
        const bool closed = surface_side(surface, k, 0, tolerance) == SIDE_WRAP;
        made.period[k] = closed ? domain[2 + k] - domain[k] : 0;
        made.middle[k] = 0.5 * (domain[k] + domain[2 + k]);
    }
    return made;
}

static double measure(const request *call, mapper_run *run, const mssi_segment *segment,
                      cycles of_b) {
    const double *knots = segment->xyz->knots;
    double error = 0;
    for (size_t i = 0; i <= SAMPLES_PER_SIDE * (segment->xyz->pole_count - 1); i++) {
        const double *side = knots + 1 + i / SAMPLES_PER_SIDE;
        const double at = mix(side[0], side[1], (double)(i % SAMPLES_PER_SIDE) / SAMPLES_PER_SIDE);
        double xyz[3] = {0};
        double uv[2] = {0};
        double st[2] = {0};
        mssi_curve_point(segment->xyz, at, xyz);
        mssi_curve_point(segment->uv, at, uv);
        mssi_curve_point(segment->st, at, st);
        for (int k = 0; k < 2; k++)
            st[k] = unwrap(st[k], of_b.middle[k], of_b.period[k]);
        error = most(error, place_error(call, vec_of(xyz), uv, st));
        mapper_spend(run, WORK_PER_SAMPLE);
    }
    return error;
}

static const mssi_curve *polygon_of(arena *memory, int dimension, size_t count, const double *knots,
                                    const double *poles) {
    const mssi_curve made = {1, dimension, count, knots, poles};
    return arena_copy(memory, &made, 1, sizeof made);
}

void make_polygons(const request *call, const strips *found, mapper_run *run, int_list course,
                   mssi_segment *segment) {
    arena *kept = &call->result->memory;
    const size_t count = (size_t)course.count;
    const cycles of_b = cycles_of(call->surface[1], call->options.tolerance);
    double *knots = NEW_ZEROED(kept, double, count + 2);
    double *xyz = NEW(kept, double, 3 * count);
    double *uv = NEW(kept, double, 2 * count);
    double *st = NEW(kept, double, 2 * count);
    for (size_t i = 0; i < count; i++) {
        const mssi_cell *pair = &found->pairs[found->first_pair[course.at[i]]];
        memcpy(xyz + 3 * i, pair->xyz, sizeof pair->xyz);
        memcpy(uv + 2 * i, pair->uv, sizeof pair->uv);
        memcpy(st + 2 * i, pair->st, sizeof pair->st);
        if (i == 0)
            continue;
        for (size_t k = 0; k < 2; k++)
            st[2 * i + k] = unwrap(pair->st[k], st[2 * (i - 1) + k], of_b.period[k]);
        const double step = distance(vec_of(xyz + 3 * (i - 1)), vec_of(pair->xyz));
        segment->length += step;
        knots[i + 1] = knots[i] + most(step, most(call->options.tolerance, LEAST_RISE * knots[i]));
    }
    knots[count + 1] = knots[count];
    segment->xyz = polygon_of(kept, 3, count, knots, xyz);
    segment->uv = polygon_of(kept, 2, count, knots, uv);
    segment->st = polygon_of(kept, 2, count, knots, st);
    segment->error = measure(call, run, segment, of_b);
}
