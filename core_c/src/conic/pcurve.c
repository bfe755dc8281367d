/* A segment's pcurve, given the parameter of its line or conic. */
#include <mssi/pcurve.h>

#include "base/host.h"
#include "conic/conic.h"
#include "shape/fit.h"

#include <float.h>
#include <string.h>

/* The parameter of a segment is close to arc length, so a guess within a span is a good one. */
enum { FOOT_STEPS = 6 };

/* A straight pcurve is checked at so many points of each span, and of the whole at least. */
enum { CHECKS_PER_SPAN = 4, LEAST_CHECKS = 16 };

/* The share of the tolerance that a straight pcurve may add to the segment's error. */
#define STRAIGHT_SHARE 0.0625

/* A span with less than this share of the range joins its neighbour. */
#define SLIVER 1e-9

struct mssi_pcurve {
    mssi_host host;
    arena memory;
    mssi_curve curve;
    double error;
};

typedef struct refitting {
    const mssi_segment *segment;
    const mssi_curve *given;
    mssi_evaluate *evaluate;
    const void *context;
    bool *failed; /* the surface has no point somewhere */
    double tolerance;
    worker own;
    face_surface surface;
    path xyz, uv;
    LIST(double) breaks, spline_breaks; /* the same places on the conic and on the segment */
    mssi_pcurve *made;
} refitting;

static int evaluate_or_note(const void *context, const double uv[2], double jet[3][3]) {
    const refitting *work = context;
    if (work->evaluate(work->context, uv, jet) != 0) {
        *work->failed = true;
        memset(jet, 0, 3 * sizeof *jet);
    }
    return 0;
}

static void list_breaks(refitting *work) {
    const mssi_conic *conic = work->segment->exact;
    const double sliver = SLIVER * (conic->range[1] - conic->range[0]);
    double t = conic->range[0];
    for (int i = 0; i <= work->xyz.span_count; i++) {
        const double *at = work->xyz.breaks + i;
        const bool last = i == work->xyz.span_count;
        /* By way of the span's middle, since a span may be more than half a turn. */
        if (i > 0 && !last)
            t = conic_parameter(
                conic, path_xyz(&work->xyz, *at),
                conic_parameter(conic, path_xyz(&work->xyz, 0.5 * (at[-1] + at[0])), t));
        if (i > 0 && !last && (t <= LAST(work->breaks) + sliver || t >= conic->range[1] - sliver))
            continue;
        PUSH(work->own.scratch, work->breaks, last ? conic->range[1] : t);
        PUSH(work->own.scratch, work->spline_breaks, *at);
    }
}

static segment_point conic_point_at(const void *context, double t) {
    const refitting *work = context;
    const int index =
        path_span_of(&(path){.span_count = work->breaks.count - 1, .breaks = work->breaks.at}, t);
    const double *from = work->breaks.at + index;
    const double *to = work->spline_breaks.at + index;
    const path_point on = conic_at(work->segment->exact, t);
    double at = mix(to[0], to[1], (t - from[0]) / (from[1] - from[0]));
    for (int i = 0; i < FOOT_STEPS && t > from[0] && t < from[1]; i++) {
        const path_point here = path_at(&work->xyz, at);
        const double step =
            ratio(dot(sub(on.point, here.point), on.velocity), dot(here.velocity, on.velocity));
        at = clamp(at + step, to[0], to[1]);
        if (square(step) <= DBL_EPSILON * square(to[1] - to[0]))
            break;
    }
    const vec3 uv = path_xyz(&work->uv, at);
    return (segment_point){on.point, {{uv.x, uv.y}, {0, 0}}};
}

static bool fit_straight(refitting *work) {
    const mssi_conic *conic = work->segment->exact;
    const double *start = work->given->poles;
    const double *end = start + 2 * (work->given->pole_count - 1);
    const double allowed = work->segment->error + STRAIGHT_SHARE * work->tolerance;
    const int checks = LEAST_CHECKS + CHECKS_PER_SPAN * work->uv.span_count;
    double error = 0;
    for (int i = 0; i <= checks; i++) {
        const double share = (double)i / checks;
        const double uv[2] = {mix(start[0], end[0], share), mix(start[1], end[1], share)};
        const vec3 point = conic_at(conic, mix(conic->range[0], conic->range[1], share)).point;
        error = most(error, distance(face_xyz(&work->surface, uv), point));
        if (error > allowed)
            return false;
    }
    const double knots[4] = {conic->range[0], conic->range[0], conic->range[1], conic->range[1]};
    const double poles[4] = {start[0], start[1], end[0], end[1]};
    work->made->curve = (mssi_curve){1, 2, 2, arena_copy(work->own.kept, knots, 1, sizeof knots),
                                     arena_copy(work->own.kept, poles, 1, sizeof poles)};
    work->made->error = error;
    return true;
}

static void refit(void *context) {
    refitting *work = context;
    const mssi_conic *conic = work->segment->exact;
    work->uv = path_of_curve(work->own.scratch, work->given);
    if (fit_straight(work))
        return;
    work->xyz = path_of_curve(work->own.scratch, work->segment->xyz);
    list_breaks(work);
    const double magnitude = norm(vec_of(conic->origin)) + conic->radii[0] + work->segment->length;
    const fit_source source = {.at = conic_point_at,
                               .context = work,
                               .surface = {&work->surface, NULL},
                               .breaks = work->breaks.at,
                               .span_count = work->breaks.count - 1,
                               .degree = FIT_DEGREE,
                               .length_per_unit = 1,
                               .tolerance = work->tolerance,
                               .rounding = 2 * DBL_EPSILON * magnitude,
                               .kernels = kernels_best()};
    mssi_segment fitted = {0};
    /* Where the fit cannot follow, its measured error says so. */
    (void)fit_segment(&work->own, &source, &fitted);
    const size_t count = fitted.uv->pole_count;
    const size_t knot_count = count + (size_t)fitted.uv->degree + 1;
    double *knots = NEW(work->own.kept, double, knot_count);
    for (size_t i = 0; i < knot_count; i++)
        knots[i] = i < count ? conic->range[0] + fitted.uv->knots[i] : conic->range[1];
    work->made->curve = *fitted.uv;
    work->made->curve.knots = knots;
    work->made->error = fitted.error;
}

static mssi_status check_call(const refitting *work, mssi_message *message) {
    if (!work->segment || !work->given || !work->evaluate)
        return fail(message, MSSI_NULL_ARGUMENT, "segment, pcurve or surface: null pointer");
    if (!work->segment->exact)
        return fail(message, MSSI_BAD_ARGUMENT, "segment: is no line or conic");
    if (work->given->dimension != 2)
        return fail(message, MSSI_BAD_ARGUMENT, "pcurve: has not 2 dimensions");
    if (!is_finite(work->tolerance) || work->tolerance <= 0)
        return fail(message, MSSI_BAD_TOLERANCE, "tolerance: is not a number above 0");
    return MSSI_OK;
}

mssi_status mssi_pcurve_create(const mssi_segment *segment, const mssi_curve *given,
                               mssi_evaluate *surface, const void *context, double tolerance,
                               const mssi_host *host, mssi_pcurve **pcurve, mssi_message *message) {
    if (!pcurve)
        return fail(message, MSSI_NULL_ARGUMENT, "pcurve: null pointer");
    *pcurve = NULL;
    bool failed = false;
    refitting work = {.segment = segment,
                      .given = given,
                      .evaluate = surface,
                      .context = context,
                      .failed = &failed,
                      .tolerance = tolerance};
    mssi_host services;
    mssi_status status = check_call(&work, message);
    if (status == MSSI_OK)
        status = host_resolve(host, &services, message);
    if (status != MSSI_OK)
        return status;
    work.made = services.allocate(services.context, sizeof *work.made);
    if (!work.made)
        return conclude(message, MSSI_OUT_OF_MEMORY);
    escape way_out;
    *work.made = (mssi_pcurve){.host = services};
    work.made->memory = arena_make(&work.made->host, &way_out);
    arena scratch = arena_make(&services, &way_out);
    work.own = (worker){.kept = &work.made->memory, .scratch = &scratch};
    work.surface = (face_surface){
        .low = {-FAR, -FAR}, .high = {FAR, FAR}, .evaluate = evaluate_or_note, .context = &work};
    status = guarded(&way_out, refit, &work);
    arena_free(&scratch);
    if (status == MSSI_OK && !failed) {
        *pcurve = work.made;
        return conclude(message, status);
    }
    mssi_pcurve_free(work.made);
    return status == MSSI_OK
               ? fail(message, MSSI_BAD_ARGUMENT, "surface: cannot be evaluated along the pcurve")
               : conclude(message, status);
}

void mssi_pcurve_free(mssi_pcurve *pcurve) {
    if (!pcurve)
        return;
    arena_free(&pcurve->memory);
    pcurve->host.release(pcurve->host.context, pcurve);
}

const mssi_curve *mssi_pcurve_curve(const mssi_pcurve *pcurve) {
    return pcurve ? &pcurve->curve : NULL;
}

double mssi_pcurve_error(const mssi_pcurve *pcurve) {
    return pcurve ? pcurve->error : 0;
}
