#include "brep/course_parts.h"

#include "brep/doubts.h"

/* On each part of a course. Parts end where they meet edges, so one would do but for tolerances. */
enum { PART_SAMPLES = 7, BISECTIONS = 48 };

/* Where a course that lies inside at one parameter and outside at another leaves the faces. That
 * is across an edge that lies in both, since any other edge has a split vertex there. */
static course_cut leaving_cut(const course *on, double inside, double outside) {
    for (int i = 0; i < BISECTIONS && fabs(inside - outside) > on->view->all->rounding; i++) {
        const double t = 0.5 * (inside + outside);
        const segment_point at = course_at(on, t);
        *(lies_in_faces(on->view, &at) ? &inside : &outside) = t;
    }
    return (course_cut){inside, {-1, NULL, course_at(on, inside).point}, false, false};
}

bool is_within_vertex(const course *on, const course_cut ends[2]) {
    if (ends[0].end.vertex < 0 || ends[0].end.vertex != ends[1].end.vertex)
        return false;
    double reach = on->view->all->vertices.at[ends[0].end.vertex].radius + on->error;
    for (int end = 0; end < 2; end++)
        reach += distance(course_at(on, ends[end].t).point, ends[end].end.point);
    return ends[1].t - ends[0].t <= 2 * reach;
}

static void doubt_part(const course *on, const course_cut ends[2]) {
    const pair_view *view = on->view;
    PUSH(view->own->kept, view->pair->doubts,
         doubt_near(view->all, view->pair->face, (vec3[]){ends[0].end.point, ends[1].end.point}, 2,
                    MSSI_DOUBT_TOPOLOGY));
}

/* A part that lies outside may begin inside, by the width of its vertices. If it does so for
 * longer, it runs within a thick edge that is no stretch, and neither stands for it. */
static void doubt_grazing_part(const course *on, const course_cut ends[2], double inside_length) {
    const pair_view *view = on->view;
    double radius = view->all->least_band;
    for (int end = 0; end < 2; end++)
        radius = most(radius, ends[end].end.vertex < 0
                                  ? 0
                                  : view->all->vertices.at[ends[end].end.vertex].radius);
    if (inside_length > VERTEX_WIDTHS * radius)
        doubt_part(on, ends);
}

/* Whether a part leads from a stretch, or from a junction, to a split vertex that is on no stretch.
 * It then doubles none, however near it stays. */
static bool leaves_stretch(const course *on, const branch_end *start, const branch_end *end) {
    return (start->vertex >= 0 ? ends_stretch(on->view, start->vertex)
                               : start->source && start->source->valence > 2) &&
           end->vertex >= 0 && !ends_stretch(on->view, end->vertex);
}

static void sample_part(const course *on, course_cut from, course_cut to, part_list *parts) {
    place_kind last = PLACE_AT_EDGE;
    double last_t = from.t;
    int inside = 0;
    int doubled = 0;
    int unclaimed = 0; /* inside, at an edge, and on no stretch */
    const double range[2] = {from.t, to.t};
    /* An end at no split vertex is looked at too: the course may leave the faces just before it. */
    for (int i = -(from.end.vertex < 0); i < PART_SAMPLES + (to.end.vertex < 0); i++) {
        const bool is_end = i < 0 || i == PART_SAMPLES;
        const double t = mix(range[0], range[1], clamp((i + 0.5) / PART_SAMPLES, 0, 1));
        const segment_point at = course_at(on, t);
        const bool doubles = stretch_beside(on->view, &at, on->segment->error) >= 0;
        const place_kind kind =
            doubles ? PLACE_AT_EDGE : place_of(on->view, &at, on->segment->error);
        if (is_end && kind != PLACE_OUTSIDE)
            continue;
        doubled += doubles;
        const bool just_inside = kind == PLACE_AT_EDGE && lies_in_faces(on->view, &at);
        inside += just_inside;
        unclaimed += just_inside && !doubles && last != PLACE_INSIDE;
        if (kind == PLACE_AT_EDGE)
            continue;
        if (last != PLACE_AT_EDGE && kind != last) {
            const course_cut cut =
                kind == PLACE_INSIDE ? leaving_cut(on, t, last_t) : leaving_cut(on, last_t, t);
            PUSH(on->view->own->scratch, *parts,
                 (course_part){{from, cut}, .kept = last == PLACE_INSIDE, .clear = true});
            from = cut;
        }
        last = kind;
        last_t = t;
    }
    course_part part = {{from, to}, .kept = last == PLACE_INSIDE, .clear = last != PLACE_AT_EDGE};
    if (is_within_vertex(on, part.ends))
        part.kept = part.clear = false;
    else if (doubled == PART_SAMPLES && inside == PART_SAMPLES &&
             (leaves_stretch(on, &from.end, &to.end) || leaves_stretch(on, &to.end, &from.end)))
        part.kept = true;
    else if (doubled == PART_SAMPLES &&
             to.t - from.t > touching_reach(on->view->pair, on->view->widest_stretch))
        part.doubled = true;
    else if (!part.clear)
        part.kept = 2 * inside > PART_SAMPLES && doubled < PART_SAMPLES && from.end.vertex >= 0 &&
                    to.end.vertex >= 0 && !are_joined(on->view, from.end.vertex, to.end.vertex);
    if (last == PLACE_OUTSIDE && from.t == range[0] && unclaimed > 1)
        doubt_grazing_part(on, part.ends, unclaimed * (to.t - from.t) / PART_SAMPLES);
    PUSH(on->view->own->scratch, *parts, part);
}

/* A piercing surely belongs to a course that passes through it alone. Another one counts only
 * where no sample is clear. */
static void follow_piercings(const course *on, course_part *part) {
    int said[2] = {0, 0}; /* outside, inside */
    for (int end = 0; end < 2; end++) {
        const course_cut *cut = &part->ends[end];
        const int way = cut->end.vertex < 0 || (part->clear && !cut->sole)
                            ? 0
                            : piercing_way(on->view, cut->end.vertex);
        said[(way > 0) == (end == 0)] += way != 0;
    }
    if (part->clear && said[!part->kept])
        doubt_part(on, part->ends);
    else if (!part->clear && said[0] != said[1])
        part->kept = said[1] > 0;
}

part_list course_parts(const course *on, cut_list cuts) {
    part_list parts = {0};
    for (int i = 0; i + 1 < cuts.count; i++)
        sample_part(on, cuts.at[i], cuts.at[i + 1], &parts);
    for (int i = 0; i < parts.count && on->segment->contact == MSSI_CONTACT_TRANSVERSAL; i++)
        if (!parts.at[i].doubled && !is_within_vertex(on, parts.at[i].ends))
            follow_piercings(on, &parts.at[i]);
    return parts;
}
