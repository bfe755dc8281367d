#include "slice/crossings.h"

#include "slice/wire.h"

/* An arc is known by five points, and begins as this many of its edge's chords. */
enum { QUARTERS = 4, CHORDS_PER_ARC = 2 };

/* An arc strays from its chord by at most this many times as far as its points do. */
#define STRAY_MARGIN 2

typedef struct arc {
    const mssi_layer_edge *edge, *next; /* the next of its wire */
    double from, to;                    /* shares of the edge */
    vec3 at[QUARTERS + 1];              /* in the plane's coordinates */
    double stray;
    int halvings;
} arc;

typedef struct search {
    worker *own;
    const slicing *all;
} search;

static vec3 point_of(const search *work, const mssi_layer_edge *edge, double share) {
    worker_spend(work->own, 1);
    return in_plane(work->all, edge_at(edge, share));
}

static vec3 chord_of(const arc *of) {
    return sub(of->at[QUARTERS], of->at[0]);
}

static double distance_to_chord(const arc *of, vec3 point) {
    const vec3 way = chord_of(of);
    const double share = clamp(ratio(dot(sub(point, of->at[0]), way), dot(way, way)), 0, 1);
    return distance(point, shift(of->at[0], way, share));
}

/* Completes an arc that has its even points. */
static void complete_arc(const search *work, arc *made) {
    for (int i = 1; i < QUARTERS; i += 2)
        made->at[i] = point_of(work, made->edge, mix(made->from, made->to, (double)i / QUARTERS));
    made->stray = 0;
    for (int i = 1; i < QUARTERS; i++)
        made->stray = most(made->stray, STRAY_MARGIN * distance_to_chord(made, made->at[i]));
}

static arc half_of(const search *work, const arc *whole, int half) {
    arc made = *whole;
    *(half ? &made.from : &made.to) = 0.5 * (whole->from + whole->to);
    for (int i = 0; i <= QUARTERS; i += 2)
        made.at[i] = whole->at[(QUARTERS * half + i) / 2];
    made.halvings++;
    complete_arc(work, &made);
    return made;
}

static box box_of(const arc *of) {
    return box_grown(box_with(box_around(of->at[0], 0), of->at[QUARTERS]), of->stray);
}

/* Arcs that meet at a joint and both advance in one direction meet nowhere else. */
static bool goes_on(const arc *a, const arc *b) {
    if (a->next != b->edge || a->to < 1 || b->from > 0)
        return false;
    const vec3 way = add(unit(chord_of(a)), unit(chord_of(b)));
    for (int i = 0; i < QUARTERS; i++)
        if (dot(sub(a->at[i + 1], a->at[i]), way) <= 0 ||
            dot(sub(b->at[i + 1], b->at[i]), way) <= 0)
            return false;
    return true;
}

/* Whether the ends of a's chord lie on both sides of b's; `share` is then where it passes. */
static bool straddles(const arc *a, const arc *b, double *share) {
    const double first = cross(chord_of(b), sub(a->at[0], b->at[0])).z;
    const double last = cross(chord_of(b), sub(a->at[QUARTERS], b->at[0])).z;
    *share = mix(a->from, a->to, clamp(ratio(first, first - last), 0, 1));
    return (first > 0) != (last > 0);
}

static double chord_gap(const arc *a, const arc *b) {
    return least(least(distance_to_chord(a, b->at[0]), distance_to_chord(a, b->at[QUARTERS])),
                 least(distance_to_chord(b, a->at[0]), distance_to_chord(b, a->at[QUARTERS])));
}

/* Whether a's edge from `on_a` to its end, and the next one up to `on_b`, enclose next to nothing.
 */
static bool is_sliver(const search *work, const arc *a, double on_a, const arc *b, double on_b) {
    if (a->next != b->edge)
        return false;
    const vec3 joint = point_of(work, a->edge, 1);
    const vec3 way = unit(sub(point_of(work, a->edge, on_a), joint));
    const double width = a->edge->error + b->edge->error + work->all->options.tolerance +
                         distance(joint, point_of(work, b->edge, 0));
    for (int i = 1; i < QUARTERS; i++) {
        const double share = (double)i / QUARTERS;
        const vec3 apart = sub(point_of(work, a->edge, mix(1, on_a, share)),
                               point_of(work, b->edge, share * on_b));
        if (fabs(cross(way, apart).z) > width)
            return false;
    }
    return true;
}

static bool arcs_cross(const search *work, const arc *a, const arc *b) {
    if (goes_on(a, b) || goes_on(b, a))
        return false;
    double on_a = 0, on_b = 0;
    const bool chords_cross = straddles(a, b, &on_a) && straddles(b, a, &on_b);
    if (!chords_cross && chord_gap(a, b) > a->stray + b->stray)
        return false;
    const arc *bent = a->stray > b->stray ? a : b;
    if (bent->stray <= work->all->options.tolerance || bent->halvings == MOST_HALVINGS)
        return chords_cross && !is_sliver(work, a, on_a, b, on_b) &&
               !is_sliver(work, b, on_b, a, on_a);
    for (int half = 0; half < 2; half++) {
        const arc part = half_of(work, bent, half);
        if (arcs_cross(work, &part, bent == a ? b : a))
            return true;
    }
    return false;
}

typedef LIST(arc) arc_list;

static void add_arcs(const search *work, const mssi_layer_wire *wire, size_t index,
                     arc_list *arcs) {
    const mssi_layer_edge *edge = &wire->edges[index];
    arc made = {.edge = edge, .next = &wire->edges[(index + 1) % wire->edge_count]};
    made.at[QUARTERS] = point_of(work, edge, 0);
    for (size_t chord = CHORDS_PER_ARC; made.to < 1; chord += CHORDS_PER_ARC) {
        const double to = edge_chord_end(edge, chord);
        if (to <= made.to)
            continue;
        made.from = made.to;
        made.to = to;
        made.at[0] = made.at[QUARTERS];
        made.at[QUARTERS / 2] = point_of(work, edge, 0.5 * (made.from + to));
        made.at[QUARTERS] = point_of(work, edge, to);
        complete_arc(work, &made);
        PUSH(work->own->scratch, *arcs, made);
    }
}

static bool any_cross(const search *work, arc_list arcs) {
    arena *scratch = work->own->scratch;
    box *boxes = NEW(scratch, box, arcs.count);
    for (int i = 0; i < arcs.count; i++)
        boxes[i] = box_of(&arcs.at[i]);
    const box_tree tree = box_tree_make(scratch, scratch, boxes, arcs.count);
    for (int i = 0; i < arcs.count; i++)
        EACH_IN_BOX (j, &tree, boxes[i])
            if (j > i && arcs.at[i].edge != arcs.at[j].edge &&
                arcs_cross(work, &arcs.at[i], &arcs.at[j]))
                return true;
    return false;
}

bool wires_cross(worker *own, const slicing *all, const mssi_layer_face *face) {
    const search work = {own, all};
    const arena_mark mark = arena_here(own->scratch);
    arc_list arcs = {0};
    for (const mssi_layer_wire *wire = face->wires; wire < face->wires + face->wire_count; wire++)
        for (size_t i = 0; i < wire->edge_count; i++)
            add_arcs(&work, wire, i, &arcs);
    const bool found = any_cross(&work, arcs);
    arena_rewind(own->scratch, mark);
    return found;
}
