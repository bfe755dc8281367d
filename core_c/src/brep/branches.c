#include "brep/branches.h"

#include "brep/course.h"
#include "brep/doubts.h"
#include "brep/pair_doubts.h"

#include <stdlib.h>

/* On each part of a course. Parts end where they meet edges, so one would do but for tolerances. */
enum { PART_SAMPLES = 7, BISECTIONS = 48 };

/* A course that crosses an edge at a fair angle is clear of it within so many radii of its vertex.
 */
#define VERTEX_WIDTHS 64

typedef struct course_cut {
    double t;
    branch_end end;
    bool aside; /* the course passes its vertex at a distance, within the band */
} course_cut;

typedef LIST(course_cut) cut_list;

typedef struct trimming {
    pair_view view;
    int count;
    course *courses;
    box_tree tree;        /* over the courses */
    box_tree vertex_tree; /* over the pair's split vertices, with their reach */
    cut_list *cuts;
    branch_end *ends; /* what each vertex of the answer is */
} trimming;

/* The gap between the surfaces that a split vertex allows beside it, and how far that may go on. */
static double joining_band(const pair_view *view, const split_vertex *vertex) {
    return 2 * vertex->radius + view->pair->contact;
}

static double vertex_reach(const pair_view *view, const split_vertex *vertex) {
    const double band = joining_band(view, vertex);
    return band + touching_reach(view->pair, band) + vertex->reach;
}

static double vertex_band(const trimming *work, const split_vertex *vertex, const course *on) {
    return vertex->radius + on->error + most(work->view.pair->contact, work->view.all->least_band);
}

/* A cut that is at an end of its course makes the vertex there the split vertex. */
static void cut_at(trimming *work, int index, int vertex, const foot *nearest, bool aside) {
    const course *on = &work->courses[index];
    const split_vertex *at = &work->view.all->vertices.at[vertex];
    const branch_end known = {vertex, NULL, at->point};
    const double t = nearest->at[0];
    const double reach = vertex_band(work, at, on) + 2 * nearest->distance;
    for (int end = 0; end < 2 && !on->cyclic; end++) {
        if ((end ? on->xyz.to - t : t) > reach)
            continue;
        branch_end *source = &work->ends[end ? on->segment->end : on->segment->start];
        const vec3 point = vec_of(source->source->xyz);
        if (source->vertex < 0 || distance(at->point, point) < distance(source->point, point)) {
            source->vertex = vertex;
            source->point = at->point;
        }
    }
    /* A vertex that loses an end to a nearer one still cuts the course. */
    if (on->cyclic || (t > 0 && t < on->xyz.to))
        PUSH(work->view.own->scratch, work->cuts[index],
             (course_cut){t < on->xyz.to ? t : 0, known, aside});
}

/* A split vertex of both faces lies on a course by its nature. Where the faces graze, or a course
 * grazes an edge, that course may be further from it than its tolerance. */
static void place_vertex(trimming *work, int index) {
    const split_vertex *vertex = &work->view.all->vertices.at[index];
    const double band = joining_band(&work->view, vertex);
    const double reach = vertex_reach(&work->view, vertex);
    foot nearest = {.distance = FAR};
    int nearest_course = -1;
    bool placed = false;
    EACH_IN_BOX (i, &work->tree, box_around(vertex->point, reach)) {
        const course *on = &work->courses[i];
        const foot found = path_nearest(&on->xyz, vertex->point, reach + on->error);
        worker_spend(work->view.own, 8);
        if (found.slab && found.distance <= vertex_band(work, vertex, on)) {
            cut_at(work, i, index, &found, false);
            placed = true;
        } else if (found.slab && found.distance < nearest.distance) {
            const segment_point at = course_at(on, found.at[0]);
            if (band_joins(&work->view, &at, vertex->point, band + 2 * on->error)) {
                nearest = found;
                nearest_course = i;
            }
        }
    }
    if (!placed && nearest_course >= 0)
        cut_at(work, nearest_course, index, &nearest, true);
}

static int compare_cuts(const void *first, const void *second) {
    const course_cut *a = first;
    const course_cut *b = second;
    return a->t != b->t ? (a->t > b->t) - (a->t < b->t) : a->end.vertex - b->end.vertex;
}

/* The cuts in order, from one end of the course to the other. */
static cut_list ordered_cuts(const trimming *work, int index) {
    arena *scratch = work->view.own->scratch;
    const course *on = &work->courses[index];
    const cut_list inner = work->cuts[index];
    if (inner.count > 1)
        qsort(inner.at, (size_t)inner.count, sizeof *inner.at, compare_cuts);
    const bool wraps = on->cyclic && inner.count > 0;
    const course_cut first =
        wraps ? inner.at[0] : (course_cut){0, work->ends[on->segment->start], false};
    const course_cut last = {first.t + on->xyz.to, wraps ? first.end : work->ends[on->segment->end],
                             first.aside};
    cut_list cuts = {0};
    PUSH(scratch, cuts, first);
    for (int i = wraps; i < inner.count; i++) {
        const course_cut *cut = &inner.at[i];
        const course_cut *end = cut->t < 0.5 * on->xyz.to ? &first : &last;
        const double reach = vertex_band(work, &work->view.all->vertices.at[cut->end.vertex], on) +
                             2 * distance(path_xyz(&on->xyz, cut->t), cut->end.point);
        if (cut->t > LAST(cuts).t &&
            (cut->end.vertex != end->end.vertex || fabs(cut->t - end->t) > reach))
            PUSH(scratch, cuts, *cut);
    }
    PUSH(scratch, cuts, last);
    return cuts;
}

/* Where a course that lies inside at one parameter and outside at another leaves the faces. That
 * is across an edge that lies in both, since any other edge has a split vertex there. */
static course_cut leaving_cut(const course *on, double inside, double outside) {
    for (int i = 0; i < BISECTIONS && fabs(inside - outside) > on->view->all->rounding; i++) {
        const double t = 0.5 * (inside + outside);
        const segment_point at = course_at(on, t);
        *(lies_in_faces(on->view, &at) ? &inside : &outside) = t;
    }
    return (course_cut){inside, {-1, NULL, course_at(on, inside).point}, false};
}

typedef struct course_part {
    course_cut ends[2];
    bool kept;
    int inside; /* of its samples that are at an edge */
    bool clear; /* somewhere it is clear of the edges, so its place alone decides */
} course_part;

typedef LIST(course_part) part_list;

/* A part that leaves a split vertex and comes back to it must get out of it on the way. */
static bool is_within_vertex(const course *on, const course_cut ends[2]) {
    if (ends[0].end.vertex < 0 || ends[0].end.vertex != ends[1].end.vertex)
        return false;
    double reach = on->view->all->vertices.at[ends[0].end.vertex].radius + on->error;
    for (int end = 0; end < 2; end++)
        reach += distance(course_at(on, ends[end].t).point, ends[end].end.point);
    return ends[1].t - ends[0].t <= 2 * reach;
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
        PUSH(view->own->kept, view->pair->doubts,
             doubt_near(view->all, view->pair->face, (vec3[]){ends[0].end.point, ends[1].end.point},
                        2, MSSI_DOUBT_TOPOLOGY));
}

/* Whether a part leads from a stretch, or from a junction, to a split vertex that is on no stretch.
 * It then doubles none, however near it stays. */
static bool leaves_stretch(const course *on, const branch_end *start, const branch_end *end) {
    return (start->vertex >= 0 ? ends_stretch(on->view, start->vertex)
                               : start->source && start->source->valence > 2) &&
           end->vertex >= 0 && !ends_stretch(on->view, end->vertex);
}

static void judge_part(const course *on, course_cut from, course_cut to, part_list *parts) {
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
        const bool doubles = is_on_stretch(on->view, &at, on->segment->error);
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
                 (course_part){{from, cut}, last == PLACE_INSIDE, 0, true});
            from = cut;
        }
        last = kind;
        last_t = t;
    }
    course_part part = {{from, to}, last == PLACE_INSIDE, inside, last != PLACE_AT_EDGE};
    if (is_within_vertex(on, part.ends))
        part.kept = part.clear = false;
    else if (doubled == PART_SAMPLES && inside == PART_SAMPLES &&
             (leaves_stretch(on, &from.end, &to.end) || leaves_stretch(on, &to.end, &from.end)))
        part.kept = true;
    else if (doubled == PART_SAMPLES &&
             to.t - from.t > touching_reach(on->view->pair, on->view->widest_stretch))
        part.clear = true;
    else if (!part.clear)
        part.kept = 2 * inside > PART_SAMPLES && doubled < PART_SAMPLES && from.end.vertex >= 0 &&
                    to.end.vertex >= 0 && !are_joined(on->view, from.end.vertex, to.end.vertex);
    if (last == PLACE_OUTSIDE && from.t == range[0] && unclaimed > 1)
        doubt_grazing_part(on, part.ends, unclaimed * (to.t - from.t) / PART_SAMPLES);
    PUSH(on->view->own->scratch, *parts, part);
}

/* Where an edge of one face passes through the inside of the other, the course enters or leaves.
 * That decides a part which never gets clear of the edges. */
static void follow_piercing(const course *on, part_list parts, int index, int end) {
    course_part *part = &parts.at[index];
    const int vertex = part->ends[end].end.vertex;
    if (part->clear || vertex < 0 || !is_piercing(on->view, vertex) ||
        vertex == part->ends[!end].end.vertex)
        return;
    const int other = end ? index + 1 : index - 1;
    const course_part *next = &parts.at[(other + parts.count) % parts.count];
    part->clear = true;
    if (!on->cyclic && (other < 0 || other == parts.count))
        part->kept = true;
    else if (next->ends[0].end.vertex == next->ends[1].end.vertex && !next->clear)
        part->clear = false;
    else
        part->kept = next->clear ? !next->kept : part->inside > next->inside;
}

/* The nearest split vertex of the pair that the band joins to the point, or -1. */
static int known_vertex_near(const trimming *work, const segment_point *at, double error) {
    const pair_view *view = &work->view;
    int best = -1;
    double nearest = FAR;
    EACH_IN_BOX (i, &work->vertex_tree, box_around(at->point, error)) {
        const int index = view->pair->vertices.at[i];
        const split_vertex *vertex = &view->all->vertices.at[index];
        const double apart = distance(vertex->point, at->point);
        if (apart < nearest && apart <= vertex_reach(view, vertex) + error &&
            band_joins(view, at, vertex->point, joining_band(view, vertex) + 2 * error)) {
            best = index;
            nearest = apart;
        }
    }
    return best;
}

/* Where a branch leaves a face or crosses its seam, it meets an edge, which has given a split
 * vertex there. A place of contact that the band joins to a split vertex is that vertex too,
 * unless it is a junction clear of the edges: its own branches lead from it to them. */
static void join_exit(const trimming *work, const course *on, course_cut ends[2], int end) {
    course_cut *cut = &ends[end];
    if (cut->end.vertex >= 0 || (cut->end.source && cut->end.source->kind > MSSI_VERTEX_SEAM))
        return;
    const segment_point at = course_at(on, cut->t);
    if (cut->end.source && cut->end.source->valence > 2 &&
        place_of(on->view, &at, on->error) == PLACE_INSIDE)
        return;
    const int known = known_vertex_near(work, &at, on->error);
    /* Nor does a junction leave a stretch for a vertex that is on none. */
    if (known < 0 || (cut->end.source && cut->end.source->valence > 2 &&
                      !ends_stretch(on->view, known) && is_on_stretch(on->view, &at, on->error)))
        return;
    cut->end = (branch_end){known, NULL, work->view.all->vertices.at[known].point};
    /* It follows its course as far as that leads towards the vertex. */
    const foot nearer = path_nearest_within(
        &on->xyz, cut->end.point, distance(at.point, cut->end.point), cut->t, end ? on->xyz.to : 0);
    cut->t = nearer.slab && cut->t <= on->xyz.to ? nearer.at[0] : cut->t;
}

static void trim_course(const trimming *work, int index) {
    const course *on = &work->courses[index];
    const cut_list cuts = ordered_cuts(work, index);
    part_list parts = {0};
    for (int i = 0; i + 1 < cuts.count; i++)
        judge_part(on, cuts.at[i], cuts.at[i + 1], &parts);
    for (int i = 0; i < 2 * parts.count; i++)
        follow_piercing(on, parts, i / 2, i % 2);
    for (int i = 0; i < parts.count; i++) {
        course_cut ends[2] = {parts.at[i].ends[0]};
        if (!parts.at[i].kept)
            continue;
        /* A course that goes on past a vertex at a distance does not need it. */
        while (i + 1 < parts.count && parts.at[i].ends[1].aside && parts.at[i + 1].kept)
            i++;
        ends[1] = parts.at[i].ends[1];
        for (int end = 0; end < 2; end++)
            join_exit(work, on, ends, end);
        if (is_within_vertex(on, ends))
            continue;
        const branch made = course_branch(on, (double[]){ends[0].t, ends[1].t},
                                          (branch_end[]){ends[0].end, ends[1].end});
        PUSH(work->view.own->kept, work->view.pair->branches, made);
    }
}

static void keep_contacts(const trimming *work) {
    const pair_view *view = &work->view;
    for (size_t i = 0; i < mssi_result_vertex_count(view->pair->answer); i++) {
        const mssi_vertex *vertex = work->ends[i].source;
        if (vertex->valence > 0)
            continue;
        const segment_point at = answer_point(view, vertex->xyz, vertex->uv, vertex->st);
        if (lies_in_faces(view, &at) && !is_on_stretch(view, &at, vertex->error) &&
            known_vertex_near(work, &at, vertex->error) < 0)
            PUSH(view->own->kept, view->pair->points, work->ends[i]);
    }
}

/* A bounded face has its overlaps among its pieces. */
static void keep_unbounded_overlaps(const pair_view *view) {
    face_pair *pair = view->pair;
    for (size_t i = 0; !view->face[0]->closed && !view->face[1]->closed &&
                       i < mssi_result_overlap_count(pair->answer);
         i++) {
        const mssi_overlap *area = mssi_result_overlap(pair->answer, i);
        const segment_point at = answer_point(view, area->xyz, area->uv, area->st);
        overlap made = {{pair->face[0], pair->face[1]},
                        {{at.uv[0][0], at.uv[0][1]}, {at.uv[1][0], at.uv[1][1]}},
                        {0}};
        for (int j = 0; j < pair->branches.count; j++)
            for (size_t k = 0; k < area->segment_count; k++)
                if (pair->branches.at[j].source ==
                    mssi_result_segment(pair->answer, area->segments[k]))
                    PUSH(view->own->kept, made.outline, j);
        if (lies_in_faces(view, &at))
            PUSH(view->own->kept, pair->overlaps, made);
        else
            keep_doubt(view,
                       &(mssi_unresolved){{{area->uv[0], area->uv[1]}, {area->uv[0], area->uv[1]}},
                                          {{area->st[0], area->st[1]}, {area->st[0], area->st[1]}},
                                          MSSI_DOUBT_TOPOLOGY},
                       true);
    }
}

/* Where a curve could not be fitted within a split vertex's band, that vertex stands for it. */
static bool lies_in_vertex(const trimming *work, const mssi_unresolved *place) {
    const pair_view *view = &work->view;
    int vertex[2] = {-1, -1};
    for (int corner = 0; corner < 2 && place->why == MSSI_DOUBT_ACCURACY; corner++) {
        segment_point at;
        face_own_parameters(&view->face[0]->surface, place->uv[corner], at.uv[0]);
        face_own_parameters(&view->face[1]->surface, place->st[corner], at.uv[1]);
        at.point = face_xyz(&view->face[0]->surface, at.uv[0]);
        vertex[corner] = known_vertex_near(work, &at, view->pair->contact);
        if (vertex[corner] >= 0 &&
            distance(at.point, view->all->vertices.at[vertex[corner]].point) >
                VERTEX_WIDTHS * joining_band(view, &view->all->vertices.at[vertex[corner]]))
            return false;
    }
    return vertex[0] >= 0 && vertex[0] == vertex[1];
}

void trim_answer(const section *all, face_pair *pair, worker *own) {
    const mssi_result *answer = pair->answer;
    trimming work = {.view = pair_view_make(all, pair, own),
                     .count = (int)mssi_result_segment_count(answer)};
    pair->source_count = answer->vertices.count;
    pair->sources = arena_copy(own->kept, answer->vertices.at, (size_t)pair->source_count,
                               sizeof *pair->sources);
    work.courses = NEW(own->scratch, course, work.count);
    work.cuts = NEW_ZEROED(own->scratch, cut_list, work.count);
    work.ends = NEW(own->scratch, branch_end, mssi_result_vertex_count(answer));
    for (size_t i = 0; i < mssi_result_vertex_count(answer); i++) {
        const mssi_vertex *vertex = &pair->sources[i];
        work.ends[i] = (branch_end){
            -1, vertex, answer_point(&work.view, vertex->xyz, vertex->uv, vertex->st).point};
    }
    box *boxes = NEW(own->scratch, box, work.count);
    for (int i = 0; i < work.count; i++) {
        work.courses[i] = course_make(&work.view, mssi_result_segment(answer, (size_t)i));
        boxes[i] = box_grown(path_bounds(&work.courses[i].xyz), work.courses[i].error);
    }
    work.tree = box_tree_make(own->scratch, own->scratch, boxes, work.count);
    boxes = NEW(own->scratch, box, pair->vertices.count);
    for (int i = 0; i < pair->vertices.count; i++) {
        const split_vertex *vertex = &all->vertices.at[pair->vertices.at[i]];
        boxes[i] = box_around(vertex->point, vertex_reach(&work.view, vertex));
        place_vertex(&work, pair->vertices.at[i]);
    }
    work.vertex_tree = box_tree_make(own->scratch, own->scratch, boxes, pair->vertices.count);
    for (int i = 0; i < work.count; i++)
        trim_course(&work, i);
    keep_contacts(&work);
    keep_unbounded_overlaps(&work.view);
    for (size_t i = 0; i < mssi_result_unresolved_count(answer); i++)
        if (!lies_in_vertex(&work, mssi_result_unresolved(answer, i)))
            keep_doubt(&work.view, mssi_result_unresolved(answer, i), false);
}
