#include "shape/elementary.h"

#include "spline/panel.h"

/* A profile that passes the axis by less than this share of its largest radius ends on it. */
#define ON_AXIS 1e-6

/* Between so many samples, a torus's profile cannot pass the axis and come back by much. */
enum { PROFILE_SAMPLES = 16 };

typedef struct profile_point {
    double radius, height, radius_slope, height_slope;
} profile_point;

static bool is_round(const elementary *form) {
    return form->kind == MSSI_SURFACE_SPHERE || form->kind == MSSI_SURFACE_TORUS;
}

static profile_point profile_at(const elementary *form, double v) {
    if (!is_round(form))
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
    for (int i = 0; form.kind > MSSI_SURFACE_PLANE && i <= PROFILE_SAMPLES; i++) {
        const double radius = profile_at(&form, mix(low, high, (double)i / PROFILE_SAMPLES)).radius;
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

/* The v that is nearest to a point of the profile's plane, and the distance to it. */
static double project_on_profile(const elementary *form, double radius, double height, double *v) {
    const double out = radius - form->radius;
    if (is_round(form)) {
        *v = unwrap(atan2(height, out), *v, FULL_TURN);
        return fabs(sqrt(square(out) + square(height)) - form->minor_radius);
    }
    *v = out * form->sine + height * form->cosine;
    return fabs(out * form->cosine - height * form->sine);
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
    double v[2] = {uv[1], uv[1]};
    double gap[2] = {FAR, FAR};
    for (int side = 0; side < 2; side++)
        if (form->has_side[side])
            gap[side] = project_on_profile(form, side ? -radius : radius,
                                           dot(offset, form->axis[2]), &v[side]);
    const int side = gap[1] < gap[0];
    uv[1] = v[side];
    if (radius * form->scale > pole_radius)
        uv[0] = unwrap(side ? atan2(-y, -x) : atan2(y, x), uv[0], FULL_TURN);
}
