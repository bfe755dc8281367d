/* What a curve is held against: another curve, or the surface of a face. */
#ifndef MSSI_BREP_TARGET_H
#define MSSI_BREP_TARGET_H

#include "shape/face_surface.h"
#include "shape/path.h"

/* One of `curve` and `surface` is NULL. */
typedef struct target {
    const path *curve;
    const face_surface *surface;
    box bounds; /* of the part that matters */
} target;

static inline foot target_nearest(const target *of, vec3 point, double limit) {
    return of->curve ? path_nearest(of->curve, point, limit)
                     : face_nearest(of->surface, point, limit);
}

static inline bool target_is_elementary(const target *of) {
    return of->surface && is_elementary(of->surface);
}

/* From the target to a point of the curve. */
typedef struct target_offset {
    vec3 point, offset;
    foot foot;
    bool found; /* else the foot's distance is only a bound from below */
} target_offset;

static inline target_offset target_offset_at(worker *own, const target *of, vec3 point,
                                             double limit) {
    const foot found = target_nearest(of, point, limit);
    worker_spend(own, found.slab ? 4 : 1);
    return (target_offset){point, sub(point, found.point), found,
                           found.slab || target_is_elementary(of)};
}

#endif
