#include "shape/elementary.h"

#include "spline/panel.h"

/* A profile that passes the axis by less than this share of its largest radius ends on it. */
#define ON_AXIS 1e-6

/* Between so many samples, a torus's profile cannot pass the axis and come back by much. */
enum { PROFILE_SAMPLES = 16 };

typedef struct profile_point {
    double radius, height, radius_slope, height_slope;
} profile_point;

static profile_point profile_at(const elementary *form, double v) {
    if (!elementary_is_round(form))
        return (profile_point){form->radius + v * form->sine, v * form->cosine, form->sine,
                               form->cosine};
    const double out = form->minor_radius * cos(v);
    const double up = form->minor_radius * sin(v);
    return (profile_point){form->radius + out, up, -up, out};
}

elementary elementary_make(const mssi_elementary *data, double low, double high) {
    const bool sphere = data->kind == MSSI_SURFACE_SPHERE;
    const double angle = data->kind == MSSI_SURFACE_CONE ? data->angle : 0;
    elementary form = {
        .kind = data->kind,
        .origin = vec_of(data->origin),
        .axis = {vec_of(data->axes[0]), vec_of(data->axes[1]), vec_of(data->axes[2])},
        .scale = data->scale,
        .radius = sphere ? 0 : data->radius,
        .minor_radius = sphere ? data->radius : data->minor_radius,
        .sine = sin(angle),
        .cosine = cos(angle)};
    double reach[2] = {0, 0};
    const int samples =
        elementary_is_round(&form) && form.radius <= form.minor_radius ? PROFILE_SAMPLES : 1;
    for (int i = 0; form.kind > MSSI_SURFACE_PLANE && i <= samples; i++) {
        const double radius = profile_at(&form, mix(low, high, (double)i / samples)).radius;
        reach[radius < 0] = most(reach[radius < 0], fabs(radius));
    }
    for (int side = 0; side < 2; side++)
        form.has_side[side] = reach[side] >= ON_AXIS * reach[1 - side];
    return form;
}

face_point elementary_at(const elementary *form, const double uv[2]) {
    const vec3 x = scale(form->axis[0], form->scale);
    const vec3 y = scale(form->axis[1], form->scale);
    if (form->kind == MSSI_SURFACE_PLANE)
        return (face_point){add(form->origin, shift(scale(x, uv[0]), y, uv[1])), {x, y}};
    const vec3 z = scale(form->axis[2], form->scale);
    const double cosine = cos(uv[0]);
    const double sine = sin(uv[0]);
    const vec3 out = shift(scale(x, cosine), y, sine);
    const profile_point at = profile_at(form, uv[1]);
    return (face_point){add(form->origin, shift(scale(out, at.radius), z, at.height)),
                        {scale(shift(scale(y, cosine), x, -sine), at.radius),
                         shift(scale(out, at.radius_slope), z, at.height_slope)}};
}

/* From a point of the profile's plane. */
static double distance_to_profile(const elementary *form, double radius, double height) {
    const double out = radius - form->radius;
    return elementary_is_round(form) ? fabs(sqrt(square(out) + square(height)) - form->minor_radius)
                                     : fabs(out * form->cosine - height * form->sine);
}

/* The v of that point's foot. */
static double foot_on_profile(const elementary *form, double radius, double height, double near) {
    const double out = radius - form->radius;
    return elementary_is_round(form) ? unwrap(atan2(height, out), near, FULL_TURN)
                                     : out * form->sine + height * form->cosine;
}

void elementary_project(const elementary *form, vec3 point, double pole_radius, double uv[2]) {
    const vec3 offset = scale(sub(point, form->origin), 1 / form->scale);
    const double x = dot(offset, form->axis[0]);
    const double y = dot(offset, form->axis[1]);
    if (form->kind == MSSI_SURFACE_PLANE) {
        uv[0] = x;
        uv[1] = y;
        return;
    }
    const double radius = sqrt(square(x) + square(y));
    const double height = dot(offset, form->axis[2]);
    const bool side =
        !form->has_side[0] || (form->has_side[1] && distance_to_profile(form, -radius, height) <
                                                        distance_to_profile(form, radius, height));
    uv[1] = foot_on_profile(form, side ? -radius : radius, height, uv[1]);
    if (radius * form->scale > pole_radius)
        uv[0] = unwrap(side ? atan2(-y, -x) : atan2(y, x), uv[0], FULL_TURN);
}

static double reach_along(vec3 half, vec3 direction) {
    return fabs(half.x * direction.x) + fabs(half.y * direction.y) + fabs(half.z * direction.z);
}

bool elementary_may_reach(const elementary *form, vec3 centre, vec3 half) {
    const vec3 offset = sub(centre, form->origin);
    const double height = dot(offset, form->axis[2]);
    if (form->kind == MSSI_SURFACE_PLANE)
        return fabs(height) <= reach_along(half, form->axis[2]);
    /* The distance changes no faster than the place, and on a cylinder not at all along the axis.
     */
    double reach = norm(half);
    if (form->kind == MSSI_SURFACE_CYLINDER)
        reach = least(reach, sqrt(square(reach_along(half, form->axis[0])) +
                                  square(reach_along(half, form->axis[1]))));
    const double radius = norm(reject(offset, form->axis[2])) / form->scale;
    for (int side = -1; side <= 1; side += 2)
        if (distance_to_profile(form, side * radius, height / form->scale) * form->scale <= reach)
            return true;
    return false;
}
