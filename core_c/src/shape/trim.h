/* A trim is a path that lies in a face, seen in the plane of the face's parameters. It is the foot
 * of the path on the surface: a pcurve only guides it, so one that strays does no harm. */
#ifndef MSSI_SHAPE_TRIM_H
#define MSSI_SHAPE_TRIM_H

#include "shape/face_surface.h"
#include "shape/path.h"

typedef struct trim_point {
    double t, uv[2];
    double sag[2]; /* how far each parameter may leave the chord to the next point */
} trim_point;

typedef struct trim {
    const face_surface *surface;
    const path *curve;
    int count;
    trim_point *points; /* by rising t */
} trim;

/* The whole path. The pcurve's range stands for the path's. */
trim trim_by_pcurve(worker *own, const face_surface *surface, const path *curve,
                    const path *pcurve);

/* The path between two parameters, in either order; `uv` is the foot of its middle. */
trim trim_by_walking(worker *own, const face_surface *surface, const path *curve, double from,
                     double to, const double uv[2]);

/* The chord that holds the parameter. */
int trim_chord_of(const trim *of, double t);

/* The foot of the path's point at `t`, or of a point close to that. */
foot trim_foot_of(const trim *of, double t, vec3 point);

static inline foot trim_foot(const trim *of, double t) {
    return trim_foot_of(of, t, path_xyz(of->curve, t));
}

#endif
