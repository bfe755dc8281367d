#include "brep/audit.h"

#include "brep/doubts.h"
#include "brep/face_pair.h"

typedef struct tally {
    int crossings; /* ends of segments in which the insides of two faces cross */
    int others;
} tally;

/* Whether a shape ends at the vertex, so that a crossing may. */
static bool is_on_border(const section *all, const split_vertex *vertex) {
    for (int side = 0; side < 2; side++) {
        for (int i = 0; i < vertex->edges[side].count; i++)
            if (section_edge(all, side, vertex->edges[side].at[i])->open)
                return true;
        for (int i = 0; i < vertex->faces[side].count; i++)
            if (!section_face(all, side, vertex->faces[side].at[i])->closed &&
                vertex->kind <= MSSI_VERTEX_BOUNDARY)
                return true;
    }
    return false;
}

/* A crossing parts the inside of a closed shape from its outside, so it goes on at each vertex. An
 * edge that passes through a face starts one in each of its own faces. */
static bool adds_up(const section *all, const split_vertex *vertex, tally ends) {
    const bool pierces = vertex->passes && vertex->faces[0].count && vertex->faces[1].count &&
                         !(vertex->edges[0].count && vertex->edges[1].count) &&
                         vertex->own[0] < 0 && vertex->own[1] < 0;
    const int edges = vertex->edges[0].count + vertex->edges[1].count;
    if (pierces && edges == 1 && vertex->faces[vertex->edges[0].count].count == 1 &&
        ends.crossings + ends.others == 0)
        return false;
    return ends.others > 0 || ends.crossings % 2 == 0 || is_on_border(all, vertex);
}

static void audit_outline(section *all, const overlap *area, bool *odd) {
    for (int i = 0; i < 2 * area->outline.count; i++)
        odd[all->edges.at[area->outline.at[i / 2]].ends[i % 2]] ^= true;
    for (int i = 0; i < 2 * area->outline.count; i++) {
        const int vertex = all->edges.at[area->outline.at[i / 2]].ends[i % 2];
        if (odd[vertex])
            doubt_at_vertex(all, vertex);
        odd[vertex] = false;
    }
}

/* On one surface, an edge of one face that runs inside the other has an overlap beside it. */
static void audit_coincidence(section *all, const face_pair *pair) {
    for (int i = 0; pair->coincides && pair->grazes && i < pair->stretches.count; i++) {
        const split_edge *edge = &all->edges.at[pair->stretches.at[i]];
        if (!edge->in_overlap && (edge->edge[0] < 0 || edge->edge[1] < 0)) {
            PUSH(all->own.kept, all->doubts,
                 doubt_near(all, pair->face, &all->vertices.at[edge->ends[0]].point, 1,
                            MSSI_DOUBT_TOPOLOGY));
            return;
        }
    }
}

void audit_section(section *all) {
    tally *ends = NEW_ZEROED(all->own.scratch, tally, all->vertices.count);
    for (int i = 0; i < all->edges.count; i++)
        for (int end = 0; end < 2 && edge_on_both(&all->edges.at[i]); end++) {
            const split_edge *edge = &all->edges.at[i];
            const bool crossing = edge->edge[0] < 0 && edge->edge[1] < 0 &&
                                  edge->curves->contact == MSSI_CONTACT_TRANSVERSAL;
            ends[edge->ends[end]].crossings += crossing;
            ends[edge->ends[end]].others += !crossing;
        }
    for (int i = 0; i < all->vertices.count; i++) {
        if (all->vertices.at[i].survivor == i && !adds_up(all, &all->vertices.at[i], ends[i]))
            doubt_at_vertex(all, i);
        worker_spend(&all->own, 1);
    }
    bool *odd = NEW_ZEROED(all->own.scratch, bool, all->vertices.count);
    for (int i = 0; i < all->overlaps.count; i++)
        audit_outline(all, &all->overlaps.at[i], odd);
    for (int i = 0; i < all->pair_count; i++)
        audit_coincidence(all, &all->pairs[i]);
}
