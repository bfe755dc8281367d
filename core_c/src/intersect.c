/* The entry point: checks the call and hands it to a method. */
#include "base/host.h"
#include "paper/paper.h"
#include "result/options.h"
#include "zoom/zoom.h"

static void run_method(void *context) {
    const request *call = context;
    if (call->options.method == MSSI_METHOD_PAPER)
        paper_intersect(call);
    else
        zoom_intersect(call);
}

mssi_status mssi_intersect(const mssi_surface *a, const mssi_surface *b,
                           const mssi_options *options, mssi_result **result,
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
    status = call.result ? guarded(&way_out, run_method, &call) : MSSI_OUT_OF_MEMORY;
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
