/* Each span of the curve is clipped by its gap to each flat part of the target, and both are halved
 * where that stalls. Only a gap curve drops anything; samples check and measure what is kept. */
#include "brep/near_ranges.h"

#include "base/ranking.h"
#include "brep/gap_field.h"
#include "spline/curve.h"
#include "spline/surface.h"

/* A crossing takes a few steps, and a curve beside a side without normals some thousands. Each of
 * three parameters can be halved as often as a double has bits. */
enum { MOST_STEPS = 1 << 17, DEEPEST = 3 * 53 };

/* On a part that is kept; one that is no longer than a few margins needs only its ends. */
enum { SAMPLES = 5, SHORT_MARGINS = 4 };

/* Clipping goes on without halving while it leaves at most this share. */
#define CLIPPED_WELL 0.5

/* A Bezier part of a free-form target. Its poles are measured from `origin`. They are borrowed from
 * the worker's kept memory, since the ranges grow in its scratch memory meanwhile. */
typedef struct target_part {
    net bezier;
    vec3 origin;
    slab bounds;
    bool regular;
} target_part;

typedef struct range_search {
    worker *own;
    const path *curve;
    const target *to;
    double margin; /* with the error of a B-spline that stands in for the target */
    double limit;  /* of a sample in a part that is kept */
    int span, steps;
    near_range_list found;
    gap_curve gap;
    quad poles[MAX_ORDER]; /* of the part of the span that was cut last */
} range_search;

static net cut_span(range_search *work, const double shares[2]) {
    return path_span_part(work->curve, work->span, shares, work->poles);
}

/* The part lies within this distance of its first point. */
static double reach_of(const net *part) {
    double reach = 0;
    for (int i = 1; i < part->order[0]; i++)
        reach = most(reach, distance(quad_point(&part->points[i]), quad_point(part->points)));
    return reach;
}

static void measure_chord(const target_offset ends[2], const double t[2], near_range *range) {
    const vec3 step = sub(ends[1].offset, ends[0].offset);
    const double share = clamp(-ratio(dot(ends[0].offset, step), dot(step, step)), 0, 1);
    const double nearest = norm(shift(ends[0].offset, step, share));
    if (nearest < range->nearest) {
        range->nearest = nearest;
        range->nearest_t = mix(t[0], t[1], share);
    }
    for (int end = 0; end < 2; end++)
        range->gap = most(range->gap,
                          norm(reject(ends[end].offset, unit(sub(ends[1].point, ends[0].point)))));
}

static near_range range_of(const range_search *work, const double shares[2]) {
    const double from = path_span_parameter(work->curve, work->span, shares[0]);
    return (near_range){.at = {from, path_span_parameter(work->curve, work->span, shares[1])},
                        .nearest_t = from,
                        .nearest = FAR};
}

/* Keeps the part if its samples are within the limit. */
static bool keep(range_search *work, const double shares[2]) {
    const net part = cut_span(work, shares);
    const int chords = reach_of(&part) <= SHORT_MARGINS * work->margin ? 1 : SAMPLES - 1;
    near_range made = range_of(work, shares);
    target_offset ends[2] = {0};
    double t[2] = {0, 0};
    for (int i = 0; i <= chords; i++) {
        const double share = (double)i / chords;
        const quad point = bezier_point(part.points, 1, part.order[0] - 1, share);
        ends[0] = ends[1];
        ends[1] = target_offset_at(work->own, work->to, quad_point(&point), 2 * work->limit);
        if (ends[1].foot.distance > work->limit)
            return false;
        t[0] = t[1];
        t[1] = path_span_parameter(work->curve, work->span, mix(shares[0], shares[1], share));
        if (i > 0)
            measure_chord(ends, t, &made);
    }
    PUSH(work->own->scratch, work->found, made);
    return true;
}

/* Clips the part by the gap that has been made for it. True if that settles it. */
static bool settles(range_search *work, double shares[2]) {
    double kept[2];
    const nearness found = gap_clip(&work->gap, kept);
    worker_spend(work->own, 1);
    range_cut(shares, kept);
    return found == GAP_APART || (found == GAP_WITHIN && work->gap.sharp && keep(work, shares));
}

/* A part that is too short to halve is settled by its samples: if one is beyond the limit, all of
 * it is beyond the margin. */
static bool ends_search(range_search *work, const double shares[2], double reach, int depth) {
    const double centre = 0.5 * (shares[0] + shares[1]);
    if (reach <= MARGIN_SLACK * work->margin || centre <= shares[0] || centre >= shares[1]) {
        (void)keep(work, shares);
        return true;
    }
    if (++work->steps <= MOST_STEPS && depth < DEEPEST)
        return false;
    near_range made = range_of(work, shares);
    made.undecided = true;
    PUSH(work->own->scratch, work->found, made);
    return true;
}

static bool is_clipped_well(const double whole[2], const double shares[2]) {
    return shares[1] - shares[0] <= CLIPPED_WELL * (whole[1] - whole[0]);
}

static void search_elementary(range_search *work, const double whole[2], int depth) {
    double shares[2] = {whole[0], whole[1]};
    net part = cut_span(work, shares);
    gap_to_elementary(&part, &work->to->surface->form, work->margin, &work->gap);
    if (settles(work, shares))
        return;
    part = cut_span(work, shares);
    const double reach = reach_of(&part);
    if (ends_search(work, shares, reach, depth))
        return;
    if (is_clipped_well(whole, shares)) {
        search_elementary(work, shares, depth + 1);
        return;
    }
    /* The equation also holds on a sheet that the face does not use, but the distance knows. */
    if (target_offset_at(work->own, work->to, quad_point(part.points), FAR).foot.distance >
        work->margin + reach)
        return;
    const double centre = 0.5 * (shares[0] + shares[1]);
    search_elementary(work, (double[]){shares[0], centre}, depth + 1);
    search_elementary(work, (double[]){centre, shares[1]}, depth + 1);
}

/* Measured from its own first pole, a small part keeps its digits. */
static target_part part_of_net(net bezier, quad *poles, vec3 origin) {
    const vec3 first = quad_point(poles);
    poles_move(poles, bezier.order[0] * bezier.order[1], first);
    bezier.points = poles;
    target_part made = {bezier, add(origin, first), .regular = net_is_regular(&bezier)};
    box unused = EMPTY_BOX;
    made.bounds = slab_around(&bezier, made.origin, &unused);
    return made;
}

static bool slab_settles(range_search *work, double shares[2], const slab *bounds) {
    const net part = cut_span(work, shares);
    gap_to_slab(&part, bounds, work->to->curve != NULL, work->margin, &work->gap);
    return settles(work, shares);
}

static bool make_field(range_search *work, const double shares[2], const target_part *near) {
    const net part = cut_span(work, shares);
    poles_move(work->poles, part.order[0], near->origin);
    worker_spend(work->own, 24);
    return gap_to_patch(&part, &near->bezier, work->margin, &work->gap);
}

static void search_part(range_search *work, const double whole[2], const target_part *near,
                        int depth) {
    double shares[2] = {whole[0], whole[1]};
    if (slab_settles(work, shares, &near->bounds))
        return;
    const bool has_field = near->regular && make_field(work, shares, near);
    /* Beside a pole or a cusp no field can be had, and a curve may lie there all along. */
    if (has_field ? settles(work, shares) : !near->regular && keep(work, shares))
        return;
    const net part = cut_span(work, shares);
    const double reach = reach_of(&part);
    if (ends_search(work, shares, reach, depth))
        return;
    if (has_field && is_clipped_well(whole, shares)) {
        search_part(work, shares, near, depth + 1);
    } else if (has_field || reach > 2 * most(near->bounds.half[0], near->bounds.half[1])) {
        const double centre = 0.5 * (shares[0] + shares[1]);
        search_part(work, (double[]){shares[0], centre}, near, depth + 1);
        search_part(work, (double[]){centre, shares[1]}, near, depth + 1);
    } else {
        const int count = near->bezier.order[0] * near->bezier.order[1];
        const arena_mark mark = arena_here(work->own->kept);
        quad *poles = NEW(work->own->kept, quad, 2 * count);
        kernels_best()->halve(&near->bezier, net_longer_axis(&near->bezier), poles, poles + count);
        for (int i = 0; i < 2; i++) {
            const target_part half = part_of_net(near->bezier, poles + i * count, near->origin);
            search_part(work, shares, &half, depth + 1);
        }
        arena_rewind(work->own->kept, mark);
    }
}

static void search_slab(range_search *work, const slab *flat) {
    double shares[2] = {0, 1};
    if (slab_settles(work, shares, flat))
        return;
    const face_surface *surface = work->to->surface;
    const arena_mark mark = arena_here(work->own->kept);
    quad *poles = NULL;
    const net bezier = surface ? face_slab_net(surface, flat, work->own->kept, &poles)
                               : path_arc_net(work->to->curve, flat, work->own->kept, &poles);
    const target_part near =
        part_of_net(bezier, poles, surface ? surface->spline->centre : (vec3){0, 0, 0});
    search_part(work, shares, &near, 0);
    arena_rewind(work->own->kept, mark);
}

static void search_span(range_search *work) {
    const double whole[2] = {0, 1};
    work->steps = 0;
    if (target_is_elementary(work->to)) {
        search_elementary(work, whole, 0);
        return;
    }
    const slab_set *slabs = work->to->surface ? &work->to->surface->slabs : &work->to->curve->arcs;
    for (int i = 0; i < slabs->tree.count;) {
        const box_node *node = &slabs->tree.nodes[i];
        if (node->item >= 0) {
            search_slab(work, &slabs->at[node->item]);
            i++;
            continue;
        }
        const net part = cut_span(work, whole);
        gap_to_box(&part, node->bounds, work->margin, &work->gap);
        i = settles(work, (double[]){0, 1}) ? node->next : i + 1;
    }
}

static void join(near_range *first, const near_range *next) {
    first->at[1] = most(first->at[1], next->at[1]);
    first->gap = most(first->gap, next->gap);
    first->undecided = first->undecided || next->undecided;
    if (next->nearest < first->nearest) {
        first->nearest = next->nearest;
        first->nearest_t = next->nearest_t;
    }
}

static near_range_list joined(arena *scratch, near_range_list parts) {
    if (parts.count < 2)
        return parts;
    ranked *order = NEW(scratch, ranked, parts.count);
    for (int i = 0; i < parts.count; i++)
        order[i] = (ranked){parts.at[i].at[0], i};
    ranking_sort(order, parts.count);
    near_range_list made = {0};
    for (int i = 0; i < parts.count; i++) {
        const near_range *next = &parts.at[order[i].index];
        if (made.count > 0 && next->at[0] <= LAST(made).at[1])
            join(&LAST(made), next);
        else
            PUSH(scratch, made, *next);
    }
    return made;
}

near_range_list find_near_ranges(worker *own, const path *curve, const target *to, double margin,
                                 double reach) {
    const double error = to->surface ? to->surface->error : 0;
    range_search work; /* its large arrays need no zeros */
    work.own = own;
    work.curve = curve;
    work.to = to;
    work.margin = margin + error;
    work.limit = (1 + 2 * MARGIN_SLACK) * work.margin + error;
    work.found = (near_range_list){0};
    bool *seen = NEW_ZEROED(own->scratch, bool, curve->span_count);
    EACH_IN_BOX (i, &curve->arcs.tree, box_grown(to->bounds, reach)) {
        work.span = path_span_of_arc(curve, &curve->arcs.at[i]);
        if (!seen[work.span])
            search_span(&work);
        seen[work.span] = true;
    }
    return joined(own->scratch, work.found);
}
