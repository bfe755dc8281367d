#include "result/result.h"

#include "base/host.h"

mssi_result *result_make(const mssi_options *options, escape *way_out) {
    const mssi_host *host = options->host;
    mssi_result *result = host->allocate(host->context, sizeof *result);
    if (result) {
        *result = (mssi_result){
            .host = *host, .tolerance = options->tolerance, .contact = options->contact};
        result->memory = arena_make(&result->host, way_out);
    }
    return result;
}

void result_end_stage(mssi_result *result, mssi_stage stage, double *clock) {
    const double now = wall_clock();
    result->seconds[stage] += now - *clock;
    *clock = now;
}

void mssi_result_free(mssi_result *result) {
    if (!result)
        return;
    arena_free(&result->memory);
    result->host.release(result->host.context, result);
}

#define ACCESSORS(name, list)                                                                      \
    size_t mssi_result_##name##_count(const mssi_result *result) {                                 \
        return result ? (size_t)result->list.count : 0;                                            \
    }                                                                                              \
    const mssi_##name *mssi_result_##name(const mssi_result *result, size_t index) {               \
        return index < mssi_result_##name##_count(result) ? &result->list.at[index] : NULL;        \
    }

ACCESSORS(vertex, vertices)
ACCESSORS(segment, segments)
ACCESSORS(overlap, overlaps)
ACCESSORS(unresolved, unresolved)
ACCESSORS(cell, cells)
ACCESSORS(node, nodes)
ACCESSORS(edge, edges)

double mssi_result_tolerance(const mssi_result *result) {
    return result ? result->tolerance : 0;
}

double mssi_result_contact(const mssi_result *result) {
    return result ? result->contact : 0;
}

double mssi_result_seconds(const mssi_result *result, mssi_stage stage) {
    return result && (size_t)stage < STAGE_COUNT ? result->seconds[stage] : 0;
}

size_t mssi_result_work(const mssi_result *result) {
    return result ? result->work : 0;
}

#define TEXT_AT(texts, index)                                                                      \
    ((size_t)(index) < sizeof(texts) / sizeof *(texts) ? (texts)[index] : "unknown")

const char *mssi_vertex_kind_text(mssi_vertex_kind kind) {
    static const char *const texts[] = {"isolated", "singular", "boundary", "pole",
                                        "seam",     "crease",   "regular"};
    return TEXT_AT(texts, kind);
}

const char *mssi_contact_text(mssi_contact contact) {
    static const char *const texts[] = {"transversal", "tangential", "overlap"};
    return TEXT_AT(texts, contact);
}

const char *mssi_doubt_text(mssi_doubt doubt) {
    static const char *const texts[] = {"the work or memory budget ran out",
                                        "the branches do not add up at the finest scale",
                                        "no curve within the tolerance was found"};
    return TEXT_AT(texts, doubt);
}

const char *mssi_node_kind_text(mssi_node_kind kind) {
    static const char *const texts[] = {"regular", "boundary", "singular", "isolated"};
    return TEXT_AT(texts, kind);
}
