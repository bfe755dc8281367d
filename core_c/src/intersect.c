/* The entry point: checks the call and hands it to a method. */
#include "base/host.h"
#include "mapper/parameters.h"
#include "paper/paper.h"
#include "spline/check.h"
#include "zoom/zoom.h"

#include <float.h>

/* A tolerance must leave room for this many roundings of the largest coordinate: evaluating a
 * surface and a curve costs a few each. */
#define FEWEST_ROUNDINGS 64

static const mssi_options DEFAULT_OPTIONS = {.size = sizeof(mssi_options),
                                             .tolerance = 1e-7,
                                             .contact = MSSI_CONTACT_AS_TOLERANCE,
                                             .method = MSSI_METHOD_ZOOM,
                                             .paper_depth = 8,
                                             .paper_overlap = MAPPER_DEFAULT_OVERLAP};

void mssi_options_init(mssi_options *options, size_t size) {
    sized_init(options, size, &DEFAULT_OPTIONS, sizeof DEFAULT_OPTIONS);
}

static mssi_status check_distances(request *call, mssi_message *message) {
    mssi_options *options = &call->options;
    if (!is_finite(options->tolerance))
        return fail(message, MSSI_NOT_FINITE, "tolerance: NaN or infinite");
    if (!is_finite(options->contact))
        return fail(message, MSSI_NOT_FINITE, "contact: NaN or infinite");
    if (options->tolerance <= 0)
        return fail(message, MSSI_BAD_TOLERANCE, "tolerance: %g is not above 0",
                    options->tolerance);
    if (options->tolerance > LARGEST_NUMBER || options->contact > LARGEST_NUMBER)
        return fail(message, MSSI_BAD_TOLERANCE, "%s: it is beyond 1e15",
                    options->tolerance > LARGEST_NUMBER ? "tolerance" : "contact");
    const double finest = FEWEST_ROUNDINGS * DBL_EPSILON * call->magnitude;
    if (options->tolerance < finest)
        return fail(message, MSSI_BAD_TOLERANCE,
                    "tolerance: %g is below %.2g, the least that doubles hold at coordinates of %g",
                    options->tolerance, finest, call->magnitude);
    if (options->contact == MSSI_CONTACT_AS_TOLERANCE)
        options->contact = options->tolerance;
    if (options->contact < 0)
        return fail(message, MSSI_BAD_TOLERANCE, "contact: %g is negative", options->contact);
    return MSSI_OK;
}

static mssi_status read_options(const mssi_options *given, request *call, mssi_host *host,
                                mssi_message *message) {
    mssi_options *options = &call->options;
    *options = DEFAULT_OPTIONS;
    if (!sized_read(options, sizeof *options, given,
                    offsetof(mssi_options, paper_overlap) + sizeof(double)))
        return fail(message, MSSI_BAD_ARGUMENT, "options: not set up by mssi_options_init()");
    if (options->method != MSSI_METHOD_ZOOM && options->method != MSSI_METHOD_PAPER)
        return fail(message, MSSI_BAD_ARGUMENT, "method: %d is not known", (int)options->method);
    mssi_status status = host_resolve(options->host, host, message);
    options->host = host;
    call->kernels = options->portable ? kernels_portable() : kernels_best();
    if (status == MSSI_OK && options->method == MSSI_METHOD_PAPER)
        status = paper_check(call, message);
    return status == MSSI_OK ? check_distances(call, message) : status;
}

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
    mssi_status status = read_options(options, &call, &host, message);
    if (status != MSSI_OK)
        return status;

    escape way_out;
    arena memory = arena_make_limited(&host, &way_out);
    arena scratch = arena_make_limited(&host, &way_out);
    arena stack = arena_make_limited(&host, &way_out);
    call.memory = &memory;
    call.scratch = &scratch;
    call.stack = &stack;
    call.result = result_make(&host, &way_out);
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
