/* The options of a call: their defaults, and their checks. */
#ifndef MSSI_RESULT_OPTIONS_H
#define MSSI_RESULT_OPTIONS_H

#include <mssi/mssi.h>

#include <stdbool.h>

/* Completes and checks `given`, which may be NULL, for operands whose largest coordinate is
 * `magnitude`. Then `contact` is a distance, and `options` points to `host`. */
mssi_status options_resolve(const mssi_options *given, double magnitude, mssi_options *options,
                            mssi_host *host, mssi_message *message);

/* Whether the segments are the paper's polygons, which lie only near the surfaces. */
static inline bool options_give_polygons(const mssi_options *options) {
    return options->method == MSSI_METHOD_PAPER && !options->exact;
}

#endif
