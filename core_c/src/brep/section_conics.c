#include "brep/face_pair.h"
#include "brep/section_graph.h"
#include "conic/recognise.h"
#include "result/options.h"

/* A stretch is what an edge along it is; any other segment is what its faces make it. */
static void tell_conic(void *context, int index, worker *own) {
    const section *all = context;
    const split_edge *edge = &all->edges.at[index];
    if (!edge_on_both(edge))
        return;
    recognition how = {own, all->options.tolerance, all->rounding, FAR,
                       edge->ends[0] == edge->ends[1]};
    if (edge->edge[0] < 0 && edge->edge[1] < 0) {
        const face_surface *surfaces[2] = {&section_face(all, 0, edge->parent[0])->surface,
                                           &section_face(all, 1, edge->parent[1])->surface};
        how.size = pair_of_faces(all, edge->parent)->size;
        if (!options_give_polygons(&all->options))
            recognise_branch(&how, surfaces, edge->curves);
    }
    for (int side = 0; side < 2 && !edge->curves->exact; side++)
        if (edge->edge[side] >= 0) {
            const shape_edge *along = section_edge(all, side, edge->edge[side]);
            how.size = along->length;
            recognise_stretch(&how, &along->curve, edge->range[side], edge->curves);
        }
}

void tell_conics(section *all) {
    worker_share_out(&all->own, all->edges.count, all->own.progress, tell_conic, all);
}
