/* Each surface has a signed distance in closed form. Its zeros along the other surface's parameter
 * lines are points of the answer. */
#include "problem.h"

#define PI 3.14159265358979323846

enum { LINES = 8, STEPS = 96, HALVINGS = 60 };

/* A distance below this is a zero; one below the second is an end of the patch. */
#define ON_SURFACE 1e-12
#define ON_END 1e-9

typedef enum primitive { PLANE, CYLINDER, CONE, SPHERE, TORUS, PRIMITIVES } primitive;

/* All but the plane turn round the z axis, for some quarters from the x axis on. */
typedef struct part {
    primitive kind;
    double radius,
        minor; /* a cone is as long as it is wide, and a plane's half-width is `radius` */
    int quarters[2], first; /* round the axis; along the profile, from its quarter `first` on */
    pose place;
} part;

/* Keeps some of the quarter circles along one axis. */
static void keep_quarters(shape *of, int axis, int first, int count) {
    if (axis == 1)
        shape_transpose(of);
    shape_axis *own = &of->axis[0];
    own->pole_count = 2 * count + 1;
    for (int i = 0; i < own->pole_count; i++)
        for (int j = 0; j < 4 * of->axis[1].pole_count; j++)
            of->poles[i][j / 4][j % 4] = of->poles[i + 2 * first][j / 4][j % 4];
    for (int i = 0; i < own->pole_count + 3; i++)
        own->knots[i] = floor(clamp(0.5 * (i - 1), 0, count));
    if (axis == 1)
        shape_transpose(of);
}

static part any_part(dice *roll) {
    static const int counts[4] = {1, 1, 2, 4};
    part made = {.kind = (primitive)dice_below(roll, PRIMITIVES)};
    made.radius = 0.5 * (1 + dice_below(roll, 3)) + (made.kind == TORUS ? 0.5 : 0);
    made.minor = made.radius > 1 && dice_below(roll, 2) ? 1 : 0.5;
    made.quarters[0] = counts[dice_below(roll, 4)];
    const int whole = made.kind == SPHERE ? 2 : 4;
    made.quarters[1] = (int)least(counts[dice_below(roll, 4)], whole);
    made.first = dice_below(roll, whole - made.quarters[1] + 1);
    const vec3 axes[3] = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
    const int up = dice_below(roll, 2) ? 2 : dice_below(roll, 2);
    made.place.axes[2] = scale(axes[up], dice_below(roll, 2) ? 1 : -1);
    made.place.axes[0] =
        scale(axes[(up + 1 + dice_below(roll, 2)) % 3], dice_below(roll, 2) ? 1 : -1);
    made.place.axes[1] = cross(made.place.axes[2], made.place.axes[0]);
    for (int k = 0; k < 3; k++)
        if (dice_below(roll, 3) == 0)
            made.place.origin = shift(made.place.origin, axes[k], 0.5 * (dice_below(roll, 5) - 2));
    return made;
}

static void build(const part *of, shape *made) {
    if (of->kind == PLANE)
        shape_plane(made, of->radius);
    else if (of->kind == SPHERE)
        shape_sphere(made, of->radius);
    else if (of->kind == TORUS)
        shape_torus(made, of->radius, of->minor);
    else if (of->kind == CONE)
        shape_cone(made, 0, of->radius, 0.5 * of->radius);
    else
        shape_cone(made, of->radius, of->radius, of->minor);
    if (of->kind != PLANE)
        keep_quarters(made, 0, 0, of->quarters[0]);
    if (of->kind == SPHERE || of->kind == TORUS)
        keep_quarters(made, 1, of->first, of->quarters[1]);
    shape_move(made, &of->place);
}

/* By how much an angle lies beyond a run of quarters; negative inside. */
static double beyond_quarters(double angle, double first, int count) {
    return count == 4
               ? -1
               : fabs(remainder(angle - (first + 0.5 * count) * PI / 2, 2 * PI)) - count * PI / 4;
}

/* The signed distance from the whole primitive, and about how far the point is beyond the part. */
static double distance_from(const part *of, vec3 point, double *beyond) {
    const vec3 offset = sub(point, of->place.origin);
    const vec3 own = {dot(offset, of->place.axes[0]), dot(offset, of->place.axes[1]),
                      dot(offset, of->place.axes[2])};
    if (of->kind == PLANE) {
        *beyond = most(fabs(own.x), fabs(own.y)) - of->radius;
        return own.z;
    }
    const double out = hypot(own.x, own.y);
    *beyond = out * beyond_quarters(atan2(own.y, own.x), 0, of->quarters[0]);
    if (of->kind == CYLINDER || of->kind == CONE) {
        *beyond = most(*beyond, fabs(own.z) - (of->kind == CONE ? 0.5 * of->radius : of->minor));
        return out - (of->kind == CONE ? own.z + 0.5 * of->radius : of->radius);
    }
    const double aside = out - (of->kind == TORUS ? of->radius : 0);
    *beyond = most(*beyond, beyond_quarters(atan2(own.z, aside), of->first - (of->kind == SPHERE),
                                            of->quarters[1]));
    return hypot(aside, own.z) - (of->kind == TORUS ? of->minor : of->radius);
}

typedef struct line {
    const shape *on;
    const part *other;
    int axis;
    double share; /* of the other axis */
} line;

static vec3 line_point(const line *of, double along) {
    double uv[2];
    for (int k = 0; k < 2; k++) {
        const shape_axis *axis = &of->on->axis[k];
        uv[k] =
            mix(axis->knots[0], axis->knots[axis->pole_count], k == of->axis ? along : of->share);
    }
    return shape_point(of->on, uv);
}

static double height_at(const line *of, double along) {
    double beyond;
    return distance_from(of->other, line_point(of, along), &beyond);
}

static void note(const line *of, double along, answer *expected, int *inside) {
    const vec3 point = line_point(of, along);
    double beyond;
    if (fabs(distance_from(of->other, point, &beyond)) > ON_SURFACE || beyond > ON_END)
        return;
    *inside += beyond < -ON_END && along > 0 && along < 1 && of->share > 0 && of->share < 1;
    if (expected->witness_count < ANSWER_WITNESSES)
        expected->witnesses[expected->witness_count++] = point;
}

/* Touches lie on the lattice too, and so on the steps. Gives whether all of the line is a zero. */
static bool search(const line *of, answer *expected, int *inside) {
    bool level = true;
    double before = 0;
    for (int i = 0; i <= STEPS; i++) {
        double range[2] = {(i - 1.0) / STEPS, (double)i / STEPS};
        const double height = height_at(of, range[1]);
        const bool crosses =
            least(height, before) < -ON_SURFACE && most(height, before) > ON_SURFACE;
        for (int j = 0; j < HALVINGS && crosses; j++) {
            const double half = 0.5 * (range[0] + range[1]);
            range[(height_at(of, half) > 0) == (height > 0)] = half;
        }
        if (crosses || fabs(height) <= ON_SURFACE)
            note(of, range[1], expected, inside);
        level = level && fabs(height) <= ON_SURFACE;
        before = height;
    }
    return level;
}

void problem_of_lattice(dice *roll, problem *made) {
    answer *expected = &made->expected;
    while (expected->witness_count == 0) {
        const part parts[2] = {any_part(roll), any_part(roll)};
        bool coincide = true;
        int inside = 0;
        for (int side = 0; side < 2; side++) {
            build(&parts[side], &made->surface[side]);
            for (int i = 0; i < 2 * (LINES + 1); i++) {
                const line one = {&made->surface[side], &parts[1 - side], i % 2,
                                  floor(i / 2.0) / LINES};
                coincide = search(&one, expected, &inside) && coincide;
            }
        }
        expected->overlaps = coincide && inside > 0;
    }
    expected->witness_count = expected->overlaps ? 0 : expected->witness_count;
    expected->partial = true;
    expected->reach = 1e-3;
    made->name = "lattice";
}
