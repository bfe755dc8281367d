#include "shapes.h"

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* SplitMix64 */
double dice_between(dice *roll, double low, double high) {
    uint64_t bits = roll->state += 0x9E3779B97F4A7C15U;
    bits = (bits ^ bits >> 30U) * 0xBF58476D1CE4E5B9U;
    bits = (bits ^ bits >> 27U) * 0x94D049BB133111EBU;
    return mix(low, high, ldexp((double)((bits ^ bits >> 31U) >> 11U), -53));
}

int dice_below(dice *roll, int count) {
    return (int)dice_between(roll, 0, count);
}

static vec3 dice_vector(dice *roll, double reach) {
    double xyz[3];
    for (int k = 0; k < 3; k++)
        xyz[k] = dice_between(roll, -reach, reach);
    return vec_of(xyz);
}

pose dice_pose(dice *roll, double shift) {
    const vec3 x = unit(dice_vector(roll, 1));
    const vec3 y = unit(reject(unit(reject(dice_vector(roll, 1), x)), x));
    return (pose){{x, y, cross(x, y)}, dice_vector(roll, shift)};
}

pose pose_at(vec3 origin) {
    return pose_turned(0, 0, origin);
}

pose pose_turned(int axis, double angle, vec3 origin) {
    const vec3 plain[3] = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
    pose made = {.origin = origin};
    const int next = (axis + 1) % 3;
    const int last = (axis + 2) % 3;
    made.axes[axis] = plain[axis];
    made.axes[next] = shift(scale(plain[next], cos(angle)), plain[last], sin(angle));
    made.axes[last] = cross(made.axes[axis], made.axes[next]);
    return made;
}

vec3 pose_apply(const pose *move, vec3 point) {
    return shift(shift(shift(move->origin, move->axes[0], point.x), move->axes[1], point.y),
                 move->axes[2], point.z);
}

shape_axis axis_of_range(int degree, double low, double high) {
    shape_axis made = {.degree = degree, .pole_count = degree + 1};
    for (int i = 0; i < 2 * degree + 2; i++)
        made.knots[i] = i <= degree ? low : high;
    return made;
}

void axis_add_knot(shape_axis *axis, double knot, int times) {
    for (int n = 0; n < times && axis->pole_count < SHAPE_POLES; n++) {
        int i = axis->pole_count++ + axis->degree + 1;
        for (; i > 0 && axis->knots[i - 1] > knot; i--)
            axis->knots[i] = axis->knots[i - 1];
        axis->knots[i] = knot;
    }
}

/* All basis functions at one parameter. */
static void basis_at(const shape_axis *axis, double at, long double values[SHAPE_KNOTS]) {
    const double *knots = axis->knots;
    int span = axis->degree;
    while (span + 1 < axis->pole_count && knots[span + 1] <= at)
        span++;
    for (int i = 0; i < SHAPE_KNOTS; i++)
        values[i] = i == span;
    for (int degree = 1; degree <= axis->degree; degree++)
        for (int i = span - degree; i <= span; i++) {
            const long double rise = (long double)knots[i + degree] - knots[i];
            const long double fall = (long double)knots[i + degree + 1] - knots[i + 1];
            values[i] =
                (rise > 0 ? values[i] * ((long double)at - knots[i]) / rise : 0) +
                (fall > 0 ? values[i + 1] * ((long double)knots[i + degree + 1] - at) / fall : 0);
        }
}

static double greville(const shape_axis *axis, int pole) {
    double sum = 0;
    for (int i = 1; i <= axis->degree; i++)
        sum += axis->knots[pole + i] - axis->knots[pole + 1];
    return axis->knots[pole + 1] + sum / axis->degree;
}

static double *pole_along(shape *of, int axis, int along, int across) {
    return axis ? of->poles[across][along] : of->poles[along][across];
}

/* Gauss-Jordan; the matrix is totally positive, so it needs no pivoting. */
static void solve_along(shape *of, int axis) {
    const int count = of->axis[axis].pole_count;
    long double matrix[SHAPE_POLES][SHAPE_KNOTS] = {{0}};
    long double inverse[SHAPE_POLES][SHAPE_POLES] = {{0}};
    for (int i = 0; i < count; i++) {
        basis_at(&of->axis[axis], greville(&of->axis[axis], i), matrix[i]);
        inverse[i][i] = 1;
    }
    for (int pivot = 0; pivot < count; pivot++)
        for (int i = 0; i < count; i++) {
            const long double factor = i == pivot ? 0 : matrix[i][pivot] / matrix[pivot][pivot];
            for (int j = 0; j < count && factor != 0; j++) {
                matrix[i][j] -= factor * matrix[pivot][j];
                inverse[i][j] -= factor * inverse[pivot][j];
            }
        }
    for (int row = 0; row < 4 * of->axis[1 - axis].pole_count; row++) {
        long double solved[SHAPE_POLES] = {0};
        for (int i = 0; i < count; i++)
            for (int j = 0; j < count; j++)
                solved[i] += inverse[i][j] * pole_along(of, axis, j, row / 4)[row % 4];
        for (int i = 0; i < count; i++)
            pole_along(of, axis, i, row / 4)[row % 4] = (double)(solved[i] / matrix[i][i]);
    }
}

void shape_fit(shape *made, shape_function *function, const void *context) {
    for (int i = 0; i < made->axis[0].pole_count; i++)
        for (int j = 0; j < made->axis[1].pole_count; j++)
            function(context, greville(&made->axis[0], i), greville(&made->axis[1], j),
                     made->poles[i][j]);
    solve_along(made, 0);
    solve_along(made, 1);
}

typedef struct graph {
    double (*height)(double x, double y);
} graph;

static void graph_point(const void *context, double u, double v, double point[4]) {
    const graph *of = context;
    vec_store((vec3){u, v, of->height ? of->height(u, v) : 0}, point);
    point[3] = 1;
}

void shape_graph(shape *made, double (*height)(double x, double y), int degree, double reach) {
    made->axis[0] = made->axis[1] = axis_of_range(degree, -reach, reach);
    shape_fit(made, graph_point, &(graph){height});
}

void shape_plane(shape *made, double reach) {
    shape_graph(made, NULL, 1, reach);
}

static const double CIRCLE[9][2] = {{1, 0},   {1, 1},  {0, 1},  {-1, 1}, {-1, 0},
                                    {-1, -1}, {0, -1}, {1, -1}, {1, 0}};

static shape_axis axis_of_arcs(int quarters) {
    shape_axis made = axis_of_range(2, 0, quarters);
    for (int i = 1; i < quarters; i++)
        axis_add_knot(&made, i, 2);
    return made;
}

/* Sets column j from the radius, height and weight of one pole of the profile. */
static void revolve(shape *made, int j, double radius, double height, double weight) {
    made->axis[0] = axis_of_arcs(4);
    for (int i = 0; i < 9; i++) {
        const double w = weight * (i % 2 ? sqrt(0.5) : 1);
        vec_store(scale((vec3){radius * CIRCLE[i][0], radius * CIRCLE[i][1], height}, w),
                  made->poles[i][j]);
        made->poles[i][j][3] = w;
    }
}

void shape_sphere(shape *made, double radius) {
    made->axis[1] = axis_of_arcs(2);
    for (int j = 0; j < 5; j++)
        revolve(made, j, radius * CIRCLE[j][1], -radius * CIRCLE[j][0], j % 2 ? sqrt(0.5) : 1);
}

void shape_cone(shape *made, double low_radius, double high_radius, double half_height) {
    made->axis[1] = axis_of_range(1, -half_height, half_height);
    revolve(made, 0, low_radius, -half_height, 1);
    revolve(made, 1, high_radius, half_height, 1);
}

void shape_torus(shape *made, double major, double minor) {
    made->axis[1] = axis_of_arcs(4);
    for (int j = 0; j < 9; j++)
        revolve(made, j, major + minor * CIRCLE[j][0], minor * CIRCLE[j][1], j % 2 ? sqrt(0.5) : 1);
}

void shape_random(shape *made, dice *roll, const int degree[2], int spans, double heaviest) {
    double step[2];
    for (int k = 0; k < 2; k++) {
        made->axis[k] = axis_of_range(degree[k], 0, spans);
        for (int i = 1; i < spans; i++)
            axis_add_knot(&made->axis[k], i + dice_between(roll, -0.4, 0.4), 1);
        step[k] = 2.0 / (made->axis[k].pole_count - 1);
    }
    for (int i = 0; i < made->axis[0].pole_count; i++)
        for (int j = 0; j < made->axis[1].pole_count; j++) {
            const vec3 pole = add((vec3){i * step[0] - 1, j * step[1] - 1, 0},
                                  dice_vector(roll, 0.2 * least(step[0], step[1])));
            made->poles[i][j][3] = pow(heaviest, dice_between(roll, -1, 1));
            vec_store(scale(pole, made->poles[i][j][3]), made->poles[i][j]);
        }
}

void shape_move(shape *of, const pose *move) {
    for (int i = 0; i < of->axis[0].pole_count; i++)
        for (int j = 0; j < of->axis[1].pole_count; j++) {
            double *pole = of->poles[i][j];
            vec_store(scale(pose_apply(move, scale(vec_of(pole), 1 / pole[3])), pole[3]), pole);
        }
}

static void swap_poles(double *a, double *b) {
    for (int k = 0; k < 4; k++) {
        const double first = a[k];
        a[k] = b[k];
        b[k] = first;
    }
}

void shape_transpose(shape *of) {
    const shape_axis first = of->axis[0];
    of->axis[0] = of->axis[1];
    of->axis[1] = first;
    for (int i = 0; i < SHAPE_POLES; i++)
        for (int j = 0; j < i; j++)
            swap_poles(of->poles[i][j], of->poles[j][i]);
}

void shape_reverse(shape *of, int axis) {
    const shape_axis before = of->axis[axis];
    const int last = before.pole_count + before.degree;
    for (int i = 0; i <= last; i++)
        of->axis[axis].knots[i] = -before.knots[last - i];
    for (int i = 0; 2 * i + 1 < before.pole_count; i++)
        for (int j = 0; j < of->axis[1 - axis].pole_count; j++)
            swap_poles(pole_along(of, axis, i, j),
                       pole_along(of, axis, before.pole_count - 1 - i, j));
}

/* Puts the same surface on a richer axis. */
static void refit(shape *of, int axis, const shape_axis *richer) {
    long double weights[SHAPE_POLES][SHAPE_KNOTS];
    for (int i = 0; i < richer->pole_count; i++)
        basis_at(&of->axis[axis], greville(richer, i), weights[i]);
    for (int row = 0; row < 4 * of->axis[1 - axis].pole_count; row++) {
        long double values[SHAPE_POLES] = {0};
        for (int i = 0; i < richer->pole_count; i++)
            for (int j = 0; j < of->axis[axis].pole_count; j++)
                values[i] += weights[i][j] * pole_along(of, axis, j, row / 4)[row % 4];
        for (int i = 0; i < richer->pole_count; i++)
            pole_along(of, axis, i, row / 4)[row % 4] = (double)values[i];
    }
    of->axis[axis] = *richer;
    solve_along(of, axis);
}

void shape_insert_knot(shape *of, int axis, double knot) {
    shape_axis richer = of->axis[axis];
    axis_add_knot(&richer, knot, 1);
    refit(of, axis, &richer);
}

void shape_elevate(shape *of, int axis) {
    const shape_axis *own = &of->axis[axis];
    shape_axis richer = axis_of_range(own->degree + 1, own->knots[0], own->knots[own->pole_count]);
    for (int i = own->degree + 1; i < own->pole_count; i++)
        axis_add_knot(&richer, own->knots[i], own->knots[i] > own->knots[i - 1] ? 2 : 1);
    if (richer.pole_count < SHAPE_POLES)
        refit(of, axis, &richer);
}

static bool is_rational(const shape *of) {
    for (int i = 0; i < of->axis[0].pole_count; i++)
        for (int j = 0; j < of->axis[1].pole_count; j++)
            if (fabs(of->poles[i][j][3] - 1) > 1e-15)
                return true;
    return false;
}

static vec3 plain_pole(const shape *of, int i, int j, bool rational) {
    const double *pole = of->poles[i][j];
    return rational ? (vec3){pole[0] / pole[3], pole[1] / pole[3], pole[2] / pole[3]}
                    : vec_of(pole);
}

vec3 shape_point(const shape *of, const double uv[2]) {
    long double basis[2][SHAPE_KNOTS];
    for (int k = 0; k < 2; k++)
        basis_at(&of->axis[k], uv[k], basis[k]);
    long double sum[4] = {0};
    for (int i = 0; i < of->axis[0].pole_count; i++)
        for (int j = 0; j < of->axis[1].pole_count; j++)
            for (int k = 0; k < 4; k++)
                sum[k] += basis[0][i] * basis[1][j] * of->poles[i][j][k];
    return (vec3){(double)(sum[0] / sum[3]), (double)(sum[1] / sum[3]), (double)(sum[2] / sum[3])};
}

void shape_export(const shape *of, shape_arrays *into) {
    const bool rational = is_rational(of);
    mssi_surface_data *data = &into->data;
    *data = (mssi_surface_data){
        .size = sizeof *data, .poles = into->poles[0], .weights = rational ? into->weights : NULL};
    for (int k = 0; k < 2; k++) {
        data->degree[k] = of->axis[k].degree;
        data->pole_count[k] = (size_t)of->axis[k].pole_count;
        data->knot_count[k] = data->pole_count[k] + (size_t)data->degree[k] + 1;
        data->knots[k] = of->axis[k].knots;
    }
    for (int i = 0, n = 0; i < of->axis[0].pole_count; i++)
        for (int j = 0; j < of->axis[1].pole_count; j++, n++) {
            vec_store(plain_pole(of, i, j, rational), into->poles[n]);
            into->weights[n] = of->poles[i][j][3];
        }
}

mssi_surface *shape_surface(const shape *of) {
    shape_arrays arrays;
    shape_export(of, &arrays);
    mssi_surface *made = NULL;
    mssi_surface_create(&arrays.data, NULL, &made, NULL);
    return made;
}

/* Writes the knots with their multiplicities, if there is a file, and counts them. */
static int write_knots(FILE *file, const shape_axis *axis) {
    const int count = axis->pole_count + axis->degree + 1;
    int distinct = 0;
    for (int first = 0, end = 0; first < count; first = end, distinct++) {
        while (end < count && axis->knots[end] == axis->knots[first])
            end++;
        if (file)
            (void)fprintf(file, "%.17g %d\n", axis->knots[first], end - first);
    }
    return distinct;
}

int shape_save(const shape *of, const char *path) {
    FILE *file = fopen(path, "w");
    if (!file)
        return 0;
    const bool rational = is_rational(of);
    const shape_axis *axis = of->axis;
    (void)fprintf(file, "DrawTrSurf_BSplineSurface\n9 %d %d 0 0 %d %d %d %d %d %d\n", rational,
                  rational, axis[0].degree, axis[1].degree, axis[0].pole_count, axis[1].pole_count,
                  write_knots(NULL, &axis[0]), write_knots(NULL, &axis[1]));
    for (int i = 0; i < axis[0].pole_count; i++)
        for (int j = 0; j < axis[1].pole_count; j++) {
            const vec3 pole = plain_pole(of, i, j, rational);
            (void)fprintf(file, "%.17g %.17g %.17g", pole.x, pole.y, pole.z);
            (void)(rational ? fprintf(file, " %.17g\n", of->poles[i][j][3]) : fprintf(file, "\n"));
        }
    write_knots(file, &axis[0]);
    write_knots(file, &axis[1]);
    (void)fprintf(file, "0\n");
    return fclose(file) == 0;
}
