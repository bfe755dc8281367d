#include "brep/section_graph.h"

#include "brep/face_pair.h"
#include "shape/boundary.h"

#include <string.h>

/* A corner whose edge crosses the other shape within so many radii belongs to that crossing. */
#define CORNER_RADII 16

/* The segment ends at a split vertex. */
typedef struct junction {
    size_t valence;
    int first_end; /* twice the split edge, plus 1 for its end */
    bool mixed;    /* their contacts differ */
    bool covered;  /* it is inside an overlap, or beside a crossing, and so no point of contact */
} junction;

const mssi_curve *curve_in_result(arena *memory, const mssi_curve *curve) {
    if (!curve)
        return NULL;
    mssi_curve *copy = arena_copy(memory, curve, 1, sizeof *curve);
    copy->knots = arena_copy(memory, curve->knots, curve->pole_count + (size_t)curve->degree + 1,
                             sizeof(double));
    copy->poles = arena_copy(memory, curve->poles, curve->pole_count * (size_t)curve->dimension,
                             sizeof(double));
    return copy;
}

mssi_segment segment_in_result(mssi_result *result, const mssi_segment *curves) {
    mssi_segment copy = *curves;
    copy.xyz = curve_in_result(&result->memory, curves->xyz);
    copy.uv = curve_in_result(&result->memory, curves->uv);
    copy.st = curve_in_result(&result->memory, curves->st);
    if (curves->exact)
        copy.exact = arena_copy(&result->memory, curves->exact, 1, sizeof *curves->exact);
    return copy;
}

static mssi_origin origin_on(const int face[2]) {
    return (mssi_origin){.face = {public_index(face[0]), public_index(face[1])},
                         .edge = {MSSI_NO_INDEX, MSSI_NO_INDEX}};
}

mssi_origin origin_of_edge(const split_edge *edge) {
    mssi_origin made = origin_on(edge->parent);
    for (int side = 0; side < 2; side++)
        made.edge[side] = public_index(edge->edge[side]);
    memcpy(made.range, edge->range, sizeof made.range);
    return made;
}

static bool is_at_pole(const section *all, const split_vertex *vertex, const mssi_origin *origin,
                       const mssi_vertex *made, int side) {
    return origin->face[side] != MSSI_NO_INDEX && vertex->own[side] >= 0 &&
           face_pole_axis(&section_face(all, side, (int)origin->face[side])->surface,
                          side ? made->st : made->uv, 4 * vertex->radius) >= 0;
}

static mssi_vertex_kind kind_of(const section *all, const split_vertex *vertex, junction ends,
                                const mssi_origin *origin, const mssi_vertex *made) {
    if (ends.valence == 0)
        return MSSI_VERTEX_ISOLATED;
    if (ends.valence > 2 || ends.mixed)
        return MSSI_VERTEX_SINGULAR;
    mssi_vertex_kind kind =
        vertex->kind == MSSI_VERTEX_ISOLATED ? MSSI_VERTEX_REGULAR : vertex->kind;
    for (int side = 0; side < 2; side++)
        for (int i = 0; i < vertex->edges[side].count; i++) {
            mssi_vertex_kind here = MSSI_VERTEX_BOUNDARY;
            if (section_edge(all, side, vertex->edges[side].at[i])->seam)
                here = is_at_pole(all, vertex, origin, made, side) ? MSSI_VERTEX_POLE
                                                                   : MSSI_VERTEX_SEAM;
            kind = here < kind ? here : kind;
        }
    return kind;
}

/* Sets the vertex's parameters on one shape, and gives its distance from there. They are those of
 * its first segment if it has one. */
static double locate(const section *all, const split_vertex *vertex, junction ends, int side,
                     mssi_origin *origin, double uv[2]) {
    double gap = 0;
    bool covered = true; /* by the tolerances that the shape states */
    if (vertex->own[side] >= 0) {
        const shape_vertex *own = &all->shape[side]->vertices[vertex->own[side]];
        gap = distance(vertex->point, own->point);
        covered = gap <= own->tolerance;
    }
    if (vertex->edges[side].count > 0) {
        const shape_edge *edge = section_edge(all, side, vertex->edges[side].at[0]);
        const foot found = path_nearest(&edge->curve, vertex->point, FAR);
        covered = covered && found.distance <= edge->tolerance - edge->excess;
        origin->edge[side] = (size_t)vertex->edges[side].at[0];
        origin->range[side][0] = origin->range[side][1] = found.at[0];
        gap = most(gap, found.distance);
    }
    const split_edge *first = ends.valence ? &all->edges.at[ends.first_end / 2] : NULL;
    int face = first ? first->parent[side] : -1;
    if (face >= 0) {
        memcpy(uv, curve_end(side ? first->curves->st : first->curves->uv, ends.first_end % 2),
               2 * sizeof *uv);
    } else if (vertex->source) {
        face = vertex->source_faces[side];
        face_own_parameters(&section_face(all, side, face)->surface,
                            side ? vertex->source->st : vertex->source->uv, uv);
    } else if (vertex->faces[side].count > 0) {
        face = vertex->faces[side].at[0];
        foot found = face_nearest(&section_face(all, side, face)->surface, vertex->point, FAR);
        (void)face_holds(section_face(all, side, face), found.at);
        memcpy(uv, found.at, sizeof found.at);
    }
    origin->face[side] = public_index(face);
    return face < 0 ? gap
                    : most(covered ? 0 : gap,
                           distance(vertex->point,
                                    face_xyz(&section_face(all, side, face)->surface, uv)));
}

/* Whether an edge's angle with the face is one that the vertex's radius cannot tell from 0. */
static bool edge_touches(const section *all, const split_vertex *vertex, const mssi_origin *origin,
                         int side, const double uv[2]) {
    if (origin->edge[side] == MSSI_NO_INDEX || origin->face[!side] == MSSI_NO_INDEX)
        return false;
    const shape_edge *edge = section_edge(all, side, (int)origin->edge[side]);
    const face_surface *surface = &section_face(all, !side, (int)origin->face[!side])->surface;
    const double off_pole = 1e-9;
    double beside[2];
    for (int k = 0; k < 2; k++)
        beside[k] = mix(uv[k], 0.5 * (surface->low[k] + surface->high[k]), off_pole);
    const face_point on = face_at(surface, beside);
    const double size = least(edge->length, least(surface->extent[0], surface->extent[1]));
    return square(dot(point_normal(&on),
                      unit(path_at(&edge->curve, origin->range[side][0]).velocity))) *
               size <=
           16 * vertex->radius;
}

static void publish_vertex(const publication *out, int index, junction ends) {
    const split_vertex *vertex = &out->all->vertices.at[index];
    mssi_origin origin = origin_on((int[]){-1, -1});
    mssi_vertex made = {.valence = ends.valence};
    vec_store(vertex->point, made.xyz);
    made.error = locate(out->all, vertex, ends, 0, &origin, made.uv);
    made.error = most(made.error, locate(out->all, vertex, ends, 1, &origin, made.st));
    for (int side = 0; side < 2; side++)
        made.error = most(made.error, excess_of(out->all, side, vertex->edges[side]));
    made.kind = kind_of(out->all, vertex, ends, &origin, &made);
    origin.touches = edge_touches(out->all, vertex, &origin, 0, made.st) ||
                     edge_touches(out->all, vertex, &origin, 1, made.uv);
    out->vertex_of[index] = (size_t)out->result->vertices.count;
    PUSH(&out->result->memory, out->result->vertices, made);
    PUSH(&out->result->memory, out->parts->origins[MSSI_PART_VERTEX], origin);
    worker_spend(&out->all->own, 16);
}

static void publish_vertices(const publication *out) {
    section *all = out->all;
    junction *ends = NEW_ZEROED(all->own.scratch, junction, all->vertices.count);
    for (int i = 0; i < 2 * all->edges.count; i++) {
        const split_edge *edge = &all->edges.at[i / 2];
        junction *at = &ends[edge->ends[i % 2]];
        at->covered = at->covered || edge->hidden;
        if (!edge_on_both(edge) || edge->hidden)
            continue;
        at->first_end = at->valence++ ? at->first_end : i;
        at->mixed =
            at->mixed || edge->curves->contact != all->edges.at[at->first_end / 2].curves->contact;
    }
    for (int i = 0; i < 2 * all->edges.count; i++) {
        const int *own = all->edges.at[i / 2].ends;
        const split_vertex *corner = &all->vertices.at[own[i % 2]];
        const split_vertex *beside = &all->vertices.at[own[!(i % 2)]];
        ends[own[i % 2]].covered |=
            beside->passes && ends[own[!(i % 2)]].valence > 0 &&
            distance(corner->point, beside->point) <= CORNER_RADII * corner->radius;
    }
    for (int i = 0; i < all->vertices.count; i++) {
        const split_vertex *vertex = &all->vertices.at[i];
        out->vertex_of[i] = MSSI_NO_INDEX;
        if (ends[i].valence > 0 ||
            (vertex->survivor == i && vertex_on_both(vertex) && !ends[i].covered))
            publish_vertex(out, i, ends[i]);
    }
}

static void publish_segments(const publication *out) {
    mssi_result *result = out->result;
    for (int i = 0; i < out->all->edges.count; i++) {
        const split_edge *edge = &out->all->edges.at[i];
        out->segment_of[i] = MSSI_NO_INDEX;
        if (!edge_on_both(edge) || edge->hidden)
            continue;
        mssi_segment made = segment_in_result(result, edge->curves);
        made.start = out->vertex_of[edge->ends[0]];
        made.end = out->vertex_of[edge->ends[1]];
        out->segment_of[i] = (size_t)result->segments.count;
        PUSH(&result->memory, result->segments, made);
        PUSH(&result->memory, out->parts->origins[MSSI_PART_SEGMENT], origin_of_edge(edge));
        worker_spend(&out->all->own, 4);
    }
}

static void publish_overlap(const publication *out, const overlap *area) {
    arena *memory = &out->result->memory;
    size_t *segments = NEW(memory, size_t, area->outline.count);
    for (int i = 0; i < area->outline.count; i++)
        segments[i] = out->segment_of[area->outline.at[i]];
    mssi_overlap made = {.segment_count = (size_t)area->outline.count, .segments = segments};
    memcpy(made.uv, area->uv[0], sizeof made.uv);
    memcpy(made.st, area->uv[1], sizeof made.st);
    vec_store(middle(face_xyz(&section_face(out->all, 0, area->face[0])->surface, made.uv),
                     face_xyz(&section_face(out->all, 1, area->face[1])->surface, made.st)),
              made.xyz);
    PUSH(memory, out->result->overlaps, made);
    PUSH(memory, out->parts->origins[MSSI_PART_OVERLAP], origin_on(area->face));
}

publication publish_section_graph(section *all) {
    mssi_result *result = all->result;
    const publication out = {all, result, NEW_ZEROED(&result->memory, section_parts, 1),
                             NEW(all->own.scratch, size_t, all->vertices.count),
                             NEW(all->own.scratch, size_t, all->edges.count)};
    result->parts = out.parts;
    tell_conics(all);
    publish_vertices(&out);
    publish_segments(&out);
    for (int i = 0; i < all->overlaps.count; i++)
        publish_overlap(&out, &all->overlaps.at[i]);
    for (int i = 0; i < all->doubts.count; i++) {
        PUSH(&result->memory, result->unresolved, all->doubts.at[i].box);
        PUSH(&result->memory, out.parts->origins[MSSI_PART_UNRESOLVED],
             origin_on(all->doubts.at[i].face));
    }
    result->work = all->own.work;
    for (const face_pair *pair = all->pairs; pair < all->pairs + all->pair_count; pair++) {
        result->work += pair->work;
        /* The least band is the contact that was asked for, with its rounding. */
        if (pair->contact > all->least_band)
            result->contact = most(result->contact, pair->contact);
        for (int i = 0; i < STAGE_COUNT; i++)
            result->seconds[i] += pair->seconds[i];
    }
    return out;
}
