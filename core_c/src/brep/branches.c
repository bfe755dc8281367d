#include "brep/branches.h"

#include "brep/connectors.h"
#include "brep/doubts.h"
#include "brep/pair_doubts.h"

/* An edge is thick if its vertices are wider than so many contact distances. A course that is
 * inside so many radii away from such a vertex is more than that vertex. */
#define THICK_BANDS 16
#define BEYOND_RADII 4

/* A stretch that ends there stands for the course over so many more radii. */
#define STRETCH_RADII 16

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
    if (known < 0 ||
        (cut->end.source && cut->end.source->valence > 2 && !ends_stretch(on->view, known) &&
         stretch_beside(on->view, &at, on->error) >= 0))
        return;
    cut->end = (branch_end){known, NULL, work->view.all->vertices.at[known].point};
    /* It follows its course as far as that leads towards the vertex. */
    const foot nearer = path_nearest_within(
        &on->xyz, cut->end.point, distance(at.point, cut->end.point), cut->t, end ? on->xyz.to : 0);
    cut->t = nearer.slab && cut->t <= on->xyz.to ? nearer.at[0] : cut->t;
}

static part_list trim_course(const trimming *work, int index) {
    const course *on = &work->courses[index];
    const part_list parts = course_parts(on, ordered_cuts(work, index));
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
        if (is_within_vertex(on, ends)) {
            parts.at[i].kept = false;
            parts.at[i].ends[1].end = ends[1].end;
            continue;
        }
        const branch made = course_branch(on, (double[]){ends[0].t, ends[1].t},
                                          (branch_end[]){ends[0].end, ends[1].end});
        PUSH(work->view.own->kept, work->view.pair->branches, made);
    }
    return parts;
}

static bool ends_branch(const face_pair *pair, int vertex) {
    for (int i = 0; i < 2 * pair->branches.count; i++)
        if (pair->branches.at[i / 2].ends[i % 2].vertex == vertex)
            return true;
    return false;
}

/* A thick edge that touches the other face gives one vertex, but its own face may pass through
 * there, along a curve that nothing stands for. No piece is lost by that, but a section misses it.
 */
static void doubt_thick_touches(const course *on, part_list parts) {
    const pair_view *view = on->view;
    for (int i = 0; i < 2 * parts.count && !view->all->wants_pieces; i++) {
        const course_part *part = &parts.at[i / 2];
        const course_cut *cut = &part->ends[i % 2];
        if (part->kept || cut->end.vertex < 0)
            continue;
        const double radius = view->all->vertices.at[cut->end.vertex].radius;
        const double beyond =
            radius * (BEYOND_RADII + STRETCH_RADII * ends_stretch(view, cut->end.vertex));
        if (radius <= THICK_BANDS * view->all->least_band ||
            part->ends[1].t - part->ends[0].t <= 2 * beyond ||
            ends_branch(view->pair, cut->end.vertex))
            continue;
        const segment_point at = course_at(on, cut->t + (i % 2 ? -beyond : beyond));
        if (lies_in_faces(view, &at) && stretch_beside(view, &at, on->segment->error) < 0)
            PUSH(view->own->kept, view->pair->doubts,
                 doubt_near(view->all, view->pair->face, (vec3[]){cut->end.point, at.point}, 2,
                            MSSI_DOUBT_TOPOLOGY));
    }
}

static void keep_contacts(const trimming *work) {
    const pair_view *view = &work->view;
    for (size_t i = 0; i < mssi_result_vertex_count(view->pair->answer); i++) {
        const mssi_vertex *vertex = work->ends[i].source;
        if (vertex->valence > 0)
            continue;
        const segment_point at = answer_point(view, vertex->xyz, vertex->uv, vertex->st);
        if (lies_in_faces(view, &at) && stretch_beside(view, &at, vertex->error) < 0 &&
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
    trimming work = {.view = pair_view_make(all, pair, own)};
    pair->source_count = answer->vertices.count;
    pair->sources = arena_copy(own->kept, answer->vertices.at, (size_t)pair->source_count,
                               sizeof *pair->sources);
    cut_courses(&work);
    part_list *parts = NEW(own->scratch, part_list, work.count);
    for (int i = 0; i < work.count; i++)
        parts[i] = trim_course(&work, i);
    for (int i = 0; i < work.count; i++) {
        connect_stretches(&work.courses[i], parts[i]);
        doubt_thick_touches(&work.courses[i], parts[i]);
    }
    keep_contacts(&work);
    keep_unbounded_overlaps(&work.view);
    for (size_t i = 0; i < mssi_result_unresolved_count(answer); i++)
        if (!lies_in_vertex(&work, mssi_result_unresolved(answer, i)))
            keep_doubt(&work.view, mssi_result_unresolved(answer, i), false);
}
