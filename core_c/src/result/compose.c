#include "result/compose.h"

#include "base/host.h"
#include "result/result.h"

#include <string.h>

typedef struct composing {
    const result_lists *lists;
    mssi_result *result;
} composing;

#define COPY(memory, items, count)                                                                 \
    ((count) > 0 ? arena_copy((memory), (items), (count), sizeof *(items)) : NULL)

#define COPY_LIST(result, lists, name, length)                                                     \
    ((result)->name.at = COPY(&(result)->memory, (lists)->name, (lists)->length),                  \
     (result)->name.count = (result)->name.room = (int)(lists)->length)

static const mssi_curve *copy_curve(arena *memory, const mssi_curve *curve) {
    mssi_curve *copy = NEW(memory, mssi_curve, 1);
    *copy = *curve;
    copy->knots = COPY(memory, curve->knots, curve->pole_count + (size_t)curve->degree + 1);
    copy->poles = COPY(memory, curve->poles, curve->pole_count * (size_t)curve->dimension);
    return copy;
}

static void copy_lists(void *context) {
    const composing *work = context;
    mssi_result *result = work->result;
    arena *memory = &result->memory;
    COPY_LIST(result, work->lists, vertices, vertex_count);
    COPY_LIST(result, work->lists, segments, segment_count);
    COPY_LIST(result, work->lists, overlaps, overlap_count);
    COPY_LIST(result, work->lists, unresolved, unresolved_count);
    COPY_LIST(result, work->lists, cells, cell_count);
    COPY_LIST(result, work->lists, nodes, node_count);
    COPY_LIST(result, work->lists, edges, edge_count);
    for (int i = 0; i < result->segments.count; i++) {
        mssi_segment *segment = &result->segments.at[i];
        segment->xyz = copy_curve(memory, segment->xyz);
        segment->uv = copy_curve(memory, segment->uv);
        segment->st = copy_curve(memory, segment->st);
        segment->nodes = COPY(memory, segment->nodes, segment->node_count);
        segment->cells = COPY(memory, segment->cells, segment->cell_count);
    }
    for (int i = 0; i < result->overlaps.count; i++) {
        mssi_overlap *overlap = &result->overlaps.at[i];
        overlap->segments = COPY(memory, overlap->segments, overlap->segment_count);
    }
    for (int i = 0; i < result->nodes.count; i++) {
        mssi_node *node = &result->nodes.at[i];
        node->cells = COPY(memory, node->cells, node->cell_count);
    }
    memcpy(result->seconds, work->lists->seconds, sizeof result->seconds);
    result->work = work->lists->work;
}

mssi_status mssi_private_compose(const result_lists *lists, const mssi_host *host,
                                 mssi_result **result, mssi_message *message) {
    *result = NULL;
    mssi_host services;
    mssi_status status = host_resolve(host, &services, message);
    if (status != MSSI_OK)
        return status;
    escape way_out;
    composing work = {lists, result_make(&(mssi_options){.host = &services}, &way_out)};
    status = work.result ? guarded(&way_out, copy_lists, &work) : MSSI_OUT_OF_MEMORY;
    if (status != MSSI_OK) {
        mssi_result_free(work.result);
        return conclude(message, status);
    }
    work.result->memory.escape = NULL;
    *result = work.result;
    return conclude(message, lists->unresolved_count > 0 ? MSSI_UNRESOLVED : MSSI_OK);
}
