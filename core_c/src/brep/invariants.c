#include "brep/invariants.h"

#include "base/invariant.h"
#include "brep/split_vertices.h"

/* An edge is whole: its paves rise from its one vertex to its other, with a split edge between each
 * two. No two vertices of a shape are one. */
static void check_paves(const section *all, int side, int index) {
    const pave_list *paves = &all->paves[side][index];
    const shape_edge *edge = section_edge(all, side, index);
    INVARIANT(paves->count >= 2 && paves->sorted == paves->count);
    INVARIANT(paves->at->t == edge->curve.from && LAST(*paves).t == edge->curve.to);
    INVARIANT(all->vertices.at[paves->at->vertex].own[side] == edge->vertices[0]);
    INVARIANT(all->vertices.at[LAST(*paves).vertex].own[side] == edge->vertices[1]);
    for (const pave *from = paves->at; from < &LAST(*paves); from++) {
        const split_edge *part = &all->edges.at[from->split];
        const int turned = part->range[side][0] > part->range[side][1];
        INVARIANT(from[0].t < from[1].t && !part->dropped && part->edge[side] == index);
        INVARIANT(part->ends[turned] == from[0].vertex && part->ends[!turned] == from[1].vertex);
    }
}

static void check_piece(const section *all, const piece *of) {
    for (const step_list *round = of->loops; round < of->loops + of->loop_count; round++)
        for (int i = 0; i < round->count; i++) {
            const piece_step *step = &round->at[i];
            const piece_step *next = &round->at[(i + 1) % round->count];
            INVARIANT(step->use->face == of->face);
            INVARIANT(all->edges.at[step->split].ends[!step->reversed] ==
                      all->edges.at[next->split].ends[next->reversed]);
        }
}

void check_invariants(const section *all) {
    if (!CHECKS_INVARIANTS)
        return;
    for (int side = 0; side < 2; side++)
        for (int i = 0; i < all->shape[side]->edge_count; i++)
            if (all->paves[side][i].count > 0)
                check_paves(all, side, i);
    for (int i = 0; i < 2 * all->edges.count; i++) {
        const split_edge *edge = &all->edges.at[i / 2];
        const int end = edge->ends[i % 2];
        INVARIANT(vertex_survivor(all, end) == end);
        INVARIANT(!edge_on_both(edge) || vertex_on_both(&all->vertices.at[end]));
    }
    for (int i = 0; i < all->pieces.count; i++)
        check_piece(all, &all->pieces.at[i]);
}
