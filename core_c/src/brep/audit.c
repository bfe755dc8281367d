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

/* Whether solids lie on both shapes' sides of a split edge, and end at its faces alone. */
static bool parts_solids(const section *all, const split_edge *edge) {
    for (int side = 0; side < 2; side++) {
        if (edge->edge[side] >= 0 && section_edge(all, side, edge->edge[side])->open)
            return false;
        for (int i = 0; i < edge->uses[side].count; i++)
            if (!bounds_solid(section_face(all, side, edge->uses[side].at[i].face)))
                return false;
    }
    return edge_on_both(edge);
}

static bool are_neighbours(const mssi_shape *shape, int first, int second) {
    const shape_face *face = &shape->faces[first];
    for (int i = 0; i < face->coedge_count && first != second; i++)
        if (edge_bounds_face(shape, shape->coedges[face->first_coedge + i].edge, second))
            return true;
    return false;
}

/* An edge that lies inside both faces of a wedge, but not on its edge, cuts off a tip that is
 * thinner than the band. That tip would be a solid of no volume. */
static bool cuts_off_tip(const section *all, const split_edge *edge) {
    const int side = edge->edge[0] >= 0;
    const use_list *uses = &edge->uses[side];
    for (int i = 1; i < uses->count && edge->edge[side] < 0; i++)
        for (int j = 0; j < i; j++)
            if (are_neighbours(all->shape[side], uses->at[i].face, uses->at[j].face))
                return true;
    return false;
}

void audit_states(section *all) {
    /* For the common part and for the union: its faces along each split edge, less those against.
     */
    typedef int balance[2];
    balance *balances = NEW_ZEROED(all->own.scratch, balance, all->edges.count);
    for (const piece *of = all->pieces.at; of && of < all->pieces.at + all->pieces.count; of++) {
        const bool shared = of->state == MSSI_STATE_ON_SAME && of->side == 0;
        const bool reversed = section_face(all, of->side, of->face)->reversed;
        for (const step_list *round = of->loops; round < of->loops + of->loop_count; round++)
            for (const piece_step *step = round->at; step < round->at + round->count; step++) {
                const int way = step->reversed == reversed ? 1 : -1;
                balances[step->split][0] += shared || of->state == MSSI_STATE_INSIDE ? way : 0;
                balances[step->split][1] += shared || of->state == MSSI_STATE_OUTSIDE ? way : 0;
            }
        worker_spend(&all->own, 1);
    }
    for (int i = 0; i < all->edges.count; i++) {
        const split_edge *edge = &all->edges.at[i];
        if (parts_solids(all, edge) &&
            (balances[i][0] || balances[i][1] || cuts_off_tip(all, edge)))
            for (int end = 0; end < 2; end++)
                doubt_at_vertex(all, edge->ends[end]);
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
