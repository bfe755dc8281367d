/* Publishes a section: its graph, and on request its detail and its pieces. */
#ifndef MSSI_BREP_SECTION_GRAPH_H
#define MSSI_BREP_SECTION_GRAPH_H

#include "brep/parts.h"
#include "brep/section.h"

typedef struct publication {
    section *all;
    mssi_result *result;
    section_parts *parts;
    size_t *vertex_of, *segment_of; /* in the graph, of each split vertex and split edge */
} publication;

static inline size_t public_index(int index) {
    return index < 0 ? MSSI_NO_INDEX : (size_t)index;
}

publication publish_section_graph(section *all);

/* Sets `exact` in the curves of the split edges. */
void tell_conics(section *all);

mssi_origin origin_of_edge(const split_edge *edge);

/* A copy of the curves that belongs to the result. */
const mssi_curve *curve_in_result(arena *memory, const mssi_curve *curve);
mssi_segment segment_in_result(mssi_result *result, const mssi_segment *curves);

/* The cells and the Mapper graph of the only pair, in its faces' own parameters. */
void publish_section_detail(const publication *out);

void publish_pieces(const publication *out);

#endif
