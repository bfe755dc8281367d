/* The benchmark's own surfaces. All are clamped, so that every intersector takes them as they are.
 */
#ifndef MSSI_BENCH_NETS_H
#define MSSI_BENCH_NETS_H

#include <mssi/mssi.h>

#include <stdint.h>

#define PI 3.14159265358979323846

/* `data` points into `memory`: the poles, the weights, then the knots of both directions. */
typedef struct net {
    mssi_surface_data data;
    double *memory;
} net;

/* Zeroed. Without memory the program ends. */
double *new_numbers(size_t count);

/* From -1 to 1, and the same on every platform. */
double random_number(uint64_t *state);

void net_free(net *surface);

/* z = the sum of terms[i][j] x^i y^j, as one Bezier patch with x and y from -reach to reach. */
enum { GRAPH_ORDER = 5 };
net net_graph(const double terms[GRAPH_ORDER][GRAPH_ORDER], double reach);

/* Bicubic, over a square of this side, with `count` by `count` poles of random height. */
net net_terrain(size_t count, double side, uint64_t seed);

/* One fixed wave over the unit square, in 6 by 6 spans of any degree. */
net net_wave(int degree, double phase);

/* Rational, about the z axis. */
net net_cylinder(double radius, double reach);
net net_sphere(double radius);
net net_torus(double ring, double tube);

/* Turns about the x, y or z axis. */
net net_turned(net surface, int axis, double radians);
net net_moved(net surface, double x, double y, double z);

#endif
