/* A path is a curve as Bezier spans, in its own parameter: an edge, a pcurve or a branch. */
#ifndef MSSI_SHAPE_PATH_H
#define MSSI_SHAPE_PATH_H

#include "shape/slab.h"

#include <mssi/brep.h>

typedef struct path {
    int degree, span_count;
    mssi_parameter_map map;
    bool rational;
    double from, to;
    double *breaks;  /* span_count + 1 */
    double *factors; /* see span_factor() */
    quad *poles;     /* degree + 1 for each span */
    slab_set arcs;   /* in the order of the parameter; see path_enclose() */
} path;

typedef struct path_point {
    vec3 point, velocity;
} path_point;

/* `data` has passed the checks. */
path path_make(arena *memory, const mssi_curve_data *data);
path path_of_curve(arena *memory, const mssi_curve *curve);

/* Makes the arcs, which all searches need. */
void path_enclose(arena *memory, arena *scratch, path *curve);

/* The span or the arc that holds the parameter; the first or last one outside the range. */
int path_span_of(const path *curve, double t);
int path_arc_of(const path *curve, double t);

static inline int path_span_of_arc(const path *curve, const slab *arc) {
    return path_span_of(curve, 0.5 * (arc->from[0] + arc->to[0]));
}

/* The own parameter at a share of a span's Bezier curve. */
double path_span_parameter(const path *curve, int span, double share);

/* Writes the poles of that curve between two shares. */
net path_span_part(const path *curve, int span, const double shares[2], quad *poles);

/* The Bezier curve of an arc, with its `poles` in `memory`. */
net path_arc_net(const path *curve, const slab *arc, arena *memory, quad **poles);

path_point path_at(const path *curve, double t);
vec3 path_xyz(const path *curve, double t);

static inline bool path_is_line_or_conic(const path *curve) {
    return curve->map != MSSI_MAP_SAME || (curve->degree <= 2 && curve->span_count == 1);
}

static inline box path_bounds(const path *curve) {
    return box_tree_bounds(&curve->arcs.tree);
}

/* The nearest point between two parameters, in either order. If there is none within `limit`, the
 * foot has that distance and no slab. */
foot path_nearest_within(const path *curve, vec3 point, double limit, double from, double to);

static inline foot path_nearest(const path *curve, vec3 point, double limit) {
    return path_nearest_within(curve, point, limit, curve->from, curve->to);
}

/* The length between two parameters, to a few per cent. */
double path_rough_length(const path *curve, double from, double to);

#endif
