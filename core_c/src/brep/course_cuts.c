#include "brep/course_cuts.h"

#include <stdlib.h>

/* How far the surfaces may stay within the joining band of a vertex. */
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
             (course_cut){t < on->xyz.to ? t : 0, known, aside, false});
}

/* A split vertex of both faces lies on a course by its nature. Where the faces graze, or a course
 * grazes an edge, that course may be further from it than its tolerance. */
static void place_vertex(trimming *work, int index) {
    const split_vertex *vertex = &work->view.all->vertices.at[index];
    const double band = joining_band(&work->view, vertex);
    const double reach = vertex_reach(&work->view, vertex);
    foot nearest = {.distance = FAR};
    int nearest_course = -1;
    int placed = 0;
    int last = -1;
    EACH_IN_BOX (i, &work->tree, box_around(vertex->point, reach)) {
        const course *on = &work->courses[i];
        const foot found = path_nearest(&on->xyz, vertex->point, reach + on->error);
        worker_spend(work->view.own, 8);
        if (found.slab && found.distance <= vertex_band(work, vertex, on)) {
            cut_at(work, i, index, &found, false);
            placed++;
            last = i;
        } else if (found.slab && found.distance < nearest.distance) {
            const segment_point at = course_at(on, found.at[0]);
            if (band_joins(&work->view, &at, vertex->point, band + 2 * on->error)) {
                nearest = found;
                nearest_course = i;
            }
        }
    }
    if (placed == 0 && nearest_course >= 0)
        cut_at(work, nearest_course, index, &nearest, true);
    if (placed == 1 && work->cuts[last].count > 0 && LAST(work->cuts[last]).end.vertex == index)
        LAST(work->cuts[last]).sole = true;
}

static int compare_cuts(const void *first, const void *second) {
    const course_cut *a = first;
    const course_cut *b = second;
    return a->t != b->t ? (a->t > b->t) - (a->t < b->t) : a->end.vertex - b->end.vertex;
}

cut_list ordered_cuts(const trimming *work, int index) {
    arena *scratch = work->view.own->scratch;
    const course *on = &work->courses[index];
    const cut_list inner = work->cuts[index];
    if (inner.count > 1)
        qsort(inner.at, (size_t)inner.count, sizeof *inner.at, compare_cuts);
    const bool wraps = on->cyclic && inner.count > 0;
    const course_cut first =
        wraps ? inner.at[0] : (course_cut){.t = 0, .end = work->ends[on->segment->start]};
    const course_cut last = {first.t + on->xyz.to, wraps ? first.end : work->ends[on->segment->end],
                             first.aside, first.sole};
    double range[2] = {first.t, last.t};
    cut_list cuts = {0};
    PUSH(scratch, cuts, first);
    for (int i = wraps; i < inner.count; i++) {
        const course_cut *cut = &inner.at[i];
        const bool late = cut->t >= 0.5 * on->xyz.to;
        const course_cut *end = late ? &last : &first;
        const double aside = distance(path_xyz(&on->xyz, cut->t), cut->end.point);
        const double overrun = fabs(cut->t - end->t);
        const double reach =
            vertex_band(work, &work->view.all->vertices.at[cut->end.vertex], on) + 2 * aside;
        if (cut->t <= LAST(cuts).t)
            continue;
        if (cut->end.vertex != end->end.vertex || overrun > reach)
            PUSH(scratch, cuts, *cut);
        /* A surface goes on beyond its face, on a thin face by less than the vertex holds. */
        else if (!wraps && end->end.source->kind == MSSI_VERTEX_BOUNDARY && aside < overrun &&
                 (late ? i + 1 == inner.count : cuts.count == 1))
            range[late] = cut->t;
    }
    PUSH(scratch, cuts, last);
    cuts.at[0].t = range[0];
    LAST(cuts).t = range[1];
    return cuts;
}

int known_vertex_near(const trimming *work, const segment_point *at, double error) {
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

void cut_courses(trimming *work) {
    const section *all = work->view.all;
    const face_pair *pair = work->view.pair;
    const mssi_result *answer = pair->answer;
    worker *own = work->view.own;
    work->count = (int)mssi_result_segment_count(answer);
    work->courses = NEW(own->scratch, course, work->count);
    work->cuts = NEW_ZEROED(own->scratch, cut_list, work->count);
    work->ends = NEW(own->scratch, branch_end, mssi_result_vertex_count(answer));
    for (size_t i = 0; i < mssi_result_vertex_count(answer); i++) {
        const mssi_vertex *vertex = &pair->sources[i];
        work->ends[i] = (branch_end){
            -1, vertex, answer_point(&work->view, vertex->xyz, vertex->uv, vertex->st).point};
    }
    box *boxes = NEW(own->scratch, box, work->count);
    for (int i = 0; i < work->count; i++) {
        work->courses[i] = course_make(&work->view, mssi_result_segment(answer, (size_t)i));
        boxes[i] = box_grown(path_bounds(&work->courses[i].xyz), work->courses[i].error);
    }
    work->tree = box_tree_make(own->scratch, own->scratch, boxes, work->count);
    boxes = NEW(own->scratch, box, pair->vertices.count);
    for (int i = 0; i < pair->vertices.count; i++) {
        const split_vertex *vertex = &all->vertices.at[pair->vertices.at[i]];
        boxes[i] = box_around(vertex->point, vertex_reach(&work->view, vertex));
        place_vertex(work, pair->vertices.at[i]);
    }
    work->vertex_tree = box_tree_make(own->scratch, own->scratch, boxes, pair->vertices.count);
}
