#include "brep/parts.h"

#include "result/result.h"

const mssi_origin *mssi_result_origin(const mssi_result *result, mssi_part part, size_t index) {
    if (!result || !result->parts || (size_t)part > MSSI_PART_UNRESOLVED)
        return NULL;
    return index < (size_t)result->parts->origins[part].count
               ? &result->parts->origins[part].at[index]
               : NULL;
}

mssi_state mssi_result_face_state(const mssi_result *result, mssi_side side, size_t face) {
    if (!result || !result->parts || (size_t)side > MSSI_SIDE_B ||
        face >= (size_t)result->parts->face_states[side].count)
        return MSSI_STATE_OUTSIDE;
    return result->parts->face_states[side].at[face];
}

#define ACCESSORS(name, list)                                                                      \
    size_t mssi_result_##name##_count(const mssi_result *result) {                                 \
        return result && result->parts ? (size_t)result->parts->list.count : 0;                    \
    }                                                                                              \
    const mssi_##name *mssi_result_##name(const mssi_result *result, size_t index) {               \
        return index < mssi_result_##name##_count(result) ? &result->parts->list.at[index] : NULL; \
    }

ACCESSORS(split_vertex, split_vertices)
ACCESSORS(split_edge, split_edges)
ACCESSORS(piece, pieces)
