/* Surfaces for tests, and the changes that must leave an intersection as it is. */
#ifndef MSSI_TESTS_SHAPES_H
#define MSSI_TESTS_SHAPES_H

#include "base/vec.h"

#include <mssi/mssi.h>

#include <stdint.h>

enum { SHAPE_POLES = 48, SHAPE_KNOTS = SHAPE_POLES + MSSI_MAX_DEGREE + 1 };

typedef struct shape_axis {
    int degree, pole_count;
    double knots[SHAPE_KNOTS]; /* flat and clamped */
} shape_axis;

typedef struct shape {
    shape_axis axis[2];
    double poles[SHAPE_POLES][SHAPE_POLES][4]; /* wx wy wz w */
} shape;

typedef struct pose {
    vec3 axes[3], origin; /* the images of the unit vectors, and of zero */
} pose;

typedef struct dice {
    uint64_t state;
} dice;

double dice_between(dice *roll, double low, double high);
int dice_below(dice *roll, int count);
pose dice_pose(dice *roll, double shift);

pose pose_at(vec3 origin);
pose pose_turned(int axis, double angle, vec3 origin);
vec3 pose_apply(const pose *move, vec3 point);

shape_axis axis_of_range(int degree, double low, double high);
void axis_add_knot(shape_axis *axis, double knot, int times);

/* Interpolates homogeneous points on the axes that `made` has; exact if they can hold them. */
typedef void shape_function(const void *context, double u, double v, double point[4]);
void shape_fit(shape *made, shape_function *function, const void *context);

/* z = height(x, y), a polynomial of at most `degree` in each, for x and y within `reach`. */
void shape_graph(shape *made, double (*height)(double x, double y), int degree, double reach);

/* In standard position, round the z axis, with normals outwards or up. */
void shape_plane(shape *made, double reach);
void shape_sphere(shape *made, double radius);
void shape_cone(shape *made, double low_radius, double high_radius, double half_height);
void shape_torus(shape *made, double major, double minor);

/* A wavy sheet of about 2 by 2 with uneven knots from 0 on, and weights from 1 / heaviest to
 * heaviest. */
void shape_random(shape *made, dice *roll, const int degree[2], int spans, double heaviest);

void shape_move(shape *of, const pose *move);
void shape_transpose(shape *of);
void shape_reverse(shape *of, int axis);
void shape_insert_knot(shape *of, int axis, double knot);
void shape_elevate(shape *of, int axis);

/* In extended precision, and with none of the library's code. */
vec3 shape_point(const shape *of, const double uv[2]);

/* `data` points into this struct and into the shape, so both stay where they are. */
typedef struct shape_arrays {
    mssi_surface_data data;
    double poles[SHAPE_POLES * SHAPE_POLES][3], weights[SHAPE_POLES * SHAPE_POLES];
} shape_arrays;

void shape_export(const shape *of, shape_arrays *into);

/* NULL if the library refuses it. */
mssi_surface *shape_surface(const shape *of);

/* In the form of DRAW's `save`. Gives whether it was written. */
int shape_save(const shape *of, const char *path);

#endif
