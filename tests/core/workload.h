/* Calls of every kind, for the tests that hold each call to the same promise. */
#ifndef MSSI_TESTS_WORKLOAD_H
#define MSSI_TESTS_WORKLOAD_H

#include "clouds.h"
#include "shapes.h"

/* Workloads 0 to 2 are long calls of the Mapper and of the paper's method, the next ones long
 * calls of the zoom method, and those from WORKLOAD_GENERATED on generated pairs. */
enum {
    WORKLOAD_MAPPER,
    WORKLOAD_PAPER,
    WORKLOAD_EXACT,
    WORKLOAD_EGG_CRATE,
    WORKLOAD_FACETS,
    WORKLOAD_GENERATED
};

typedef struct workload {
    mssi_surface *surface[2]; /* NULL for the Mapper */
    mssi_options options;
    drawing cloud;
} workload;

typedef struct outcome {
    mssi_status status;
    mssi_message message;
    bool has_result;
    uint64_t digest;
    size_t work;
} outcome;

workload workload_make(int number);
void workload_free(workload *of);

/* `host` may be NULL. Several threads may run one workload. */
outcome workload_run(const workload *of, const mssi_host *host);

#endif
