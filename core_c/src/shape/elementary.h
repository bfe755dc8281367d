/* Planes, cylinders, cones, spheres and tori in closed form. */
#ifndef MSSI_SHAPE_ELEMENTARY_H
#define MSSI_SHAPE_ELEMENTARY_H

#include "base/vec.h"

#include <mssi/brep.h>

#define FULL_TURN 6.283185307179586476925

/* A point of a surface and its derivatives along both parameters. */
typedef struct face_point {
    vec3 point, along[2];
} face_point;

/* But for the plane, a line or a circle that is revolved about axis[2]. */
typedef struct elementary {
    mssi_surface_kind kind;
    vec3 origin, axis[3];
    double scale;
    double radius, minor_radius; /* of the profile's origin or centre, and of a round profile */
    double sine, cosine;         /* of a straight profile's angle with the axis */
    bool has_side[2];            /* whether the used part of the profile has radii above, below 0 */
} elementary;

/* Whether its profile is a circle. */
static inline bool elementary_is_round(const elementary *form) {
    return form->kind == MSSI_SURFACE_SPHERE || form->kind == MSSI_SURFACE_TORUS;
}

/* `low` and `high` bound the v that is used. */
elementary elementary_make(const mssi_elementary *data, double low, double high);

face_point elementary_at(const elementary *form, const double uv[2]);

/* Moves `uv` to the nearest point of the unbounded surface, by less than half a turn. Within
 * `pole_radius` of the axis, u stays as it is. */
void elementary_project(const elementary *form, vec3 point, double pole_radius, double uv[2]);

/* False only if the unbounded surface has no point in a box along the axes. */
bool elementary_may_reach(const elementary *form, vec3 centre, vec3 half);

#endif
