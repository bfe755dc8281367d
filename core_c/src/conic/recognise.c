#include "conic/recognise.h"

#include "conic/through.h"

/* Below this sine, the tangent planes tell less about a point of both than the segment does. */
#define LEAST_SINE 1e-3

/* Newton's method needs one step from within the tolerance, and more from a led end. */
enum { MOST_STEPS = 4 };

/* A conic is compared with its segment at about so many points, if that leaves each span enough. */
#define CHECKS 32.0
enum { LEAST_CHECKS_PER_SPAN = 2 };

static vec3 curve_xyz(const mssi_curve *curve, double t) {
    double point[3] = {0, 0, 0};
    (void)mssi_curve_point(curve, t, point);
    return vec_of(point);
}

static double sample_parameter(const mssi_curve *curve, int index) {
    return mix(curve->knots[0], curve->knots[curve->pole_count], index / (CONIC_SAMPLES - 1.0));
}

/* An end that was led to a vertex is off the surfaces by its error, and so off the conic. */
static double allowance(const recognition *how, const mssi_segment *segment) {
    return segment->error > how->tolerance ? 2 * segment->error : how->tolerance;
}

/* Compares the conic with each span of the segment, and finds its range on the way. */
static bool adopt(const recognition *how, mssi_conic conic, mssi_segment *segment) {
    const mssi_curve *curve = segment->xyz;
    const double allowed = allowance(how, segment);
    const int steps = (int)clamp(ceil(CHECKS * curve->degree / (double)curve->pole_count),
                                 LEAST_CHECKS_PER_SPAN, curve->degree);
    double t = conic.range[0] = conic_parameter(&conic, vec_of(curve->poles), 0);
    conic.deviation = distance(conic_at(&conic, t).point, vec_of(curve->poles));
    for (const double *knot = curve->knots + curve->degree; knot < curve->knots + curve->pole_count;
         knot++)
        for (int i = 1; i <= steps && knot[0] < knot[1]; i++) {
            const vec3 point = curve_xyz(curve, mix(knot[0], knot[1], (double)i / steps));
            const double before = t;
            worker_spend(how->own, 1);
            t = conic_parameter(&conic, point, t);
            const path_point on = conic_at(&conic, t);
            conic.deviation = most(conic.deviation, distance(on.point, point));
            if (conic.deviation > allowed || (before - t) * norm(on.velocity) > allowed)
                return false;
        }
    conic.range[1] = t;
    if (conic_is_periodic(&conic)) {
        const double excess = (t - conic.range[0] - FULL_TURN) * norm(conic_at(&conic, t).velocity);
        if (excess > allowed)
            return false;
        if (excess > 0 || (how->closed && excess > -allowed))
            conic.range[1] = conic.range[0] + FULL_TURN;
    }
    if (conic.range[1] <= conic.range[0])
        return false;
    conic_settle_range(&conic);
    segment->exact = arena_copy(how->own->kept, &conic, 1, sizeof conic);
    return true;
}

static vec3 on_both(const recognition *how, const face_surface *const surfaces[2],
                    const mssi_segment *segment, double t, vec3 point) {
    foot feet[2];
    for (int side = 0; side < 2; side++) {
        (void)mssi_curve_point(side ? segment->st : segment->uv, t, feet[side].at);
        const face_point here = face_at(surfaces[side], feet[side].at);
        feet[side].point = here.point;
        feet[side].normal = point_normal(&here);
    }
    for (int i = 0; i < MOST_STEPS; i++) {
        const vec3 along = cross(feet[0].normal, feet[1].normal);
        if (norm(along) < LEAST_SINE)
            break;
        const vec3 step = scale(shift(scale(cross(feet[1].normal, along),
                                            dot(sub(feet[0].point, point), feet[0].normal)),
                                      cross(along, feet[0].normal),
                                      dot(sub(feet[1].point, point), feet[1].normal)),
                                1 / dot(along, along));
        point = add(point, step);
        if (dot(step, step) <= how->rounding * segment->length)
            break;
        for (int side = 0; side < 2; side++)
            feet[side] = face_foot(surfaces[side], point, feet[side].at);
    }
    return point;
}

static bool is_plane_and_quadric(const face_surface *plane, const face_surface *other) {
    return plane->form.kind == MSSI_SURFACE_PLANE && is_elementary(other) &&
           other->form.kind != MSSI_SURFACE_TORUS;
}

bool recognise_branch(const recognition *how, const face_surface *const surfaces[2],
                      mssi_segment *segment) {
    /* Most segments are far from any conic, which their splines alone show. */
    curve_samples samples = {.tolerance = 2 * allowance(how, segment),
                             .rounding = how->rounding,
                             .size = how->size,
                             .known = true};
    for (int i = 0; i < CONIC_SAMPLES; i++)
        samples.at[i] = curve_xyz(segment->xyz, sample_parameter(segment->xyz, i));
    worker_spend(how->own, 4 * (size_t)CONIC_SAMPLES);
    const bool known = is_plane_and_quadric(surfaces[0], surfaces[1]) ||
                       is_plane_and_quadric(surfaces[1], surfaces[0]);
    mssi_conic conic;
    if (!known && !conic_through(&samples, &conic))
        return false;
    for (int i = 0; i < CONIC_SAMPLES; i++)
        samples.at[i] =
            on_both(how, surfaces, segment, sample_parameter(segment->xyz, i), samples.at[i]);
    samples.tolerance = how->tolerance;
    samples.known = known;
    return conic_through(&samples, &conic) && adopt(how, conic, segment);
}

bool recognise_stretch(const recognition *how, const path *edge, const double range[2],
                       mssi_segment *segment) {
    curve_samples samples = {.tolerance = how->tolerance,
                             .rounding = how->rounding,
                             .size = how->size,
                             .known = path_is_line_or_conic(edge)};
    const double whole[2] = {range[0] < range[1] ? edge->from : edge->to,
                             range[0] < range[1] ? edge->to : edge->from};
    /* The whole edge tells more than a part of it, but a part may be a conic on its own. */
    for (int part = 0; part < 2; part++) {
        worker_spend(how->own, 4 * (size_t)CONIC_SAMPLES);
        const double *ends = part ? range : whole;
        for (int i = 0; i < CONIC_SAMPLES; i++)
            samples.at[i] = path_xyz(edge, mix(ends[0], ends[1], i / (CONIC_SAMPLES - 1.0)));
        mssi_conic conic;
        if (conic_through(&samples, &conic) && adopt(how, conic, segment))
            return true;
    }
    return false;
}
