#include "problem.h"

#define PI 3.14159265358979323846

static const vec3 ORIGIN = {0, 0, 0};

/* Often a multiple of 45 degrees, which puts seams and knot lines on the features. */
static double any_angle(dice *roll) {
    return dice_below(roll, 3) ? dice_between(roll, 0, 2 * PI) : dice_below(roll, 8) * PI / 4;
}

static void turn(shape *of, int axis, double angle, vec3 origin) {
    const pose move = pose_turned(axis, angle, origin);
    shape_move(of, &move);
}

static void any_sphere(dice *roll, shape *made, double radius, vec3 centre) {
    shape_sphere(made, radius);
    turn(made, 2, any_angle(roll), ORIGIN);
    turn(made, 0, any_angle(roll), ORIGIN);
    turn(made, 2, any_angle(roll), centre);
}

static void any_pipe(dice *roll, shape *made, double radius, double half_height) {
    shape_cone(made, radius, radius, half_height);
    turn(made, 2, any_angle(roll), ORIGIN);
}

static void any_torus(dice *roll, shape *made, double major, double minor) {
    shape_torus(made, major, minor);
    turn(made, 2, any_angle(roll), ORIGIN);
}

static void any_plane(dice *roll, shape *made, double height) {
    shape_plane(made, 5);
    turn(made, 2, any_angle(roll), (vec3){0, 0, height});
}

static double ellipse_length(double a, double b) {
    enum { STEPS = 256 };
    double length = 0;
    for (int i = 0; i < STEPS; i++)
        length += hypot(a * sin(2 * PI * i / STEPS), b * cos(2 * PI * i / STEPS)) * 2 * PI / STEPS;
    return length;
}

static void sphere_and_plane(dice *roll, problem *made, double radius) {
    const double depth = radius * pow(10, dice_between(roll, -5, 0));
    const int kind = dice_below(roll, 4);
    any_sphere(roll, &made->surface[0], radius, ORIGIN);
    any_plane(roll, &made->surface[1],
              kind == 0   ? radius + depth
              : kind == 1 ? radius - depth
                          : radius);
    made->expected.components = kind > 0;
    made->singular = kind > 1;
    if (kind == 1)
        made->expected.length[0] = 2 * PI * sqrt(depth * (2 * radius - depth));
    if (kind > 1)
        answer_add_node(&made->expected, (vec3){0, 0, radius}, 0);
}

static void two_spheres(dice *roll, problem *made, double radius) {
    const double other = radius * dice_between(roll, 0.3, 0.9);
    const int kind = dice_below(roll, 8);
    const double apart = kind < 3   ? radius + other
                         : kind < 5 ? radius - other
                                    : radius + other * dice_between(roll, -0.9, 0.9);
    any_sphere(roll, &made->surface[0], radius, ORIGIN);
    any_sphere(roll, &made->surface[1], kind == 7 ? radius : other,
               (vec3){0, 0, kind == 7 ? 0 : apart});
    made->singular = kind < 5 || kind == 7;
    made->expected.components = kind != 7;
    made->expected.overlaps = kind == 7;
    if (kind < 5)
        answer_add_node(&made->expected, (vec3){0, 0, radius}, 0);
    else if (kind < 7)
        made->expected.length[0] =
            2 * PI *
            sqrt(square(radius) -
                 square((square(apart) + square(radius) - square(other)) / (2 * apart)));
}

static void pipe_on_plane(dice *roll, problem *made, double radius) {
    const double depth = dice_below(roll, 2) ? 0 : radius * pow(10, dice_between(roll, -5, -1));
    any_pipe(roll, &made->surface[0], radius, 2);
    turn(&made->surface[0], 1, PI / 2, ORIGIN);
    any_plane(roll, &made->surface[1], radius - depth);
    made->singular = depth == 0;
    made->expected.components = 2 - made->singular;
    made->expected.length[made->singular] = 4 * made->expected.components;
    for (int i = 0; i < 2 * made->expected.components; i++)
        answer_add_node(&made->expected,
                        (vec3){i % 2 ? 2 : -2,
                               (i < 2 ? 1 : -1) * sqrt(depth * (2 * radius - depth)),
                               radius - depth},
                        1);
}

static void equal_pipes(dice *roll, problem *made, double radius) {
    const double angle = dice_between(roll, 0.6, PI / 2);
    any_pipe(roll, &made->surface[0], radius, 4 * radius);
    any_pipe(roll, &made->surface[1], radius, 4.5 * radius);
    turn(&made->surface[1], 0, angle, ORIGIN);
    made->expected.length[0] = ellipse_length(radius, radius / sin(angle / 2)) +
                               ellipse_length(radius, radius / cos(angle / 2));
    answer_add_node(&made->expected, (vec3){radius, 0, 0}, 4);
    answer_add_node(&made->expected, (vec3){-radius, 0, 0}, 4);
}

static void viviani(dice *roll, problem *made, double radius) {
    any_sphere(roll, &made->surface[0], radius, (vec3){-radius / 2, 0, 0});
    any_pipe(roll, &made->surface[1], radius / 2, 1.5 * radius);
    made->expected.length[0] = ellipse_length(radius, sqrt(2) * radius);
    answer_add_node(&made->expected, (vec3){radius / 2, 0, 0}, 4);
}

static void ball_in_pipe(dice *roll, problem *made, double radius) {
    any_sphere(roll, &made->surface[0], radius, ORIGIN);
    if (dice_below(roll, 2)) {
        any_pipe(roll, &made->surface[1], radius, 2 * radius);
    } else {
        any_torus(roll, &made->surface[1], 2.5 * radius, radius);
        turn(&made->surface[1], 0, PI / 2, (vec3){2.5 * radius, 0, 0});
    }
    made->expected.length[1] = 2 * PI * radius;
}

static void torus_and_plane(dice *roll, problem *made, double major) {
    const double minor = major * dice_between(roll, 0.2, 0.7);
    const int kind = dice_below(roll, 4);
    any_torus(roll, &made->surface[0], major, minor);
    any_plane(roll, &made->surface[1],
              kind == 0   ? minor
              : kind == 1 ? 0
              : kind == 2 ? major - minor
                          : major + minor);
    const double tilt = kind == 0 ? 0 : kind == 1 ? asin(minor / major) : PI / 2;
    turn(&made->surface[1], 1, tilt, ORIGIN);
    made->expected.length[kind == 0] = kind < 2 ? 2 * PI * major * (1 + kind) : kind == 2 ? -1 : 0;
    const vec3 touch = scale((vec3){cos(tilt), 0, -sin(tilt)}, major * cos(tilt));
    for (int i = 0; i < 2 && kind == 1; i++)
        answer_add_node(&made->expected, scale(touch, i ? 1 : -1), 4);
    if (kind > 1)
        answer_add_node(&made->expected, (vec3){kind == 2 ? major - minor : major + minor, 0, 0},
                        kind == 2 ? 4 : 0);
}

static void cone_and_plane(dice *roll, problem *made, double radius) {
    shape_cone(&made->surface[0], 0, radius, 1);
    turn(&made->surface[0], 2, any_angle(roll), (vec3){0, 0, 1});
    const double wall = atan2(2, radius);
    const int kind = dice_below(roll, 3);
    const double tilt = kind == 0   ? wall
                        : kind == 1 ? wall * dice_between(roll, 0, 0.9)
                                    : dice_between(roll, wall + 0.1, PI / 2);
    any_plane(roll, &made->surface[1], 0);
    turn(&made->surface[1], 1, -tilt, ORIGIN);
    made->singular = kind == 0;
    made->expected.length[kind == 0] = kind == 1 ? 0 : hypot(2, radius) * (kind == 0 ? 1 : 2);
    const double x = 2 / tan(most(tilt, wall));
    for (int i = 0; i < (kind == 0 ? 1 : kind == 2 ? 2 : 0); i++)
        answer_add_node(&made->expected,
                        (vec3){x, kind == 0 ? 0 : (i ? 1 : -1) * sqrt(square(radius) - x * x), 2},
                        1);
    answer_add_node(&made->expected, ORIGIN, kind == 0 ? 1 : kind == 1 ? 0 : 2);
}

static void sleeve(dice *roll, problem *made, double radius) {
    const int kind = dice_below(roll, 3);
    any_pipe(roll, &made->surface[0], radius, 1);
    any_pipe(roll, &made->surface[1], radius, 0.5);
    turn(&made->surface[1], 2, 0,
         (vec3){0, 0,
                kind == 0   ? 1.5
                : kind == 1 ? 0.5
                            : dice_between(roll, -1.4, 1.4)});
    made->expected.overlaps = kind > 0;
    made->expected.components = 1 + made->expected.overlaps;
    made->expected.length[made->expected.components] = 2 * PI * radius * made->expected.components;
}

void problem_of_quadrics(dice *roll, problem *made) {
    static const struct {
        const char *name;
        void (*make)(dice *roll, problem *made, double radius);
    } themes[] = {{"sphere and plane", sphere_and_plane},
                  {"two spheres", two_spheres},
                  {"pipe on plane", pipe_on_plane},
                  {"equal pipes", equal_pipes},
                  {"Viviani's curve", viviani},
                  {"ball in pipe", ball_in_pipe},
                  {"torus and plane", torus_and_plane},
                  {"cone and plane", cone_and_plane},
                  {"sleeve", sleeve}};
    const int theme = dice_below(roll, sizeof themes / sizeof *themes);
    made->name = themes[theme].name;
    made->singular = true;
    made->expected.components = 1;
    themes[theme].make(roll, made, dice_between(roll, 0.5, 2));
}
