#include "result/options.h"

#include "base/host.h"
#include "base/vec.h"
#include "mapper/parameters.h"
#include "spline/check.h"

#include <float.h>

/* A tolerance must leave room for this many roundings of the largest coordinate: evaluating a
 * surface and a curve costs a few each. */
#define FEWEST_ROUNDINGS 64

static const mssi_options DEFAULT_OPTIONS = {.size = sizeof(mssi_options),
                                             .tolerance = MSSI_DEFAULT_TOLERANCE,
                                             .contact = MSSI_CONTACT_AS_TOLERANCE,
                                             .method = MSSI_METHOD_ZOOM,
                                             .paper_depth = 10,
                                             .paper_overlap = MAPPER_DEFAULT_OVERLAP};

void mssi_options_init(mssi_options *options, size_t size) {
    sized_init(options, size, &DEFAULT_OPTIONS, sizeof DEFAULT_OPTIONS);
}

static mssi_status check_distances(mssi_options *options, double magnitude, mssi_message *message) {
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
    const double finest = FEWEST_ROUNDINGS * DBL_EPSILON * magnitude;
    if (options->tolerance == MSSI_DEFAULT_TOLERANCE)
        options->tolerance = most(options->tolerance, finest);
    if (options->tolerance < finest)
        return fail(message, MSSI_BAD_TOLERANCE,
                    "tolerance: %g is below %.2g, the least that doubles hold at coordinates of %g",
                    options->tolerance, finest, magnitude);
    if (options->contact == MSSI_CONTACT_AS_TOLERANCE)
        options->contact = options->tolerance;
    if (options->contact < 0)
        return fail(message, MSSI_BAD_TOLERANCE, "contact: %g is negative", options->contact);
    return MSSI_OK;
}

mssi_status options_resolve(const mssi_options *given, double magnitude, mssi_options *options,
                            mssi_host *host, mssi_message *message) {
    *options = DEFAULT_OPTIONS;
    if (!sized_read(options, sizeof *options, given,
                    offsetof(mssi_options, paper_overlap) + sizeof(double)))
        return fail(message, MSSI_BAD_ARGUMENT, "options: not set up by mssi_options_init()");
    if (options->method != MSSI_METHOD_ZOOM && options->method != MSSI_METHOD_PAPER)
        return fail(message, MSSI_BAD_ARGUMENT, "method: %d is not known", (int)options->method);
    const mssi_status status = host_resolve(options->host, host, message);
    options->host = host;
    return status == MSSI_OK ? check_distances(options, magnitude, message) : status;
}
