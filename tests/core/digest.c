#include "digest.h"

#define FNV_START 0xcbf29ce484222325U
#define FNV_PRIME 0x100000001b3U

static void take(uint64_t *hash, const void *items, size_t count, size_t size) {
    const unsigned char *bytes = items;
    for (size_t i = 0; i < count * size; i++)
        *hash = (*hash ^ bytes[i]) * FNV_PRIME;
    *hash = (*hash ^ count) * FNV_PRIME;
}

/* Field by field, since the padding between them is not set. */
#define TAKE(field) take(hash, &(field), 1, sizeof(field))
#define TAKE_PLACE(of) (TAKE((of)->xyz), TAKE((of)->uv), TAKE((of)->st))
#define TAKE_INDICES(indices, count) take(hash, (indices), (count), sizeof(size_t))

static void take_curve(uint64_t *hash, const mssi_curve *curve) {
    take(hash, curve->knots, curve->pole_count + (size_t)curve->degree + 1, sizeof(double));
    take(hash, curve->poles, curve->pole_count * (size_t)curve->dimension, sizeof(double));
}

static void take_segment(uint64_t *hash, const mssi_segment *segment) {
    TAKE(segment->start);
    TAKE(segment->end);
    TAKE(segment->contact);
    TAKE(segment->error);
    TAKE(segment->length);
    take_curve(hash, segment->xyz);
    take_curve(hash, segment->uv);
    take_curve(hash, segment->st);
    TAKE_INDICES(segment->nodes, segment->node_count);
    TAKE_INDICES(segment->cells, segment->cell_count);
}

static void take_detail(uint64_t *hash, const mssi_result *result) {
    for (size_t i = 0; i < mssi_result_cell_count(result); i++)
        take(hash, mssi_result_cell(result, i), 1, sizeof(mssi_cell));
    for (size_t i = 0; i < mssi_result_node_count(result); i++) {
        const mssi_node *node = mssi_result_node(result, i);
        TAKE(node->kind);
        TAKE(node->segment);
        TAKE(node->vertex);
        TAKE_PLACE(node);
        TAKE_INDICES(node->cells, node->cell_count);
    }
    for (size_t i = 0; i < mssi_result_edge_count(result); i++)
        TAKE(mssi_result_edge(result, i)->nodes);
}

uint64_t digest_of_result(const mssi_result *result) {
    uint64_t hash[1] = {FNV_START};
    for (size_t i = 0; i < mssi_result_vertex_count(result); i++) {
        const mssi_vertex *vertex = mssi_result_vertex(result, i);
        TAKE(vertex->kind);
        TAKE(vertex->valence);
        TAKE(vertex->error);
        TAKE_PLACE(vertex);
    }
    for (size_t i = 0; i < mssi_result_segment_count(result); i++)
        take_segment(hash, mssi_result_segment(result, i));
    for (size_t i = 0; i < mssi_result_overlap_count(result); i++) {
        const mssi_overlap *overlap = mssi_result_overlap(result, i);
        TAKE_PLACE(overlap);
        TAKE_INDICES(overlap->segments, overlap->segment_count);
    }
    for (size_t i = 0; i < mssi_result_unresolved_count(result); i++) {
        const mssi_unresolved *place = mssi_result_unresolved(result, i);
        TAKE(place->uv);
        TAKE(place->st);
        TAKE(place->why);
    }
    take_detail(hash, result);
    return *hash;
}

uint64_t digest_of_graph(const mssi_mapper_result *result) {
    uint64_t hash[1] = {FNV_START};
    for (size_t i = 0; i < mssi_mapper_result_node_count(result); i++) {
        const mssi_mapper_node *node = mssi_mapper_result_node(result, i);
        TAKE(node->centre);
        TAKE(node->piece);
        TAKE_INDICES(node->points, node->point_count);
    }
    for (size_t i = 0; i < mssi_mapper_result_edge_count(result); i++)
        TAKE(mssi_mapper_result_edge(result, i)->nodes);
    for (size_t i = 0; i < mssi_mapper_result_piece_count(result); i++) {
        const mssi_mapper_piece *piece = mssi_mapper_result_piece(result, i);
        TAKE(piece->kind);
        TAKE_INDICES(piece->nodes, piece->node_count);
        TAKE_INDICES(piece->points, piece->point_count);
    }
    return *hash;
}
