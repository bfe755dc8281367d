#include "brep/pair_places.h"

#include "shape/boundary.h"

enum { BAND_SAMPLES = 3 };

static double stretch_band(const face_pair *pair, const split_edge *edge) {
    return 2 * most(edge->band, pair->contact);
}

/* How far across a stretch the faces may stay in its band: as far as touching ones do, or as an
 * edge at one of its ends does, where they cross at a shallow angle. */
static double stretch_reach(const pair_view *view, const split_edge *edge, double band) {
    const split_vertex *vertices = view->all->vertices.at;
    return band + touching_reach(view->pair, band) +
           most(vertices[edge->ends[0]].reach, vertices[edge->ends[1]].reach);
}

static box stretch_box(const pair_view *view, const split_edge *edge) {
    const path *curve = edge->curve;
    const double from = least(edge->along[0], edge->along[1]);
    const double to = most(edge->along[0], edge->along[1]);
    box bounds = EMPTY_BOX;
    for (int i = path_arc_of(curve, from); i <= path_arc_of(curve, to); i++) {
        const slab *arc = &curve->arcs.at[i];
        const double thickness = 2 * (arc->half[1] + arc->half[2]);
        bounds =
            box_union(bounds, box_around(path_xyz(curve, most(from, arc->from[0])), thickness));
        bounds = box_union(bounds, box_around(path_xyz(curve, least(to, arc->to[0])), thickness));
    }
    return box_grown(bounds, stretch_reach(view, edge, stretch_band(view->pair, edge)));
}

/* The place of a split vertex among those of the pair, which rise; or -1. */
static int place_in_pair(const face_pair *pair, int vertex) {
    int low = 0;
    for (int high = pair->vertices.count; low < high;) {
        const int probe = (low + high) / 2;
        if (pair->vertices.at[probe] < vertex)
            low = probe + 1;
        else
            high = probe;
    }
    return low < pair->vertices.count && pair->vertices.at[low] == vertex ? low : -1;
}

pair_view pair_view_make(const section *all, face_pair *pair, worker *own) {
    pair_view view = {all,
                      pair,
                      own,
                      {section_face(all, 0, pair->face[0]), section_face(all, 1, pair->face[1])},
                      .chains = groups_make(own->scratch, pair->vertices.count),
                      .ends_stretch = NEW_ZEROED(own->scratch, bool, pair->vertices.count)};
    box *boxes = NEW(own->scratch, box, pair->stretches.count);
    for (int i = 0; i < pair->stretches.count; i++) {
        const split_edge *edge = &all->edges.at[pair->stretches.at[i]];
        const int ends[2] = {place_in_pair(pair, edge->ends[0]),
                             place_in_pair(pair, edge->ends[1])};
        boxes[i] = stretch_box(&view, edge);
        view.widest_stretch = most(view.widest_stretch, stretch_band(pair, edge));
        worker_spend(own, 4);
        if (ends[0] < 0 || ends[1] < 0)
            continue;
        groups_join(view.chains, ends[0], ends[1]);
        view.ends_stretch[ends[0]] = view.ends_stretch[ends[1]] = true;
    }
    view.stretch_tree = box_tree_make(own->scratch, own->scratch, boxes, pair->stretches.count);
    return view;
}

bool are_joined(const pair_view *view, int first, int second) {
    const int places[2] = {place_in_pair(view->pair, first), place_in_pair(view->pair, second)};
    return places[0] >= 0 && places[1] >= 0 &&
           group_of(view->chains, places[0]) == group_of(view->chains, places[1]);
}

bool ends_stretch(const pair_view *view, int vertex) {
    const int place = place_in_pair(view->pair, vertex);
    return place >= 0 && view->ends_stretch[place];
}

/* A crossing runs along the product of A's normal and B's. Its part towards the left of an edge of
 * A is that edge's rise through B, and for an edge of B it is the opposite. */
int piercing_way(const pair_view *view, int vertex) {
    const split_vertex *at = &view->all->vertices.at[vertex];
    int uses = 0;
    int way = 0;
    for (int side = 0; side < 2; side++)
        for (int i = 0; i < at->edges[side].count; i++)
            EACH_NEIGHBOUR (index, view->all->shape[side]->coedges_of_edge, at->edges[side].at[i]) {
                const coedge *use = &view->all->shape[side]->coedges[*index];
                if (use->face != view->pair->face[side])
                    continue;
                uses += use->orientation == MSSI_FACE_ON_BOTH_SIDES ? 2 : 1;
                if (use->edge == at->piercing.edge && view->pair->face[!side] == at->piercing.face)
                    way = at->piercing.rise *
                          ((use->orientation == MSSI_FACE_ON_LEFT) == (side == 0) ? 1 : -1);
            }
    return uses == 1 && at->own[0] < 0 && at->own[1] < 0 && !ends_stretch(view, vertex) ? way : 0;
}

segment_point feet_near(const pair_view *view, vec3 point, const segment_point *near) {
    segment_point made = {.point = point};
    for (int side = 0; side < 2; side++) {
        const foot found = face_foot(&view->face[side]->surface, point, near->uv[side]);
        made.uv[side][0] = found.at[0];
        made.uv[side][1] = found.at[1];
    }
    return made;
}

/* The way cuts across curved surfaces, so it is put on either, and measured from there. */
bool band_joins(const pair_view *view, const segment_point *at, vec3 point, double band) {
    for (int i = 1; i <= BAND_SAMPLES; i++) {
        const vec3 between =
            shift(at->point, sub(point, at->point), (double)i / (BAND_SAMPLES + 1));
        double gap = FAR;
        for (int side = 0; side < 2 && gap > band; side++) {
            const foot own = face_foot(&view->face[side]->surface, between, at->uv[side]);
            const foot other = face_foot(&view->face[!side]->surface, own.point, at->uv[!side]);
            gap = fabs(dot(sub(own.point, other.point), other.normal));
            worker_spend(view->own, 8);
        }
        if (gap > band)
            return false;
    }
    return true;
}

int stretch_beside(const pair_view *view, const segment_point *at, double error) {
    EACH_IN_BOX (i, &view->stretch_tree, box_around(at->point, error)) {
        const split_edge *edge = &view->all->edges.at[view->pair->stretches.at[i]];
        const double band = stretch_band(view->pair, edge) + error;
        const foot found =
            path_nearest_within(edge->curve, at->point, stretch_reach(view, edge, band),
                                edge->along[0], edge->along[1]);
        if (found.slab && found.at[0] != edge->along[0] && found.at[0] != edge->along[1] &&
            (found.distance <= band || band_joins(view, at, found.point, band)))
            return view->pair->stretches.at[i];
    }
    return -1;
}

bool lies_in_faces(const pair_view *view, const segment_point *at) {
    segment_point moved = *at;
    return (view->face[0]->coedge_count == 0 || face_holds(view->face[0], moved.uv[0])) &&
           (view->face[1]->coedge_count == 0 || face_holds(view->face[1], moved.uv[1]));
}

place_kind place_of(const pair_view *view, const segment_point *at, double error) {
    worker_spend(view->own, 8);
    place_kind kind = PLACE_INSIDE;
    for (int side = 0; side < 2; side++) {
        const shape_face *face = view->face[side];
        if (face->coedge_count == 0)
            continue;
        double uv[2] = {at->uv[side][0], at->uv[side][1]};
        const bool clear =
            !is_at_face_edge(view->all->shape[side], view->all->edge_thickness[side],
                             view->pair->face[side], at->point, error + view->all->least_band);
        if (clear && !face_holds(face, uv))
            return PLACE_OUTSIDE;
        kind = clear ? kind : PLACE_AT_EDGE;
    }
    return kind;
}
