/* One thread's access to a panel: Bezier patches, made when first needed, and their points.
 * Coordinates are relative to an origin between the two surfaces, which keeps more digits. */
#ifndef MSSI_SPLINE_VIEW_H
#define MSSI_SPLINE_VIEW_H

#include "spline/panel.h"

/* No extension of a patch means anything this many widths away, and further on it could overflow.
 */
#define FARTHEST_EXTENSION 8

typedef struct patch {
    net bezier;
    int span[2];
    double low[2], high[2], per_width[2];
} patch;

typedef struct view {
    panel panel;
    vec3 offset; /* from the origin to the surface's centre */
    const kernels *kernels;
    arena *memory;
    const patch **table; /* open addressing */
    int room, count;
} view;

/* A point and its derivatives along both parameters. */
typedef struct jet {
    vec3 point, along[2];
} jet;

view view_make(arena *memory, const panel *part, vec3 origin, const kernels *lanes);

const patch *view_patch(view *from, int span_u, int span_v);

/* The patch that holds `uv`, which is first wrapped into the domain. Outside the panel it is the
 * nearest patch, whose polynomial then extends the surface. */
const patch *view_locate(view *from, double uv[2]);

static inline bool patch_holds(const patch *piece, const double uv[2]) {
    return uv[0] >= piece->low[0] && uv[0] <= piece->high[0] && uv[1] >= piece->low[1] &&
           uv[1] <= piece->high[1];
}

static inline jet patch_jet(const view *from, const patch *piece, const double uv[2]) {
    const double farthest = FARTHEST_EXTENSION;
    quad out[3];
    from->kernels->evaluate(
        &piece->bezier, clamp((uv[0] - piece->low[0]) * piece->per_width[0], -farthest, farthest),
        clamp((uv[1] - piece->low[1]) * piece->per_width[1], -farthest, farthest), out);
    return (jet){vec_of(out[0].at),
                 {scale(vec_of(out[1].at), piece->per_width[0]),
                  scale(vec_of(out[2].at), piece->per_width[1])}};
}

static inline vec3 jet_normal(const jet *at) {
    return unit(cross(at->along[0], at->along[1]));
}

/* The gradients of both parameters in the tangent plane; zero where there is no such plane. */
static inline void jet_gradients(const jet *at, vec3 gradient[2]) {
    const vec3 normal = cross(at->along[0], at->along[1]);
    const vec3 inverse = scale(normal, 1 / (dot(normal, normal) + TINY));
    gradient[0] = cross(at->along[1], inverse);
    gradient[1] = cross(inverse, at->along[0]);
}

#endif
