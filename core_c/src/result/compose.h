/* A result from lists that were made elsewhere: the bridge trims and joins the core's answers.
 *
 * The library exports this call for the bridge of the same version. It is not public. */
#ifndef MSSI_RESULT_COMPOSE_H
#define MSSI_RESULT_COMPOSE_H

#include <mssi/mssi.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct result_lists {
    size_t vertex_count, segment_count, overlap_count, unresolved_count;
    const mssi_vertex *vertices;
    const mssi_segment *segments;
    const mssi_overlap *overlaps;
    const mssi_unresolved *unresolved;

    size_t cell_count, node_count, edge_count;
    const mssi_cell *cells;
    const mssi_node *nodes;
    const mssi_edge *edges;

    double seconds[MSSI_STAGE_ASSEMBLY + 1];
    size_t work;
} result_lists;

/* Copies the lists and all that they point to. The statuses are those of mssi_intersect(). */
MSSI_API mssi_status mssi_private_compose(const result_lists *lists, const mssi_host *host,
                                          mssi_result **result, mssi_message *message);

#ifdef __cplusplus
}
#endif

#endif
