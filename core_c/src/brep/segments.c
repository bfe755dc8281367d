#include "brep/segments.h"

#include "brep/doubts.h"
#include "brep/face_pair.h"
#include "brep/stretches.h"
#include "shape/fit.h"
#include "spline/surface.h"

enum { ANGLE_SAMPLES = 3 };

/* An edge with more spans than this has short ones, which a low degree follows. */
enum { FEW_SPANS = 4 };

typedef struct stretch_source {
    const split_edge *edge;
    const face_use *use[2]; /* of its parents, or NULL */
    double sine;            /* the largest between their normals */
    double sense;           /* above 0 if it runs along the cross product of those */
} stretch_source;

static segment_point stretch_at(const void *context, double t) {
    const stretch_source *source = context;
    segment_point made = {.point = path_xyz(source->edge->curve, t)};
    for (int side = 0; side < 2; side++) {
        const foot found = source->use[side]
                               ? use_foot(source->edge, side, source->use[side], t, made.point)
                               : (foot){0};
        made.uv[side][0] = found.at[0];
        made.uv[side][1] = found.at[1];
    }
    return made;
}

static stretch_source source_on(const section *all, const split_edge *edge, const face_use *a,
                                const face_use *b) {
    stretch_source made = {edge, {a, b}, 0, 0};
    for (int i = 0; a && b && i < ANGLE_SAMPLES; i++) {
        const double t = mix(edge->along[0], edge->along[1], (i + 0.5) / ANGLE_SAMPLES);
        const path_point here = path_at(edge->curve, t);
        const vec3 product = cross(use_foot(edge, 0, a, t, here.point).normal,
                                   use_foot(edge, 1, b, t, here.point).normal);
        const bool turned =
            section_face(all, 0, a->face)->reversed != section_face(all, 1, b->face)->reversed;
        made.sine = most(made.sine, norm(product));
        made.sense += dot(product, unit(here.velocity)) *
                      (turned == (edge->along[1] > edge->along[0]) ? -1 : 1);
    }
    return made;
}

/* The parents are the two faces that are nearest to parallel along it. */
static stretch_source choose_parents(const section *all, const split_edge *edge) {
    const use_list *uses = edge->uses;
    stretch_source best =
        source_on(all, edge, uses[0].count ? uses[0].at : NULL, uses[1].count ? uses[1].at : NULL);
    for (int i = 1; i < uses[0].count * uses[1].count; i++) {
        const stretch_source other =
            source_on(all, edge, &uses[0].at[i / uses[1].count], &uses[1].at[i % uses[1].count]);
        best = other.sine < best.sine ? other : best;
    }
    return best;
}

static void swap_numbers(double pair[2]) {
    const double first = pair[0];
    pair[0] = pair[1];
    pair[1] = first;
}

static void turn_round(split_edge *edge) {
    const int start = edge->ends[0];
    edge->ends[0] = edge->ends[1];
    edge->ends[1] = start;
    swap_numbers(edge->along);
    swap_numbers(edge->range[0]);
    swap_numbers(edge->range[1]);
}

static int list_breaks(arena *memory, const split_edge *edge, const double **list) {
    const path *curve = edge->curve;
    const double *along = edge->along;
    const double sliver = 1e-9 * fabs(along[1] - along[0]);
    const int step = along[1] > along[0] ? 1 : -1;
    const int last = path_span_of(curve, along[1]);
    LIST(double) breaks = {0};
    PUSH(memory, breaks, along[0]);
    for (int i = path_span_of(curve, along[0]); i != last; i += step) {
        const double t = curve->breaks[i + (step > 0)];
        if (fabs(t - along[0]) > sliver && fabs(t - along[1]) > sliver)
            PUSH(memory, breaks, t);
    }
    PUSH(memory, breaks, along[1]);
    *list = breaks.at;
    return breaks.count - 1;
}

/* How far a stretch is from the faces other than its parents, and from a loose edge. */
static double error_beside(const section *all, const stretch_source *parents) {
    const split_edge *edge = parents->edge;
    double error = 0;
    for (int side = 0; side < 2; side++)
        error = most(error, excess_of(all, side, (int_list){(int[]){edge->edge[side]}, 1, 1}));
    for (int i = 0; i <= FIT_DEGREE; i++) {
        const double t = mix(edge->along[0], edge->along[1], (double)i / FIT_DEGREE);
        const vec3 point = path_xyz(edge->curve, t);
        for (int side = 0; side < 2; side++) {
            const use_list *uses = &edge->uses[side];
            if (uses->count == 0)
                error = most(error, path_nearest(&section_edge(all, side, edge->edge[side])->curve,
                                                 point, FAR)
                                        .distance);
            for (int j = 0; j < uses->count; j++)
                if (&uses->at[j] != parents->use[side])
                    error = most(
                        error, distance(point, use_foot(edge, side, &uses->at[j], t, point).point));
        }
    }
    return error;
}

/* A Boolean needs a pcurve on each face at the edge, not only on the parents. */
static bool fit_other_uses(const section *all, const stretch_source *parents, fit_source fitted,
                           worker *own) {
    bool follows = true;
    for (int side = 0; side < 2; side++)
        for (int i = 0; i < parents->edge->uses[side].count; i++) {
            face_use *use = &parents->edge->uses[side].at[i];
            use->curves = parents->edge->curves;
            if (use == parents->use[side])
                continue;
            stretch_source source = {.edge = parents->edge};
            source.use[side] = use;
            fitted.context = &source;
            fitted.surface[side] = &section_face(all, side, use->face)->surface;
            fitted.surface[!side] = NULL;
            use->curves = NEW_ZEROED(own->kept, mssi_segment, 1);
            follows = fit_segment(own, &fitted, use->curves) && follows;
        }
    return follows;
}

static bool fit_stretch(const section *all, split_edge *edge, worker *own) {
    const stretch_source source = choose_parents(all, edge);
    fit_source fitted = {.at = stretch_at,
                         .context = &source,
                         .tolerance = all->options.tolerance,
                         .rounding = all->rounding,
                         .kernels = all->kernels};
    for (int side = 0; side < 2; side++)
        if (source.use[side]) {
            edge->parent[side] = source.use[side]->face;
            fitted.surface[side] = &section_face(all, side, edge->parent[side])->surface;
        }
    const face_pair *pair = pair_of_faces(all, edge->parent);
    const bool crosses = pair && source.sine > touching_sine(pair, edge->band);
    if (crosses && source.sense < 0)
        turn_round(edge);
    fitted.span_count = list_breaks(own->scratch, edge, &fitted.breaks);
    fitted.degree =
        fitted.span_count > FEW_SPANS && !edge->curve->rational ? edge->curve->degree : FIT_DEGREE;
    fitted.length_per_unit =
        most(path_rough_length(edge->curve, edge->along[0], edge->along[1]), all->least_band) /
        fabs(edge->along[1] - edge->along[0]);
    edge->curves = NEW_ZEROED(own->kept, mssi_segment, 1);
    edge->curves->contact = crosses ? MSSI_CONTACT_TRANSVERSAL : MSSI_CONTACT_TANGENTIAL;
    const bool follows = fit_segment(own, &fitted, edge->curves);
    edge->curves->error = most(edge->curves->error, error_beside(all, &source));
    return follows && (!all->wants_pieces || fit_other_uses(all, &source, fitted, own));
}

static const trim *kept_trim(worker *own, trim made) {
    return arena_copy(own->kept, &made, 1, sizeof made);
}

static void trim_branch(const section *all, split_edge *edge, worker *own) {
    for (int side = 0; side < 2; side++) {
        if (!all->needs_pieces[side][edge->parent[side]])
            continue;
        if (!edge->curve) {
            path *curve = NEW(own->kept, path, 1);
            *curve = path_of_curve(own->kept, edge->curves->xyz);
            path_enclose(own->kept, own->scratch, curve);
            edge->curve = curve;
            edge->along[1] = curve->to;
        }
        const path pcurve = path_of_curve(own->scratch, side ? edge->curves->st : edge->curves->uv);
        edge->uses[side].at->trim = kept_trim(
            own, trim_by_pcurve(own, &section_face(all, side, edge->parent[side])->surface,
                                edge->curve, &pcurve));
    }
}

typedef struct segment_making {
    const section *all;
    bool *astray; /* for each split edge */
} segment_making;

static void make_segment(void *context, int index, worker *own) {
    const segment_making *work = context;
    const section *all = work->all;
    split_edge *edge = &all->edges.at[index];
    if (!edge_on_both(edge))
        return;
    if (edge->curves) {
        trim_branch(all, edge, own);
        return;
    }
    for (int side = 0; side < 2; side++)
        for (int i = 0; i < edge->uses[side].count; i++) {
            face_use *use = &edge->uses[side].at[i];
            if (!use->trim)
                use->trim = kept_trim(
                    own, trim_by_walking(own, &section_face(all, side, use->face)->surface,
                                         edge->curve, edge->along[0], edge->along[1], use->uv));
        }
    work->astray[index] = !fit_stretch(all, edge, own);
}

/* An edge may lie off its faces, so a vertex that it gave is moved amid the segments that end
 * there. */
static void centre_vertices(section *all) {
    quad *sums = NEW_ZEROED(all->own.scratch, quad, all->vertices.count);
    for (int i = 0; i < 2 * all->edges.count; i++) {
        const split_edge *edge = &all->edges.at[i / 2];
        if (!edge_on_both(edge))
            continue;
        const int vertex = edge->ends[i % 2];
        const vec3 offset =
            sub(vec_of(curve_end(edge->curves->xyz, i % 2)), all->vertices.at[vertex].point);
        vec_store(add(vec_of(sums[vertex].at), offset), sums[vertex].at);
        sums[vertex].at[3]++;
    }
    for (int i = 0; i < all->vertices.count; i++) {
        split_vertex *vertex = &all->vertices.at[i];
        if (vertex->own[0] < 0 && vertex->own[1] < 0 && sums[i].at[3] > 0)
            vertex->point = add(vertex->point, quad_point(&sums[i]));
    }
}

void make_segments(section *all, double until) {
    segment_making work = {all, NEW_ZEROED(all->own.kept, bool, all->edges.count)};
    worker_share_out(&all->own, all->edges.count, until, make_segment, &work);
    centre_vertices(all);
    for (int i = 0; i < all->edges.count; i++) {
        const split_edge *edge = &all->edges.at[i];
        const vec3 ends[2] = {all->vertices.at[edge->ends[0]].point,
                              all->vertices.at[edge->ends[1]].point};
        if (work.astray[i])
            PUSH(all->own.kept, all->doubts,
                 doubt_near(all, edge->parent, ends, 2, MSSI_DOUBT_ACCURACY));
    }
}
