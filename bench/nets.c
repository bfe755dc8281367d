#include "nets.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

/* A circle is four quadratic arcs. These are the poles' x, y and weight. */
enum { CIRCLE_POLES = 9 };
#define CORNER 0.70710678118654752440
static const double circle[CIRCLE_POLES][3] = {{1, 0, 1},       {1, 1, CORNER},  {0, 1, 1},
                                               {-1, 1, CORNER}, {-1, 0, 1},      {-1, -1, CORNER},
                                               {0, -1, 1},      {1, -1, CORNER}, {1, 0, 1}};

/* With poles a quarter apart, this gives hills that cross at all angles. */
#define TERRAIN_HEIGHT 0.2

double *new_numbers(size_t count) {
    double *numbers = calloc(count, sizeof *numbers);
    if (!numbers) {
        fputs("mssi-bench: out of memory\n", stderr);
        exit(EXIT_FAILURE);
    }
    return numbers;
}

/* SplitMix64. */
double random_number(uint64_t *state) {
    uint64_t bits = *state += 0x9e3779b97f4a7c15U;
    bits = (bits ^ bits >> 30) * 0xbf58476d1ce4e5b9U;
    bits = (bits ^ bits >> 27) * 0x94d049bb133111ebU;
    return ldexp((double)((bits ^ bits >> 31) >> 11), -52) - 1;
}

void net_free(net *surface) {
    free(surface->memory);
    *surface = (net){0};
}

static size_t pole_total(const net *surface) {
    return surface->data.pole_count[0] * surface->data.pole_count[1];
}

/* Evenly spaced from 0 to 1, with each inner knot `repeats` times. */
static void fill_knots(double *knots, size_t poles, size_t degree, size_t repeats) {
    const size_t spans = (poles - degree - 1) / repeats + 1;
    for (size_t i = degree + 1; i <= poles + degree; i++) {
        const size_t span = (i - degree - 1) / repeats + 1;
        knots[i] = i < poles ? (double)span / (double)spans : 1;
    }
}

/* A rational net is made of whole arcs, and a polynomial one is as smooth as can be. */
static net blank_net(const int degree[2], const size_t count[2], int rational) {
    const size_t total = count[0] * count[1];
    net made = {.data = {.size = sizeof made.data},
                .memory = new_numbers(4 * total + 2 * (count[0] + count[1]))};
    made.data.poles = made.memory;
    made.data.weights = rational ? made.memory + 3 * total : NULL;
    double *knots = made.memory + 4 * total;
    for (int k = 0; k < 2; k++) {
        made.data.degree[k] = degree[k];
        made.data.pole_count[k] = count[k];
        made.data.knot_count[k] = count[k] + (size_t)degree[k] + 1;
        made.data.knots[k] = knots;
        fill_knots(knots, count[k], (size_t)degree[k], rational ? (size_t)degree[k] : 1);
        knots += made.data.knot_count[k];
    }
    return made;
}

/* Poles at the Greville abscissae make x and y linear in the parameters. */
static net flat_net(int degree, size_t count, double low, double high) {
    net made = blank_net((int[]){degree, degree}, (size_t[]){count, count}, 0);
    for (size_t i = 0; i < pole_total(&made); i++)
        for (int k = 0; k < 2; k++) {
            const double *knots = made.data.knots[k] + (k == 0 ? i / count : i % count);
            double sum = 0;
            for (int j = 1; j <= degree; j++)
                sum += knots[j];
            made.memory[3 * i + k] = low + (high - low) * sum / degree;
        }
    return made;
}

/* A Bezier coefficient of x^power over -reach to reach: the mean product of `power` of the
 * degree's arguments, of which `index` are at the high end and the others at the low one. */
static double power_coefficient(int power, int index, double reach) {
    double products[GRAPH_ORDER] = {1}, counts[GRAPH_ORDER] = {1};
    for (int argument = 0; argument < GRAPH_ORDER - 1; argument++)
        for (int k = GRAPH_ORDER - 1; k > 0; k--) {
            products[k] += (argument < index ? reach : -reach) * products[k - 1];
            counts[k] += counts[k - 1];
        }
    return products[power] / counts[power];
}

net net_graph(const double terms[GRAPH_ORDER][GRAPH_ORDER], double reach) {
    net made = flat_net(GRAPH_ORDER - 1, GRAPH_ORDER, -reach, reach);
    for (int pole = 0; pole < GRAPH_ORDER * GRAPH_ORDER; pole++)
        for (int i = 0; i < GRAPH_ORDER; i++)
            for (int j = 0; j < GRAPH_ORDER; j++)
                made.memory[3 * pole + 2] += terms[i][j] *
                                             power_coefficient(i, pole / GRAPH_ORDER, reach) *
                                             power_coefficient(j, pole % GRAPH_ORDER, reach);
    return made;
}

net net_terrain(size_t count, double side, uint64_t seed) {
    net made = flat_net(3, count, 0, side);
    for (size_t i = 0; i < pole_total(&made); i++)
        made.memory[3 * i + 2] = TERRAIN_HEIGHT * random_number(&seed);
    return made;
}

net net_wave(int degree, double phase) {
    enum { SPANS = 6 };
    net made = flat_net(degree, (size_t)degree + SPANS, 0, 1);
    for (size_t i = 0; i < pole_total(&made); i++) {
        double *pole = made.memory + 3 * i;
        pole[2] = 0.1 * (sin(7 * pole[0] + phase) + 0.7 * cos(8 * pole[1] + 2 * phase));
    }
    return made;
}

/* `profile` has the radius, z and weight of each pole. */
static net revolved(double (*profile)[3], size_t count, int degree) {
    net made = blank_net((int[]){2, degree}, (size_t[]){CIRCLE_POLES, count}, 1);
    for (size_t i = 0; i < pole_total(&made); i++) {
        const double *around = circle[i / count], *along = profile[i % count];
        made.memory[3 * i] = along[0] * around[0];
        made.memory[3 * i + 1] = along[0] * around[1];
        made.memory[3 * i + 2] = along[1];
        made.memory[3 * pole_total(&made) + i] = along[2] * around[2];
    }
    return made;
}

net net_cylinder(double radius, double reach) {
    return revolved((double[][3]){{radius, -reach, 1}, {radius, reach, 1}}, 2, 1);
}

net net_sphere(double radius) {
    enum { HALF_CIRCLE_POLES = 5 };
    double profile[HALF_CIRCLE_POLES][3];
    for (int i = 0; i < HALF_CIRCLE_POLES; i++) {
        profile[i][0] = radius * circle[i][1];
        profile[i][1] = -radius * circle[i][0];
        profile[i][2] = circle[i][2];
    }
    return revolved(profile, HALF_CIRCLE_POLES, 2);
}

net net_torus(double ring, double tube) {
    double profile[CIRCLE_POLES][3];
    for (int i = 0; i < CIRCLE_POLES; i++) {
        profile[i][0] = ring + tube * circle[i][0];
        profile[i][1] = tube * circle[i][1];
        profile[i][2] = circle[i][2];
    }
    return revolved(profile, CIRCLE_POLES, 2);
}

net net_turned(net surface, int axis, double radians) {
    const int p = (axis + 1) % 3, q = (axis + 2) % 3;
    for (size_t i = 0; i < pole_total(&surface); i++) {
        double *pole = surface.memory + 3 * i;
        const double was = pole[p];
        pole[p] = cos(radians) * was - sin(radians) * pole[q];
        pole[q] = sin(radians) * was + cos(radians) * pole[q];
    }
    return surface;
}

net net_moved(net surface, double x, double y, double z) {
    const double shift[3] = {x, y, z};
    for (size_t i = 0; i < 3 * pole_total(&surface); i++)
        surface.memory[i] += shift[i % 3];
    return surface;
}
