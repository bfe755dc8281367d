/* A stroke: one Bezier piece of a curve in space, together with its two parameter curves.
 *
 * A `share` runs from 0 to 1 along a stroke. */
#ifndef MSSI_SHAPES_STROKE_H
#define MSSI_SHAPES_STROKE_H

#include <stdbool.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The degree of the core's curves, which strokes must hold exactly. */
enum { STROKE_DEGREE = 9 };

enum { LANE_XYZ = 0, LANE_UV = 3, LANE_ST = 5, LANE_COUNT = 7 };

typedef struct lanes {
    double at[LANE_COUNT];
} lanes;

typedef struct stroke {
    int degree;
    double from, to; /* its range on the whole curve */
    lanes poles[STROKE_DEGREE + 1];
} stroke;

/* Some neighbouring lanes, and the length in space of a unit of each. */
typedef struct gauge {
    int lane, dimension;
    double scale[3];
} gauge;

lanes stroke_at(const stroke *of, double share);
stroke stroke_part(const stroke *of, double first_share, double last_share);
double stroke_length(const stroke *of);

/* The shares at which interpolation is well conditioned; `index` runs from 0 to the degree. */
double stroke_node(int degree, double index);

/* Takes the poles as the values at the nodes, and replaces them by the poles that meet them. */
void stroke_interpolate(stroke *of);

/* `point` has the gauge's dimension. The first is a quick lower bound of the second. */
double stroke_hull_distance(const stroke *of, const gauge *by, const double *point);
double stroke_distance(const stroke *of, const gauge *by, const double *point, double *share);

/* Whether the ray from `point` along the first of two lanes crosses an odd number of times. Over
 * a closed chain of strokes this is consistent, also at their ends. */
bool stroke_crosses_ray(const stroke *of, int lane, const double point[2]);

/* Writes the shares of `of` at which it crosses the uv lanes of `other`, to within `precision`,
 * and gives their number. A crossing may come twice; near misses may come too. */
enum { MOST_CROSSINGS = 4 * STROKE_DEGREE * STROKE_DEGREE };
int stroke_crossings(const stroke *of, const gauge *by, const stroke *other, double precision,
                     double shares[MOST_CROSSINGS]);

#ifdef __cplusplus
}
#endif

#endif
