/* The entry point: checks the call and hands it to a method. */
#include "intersect.h"

#include "base/host.h"
#include "conic/recognise.h"
#include "paper/paper.h"
#include "result/options.h"
#include "zoom/zoom.h"

#include <float.h>

static void run_method(void *context) {
    const request *call = context;
    if (call->options.method == MSSI_METHOD_PAPER)
        paper_intersect(call);
    else
        zoom_intersect(call);
}

static face_surface bare_surface(const mssi_surface *spline) {
    face_surface made = {.spline = spline, .rounding = 2 * DBL_EPSILON * spline->magnitude};
    for (int k = 0; k < 2; k++) {
        made.low[k] = spline->axis[k].breaks[0];
        made.high[k] = spline->axis[k].breaks[spline->axis[k].span_count];
    }
    return made;
}

static void run_and_tell_conics(void *context) {
    const request *call = context;
    run_method(context);
    const face_surface a = bare_surface(call->surface[0]);
    const face_surface b = bare_surface(call->surface[1]);
    worker own = {.kept = &call->result->memory, .progress = 1};
    recognition how = {&own, call->options.tolerance, most(a.rounding, b.rounding),
                       2 * least(norm(a.spline->radius), norm(b.spline->radius)), false};
    for (int i = 0; i < call->result->segments.count && !options_give_polygons(&call->options);
         i++) {
        mssi_segment *segment = &call->result->segments.at[i];
        how.closed = segment->start == segment->end;
        recognise_branch(&how, (const face_surface *[]){&a, &b}, segment);
    }
}

static mssi_status intersect(const mssi_surface *a, const mssi_surface *b,
                             const mssi_options *options, void (*run)(void *), mssi_result **result,
                             mssi_message *message) {
    if (!result)
        return fail(message, MSSI_NULL_ARGUMENT, "result: null pointer");
    *result = NULL;
    if (!a || !b)
        return fail(message, MSSI_NULL_ARGUMENT, "surface %s: null pointer", a ? "b" : "a");
    request call = {.surface = {a, b}, .magnitude = most(a->magnitude, b->magnitude)};
    mssi_host host;
    mssi_status status = options_resolve(options, call.magnitude, &call.options, &host, message);
    if (status == MSSI_OK && call.options.method == MSSI_METHOD_PAPER)
        status = paper_check(&call, message);
    if (status != MSSI_OK)
        return status;
    call.kernels = call.options.portable ? kernels_portable() : kernels_best();

    escape way_out;
    arena memory = arena_make_limited(&host, &way_out);
    arena scratch = arena_make_limited(&host, &way_out);
    arena stack = arena_make_limited(&host, &way_out);
    call.memory = &memory;
    call.scratch = &scratch;
    call.stack = &stack;
    call.result = result_make(&call.options, &way_out);
    status = call.result ? guarded(&way_out, run, &call) : MSSI_OUT_OF_MEMORY;
    arena_free(&stack);
    arena_free(&scratch);
    arena_free(&memory);
    if (status != MSSI_OK) {
        mssi_result_free(call.result);
        return conclude(message, status);
    }
    *result = call.result;
    return conclude(message, call.result->unresolved.count ? MSSI_UNRESOLVED : MSSI_OK);
}

mssi_status mssi_intersect(const mssi_surface *a, const mssi_surface *b,
                           const mssi_options *options, mssi_result **result,
                           mssi_message *message) {
    return intersect(a, b, options, run_and_tell_conics, result, message);
}

mssi_status intersect_untold(const mssi_surface *a, const mssi_surface *b,
                             const mssi_options *options, mssi_result **result) {
    return intersect(a, b, options, run_method, result, NULL);
}
