#include "brep/near_misses.h"

#include "base/ranking.h"
#include "brep/encounters.h"
#include "brep/split_vertices.h"
#include "shape/boundary.h"

/* A near miss belongs to a split vertex that is within so many bands. */
#define BESIDE_BANDS 16

static bool meets_on_edge(const section *all, int side, int edge, const double range[2]) {
    const pave_list *paves = &all->paves[side][edge];
    for (int i = pave_from(paves, range[0]); i < paves->count && paves->at[i].t <= range[1]; i++)
        if (vertex_on_both(&all->vertices.at[paves->at[i].vertex]))
            return true;
    return false;
}

static bool meets_within(const section *all, const box_tree *tree, vec3 point, double reach) {
    EACH_IN_BOX (i, tree, box_around(point, reach))
        if (all->vertices.at[i].survivor == i && vertex_on_both(&all->vertices.at[i]))
            return true;
    return false;
}

/* Whether a point that was added before is within reach; there are few. */
static bool is_repeated(const section *all, int first, vec3 point, double reach) {
    for (int i = all->vertices.count - 1;
         i >= first && sweep_key(all->vertices.at[i].point) >= sweep_key(point) - reach; i--)
        if (distance(all->vertices.at[i].point, point) <= reach + all->vertices.at[i].radius)
            return true;
    return false;
}

static vec3 miss_point(const section *all, const encounter *with) {
    return path_xyz(&section_edge(all, with->side, with->edge)->curve, with->at.t);
}

static void add_miss(section *all, const encounter *with) {
    const target to = target_of(all, with);
    const vec3 point = miss_point(all, with);
    foot found = target_nearest(&to, point, 2 * with->band);
    if (with->other_face >= 0 &&
        !face_holds(section_face(all, !with->side, with->other_face), found.at))
        return;
    const int vertex = vertex_add(all, point, found.distance);
    vertex_note_edge(all, vertex, with->side, with->edge);
    if (with->other_face >= 0)
        vertex_put_on_face(all, vertex, !with->side, with->other_face);
    else
        vertex_note_edge(all, vertex, !with->side, with->other_edge);
}

void add_near_misses(section *all) {
    if (all->near_misses.count == 0)
        return;
    const int first = all->vertices.count;
    const box_tree tree = vertex_tree(all);
    ranked *order = NEW(all->own.scratch, ranked, all->near_misses.count);
    for (int i = 0; i < all->near_misses.count; i++)
        order[i] = (ranked){sweep_key(miss_point(all, &all->near_misses.at[i])), i};
    ranking_sort(order, all->near_misses.count);
    for (int i = 0; i < all->near_misses.count; i++) {
        const encounter *with = &all->near_misses.at[order[i].index];
        const vec3 point = miss_point(all, with);
        if (!meets_on_edge(all, with->side, with->edge, with->at.wide) &&
            !meets_within(all, &tree, point, BESIDE_BANDS * with->band) &&
            !is_repeated(all, first, point, 2 * with->band))
            add_miss(all, with);
        worker_spend(&all->own, 16);
    }
}
