/* Preparing a shape from the caller's arrays. */
#include "shape/shape.h"

#include "base/host.h"
#include "shape/boundary.h"
#include "shape/shape_check.h"
#include "spline/surface.h"

#include <stdint.h>
#include <stdlib.h>

/* A stray is measured at samples, and is larger between them. */
#define STRAY_MARGIN 1.5

/* Samples for each degree of each span. A fit errs most between the points that it was made from.
 */
enum { STRAY_SAMPLES = 2 };

/* Between a conic and a line or a conic on an elementary surface, the offset turns only a few
 * times. */
enum { CONIC_STRAY_SAMPLES = 7 };

/* An offset of this share of a face's width is bent by about the square of it. */
#define STRAIGHT_OFFSET 1e-5

/* A gap of fewer roundings is none. */
#define NO_GAP_ROUNDINGS 16

/* Shares of the whole work, for progress. */
#define EDGES_DONE 0.2
#define FACES_DONE 0.95

typedef struct refusal {
    mssi_status status;
    mssi_message message;
} refusal;

typedef struct preparation {
    const mssi_shape_data *data;
    mssi_shape *shape;
    worker own;
    const refusal **refusals; /* of each face, or NULL */
    mssi_message *message;
    mssi_status status;
} preparation;

static void prepare_edge(void *context, int index, worker *own) {
    const preparation *work = context;
    shape_edge *edge = &work->shape->edges[index];
    edge->curve = path_make(own->kept, &work->data->edges[index].curve);
    path_enclose(own->kept, own->scratch, &edge->curve);
    edge->length = path_rough_length(&edge->curve, edge->curve.from, edge->curve.to);
    edge->tolerance = work->data->edges[index].tolerance;
    worker_spend(own, 4 * (size_t)edge->curve.arcs.count);
}

/* A pcurve that only runs at another speed than its edge does not stray. */
static void measure_at(coedge *use, const path *pcurve, double share) {
    const trim *along = &use->trim;
    const path *curve = along->curve;
    const double t = mix(curve->from, curve->to, share);
    const vec3 uv = path_xyz(pcurve, mix(pcurve->from, pcurve->to, share));
    const face_point image = face_at(along->surface, (double[]){uv.x, uv.y});
    const path_point on = path_at(curve, t);
    const vec3 offset = sub(on.point, image.point);
    const double apart = norm(offset);
    const double none = NO_GAP_ROUNDINGS * along->surface->rounding;
    use->drift = most(use->drift, apart);
    if (apart <= most(least(use->gap, use->stray), none))
        return;
    /* So small an offset sees no curvature, and its parts across the two are the distances. */
    const vec3 normal = point_normal(&image);
    const bool straight =
        share > 0 && share < 1 &&
        apart <= STRAIGHT_OFFSET * least(along->surface->extent[0], along->surface->extent[1]) &&
        norm(normal) > 0.5;
    if (apart > most(use->gap, none))
        use->gap =
            most(use->gap, straight ? fabs(dot(offset, normal))
                                    : least(apart, trim_foot_of(along, t, on.point).distance));
    if (apart > most(use->stray, none))
        use->stray = most(use->stray, straight ? norm(reject(offset, unit(on.velocity)))
                                               : path_nearest(curve, image.point, apart).distance);
}

static double share_of(const path *curve, double t) {
    return clamp(ratio(t - curve->from, curve->to - curve->from), 0, 1);
}

/* On a plane, a pcurve with the spans of its edge is that edge if their poles agree. */
static bool is_shadow(const trim *along, const path *pcurve) {
    const path *curve = along->curve;
    bool same = along->surface->form.kind == MSSI_SURFACE_PLANE && pcurve->map == curve->map &&
                pcurve->degree == curve->degree && pcurve->span_count == curve->span_count;
    for (int i = 0; same && i <= curve->span_count; i++)
        same = pcurve->breaks[i] == curve->breaks[i];
    for (int i = 0; same && i < curve->span_count * (curve->degree + 1); i++) {
        const vec3 uv = quad_point(&pcurve->poles[i]);
        same =
            pcurve->poles[i].at[3] == curve->poles[i].at[3] &&
            distance(face_xyz(along->surface, (double[]){uv.x, uv.y}),
                     quad_point(&curve->poles[i])) <= NO_GAP_ROUNDINGS * along->surface->rounding;
    }
    return same;
}

/* The samples for a share of a chord. A surface may wave beside a straight edge, on each of its own
 * spans that the chord crosses. */
static int samples_on_surface(const face_surface *surface, const trim_point chord[2],
                              double share) {
    double waves = 0;
    for (int k = 0; k < 2 && !is_elementary(surface); k++) {
        const spline_axis *axis = &surface->spline->axis[k];
        const int span = axis_span_of(axis, 0.5 * (chord[0].uv[k] + chord[1].uv[k]));
        const double crossed =
            abs(axis_span_of(axis, chord[1].uv[k]) - axis_span_of(axis, chord[0].uv[k])) + 1;
        waves += axis->degree * least(crossed, fabs(chord[1].uv[k] - chord[0].uv[k]) /
                                                   (axis->breaks[span + 1] - axis->breaks[span]));
    }
    return (int)ceil(STRAY_SAMPLES * waves * least(share, 1));
}

/* Spans are short where a fit was hard, so each span of either curve gets its own samples. */
static void measure_coedge(worker *own, coedge *use, const path *pcurve) {
    const trim *along = &use->trim;
    const path *curve = along->curve;
    const int degree = pcurve->degree > curve->degree ? pcurve->degree : curve->degree;
    measure_at(use, pcurve, 0);
    if (is_elementary(along->surface) && curve->map != MSSI_MAP_SAME &&
        path_is_line_or_conic(pcurve)) {
        for (int i = 1; i <= CONIC_STRAY_SAMPLES; i++)
            measure_at(use, pcurve, (double)i / CONIC_STRAY_SAMPLES);
        worker_spend(own, (size_t)4 * CONIC_STRAY_SAMPLES);
        return;
    }
    double from = 0;
    for (int span = 1, chord = 1; from < 1;) {
        const double span_end =
            span < pcurve->span_count ? share_of(pcurve, pcurve->breaks[span]) : 1;
        const double chord_end =
            chord < along->count - 1 ? share_of(curve, along->points[chord].t) : 1;
        const double to = least(span_end, chord_end);
        const trim_point *ends =
            &along->points[chord < along->count ? chord - 1 : along->count - 2];
        const double share = ratio((to - from) * (curve->to - curve->from), ends[1].t - ends[0].t);
        const int samples =
            (int)most(STRAY_SAMPLES * degree, samples_on_surface(along->surface, ends, share));
        for (int i = 1; i <= samples && to > from; i++) {
            measure_at(use, pcurve, mix(from, to, (double)i / samples));
            worker_spend(own, 4);
        }
        span += span_end == to;
        chord += chord_end == to;
        from = to;
    }
}

static void prepare_face(void *context, int index, worker *own) {
    const preparation *work = context;
    const mssi_shape *shape = work->shape;
    const mssi_face_data *data = &work->data->faces[index];
    shape_face *face = &shape->faces[index];
    face->reversed = data->reversed != 0;
    face->role = data->role;
    face->tolerance = data->tolerance;
    refusal found;
    found.status = face_surface_make(own, data, &face->surface, &found.message);
    if (found.status != MSSI_OK) {
        face->coedge_count = 0;
        work->refusals[index] = arena_copy(own->kept, &found, 1, sizeof found);
        return;
    }
    for (int i = 0; i < face->coedge_count; i++) {
        const arena_mark mark = arena_here(own->scratch);
        const mssi_coedge_data *given = &data->coedges[i];
        const shape_edge *edge = &shape->edges[given->edge];
        const path pcurve = path_make(own->scratch, &given->pcurve);
        coedge *use = &shape->coedges[face->first_coedge + i];
        *use = (coedge){.edge = (int)given->edge, .face = index, .orientation = given->orientation};
        use->trim = trim_by_pcurve(own, &face->surface, &edge->curve, &pcurve);
        if (!work->data->edges[given->edge].unmeasured && !is_shadow(&use->trim, &pcurve))
            measure_coedge(own, use, &pcurve);
        arena_rewind(own->scratch, mark);
    }
    boundary_make(own, shape, face);
}

static mssi_status first_refusal(const preparation *work) {
    const int count = work->shape->face_count;
    for (int i = 0; i < count; i++) {
        const refusal *found = work->refusals[i];
        if (found && count == 1)
            return fail(work->message, found->status, "%s", found->message.text);
        if (found && found->status != MSSI_DEGENERATE_SURFACE)
            return fail(work->message, found->status, "face %d of %d: %s", i + 1, count,
                        found->message.text);
    }
    return MSSI_OK;
}

static void take_vertices(preparation *work) {
    mssi_shape *shape = work->shape;
    const mssi_shape_data *data = work->data;
    LIST(shape_vertex) vertices = {0};
    for (size_t i = 0; i < data->vertex_count; i++)
        PUSH(work->own.scratch, vertices,
             (shape_vertex){vec_of(data->vertices[i].xyz), data->vertices[i].tolerance, 0});
    shape->given_vertices = vertices.count;
    link_list links = {0};
    for (int i = 0; i < shape->edge_count; i++)
        for (int end = 0; end < 2; end++) {
            shape_edge *edge = &shape->edges[i];
            const size_t given = data->edges[i].vertices[end];
            edge->vertices[end] = given == MSSI_NO_INDEX ? vertices.count : (int)given;
            if (given == MSSI_NO_INDEX)
                PUSH(work->own.scratch, vertices,
                     (shape_vertex){path_xyz(&edge->curve, end ? edge->curve.to : edge->curve.from),
                                    0, 0});
            PUSH(work->own.scratch, links, (index_link){edge->vertices[end], i});
        }
    KEEP(&shape->memory, vertices);
    shape->vertices = vertices.at;
    shape->vertex_count = vertices.count;
    shape->edges_of_vertex = adjacency_one_way(&shape->memory, vertices.count, links);
}

static void measure_edge(const mssi_shape *shape, int index) {
    shape_edge *edge = &shape->edges[index];
    const adjacency *uses = &shape->coedges_of_edge;
    const double stated = edge->tolerance;
    int sides = 0;
    EACH_NEIGHBOUR (i, *uses, index) {
        const coedge *use = &shape->coedges[*i];
        edge->gap = most(edge->gap, STRAY_MARGIN * use->gap);
        edge->tolerance = most(edge->tolerance, most(edge->gap, STRAY_MARGIN * use->stray));
        edge->drift = most(edge->drift, most(edge->tolerance, STRAY_MARGIN * use->drift));
        edge->excess = most(edge->excess, use->gap - stated);
        sides += use->orientation == MSSI_FACE_ON_BOTH_SIDES ? 2 : 1;
    }
    const int *first = uses->to + uses->first[index];
    edge->open = sides % 2 == 1 || sides == 0;
    edge->seam = uses->first[index + 1] - uses->first[index] == 2 &&
                 shape->coedges[first[0]].face == shape->coedges[first[1]].face;
    for (int end = 0; end < 2; end++) {
        shape_vertex *vertex = &shape->vertices[edge->vertices[end]];
        const vec3 point = path_xyz(&edge->curve, end ? edge->curve.to : edge->curve.from);
        vertex->gap = most(vertex->gap, distance(point, vertex->point));
        vertex->tolerance =
            most(vertex->tolerance, distance(point, vertex->point) + edge->tolerance);
    }
}

static void measure_edges(preparation *work) {
    mssi_shape *shape = work->shape;
    link_list links = {0};
    for (const shape_face *face = shape->faces; face < shape->faces + shape->face_count; face++)
        for (int i = face->first_coedge; i < face->first_coedge + face->coedge_count; i++)
            PUSH(work->own.scratch, links, (index_link){shape->coedges[i].edge, i});
    shape->coedges_of_edge = adjacency_one_way(&shape->memory, shape->edge_count, links);
    shape->edge_faces = NEW(&shape->memory, int, links.count);
    for (int i = 0; i < links.count; i++)
        shape->edge_faces[i] = shape->coedges[shape->coedges_of_edge.to[i]].face;
    for (int i = 0; i < shape->edge_count; i++) {
        measure_edge(shape, i);
        worker_spend(&work->own, 2);
    }
}

static box vertex_box(const mssi_shape *shape, int index) {
    return box_around(shape->vertices[index].point, shape->vertices[index].tolerance);
}

static box edge_box(const mssi_shape *shape, int index) {
    return box_grown(path_bounds(&shape->edges[index].curve), shape->edges[index].tolerance);
}

/* A flat face lies within the hull of its edges. */
static box face_box(const mssi_shape *shape, int index) {
    shape_face *face = &shape->faces[index];
    const bool flat = face->closed && face->surface.form.kind == MSSI_SURFACE_PLANE;
    box bounds = flat ? EMPTY_BOX : face->surface.bounds;
    face->reach = face->tolerance;
    for (int i = 0; i < face->coedge_count; i++) {
        const int edge = shape->coedges[face->first_coedge + i].edge;
        bounds = box_union(bounds, edge_box(shape, edge));
        for (int end = 0; end < 2; end++)
            face->reach =
                most(face->reach, shape->vertices[shape->edges[edge].vertices[end]].tolerance +
                                      shape->edges[edge].tolerance);
    }
    return face->bounds = box_grown(bounds, face->tolerance);
}

static box_tree tree_over(preparation *work, int count, box (*box_of)(const mssi_shape *, int)) {
    mssi_shape *shape = work->shape;
    box *boxes = NEW(work->own.scratch, box, count);
    for (int i = 0; i < count; i++)
        boxes[i] = box_of(shape, i);
    const box_tree tree = box_tree_make(&shape->memory, work->own.scratch, boxes, count);
    shape->bounds = box_union(shape->bounds, box_tree_bounds(&tree));
    worker_spend(&work->own, (size_t)count);
    return tree;
}

static double magnitude_of(const mssi_shape *shape) {
    const box hull = shape->bounds;
    double magnitude = most(most(-hull.low.x, hull.high.x), most(-hull.low.y, hull.high.y));
    magnitude = most(most(magnitude, 0), most(-hull.low.z, hull.high.z));
    for (int i = 0; i < shape->face_count; i++)
        if (shape->faces[i].surface.spline)
            magnitude = most(magnitude, shape->faces[i].surface.spline->magnitude);
    return magnitude;
}

static void prepare(void *context) {
    preparation *work = context;
    mssi_shape *shape = work->shape;
    shape->edges = NEW_ZEROED(&shape->memory, shape_edge, shape->edge_count);
    shape->faces = NEW_ZEROED(&shape->memory, shape_face, shape->face_count);
    for (int i = 0; i < shape->face_count; i++) {
        shape->faces[i].first_coedge = shape->coedge_count;
        shape->faces[i].coedge_count = (int)work->data->faces[i].coedge_count;
        shape->coedge_count += shape->faces[i].coedge_count;
    }
    shape->coedges = NEW_ZEROED(&shape->memory, coedge, shape->coedge_count);
    work->refusals = NEW_ZEROED(work->own.scratch, const refusal *, shape->face_count);
    worker_share_out(&work->own, shape->edge_count, EDGES_DONE, prepare_edge, work);
    take_vertices(work);
    worker_share_out(&work->own, shape->face_count, FACES_DONE, prepare_face, work);
    work->status = first_refusal(work);
    if (work->status != MSSI_OK)
        return;
    measure_edges(work);
    shape->vertex_tree = tree_over(work, shape->vertex_count, vertex_box);
    shape->edge_tree = tree_over(work, shape->edge_count, edge_box);
    shape->face_tree = tree_over(work, shape->face_count, face_box);
    shape->magnitude = magnitude_of(shape);
}

mssi_status mssi_shape_create(const mssi_shape_data *data, const mssi_host *host,
                              mssi_shape **shape, mssi_message *message) {
    if (shape)
        *shape = NULL;
    if (!data || !shape)
        return fail(message, MSSI_NULL_ARGUMENT, "%s: null pointer", data ? "shape" : "data");
    mssi_shape_data given = {0};
    if (!sized_read(&given, sizeof given, data, offsetof(mssi_shape_data, faces) + sizeof(void *)))
        return fail(message, MSSI_BAD_ARGUMENT, "data: its size field is not set");
    mssi_host services;
    mssi_status status = host_resolve(host, &services, message);
    if (status == MSSI_OK)
        status = shape_data_check(&given, message);
    if (status != MSSI_OK)
        return status;

    mssi_shape *made = services.allocate(services.context, sizeof *made);
    if (!made)
        return conclude(message, MSSI_OUT_OF_MEMORY);
    *made = (mssi_shape){.host = services,
                         .edge_count = (int)given.edge_count,
                         .face_count = (int)given.face_count,
                         .bounds = EMPTY_BOX};
    escape way_out;
    made->memory = arena_make(&made->host, &way_out);
    arena scratch = arena_make(&made->host, &way_out);
    preparation work = {.data = &given,
                        .shape = made,
                        .own = {.kept = &made->memory, .scratch = &scratch},
                        .message = message};
    status = guarded(&way_out, prepare, &work);
    arena_free(&scratch);
    made->memory.escape = NULL;
    status = work.status != MSSI_OK ? work.status : conclude(message, status);
    if (status == MSSI_OK)
        *shape = made;
    else
        mssi_shape_free(made);
    return status;
}

void mssi_shape_free(mssi_shape *shape) {
    if (!shape)
        return;
    arena_free(&shape->memory);
    shape->host.release(shape->host.context, shape);
}

mssi_status mssi_shape_box(const mssi_shape *shape, double corners[2][3]) {
    if (!shape || !corners)
        return MSSI_NULL_ARGUMENT;
    vec_store(shape->bounds.low, corners[0]);
    vec_store(shape->bounds.high, corners[1]);
    return MSSI_OK;
}

int mssi_shape_may_meet(const mssi_shape *shape, const double low[3], const double high[3]) {
    if (!shape || !low || !high)
        return 0;
    const box bounds = {vec_of(low), vec_of(high)};
    EACH_IN_BOX (i, &shape->face_tree, bounds)
        if (shape->faces[i].surface.spline && face_may_meet_box(&shape->faces[i], bounds))
            return 1;
    EACH_IN_BOX (i, &shape->edge_tree, bounds)
        if (shape->coedges_of_edge.first[i] == shape->coedges_of_edge.first[i + 1])
            return 1;
    int cursor = 0;
    return box_tree_next(&shape->vertex_tree, bounds, &cursor) >= 0;
}

double mssi_shape_edge_tolerance(const mssi_shape *shape, size_t edge) {
    return shape && edge < (size_t)shape->edge_count ? shape->edges[edge].tolerance : 0;
}
