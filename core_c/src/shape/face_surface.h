/* The surface of a prepared face, in its own parameters: its points, and the feet of others. */
#ifndef MSSI_SHAPE_FACE_SURFACE_H
#define MSSI_SHAPE_FACE_SURFACE_H

#include "shape/elementary.h"
#include "shape/slab.h"
#include "shape/worker.h"

#include <float.h>

typedef struct face_surface {
    const mssi_surface *spline; /* NULL for a face without area */
    mssi_parameter_map map[2];
    double low[2], high[2], period[2]; /* the window that the B-spline covers */
    elementary form;
    mssi_evaluate *evaluate;
    const void *context;
    double error;     /* of the B-spline */
    double extent[2]; /* about the longest that a parameter line is in space */
    double rounding;  /* of a point */
    box bounds;
    slab_set slabs; /* of a free form */
} face_surface;

/* Gives the status and the message of mssi_surface_create(). */
mssi_status face_surface_make(worker *own, const mssi_face_data *data, face_surface *made,
                              mssi_message *message);

static inline bool is_elementary(const face_surface *surface) {
    return surface->form.kind != MSSI_SURFACE_FREE_FORM;
}

static inline double window_width(const face_surface *surface, int axis) {
    return surface->high[axis] - surface->low[axis];
}

/* Whether the parameters are on a border that stops the feet on a free form. */
static inline bool face_ends_at(const face_surface *surface, const double uv[2]) {
    for (int k = 0; k < 2 && !is_elementary(surface); k++) {
        const double rounding = 4 * DBL_EPSILON * most(-surface->low[k], surface->high[k]);
        if (surface->period[k] == 0 &&
            least(uv[k] - surface->low[k], surface->high[k] - uv[k]) <= rounding)
            return true;
    }
    return false;
}

/* About the largest length in space of a unit of the parameter. */
static inline double window_speed(const face_surface *surface, int axis) {
    return surface->extent[axis] / window_width(surface, axis);
}

/* Those of an elementary surface are made in the worker's scratch memory. */
slab_set face_slabs(worker *own, const face_surface *surface);

/* The Bezier patch of a slab, measured from the B-spline's centre, with its `poles` in `memory`. */
net face_slab_net(const face_surface *surface, const slab *part, arena *memory, quad **poles);

/* From the B-spline's parameters to the own ones. */
void face_own_parameters(const face_surface *surface, const double spline[2], double own[2]);

face_point face_at(const face_surface *surface, const double uv[2]);

static inline vec3 face_xyz(const face_surface *surface, const double uv[2]) {
    return face_at(surface, uv).point;
}

static inline vec3 point_normal(const face_point *at) {
    return unit(cross(at->along[0], at->along[1]));
}

/* The foot on a free form may be off by this share of its distance. Far from the surface the steps
 * shrink slowly, and there a rough foot will do. */
#define FOOT_SLACK 1e-4

/* The foot that lies next to the guess. Only a free form keeps it in the window. */
foot face_foot(const face_surface *surface, vec3 point, const double guess[2]);

/* The same, if only the parameters are wanted; `uv` holds the guess. */
void face_project(const face_surface *surface, vec3 point, double uv[2]);

/* False only if the surface has no point in the box. */
bool face_may_reach(const face_surface *surface, box bounds);

/* The nearest foot. If a free form has none within `limit`, it has that distance and no slab. */
foot face_nearest(const face_surface *surface, vec3 point, double limit);

/* The parameter that does not move the point at `uv` by more than `radius`, or -1. */
int face_pole_axis(const face_surface *surface, const double uv[2], double radius);

#endif
