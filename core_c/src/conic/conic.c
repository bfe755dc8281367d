#include "conic/conic.h"

#include "base/host.h"
#include "spline/panel.h"

/* The cosh of more than this overflows when it is squared. */
#define LARGEST_ARGUMENT 200

mssi_conic conic_make(mssi_conic_kind kind, vec3 origin, vec3 x, vec3 y, double first_radius,
                      double second_radius) {
    mssi_conic made = {.kind = kind, .radii = {first_radius, second_radius}};
    vec_store(origin, made.origin);
    vec_store(x, made.axes[0]);
    vec_store(y, made.axes[1]);
    return made;
}

void conic_reverse(mssi_conic *conic) {
    double *axis = conic->axes[conic->kind != MSSI_CONIC_LINE];
    vec_store(scale(vec_of(axis), -1), axis);
}

path_point conic_at(const mssi_conic *conic, double t) {
    const double *radii = conic->radii;
    double at[2] = {t, 0};
    double slope[2] = {1, 0};
    if (conic->kind == MSSI_CONIC_PARABOLA) {
        slope[0] = ratio(t, 2 * radii[0]);
        slope[1] = 1;
        at[0] = 0.5 * t * slope[0];
        at[1] = t;
    } else if (conic->kind != MSSI_CONIC_LINE) {
        const bool round = conic_is_periodic(conic);
        const double held = clamp(t, -LARGEST_ARGUMENT, LARGEST_ARGUMENT);
        const double even = round ? cos(t) : cosh(held);
        const double odd = round ? sin(t) : sinh(held);
        at[0] = radii[0] * even;
        at[1] = radii[1] * odd;
        slope[0] = radii[0] * (round ? -odd : odd);
        slope[1] = radii[1] * even;
    }
    const vec3 x = vec_of(conic->axes[0]);
    const vec3 y = vec_of(conic->axes[1]);
    return (path_point){add(vec_of(conic->origin), shift(scale(x, at[0]), y, at[1])),
                        shift(scale(x, slope[0]), y, slope[1])};
}

double conic_parameter(const mssi_conic *conic, vec3 point, double near) {
    const vec3 offset = sub(point, vec_of(conic->origin));
    const double x = dot(offset, vec_of(conic->axes[0]));
    const double y = dot(offset, vec_of(conic->axes[1]));
    if (conic->kind == MSSI_CONIC_LINE)
        return x;
    double t = y;
    if (conic_is_periodic(conic))
        t = unwrap(atan2(y * conic->radii[0], x * conic->radii[1]), near, FULL_TURN);
    else if (conic->kind == MSSI_CONIC_HYPERBOLA)
        t = asinh(ratio(y, conic->radii[1]));
    /* Two steps along the tangent, each of which squares the error. */
    for (int i = 0; i < 2 && conic->kind != MSSI_CONIC_CIRCLE; i++) {
        const path_point here = conic_at(conic, t);
        t += ratio(dot(sub(point, here.point), here.velocity), dot(here.velocity, here.velocity));
    }
    return t;
}

void conic_settle_range(mssi_conic *conic) {
    double start = conic->range[0];
    if (conic->kind == MSSI_CONIC_CIRCLE) {
        const vec3 x = vec_of(conic->axes[0]);
        const vec3 y = vec_of(conic->axes[1]);
        vec_store(shift(scale(x, cos(start)), y, sin(start)), conic->axes[0]);
        vec_store(shift(scale(y, cos(start)), x, -sin(start)), conic->axes[1]);
        start = 0;
    } else if (conic->kind == MSSI_CONIC_ELLIPSE) {
        /* OCCT takes a start this close below a full turn for 0, and would move the range. */
        const double hair = 1e-8;
        start -= FULL_TURN * floor(start / FULL_TURN);
        if (start > FULL_TURN - hair) {
            start -= 0.5 * FULL_TURN;
            for (int k = 0; k < 2; k++)
                vec_store(scale(vec_of(conic->axes[k]), -1), conic->axes[k]);
        }
    } else {
        return;
    }
    conic->range[1] = start + (conic->range[1] - conic->range[0]);
    conic->range[0] = start;
}

conic_equation equation_aligned(const conic_equation *given) {
    const double sign = given->xx + given->yy < 0 ? -1 : 1;
    const double angle = 0.5 * atan2(-sign * given->xy, sign * (given->yy - given->xx));
    const double c = cos(angle);
    const double s = sin(angle);
    return (conic_equation){given->origin,
                            {shift(scale(given->axis[0], c), given->axis[1], s),
                             shift(scale(given->axis[1], c), given->axis[0], -s)},
                            given->xx * c * c + given->xy * c * s + given->yy * s * s,
                            0,
                            given->xx * s * s - given->xy * c * s + given->yy * c * c,
                            given->x * c + given->y * s,
                            given->y * c - given->x * s,
                            given->one};
}

bool conic_with_centre(const conic_equation *aligned, mssi_conic *made) {
    const double centre[2] = {ratio(-aligned->x, 2 * aligned->xx),
                              ratio(-aligned->y, 2 * aligned->yy)};
    const double level = -aligned->one - 0.5 * (aligned->x * centre[0] + aligned->y * centre[1]);
    const double squares[2] = {ratio(level, aligned->xx), ratio(level, aligned->yy)};
    if (squares[0] == 0 || squares[1] == 0 || (squares[0] < 0 && squares[1] < 0))
        return false;
    const int major = squares[0] < 0;
    const bool closed = squares[0] > 0 && squares[1] > 0;
    const double first = sqrt(squares[major]);
    const double second = sqrt(fabs(squares[!major]));
    *made = conic_make(
        closed ? MSSI_CONIC_ELLIPSE : MSSI_CONIC_HYPERBOLA,
        shift(shift(aligned->origin, aligned->axis[0], centre[0]), aligned->axis[1], centre[1]),
        aligned->axis[major], aligned->axis[!major], first, closed ? least(first, second) : second);
    return true;
}

bool conic_without_centre(const conic_equation *aligned, mssi_conic *made) {
    const double focal = ratio(-aligned->x, 4 * aligned->yy);
    const double y = ratio(-aligned->y, 2 * aligned->yy);
    const double x = ratio(-aligned->one - 0.5 * aligned->y * y, aligned->x);
    *made =
        conic_make(MSSI_CONIC_PARABOLA,
                   shift(shift(aligned->origin, aligned->axis[0], x), aligned->axis[1], y),
                   scale(aligned->axis[0], focal < 0 ? -1 : 1), aligned->axis[1], fabs(focal), 0);
    return focal != 0;
}

mssi_status mssi_conic_point(const mssi_conic *conic, double parameter, double xyz[3]) {
    if (!conic || !xyz)
        return MSSI_NULL_ARGUMENT;
    if (!is_finite(parameter))
        return MSSI_NOT_FINITE;
    vec_store(conic_at(conic, clamp(parameter, conic->range[0], conic->range[1])).point, xyz);
    return MSSI_OK;
}

const char *mssi_conic_kind_text(mssi_conic_kind kind) {
    static const char *const texts[] = {"line", "circle", "ellipse", "parabola", "hyperbola"};
    return (size_t)kind < sizeof texts / sizeof *texts ? texts[kind] : "unknown";
}
