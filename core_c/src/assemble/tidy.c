/* Cuts into panels leave strands twice, and junctions for no reason. */
#include "assemble/place.h"
#include "assemble/web.h"

/* Radians. At a crease any turn that the normals can cause is a corner. Elsewhere the strands of a
 * smooth curve may still differ by what the fit allows at a free end. */
#define CREASE_TURN CREASE_ANGLE
#define SMOOTH_TURN 0.005

/* Cosine of the angle beyond which two overlaps lie on different sides of a line. */
#define SAME_SIDE 0.99

static adjacency ends_at_junctions(const web *all) {
    link_list links = {0};
    for (int i = 0; i < all->strands.count; i++)
        for (int end = 0; end < 2 && all->strands.at[i].spans.count > 0; end++)
            PUSH(all->memory, links, (index_link){all->strands.at[i].end[end], 2 * i + end});
    return adjacency_one_way(all->memory, all->junctions.count, links);
}

static bool coincide(const web *all, const strand *a, const strand *b) {
    pairing_spend(all->whole, 8);
    vec3 tangent;
    const vec3 first = strand_middle(a, &tangent).point;
    const vec3 offset = sub(strand_middle(b, &tangent).point, first);
    const double length = strand_length(a);
    /* The two middles differ a little along the curve, over which it bends. */
    const double along = fabs(dot(offset, tangent));
    return along <= 0.05 * length &&
           norm(reject(offset, tangent)) <= 2 * weld_radius(&all->whole->scale) + 0.25 * along;
}

static bool same_ends(const strand *a, const strand *b) {
    return (a->end[0] == b->end[0] && a->end[1] == b->end[1]) ||
           (a->end[0] == b->end[1] && a->end[1] == b->end[0]);
}

/* Where a border doubles back from a tip, the far ends of both ways are one place. */
static void close_folds(web *all) {
    const adjacency ends = ends_at_junctions(all);
    for (int tip = 0; tip < all->junctions.count; tip++)
        EACH_NEIGHBOUR (first, ends, tip)
            for (const int *second = first + 1; second < ends.to + ends.first[tip + 1]; second++) {
                const strand *a = &all->strands.at[*first / 2];
                const strand *b = &all->strands.at[*second / 2];
                const int far[2] = {a->end[1 - *first % 2], b->end[1 - *second % 2]};
                if (a->on_side && b->on_side && far[0] != far[1] &&
                    distance(all->junctions.at[far[0]].place.point,
                             all->junctions.at[far[1]].place.point) <=
                        weld_radius(&all->whole->scale) &&
                    coincide(all, a, b))
                    groups_join(all->same, far[0], far[1]);
            }
    for (int i = 0; i < 2 * all->strands.count; i++)
        all->strands.at[i / 2].end[i % 2] = group_of(all->same, all->strands.at[i / 2].end[i % 2]);
}

static void drop(web *all, strand *of) {
    of->spans.count = 0;
    all->spent[of->end[0]] = all->spent[of->end[1]] = true;
}

static int rank_of(const strand *of) {
    return of->contact == MSSI_CONTACT_OVERLAP ? 2 : of->contact == MSSI_CONTACT_TRANSVERSAL;
}

static void drop_twins_of(web *all, strand *own, const adjacency *ends) {
    bool inner = false;
    EACH_NEIGHBOUR (entry, *ends, own->end[0]) {
        strand *other = &all->strands.at[*entry / 2];
        if (other == own || other->spans.count == 0 || !other->on_side || !same_ends(own, other) ||
            !coincide(all, own, other))
            continue;
        if (own->area != NONE && other->area != NONE) {
            groups_join(all->same_area, own->area, other->area);
            inner = inner || dot(own->inward, other->inward) < SAME_SIDE;
        }
        const int start = own->end[0];
        if (rank_of(other) > rank_of(own))
            *own = *other;
        other->spans.count = 0;
        all->spent[start] = true;
    }
    if (inner)
        drop(all, own);
}

void drop_duplicates(web *all) {
    close_folds(all);
    all->same_area = groups_make(all->memory, all->areas.count);
    all->spent = NEW_ZEROED(all->memory, bool, all->junctions.count);
    const adjacency ends = ends_at_junctions(all);
    for (int i = 0; i < all->strands.count; i++) {
        strand *own = &all->strands.at[i];
        if (own->spans.count > 0 && own->end[0] == own->end[1] &&
            strand_length(own) <= 4 * weld_radius(&all->whole->scale))
            own->spans.count = 0;
        if (own->spans.count > 0 && own->on_side)
            drop_twins_of(all, own, &ends);
    }
}

/* Whether the parameter curves go on from one strand to the other. */
static bool continuous(pairing *whole, const strand *a, int end_a, const strand *b, int end_b) {
    const spot ends[2] = {strand_end_spot(a, end_a), strand_end_spot(b, end_b)};
    for (int k = 0; k < 4; k++) {
        const double jump = fabs(ends[0].at[k] - ends[1].at[k]);
        /* The speed may differ on the two sides of a cut. */
        const double speed = most((end_a ? LAST(a->spans) : a->spans.at[0]).speed[k],
                                  (end_b ? LAST(b->spans) : b->spans.at[0]).speed[k]);
        if (jump > 0 &&
            jump * most(speed, norm(pairing_jet(whole, NULL, k / 2, ends[0].at).along[k % 2])) >
                0.1 * whole->scale.tolerance)
            return false;
    }
    return true;
}

static bool needs_vertex(const web *all, const strand *a, int end_a, const strand *b, int end_b) {
    pairing_spend(all->whole, 8);
    const double *at = strand_end(a, end_a)->lane + LANE_AT;
    if (a->contact != b->contact || (a->contact == MSSI_CONTACT_TRANSVERSAL && end_a == end_b) ||
        !continuous(all->whole, a, end_a, b, end_b) || sides_at(all->whole, at, SIDE_POLE))
        return true;
    const double turn = norm(add(strand_direction(a, end_a), strand_direction(b, end_b)));
    if (turn > (on_crease(all->whole, at) ? CREASE_TURN : SMOOTH_TURN))
        return true;
    const unsigned borders = sides_at(all->whole, at, SIDE_BORDER);
    if (!borders)
        return false;
    vec3 tangent;
    const spot middles[2] = {strand_middle(a, &tangent), strand_middle(b, &tangent)};
    return (borders & sides_at(all->whole, middles[0].at, SIDE_BORDER) &
            sides_at(all->whole, middles[1].at, SIDE_BORDER)) != borders;
}

static void append(web *all, strand *first, strand *second) {
    for (int i = 0; i < second->spans.count; i++)
        PUSH(all->memory, first->spans, second->spans.at[i]);
    for (int i = 0; i < second->cells.count; i++)
        PUSH(all->memory, first->cells, second->cells.at[i]);
    all->spent[first->end[1]] = true;
    first->end[1] = second->end[1];
    second->spans.count = 0;
}

void join_strands(web *all) {
    const adjacency ends = ends_at_junctions(all);
    int *joined = groups_make(all->memory, all->strands.count);
    for (int at = 0; at < all->junctions.count; at++) {
        if (ends.first[at + 1] - ends.first[at] != 2 || all->junctions.at[at].dangling)
            continue;
        int index[2] = {group_of(joined, ends.to[ends.first[at]] / 2),
                        group_of(joined, ends.to[ends.first[at] + 1] / 2)};
        if (index[0] == index[1])
            continue;
        const int swap = all->strands.at[index[0]].end[1] != at;
        strand *first = &all->strands.at[index[swap]];
        strand *second = &all->strands.at[index[1 - swap]];
        if (needs_vertex(all, first, first->end[1] == at, second, second->end[1] == at))
            continue;
        if (first->end[1] != at)
            strand_reverse(first);
        if (second->end[0] != at)
            strand_reverse(second);
        append(all, first, second);
        joined[index[1 - swap]] = index[swap];
    }
}
