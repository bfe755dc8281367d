#include "brep/section_graph.h"

#include <string.h>

static size_t *publish_split_vertices(const publication *out) {
    const section *all = out->all;
    size_t *index_of = NEW(all->own.scratch, size_t, all->vertices.count);
    for (int i = 0; i < all->vertices.count; i++) {
        const split_vertex *vertex = &all->vertices.at[i];
        if (vertex->survivor != i)
            continue;
        mssi_split_vertex made = {.tolerance = vertex->radius, .vertex = out->vertex_of[i]};
        vec_store(vertex->point, made.xyz);
        for (int side = 0; side < 2; side++)
            made.own[side] = public_index(
                vertex->own[side] < all->shape[side]->given_vertices ? vertex->own[side] : -1);
        index_of[i] = (size_t)out->parts->split_vertices.count;
        PUSH(&out->result->memory, out->parts->split_vertices, made);
    }
    return index_of;
}

static void hold_ends(const publication *out, const split_edge *edge, const mssi_split_edge *made) {
    for (int end = 0; end < 2; end++) {
        mssi_split_vertex *vertex = &out->parts->split_vertices.at[end ? made->end : made->start];
        const vec3 point = vec_of(vertex->xyz);
        for (int side = 0; side < 2; side++) {
            const shape_edge *own =
                edge->edge[side] >= 0 ? section_edge(out->all, side, edge->edge[side]) : NULL;
            if (own)
                vertex->tolerance = most(
                    vertex->tolerance,
                    own->drift + distance(point, path_xyz(&own->curve, edge->range[side][end])));
        }
        const mssi_curve *curve = edge->curves ? edge->curves->xyz : NULL;
        if (curve)
            vertex->tolerance =
                most(vertex->tolerance,
                     made->tolerance + distance(point, vec_of(curve_end(curve, end))));
    }
}

static size_t *publish_split_edges(const publication *out, const size_t *vertex_of) {
    mssi_result *result = out->result;
    size_t *index_of = NEW(out->all->own.scratch, size_t, out->all->edges.count);
    for (int i = 0; i < out->all->edges.count; i++) {
        const split_edge *edge = &out->all->edges.at[i];
        if (edge->dropped)
            continue;
        mssi_split_edge made = {vertex_of[edge->ends[0]],
                                vertex_of[edge->ends[1]],
                                origin_of_edge(edge),
                                mssi_result_segment(result, out->segment_of[i]),
                                0,
                                out->segment_of[i]};
        for (int side = 0; side < 2 && edge->curves; side++) {
            made.tolerance = most(made.tolerance, edge->curves->error);
            for (const face_use *use = edge->uses[side].at;
                 use && use < edge->uses[side].at + edge->uses[side].count; use++)
                made.tolerance = most(made.tolerance, use->curves ? use->curves->error : 0);
        }
        for (int side = 0; side < 2 && !edge->curves; side++)
            if (edge->edge[side] >= 0)
                made.tolerance = section_edge(out->all, side, edge->edge[side])->drift;
        if (edge->hidden) {
            mssi_segment curves = segment_in_result(result, edge->curves);
            curves.start = curves.end = MSSI_NO_INDEX;
            made.curves = arena_copy(&result->memory, &curves, 1, sizeof curves);
        }
        hold_ends(out, edge, &made);
        index_of[i] = (size_t)out->parts->split_edges.count;
        PUSH(&result->memory, out->parts->split_edges, made);
        worker_spend(&out->all->own, 4);
    }
    return index_of;
}

static mssi_loop loop_in_result(const publication *out, const piece *of, step_list steps,
                                const size_t *edge_of) {
    mssi_edge_use *uses = NEW(&out->result->memory, mssi_edge_use, steps.count);
    const int first_coedge = section_face(out->all, of->side, of->face)->first_coedge;
    for (int i = 0; i < steps.count; i++) {
        const piece_step *step = &steps.at[i];
        const double *range = use_range(&out->all->edges.at[step->split], of->side, step->use);
        uses[i] = (mssi_edge_use){
            .split_edge = edge_of[step->split],
            .reversed = step->reversed,
            .coedge = public_index(step->use->coedge < 0 ? -1 : step->use->coedge - first_coedge)};
        for (int end = 0; end < 2; end++)
            memcpy(uses[i].uv[end], trim_foot(step->use->trim, range[end ^ step->reversed]).at,
                   sizeof uses[i].uv[end]);
        const mssi_segment *curves = step->use->curves;
        uses[i].pcurve = curve_in_result(&out->result->memory, !curves    ? NULL
                                                               : of->side ? curves->st
                                                                          : curves->uv);
        worker_spend(&out->all->own, 8);
    }
    const face_surface *surface = &section_face(out->all, of->side, of->face)->surface;
    for (int i = 0; i < steps.count; i++) {
        const double radius =
            out->all->vertices.at[out->all->edges.at[steps.at[i].split].ends[!steps.at[i].reversed]]
                .radius;
        worker_spend(&out->all->own, 8);
        const int axis = face_pole_axis(surface, uses[i].uv[1], 4 * radius);
        uses[i].pole_follows = axis >= 0 && window_speed(surface, axis) *
                                                    fabs(uses[i].uv[1][axis] -
                                                         uses[(i + 1) % steps.count].uv[0][axis]) >
                                                4 * radius;
    }
    return (mssi_loop){(size_t)steps.count, uses};
}

void publish_pieces(const publication *out) {
    const size_t *edge_of = publish_split_edges(out, publish_split_vertices(out));
    for (int i = 0; i < out->all->pieces.count; i++) {
        const piece *of = &out->all->pieces.at[i];
        mssi_loop *loops = NEW(&out->result->memory, mssi_loop, of->loop_count);
        for (int j = 0; j < of->loop_count; j++)
            loops[j] = loop_in_result(out, of, of->loops[j], edge_of);
        mssi_piece made = {(mssi_side)of->side,
                           (size_t)of->face,
                           public_index(of->other_face),
                           (size_t)of->loop_count,
                           loops,
                           {0},
                           {of->uv[0], of->uv[1]},
                           of->state};
        vec_store(face_xyz(&section_face(out->all, of->side, of->face)->surface, of->uv), made.xyz);
        PUSH(&out->result->memory, out->parts->pieces, made);
    }
}
