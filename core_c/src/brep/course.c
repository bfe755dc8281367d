#include "brep/course.h"

#include "brep/doubts.h"
#include "shape/boundary.h"

/* An end is led to its vertex over this many times the distance between them. */
#define LEAD_LENGTHS 8

/* Newton's method from a B-spline onto the true surfaces; it is not used below this sine. */
enum { TRUE_STEPS = 8 };
#define LEAST_SINE 1e-3

course course_make(const pair_view *view, const mssi_segment *segment) {
    arena *memory = view->own->scratch;
    const mssi_vertex *start = mssi_result_vertex(view->pair->answer, segment->start);
    course made = {view,
                   segment,
                   path_of_curve(memory, segment->xyz),
                   {path_of_curve(memory, segment->uv), path_of_curve(memory, segment->st)},
                   segment->error + view->face[0]->surface.error + view->face[1]->surface.error,
                   segment->start == segment->end && start->kind == MSSI_VERTEX_REGULAR};
    path_enclose(memory, memory, &made.xyz);
    worker_spend(view->own, 8 * (size_t)made.xyz.arcs.count);
    return made;
}

static bool is_approximated(const pair_view *view) {
    return view->face[0]->surface.evaluate || view->face[1]->surface.evaluate;
}

/* To the nearest point that both tangent planes share; where they are parallel, to between them. */
static segment_point on_true_surfaces(const pair_view *view, segment_point at) {
    for (int i = 0; i < TRUE_STEPS; i++) {
        const foot a = face_foot(&view->face[0]->surface, at.point, at.uv[0]);
        const foot b = face_foot(&view->face[1]->surface, at.point, at.uv[1]);
        const vec3 along = cross(a.normal, b.normal);
        const vec3 step =
            norm(along) < LEAST_SINE
                ? sub(middle(a.point, b.point), at.point)
                : scale(shift(scale(cross(b.normal, along), dot(sub(a.point, at.point), a.normal)),
                              cross(along, a.normal), dot(sub(b.point, at.point), b.normal)),
                        1 / dot(along, along));
        at = (segment_point){add(at.point, step), {{a.at[0], a.at[1]}, {b.at[0], b.at[1]}}};
        worker_spend(view->own, 16);
        if (norm(step) <= 16 * view->all->rounding || norm(along) < LEAST_SINE)
            break;
    }
    return feet_near(view, at.point, &at);
}

segment_point answer_point(const pair_view *view, const double xyz[3], const double uv[2],
                           const double st[2]) {
    segment_point made = {.point = vec_of(xyz)};
    face_own_parameters(&view->face[0]->surface, uv, made.uv[0]);
    face_own_parameters(&view->face[1]->surface, st, made.uv[1]);
    return is_approximated(view) ? on_true_surfaces(view, made) : made;
}

/* The face's own parameters of a point that is `led` away from the course, or on it. */
static void place_on_face(const course *of, int side, double t, bool led, segment_point *at) {
    const shape_face *face = of->view->face[side];
    const face_surface *surface = &face->surface;
    double *uv = at->uv[side];
    /* A plane's foot needs no guess, and a cylinder's only the period. */
    if (surface->form.kind != MSSI_SURFACE_PLANE) {
        const vec3 spline = path_xyz(&of->uv[side], t);
        uv[0] = spline.x;
        uv[1] = spline.y;
        if (surface->form.kind != MSSI_SURFACE_CYLINDER)
            face_own_parameters(surface, uv, uv);
    }
    /* A conic's own parameter is smooth where that of its arcs is not. */
    if (!led && !is_elementary(surface) && !surface->map[0] && !surface->map[1])
        return;
    face_project(surface, at->point, uv);
    for (int k = 0; k < 2 && !face->closed; k++)
        uv[k] = clamp(uv[k], surface->low[k], surface->high[k]);
}

/* `lead` moves the point before it is put on the surfaces. */
static segment_point led_point(const course *of, double t, vec3 lead) {
    t = t > of->xyz.to && of->cyclic ? t - of->xyz.to : t;
    segment_point made = {.point = add(path_xyz(&of->xyz, t), lead)};
    for (int side = 0; side < 2; side++)
        place_on_face(of, side, t, dot(lead, lead) > 0, &made);
    return is_approximated(of->view) ? on_true_surfaces(of->view, made) : made;
}

segment_point course_at(const course *of, double t) {
    return led_point(of, t, (vec3){0, 0, 0});
}

typedef struct branch_source {
    const course *course;
    double range[2];
    vec3 lead[2];        /* by which each end is moved */
    double lead_span[2]; /* over which that dies away */
    bool distant[2];     /* the lead is longer than a contact is wide, and follows the crossing */
    vec3 aside[2];       /* how far the vertex is from where the surfaces put its end */
    double turns[2][2];  /* whole periods, from the window into each face */
} branch_source;

/* A lead is straight, and the surfaces are not. */
static segment_point back_on_surfaces(const pair_view *view, segment_point at, bool distant) {
    if (distant)
        return on_true_surfaces(view, at);
    at.point = middle(face_xyz(&view->face[0]->surface, at.uv[0]),
                      face_xyz(&view->face[1]->surface, at.uv[1]));
    return at;
}

static segment_point branch_at(const void *context, double t) {
    const branch_source *source = context;
    vec3 lead = {0, 0, 0};
    vec3 aside = {0, 0, 0};
    bool distant = false;
    for (int end = 0; end < 2; end++) {
        const double rest = 1 - ratio(fabs(t - source->range[end]), source->lead_span[end]);
        if (source->lead_span[end] <= 0 || rest <= 0)
            continue;
        lead = shift(lead, source->lead[end], rest * rest * rest);
        aside = shift(aside, source->aside[end], rest * rest * rest);
        distant = distant || source->distant[end];
    }
    segment_point made = led_point(source->course, t, lead);
    if (dot(lead, lead) > 0) {
        made = back_on_surfaces(source->course->view, made, distant);
        made.point = add(made.point, aside);
    }
    for (int k = 0; k < 4; k++)
        made.uv[k / 2][k % 2] += source->turns[k / 2][k % 2];
    return made;
}

static void find_leads(branch_source *source, const branch_end ends[2]) {
    const course *of = source->course;
    for (int end = 0; end < 2; end++) {
        if (ends[end].vertex < 0)
            continue;
        const split_vertex *vertex = &of->view->all->vertices.at[ends[end].vertex];
        const vec3 lead = sub(vertex->point, course_at(of, source->range[end]).point);
        if (norm(lead) <= 2 * vertex->radius)
            continue;
        source->lead[end] = lead;
        source->lead_span[end] =
            least(LEAD_LENGTHS * norm(lead), 0.5 * (source->range[1] - source->range[0]));
        /* An edge may stay in the band for a long way on both sides of its one point of contact. */
        const face_pair *pair = of->view->pair;
        source->distant[end] =
            of->segment->contact == MSSI_CONTACT_TRANSVERSAL &&
            norm(lead) > touching_reach(pair, 2 * vertex->radius + pair->contact);
        source->aside[end] =
            sub(vertex->point, back_on_surfaces(of->view, led_point(of, source->range[end], lead),
                                                source->distant[end])
                                   .point);
    }
}

static void find_turns(branch_source *source) {
    const segment_point centre =
        course_at(source->course, 0.5 * (source->range[0] + source->range[1]));
    for (int side = 0; side < 2; side++) {
        const shape_face *face = source->course->view->face[side];
        double uv[2] = {centre.uv[side][0], centre.uv[side][1]};
        for (int k = 0; k < 2 && face->coedge_count > 0 && face_holds(face, uv); k++)
            source->turns[side][k] =
                face->surface.period[k] *
                round(ratio(uv[k] - centre.uv[side][k], face->surface.period[k]));
    }
}

typedef LIST(double) break_list;

/* A break that is this near to the last one, as a share of the whole, would only make a sliver. */
static void add_break(arena *memory, break_list *breaks, double t, const double limits[2],
                      double sliver) {
    if (t > most(LAST(*breaks), limits[0]) + sliver && t < limits[1] - sliver)
        PUSH(memory, *breaks, t);
}

static break_list breaks_of(const branch_source *source) {
    const course *of = source->course;
    arena *memory = of->view->own->scratch;
    const double *range = source->range;
    const double unled[2] = {range[0] + source->lead_span[0], range[1] - source->lead_span[1]};
    const double sliver =
        least(1e-3 * (range[1] - range[0]), 16 * of->view->all->options.tolerance);
    break_list breaks = {0};
    PUSH(memory, breaks, range[0]);
    add_break(memory, &breaks, unled[0], range, 0);
    const int count = of->xyz.span_count;
    for (int i = path_span_of(&of->xyz, range[0]) + 1; i < 2 * count; i++) {
        const double t = i <= count ? of->xyz.breaks[i] : of->xyz.to + of->xyz.breaks[i - count];
        if (t >= unled[1])
            break;
        add_break(memory, &breaks, t, unled, sliver);
    }
    add_break(memory, &breaks, unled[1], range, sliver * (source->lead_span[1] > 0));
    PUSH(memory, breaks, range[1]);
    return breaks;
}

/* Whether the way to a vertex has left the surfaces by more than its ends hold. */
static bool strays(const branch_source *source, const branch_end ends[2],
                   const mssi_segment *made) {
    const pair_view *view = source->course->view;
    double band = source->course->error + view->pair->contact;
    for (int end = 0; end < 2; end++)
        band += ends[end].vertex < 0 ? 0 : 2 * view->all->vertices.at[ends[end].vertex].radius;
    return source->lead_span[0] + source->lead_span[1] > 0 && made->error > band;
}

branch course_branch(const course *of, const double range[2], const branch_end ends[2]) {
    const pair_view *view = of->view;
    branch_source source = {.course = of, .range = {range[0], range[1]}};
    find_leads(&source, ends);
    find_turns(&source);
    const break_list breaks = breaks_of(&source);
    const bool backward = view->face[0]->reversed != view->face[1]->reversed;
    for (int i = 0, j = breaks.count - 1; backward && i < j; i++, j--) {
        const double moved = breaks.at[i];
        breaks.at[i] = breaks.at[j];
        breaks.at[j] = moved;
    }
    branch made = {
        {ends[backward], ends[!backward]}, {.contact = of->segment->contact}, of->segment};
    const fit_source fitted = {branch_at,
                               &source,
                               {&view->face[0]->surface, &view->face[1]->surface},
                               breaks.at,
                               breaks.count - 1,
                               FIT_DEGREE,
                               1,
                               view->all->options.tolerance,
                               view->all->rounding,
                               view->all->kernels};
    if (!fit_segment(view->own, &fitted, &made.curves) || strays(&source, ends, &made.curves)) {
        const vec3 points[3] = {ends[0].point, course_at(of, 0.5 * (range[0] + range[1])).point,
                                ends[1].point};
        PUSH(view->own->kept, view->pair->doubts,
             doubt_near(view->all, view->pair->face, points, 3, MSSI_DOUBT_ACCURACY));
    }
    return made;
}
