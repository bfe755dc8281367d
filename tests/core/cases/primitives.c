#include "cases/primitives.h"

#include "cases/polynomial.h"

/* A curve in the plane of x and z. */
typedef struct profile {
    nurbs_axis axis;
    weighted poles[9];
} profile;

/* Quarters of a circle round (x, 0, 0), from `first` quarter turns past +x towards +z. */
static profile arc(double x, double radius, int first, int quarters) {
    static const int corners[8][2] = {{1, 0},  {1, 1},   {0, 1},  {-1, 1},
                                      {-1, 0}, {-1, -1}, {0, -1}, {1, -1}};
    profile curve = {.axis = {.degree = 2, .count = 2 * quarters + 1, .closed = quarters == 4}};
    for (int i = 0; i < curve.axis.count; i++) {
        const int *corner = corners[(2 * first + i) % 8];
        const real weight = i % 2 ? sqrtl(0.5L) : 1;
        curve.poles[i] = (weighted){
            {weight * (x + (real)radius * corner[0]), 0, weight * radius * corner[1], weight}};
    }
    for (int i = 0; i < curve.axis.count + 3; i++)
        curve.axis.knots[i] = clamp(floor((i - 1) / 2.0), 0, quarters);
    return curve;
}

static profile line(double x0, double z0, double x1, double z1) {
    return (profile){{.degree = 1, .count = 2, .knots = {0, 0, 1, 1}},
                     {{{x0, 0, z0, 1}}, {{x1, 0, z1, 1}}}};
}

static void revolve(nurbs *into, profile curve) {
    const profile turn = arc(0, 1, 0, 4);
    *into = (nurbs){.axis = {turn.axis, curve.axis}};
    into->axis[1].collapsed[0] = curve.poles[0].at[0] == 0;
    into->axis[1].collapsed[1] = curve.poles[curve.axis.count - 1].at[0] == 0;
    for (int i = 0; i < turn.axis.count; i++)
        for (int j = 0; j < curve.axis.count; j++) {
            const real *round = turn.poles[i].at;
            const real *along = curve.poles[j].at;
            into->poles[i][j] = (weighted){{round[0] * along[0], round[2] * along[0],
                                            round[3] * along[2], round[3] * along[3]}};
        }
}

void nurbs_plane(nurbs *into, double reach) {
    const polynomial xyz[3] = {polynomial_linear(0, reach, 0), polynomial_linear(0, 0, reach),
                               polynomial_linear(0, 0, 0)};
    polynomial_patch(xyz, 1, into);
}

void nurbs_cylinder(nurbs *into, double radius, double reach) {
    revolve(into, line(radius, -reach, radius, reach));
}

void nurbs_cone(nurbs *into, double radius, double height) {
    revolve(into, line(0, 0, radius, height));
}

void nurbs_sphere(nurbs *into, double radius) {
    revolve(into, arc(0, radius, 3, 2));
}

void nurbs_torus(nurbs *into, double ring, double tube) {
    revolve(into, arc(ring, tube, 0, 4));
}

void nurbs_random(nurbs *into, chance *dice, const int degree[2], int spans, double heaviest) {
    *into = (nurbs){0};
    for (int k = 0; k < 2; k++) {
        nurbs_axis *axis = &into->axis[k];
        axis->degree = degree[k];
        axis->count = degree[k] + spans;
        for (int i = degree[k] + 1; i <= axis->count + degree[k]; i++)
            axis->knots[i] =
                (double)axis->knots[i - 1] + (i <= axis->count ? chance_between(dice, 0.2, 1) : 0);
    }
    const double step[2] = {2.0 / (into->axis[0].count - 1), 2.0 / (into->axis[1].count - 1)};
    for (int i = 0; i < into->axis[0].count; i++)
        for (int j = 0; j < into->axis[1].count; j++) {
            const vec3 pole = shift((vec3){i * step[0] - 1, j * step[1] - 1, 0},
                                    chance_direction(dice), 0.3 * least(step[0], step[1]));
            const real weight = chance_magnitude(dice, 1 / heaviest, heaviest);
            into->poles[i][j] =
                (weighted){{weight * pole.x, weight * pole.y, weight * pole.z, weight}};
        }
}
