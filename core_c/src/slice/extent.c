#include "slice/extent.h"

#include "shape/boundary.h"

/* A summit is flat, so half the digits of its place give all those of its height. */
enum { HALVINGS = 27, MOST_MOVES = 256 };

/* Heights on an edge or on a surface. */
typedef struct terrain {
    vec3 up;
    const path *curve;
    const face_surface *surface;
} terrain;

static double height_at(const terrain *of, const double at[2]) {
    return dot(of->up, of->curve ? path_xyz(of->curve, at[0]) : face_xyz(of->surface, at));
}

static double slab_top(const slab *part, vec3 up) {
    double top = dot(part->centre, up);
    for (int k = 0; k < 3; k++)
        top += part->half[k] * fabs(dot(part->axis[k], up));
    return top;
}

static double box_top(box of, vec3 up) {
    return most(of.low.x * up.x, of.high.x * up.x) + most(of.low.y * up.y, of.high.y * up.y) +
           most(of.low.z * up.z, of.high.z * up.z);
}

/* Steps uphill along each parameter, and halves the step where none helps. */
static double climb(worker *own, const terrain *of, const slab *part, double at[2]) {
    at[0] = 0.5 * (part->from[0] + part->to[0]);
    at[1] = 0.5 * (part->from[1] + part->to[1]);
    double best = height_at(of, at);
    double share = 0.5;
    for (int halvings = 0, moves = 0; halvings < HALVINGS && moves < MOST_MOVES;) {
        const double before = best;
        for (int i = 0; i < (of->curve ? 2 : 4); i++) {
            const int k = i / 2;
            double next[2] = {at[0], at[1]};
            next[k] = clamp(at[k] + (i % 2 ? share : -share) * (part->to[k] - part->from[k]),
                            part->from[k], part->to[k]);
            const double height = height_at(of, next);
            at[k] = height > best ? next[k] : at[k];
            best = most(best, height);
        }
        worker_spend(own, 4);
        moves += best > before;
        halvings += best == before;
        share *= best > before ? 1 : 0.5;
    }
    return best;
}

static double edge_reach(worker *own, const path *curve, vec3 up, double known) {
    for (const slab *arc = curve->arcs.at; arc < curve->arcs.at + curve->arcs.count; arc++)
        if (slab_top(arc, up) > known)
            known = most(known, climb(own, &(terrain){up, curve, NULL}, arc, (double[2]){0, 0}));
    return known;
}

static double face_reach(worker *own, const shape_face *face, vec3 up, double known) {
    const face_surface *surface = &face->surface;
    /* The rulings of a plane, a cylinder or a cone carry a summit to an edge. */
    const bool ruled = is_elementary(surface) && surface->form.kind <= MSSI_SURFACE_CONE;
    if (!surface->spline || (ruled && face->closed) || box_top(surface->bounds, up) <= known)
        return known;
    const arena_mark mark = arena_here(own->scratch);
    const slab_set slabs = face_slabs(own, surface);
    for (const slab *part = slabs.at; part < slabs.at + slabs.count; part++) {
        if (slab_top(part, up) <= known || !face_may_meet(face, part->from, part->to))
            continue;
        double uv[2];
        const double height = climb(own, &(terrain){up, NULL, surface}, part, uv);
        known = height > known && face_holds(face, uv) ? height : known;
    }
    arena_rewind(own->scratch, mark);
    return known;
}

double shape_reach(worker *own, const mssi_shape *shape, vec3 direction) {
    double reach = -FAR;
    /* The ends first, since they spare most of the climbing. */
    for (int i = 0; i < 2 * shape->edge_count; i++) {
        const int edge = i % shape->edge_count;
        const path *curve = &shape->edges[edge].curve;
        if (shape->coedges_of_edge.first[edge] == shape->coedges_of_edge.first[edge + 1])
            continue;
        reach = i == edge ? most(reach, most(dot(direction, path_xyz(curve, curve->from)),
                                             dot(direction, path_xyz(curve, curve->to))))
                          : edge_reach(own, curve, direction, reach);
        worker_spend(own, 2);
    }
    for (int i = 0; i < shape->face_count; i++)
        reach = face_reach(own, &shape->faces[i], direction, reach);
    return reach;
}
