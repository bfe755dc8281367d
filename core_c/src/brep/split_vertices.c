#include "brep/split_vertices.h"

#include "base/ranking.h"

#include <stdlib.h>

static void add_once(arena *memory, int_list *list, int item) {
    if (!list_holds(list, item))
        PUSH(memory, *list, item);
}

int vertex_add(section *all, vec3 point, double radius) {
    const int index = all->vertices.count;
    PUSH(all->own.kept, all->vertices,
         (split_vertex){.point = point,
                        .radius = most(radius, 0.5 * all->least_band),
                        .own = {-1, -1},
                        .survivor = index,
                        .kind = MSSI_VERTEX_REGULAR});
    worker_spend(&all->own, 1);
    return index;
}

int vertex_survivor(const section *all, int vertex) {
    while (all->vertices.at[vertex].survivor != vertex)
        vertex = all->vertices.at[vertex].survivor;
    return vertex;
}

void vertex_put_on_face(section *all, int vertex, int side, int face) {
    split_vertex *at = &all->vertices.at[vertex];
    add_once(all->own.kept, &at->faces[side], face);
    at->radius = most(
        at->radius, 0.5 * contact_between(&all->contacts, side, one_face(&face), at->faces[!side]));
}

void vertex_note_edge(section *all, int vertex, int side, int edge) {
    const mssi_shape *shape = all->shape[side];
    add_once(all->own.kept, &all->vertices.at[vertex].edges[side], edge);
    EACH_NEIGHBOUR (use, shape->coedges_of_edge, edge)
        vertex_put_on_face(all, vertex, side, shape->coedges[*use].face);
}

int vertex_of_shape(section *all, int side, int vertex) {
    int *known = &all->vertex_of[side][vertex];
    if (*known)
        return vertex_survivor(all, *known - 1);
    const mssi_shape *shape = all->shape[side];
    const int made =
        vertex_add(all, shape->vertices[vertex].point, all->vertex_radius[side][vertex]);
    *known = made + 1;
    all->vertices.at[made].own[side] = vertex;
    EACH_NEIGHBOUR (edge, shape->edges_of_vertex, vertex)
        vertex_note_edge(all, made, side, *edge);
    return made;
}

pave_list *edge_paves(section *all, int side, int edge) {
    pave_list *paves = &all->paves[side][edge];
    if (paves->count > 0)
        return paves;
    const shape_edge *of = section_edge(all, side, edge);
    for (int end = 0; end < 2; end++) {
        const int vertex = vertex_of_shape(all, side, of->vertices[end]);
        PUSH(all->own.kept, *paves, (pave){end ? of->curve.to : of->curve.from, vertex, -1});
    }
    paves->sorted = 2;
    return paves;
}

void vertex_put_on_edge(section *all, int vertex, int side, int edge, double t) {
    pave_list *paves = edge_paves(all, side, edge);
    const path *curve = &section_edge(all, side, edge)->curve;
    if (t > curve->from && t < curve->to)
        PUSH(all->own.kept, *paves, (pave){t, vertex, -1});
    vertex_note_edge(all, vertex, side, edge);
}

void vertex_try_edge(section *all, int vertex, int side, int edge) {
    const split_vertex *of = &all->vertices.at[vertex];
    const shape_edge *on = section_edge(all, side, edge);
    if (list_holds(&of->edges[side], edge))
        return;
    const double raised = contact_between(&all->contacts, side,
                                          faces_of_edge(all->shape[side], edge), of->faces[!side]);
    const foot found =
        path_nearest(&on->curve, of->point,
                     most(raised, band_of(all, of->radius, all->edge_thickness[side][edge])));
    worker_spend(&all->own, 4);
    /* At its ends the edge has vertices, which were merged with this one if they could be. */
    if (found.slab && found.at[0] > on->curve.from && found.at[0] < on->curve.to)
        vertex_put_on_edge(all, vertex, side, edge, found.at[0]);
}

static int own_count(const split_vertex *vertex) {
    return (vertex->own[0] >= 0) + (vertex->own[1] >= 0);
}

/* A vertex of a shape keeps its place, and two of them meet half way. */
static void merge_into(section *all, split_vertex *kept, split_vertex *gone) {
    const int rank = own_count(gone) - own_count(kept);
    const double share = rank == 0 ? 0.5 : rank > 0;
    const double apart = distance(kept->point, gone->point);
    const double reach =
        most(share * apart + 0.5 * kept->radius, (1 - share) * apart + 0.5 * gone->radius);
    kept->point = rank > 0 ? gone->point : shift(kept->point, sub(gone->point, kept->point), share);
    kept->radius = most(reach, most(kept->radius, gone->radius));
    for (int side = 0; side < 2; side++) {
        kept->own[side] = gone->own[side] >= 0 ? gone->own[side] : kept->own[side];
        for (int i = 0; i < gone->edges[side].count; i++)
            add_once(all->own.kept, &kept->edges[side], gone->edges[side].at[i]);
        for (int i = 0; i < gone->faces[side].count; i++)
            add_once(all->own.kept, &kept->faces[side], gone->faces[side].at[i]);
    }
    kept->kind = gone->kind < kept->kind ? gone->kind : kept->kind;
    kept->reach = most(kept->reach, gone->reach);
    kept->passes = kept->passes || gone->passes;
    kept->piercing = kept->piercing.rise ? kept->piercing : gone->piercing;
    gone->survivor = kept->survivor;
}

static bool may_merge(const split_vertex *a, const split_vertex *b) {
    return a != b && (a->own[0] < 0 || b->own[0] < 0) && (a->own[1] < 0 || b->own[1] < 0);
}

/* Two surfaces alone tell their vertices apart better than a distance does. */
static bool told_apart(const split_vertex *a, const split_vertex *b) {
    return a->source && b->source && a->source_faces[0] == b->source_faces[0] &&
           a->source_faces[1] == b->source_faces[1];
}

box_tree vertex_tree(const section *all) {
    box *boxes = NEW(all->own.scratch, box, all->vertices.count);
    for (int i = 0; i < all->vertices.count; i++)
        boxes[i] = box_around(all->vertices.at[i].point, all->vertices.at[i].radius);
    return box_tree_make(all->own.scratch, all->own.scratch, boxes, all->vertices.count);
}

void merge_vertices(section *all) {
    arena *scratch = all->own.scratch;
    const arena_mark mark = arena_here(scratch);
    split_vertex *vertices = all->vertices.at;
    const box_tree tree = vertex_tree(all);
    link_list pairs = {0};
    LIST(ranked) order = {0};
    for (int i = 0; i < all->vertices.count; i++) {
        worker_spend(&all->own, 1);
        EACH_IN_BOX (j, &tree, box_around(vertices[i].point, vertices[i].radius)) {
            const double apart = distance(vertices[i].point, vertices[j].point);
            if (j <= i || vertices[i].survivor != i || vertices[j].survivor != j ||
                apart > vertices[i].radius + vertices[j].radius ||
                !may_merge(&vertices[i], &vertices[j]) || told_apart(&vertices[i], &vertices[j]))
                continue;
            PUSH(scratch, order, (ranked){apart, pairs.count});
            PUSH(scratch, pairs, (index_link){i, j});
        }
    }
    ranking_sort(order.at, order.count);
    for (int i = 0; i < order.count; i++) {
        const int a = vertex_survivor(all, pairs.at[order.at[i].index].from);
        const int b = vertex_survivor(all, pairs.at[order.at[i].index].to);
        if (may_merge(&vertices[a], &vertices[b]))
            merge_into(all, &vertices[a < b ? a : b], &vertices[a < b ? b : a]);
        worker_spend(&all->own, 1);
    }
    arena_rewind(scratch, mark);
    sort_paves(all);
}

static int compare_paves(const void *first, const void *second) {
    const pave *a = first;
    const pave *b = second;
    return a->t != b->t ? (a->t > b->t) - (a->t < b->t) : a->vertex - b->vertex;
}

/* Two paves are one if the edge does not leave their vertex between them. */
static bool are_one(const section *all, const shape_edge *edge, const pave *a, const pave *b) {
    const split_vertex *vertex = &all->vertices.at[a->vertex];
    if (a->t == b->t || a->vertex != b->vertex)
        return a->t == b->t;
    const double reach = most(distance(path_xyz(&edge->curve, a->t), vertex->point),
                              distance(path_xyz(&edge->curve, b->t), vertex->point));
    return distance(path_xyz(&edge->curve, 0.5 * (a->t + b->t)), vertex->point) <=
           reach + vertex->radius;
}

static void sort_along(section *all, const shape_edge *edge, pave_list *paves) {
    for (int i = 0; i < paves->count; i++)
        paves->at[i].vertex = vertex_survivor(all, paves->at[i].vertex);
    if (paves->sorted < paves->count)
        qsort(paves->at, (size_t)paves->count, sizeof(pave), compare_paves);
    int kept = 1;
    for (int i = 1; i < paves->count; i++) {
        const bool last = i + 1 == paves->count;
        const bool same = are_one(all, edge, &paves->at[kept - 1], &paves->at[i]);
        kept -= same && last && kept > 1;
        if (!same || last)
            paves->at[kept++] = paves->at[i];
    }
    paves->count = paves->sorted = kept;
    worker_spend(&all->own, (size_t)kept);
}

void sort_paves(section *all) {
    for (int side = 0; side < 2; side++)
        for (int i = 0; i < all->shape[side]->edge_count; i++)
            if (all->paves[side][i].count > 0)
                sort_along(all, section_edge(all, side, i), &all->paves[side][i]);
}

int pave_from(const pave_list *paves, double t) {
    int low = 0;
    for (int high = paves->sorted; low < high;) {
        const int probe = (low + high) / 2;
        if (paves->at[probe].t < t)
            low = probe + 1;
        else
            high = probe;
    }
    return low;
}
