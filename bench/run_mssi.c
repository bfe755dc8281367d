/* mssi's part: from plain arrays to the finished curves, with nothing kept from an earlier run. */
#include "trial.h"

#include <mssi/occt.h>

#include <math.h>

/* It stays put while the tolerance varies, so that the topology does too. */
#define CONTACT 1e-7

/* NULL on failure. */
static mssi_result *intersect(const job *task, const mssi_host *host, bool detail) {
    mssi_options options;
    mssi_options_init(&options, sizeof options);
    options.tolerance = task->tolerance;
    options.contact = CONTACT;
    options.portable = task->portable;
    options.detail = detail;
    options.host = host;

    mssi_surface *a = NULL, *b = NULL;
    mssi_result *result = NULL;
    if (mssi_surface_create(&task->side[0], host, &a, NULL) == MSSI_OK &&
        mssi_surface_create(&task->side[1], host, &b, NULL) == MSSI_OK)
        mssi_intersect(a, b, &options, &result, NULL);
    mssi_surface_free(a);
    mssi_surface_free(b);
    return result;
}

/* FNV-1a. */
static void digest_numbers(uint64_t *digest, const double *numbers, size_t count) {
    const unsigned char *bytes = (const unsigned char *)numbers;
    for (size_t i = 0; i < count * sizeof *numbers; i++)
        *digest = (*digest ^ bytes[i]) * 0x100000001b3U;
}

static void digest_curve(uint64_t *digest, const mssi_curve *curve) {
    digest_numbers(digest, curve->knots, curve->pole_count + (size_t)curve->degree + 1);
    digest_numbers(digest, curve->poles, curve->pole_count * (size_t)curve->dimension);
}

static void measure_curves(const mssi_result *result, outcome *found) {
    found->digest = 0xcbf29ce484222325U;
    found->segments = mssi_result_segment_count(result);
    found->work = mssi_result_work(result);
    for (size_t i = 0; i < found->segments; i++) {
        const mssi_segment *segment = mssi_result_segment(result, i);
        found->poles += segment->xyz->pole_count;
        found->length += segment->length;
        found->error = fmax(found->error, segment->error);
        digest_curve(&found->digest, segment->xyz);
        digest_curve(&found->digest, segment->uv);
        digest_curve(&found->digest, segment->st);
    }
}

/* Keeping the cells costs memory of its own, so they are counted in a further run. */
static void measure_effort(const job *task, outcome *found) {
    mssi_host host;
    mssi_host_init(&host, sizeof host);
    heap_meter meter = {0};
    meter_heap(&host, &meter);
    mssi_result_free(intersect(task, &host, false));
    found->heap = meter.peak;

    mssi_result *detailed = intersect(task, NULL, true);
    found->cells = mssi_result_cell_count(detailed);
    found->nodes = mssi_result_node_count(detailed);
    mssi_result_free(detailed);
}

outcome run_mssi(const job *task, bool thorough) {
    mssi_host host;
    mssi_host_init(&host, sizeof host);
    if (task->threads > 1) {
        set_occt_threads(task->threads);
        host.parallel_for = mssi_occt_parallel_for;
    }
    const double start = clock_seconds();
    mssi_result *result = intersect(task, &host, false);
    outcome found = {.end = FAILED, .seconds = clock_seconds() - start};
    if (!result)
        return found;

    found.end = mssi_result_unresolved_count(result) > 0 ? UNRESOLVED : FINISHED;
    for (int stage = 0; stage < STAGES; stage++)
        found.stage_seconds[stage] = mssi_result_seconds(result, (mssi_stage)stage);
    if (thorough) {
        measure_curves(result, &found);
        measure_effort(task, &found);
    }
    mssi_result_free(result);
    return found;
}
