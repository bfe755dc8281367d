/* What the result of a section holds beside its graph. */
#ifndef MSSI_BREP_PARTS_H
#define MSSI_BREP_PARTS_H

#include "base/arena.h"

#include <mssi/brep.h>

typedef struct section_parts {
    LIST(mssi_origin) origins[MSSI_PART_UNRESOLVED + 1];
    LIST(mssi_split_vertex) split_vertices;
    LIST(mssi_split_edge) split_edges;
    LIST(mssi_piece) pieces;
    LIST(mssi_state) face_states[2];
} section_parts;

#endif
