#include "mapper/filter.h"

#include <float.h>
#include <math.h>
#include <stdbool.h>

enum {
    N = MAPPER_MAX_DIMENSION, /* unused axes stay 0, so that the loops have one fixed length */
    MAX_SQUARINGS = 40        /* parts eigenvalues that differ in the twelfth digit */
};

/* The squarings have settled once the trace of the square gains less than rounding. */
static const double SETTLED_GAIN = 8 * DBL_EPSILON;

/* A unit vector that loses more than this to `across` was rounding noise, not a spread. */
static const double LEAST_KEPT_SQUARE = 0.25;

typedef struct matrix {
    double at[N][N];
} matrix;

static double dot(const double *a, const double *b) {
    return (a[0] * b[0] + a[1] * b[1]) + (a[2] * b[2] + a[3] * b[3]);
}

static void remove_component(double *vector, const double *unit) {
    const double along = dot(vector, unit);
    for (int k = 0; k < N; k++)
        vector[k] -= along * unit[k];
}

static void normalise(double *vector) {
    const double scale = 1 / sqrt(dot(vector, vector));
    for (int k = 0; k < N; k++)
        vector[k] *= scale;
}

static void find_centre(cloud points, const int *members, int count, double *centre) {
    for (int i = 0; i < count; i++) {
        const double *point = points.coordinates + (size_t)members[i] * points.stride;
        for (int k = 0; k < points.dimension; k++)
            centre[k] += point[k];
    }
    for (int k = 0; k < points.dimension && count > 0; k++)
        centre[k] /= count;
}

static matrix scatter(cloud points, const int *members, int count, const double *centre,
                      const double *left_out) {
    matrix sum = {0};
    for (int i = 0; i < count; i++) {
        const double *point = points.coordinates + (size_t)members[i] * points.stride;
        double offset[N];
        for (int k = 0; k < N; k++)
            offset[k] = k < points.dimension ? point[k] - centre[k] : 0;
        if (left_out)
            remove_component(offset, left_out);
        for (int row = 0; row < N; row++)
            for (int k = 0; k < N; k++)
                sum.at[row][k] += offset[row] * offset[k];
    }
    return sum;
}

static double trace_of(const matrix *m) {
    return (m->at[0][0] + m->at[1][1]) + (m->at[2][2] + m->at[3][3]);
}

static void square_scaled(matrix *m, double scale) {
    matrix unit;
    for (int row = 0; row < N; row++)
        for (int k = 0; k < N; k++)
            unit.at[row][k] = scale * m->at[row][k];
    for (int row = 0; row < N; row++)
        for (int k = row; k < N; k++)
            m->at[row][k] = m->at[k][row] = dot(unit.at[row], unit.at[k]);
}

/* Repeated squaring leaves the projector on the dominant eigenspace; its longest row is an
 * eigenvector whose largest component is positive. A strip of cells needs three or four rounds.
 * False if the points coincide. */
static bool dominant_direction(matrix m, double *direction) {
    double trace = trace_of(&m);
    if (trace < DBL_MIN)
        return false;
    double previous = 0;
    for (int round = 0; round < MAX_SQUARINGS; round++) {
        square_scaled(&m, 1 / trace);
        trace = trace_of(&m);
        if (trace - previous < SETTLED_GAIN || 1 - trace < SETTLED_GAIN)
            break;
        previous = trace;
    }
    int longest = 0;
    for (int k = 1; k < N; k++)
        if (m.at[k][k] > m.at[longest][longest])
            longest = k;
    for (int k = 0; k < N; k++)
        direction[k] = m.at[longest][k];
    normalise(direction);
    return true;
}

/* Any direction serves points that do not spread: take the axis farthest from `left_out`. */
static void spare_direction(int dimension, const double *left_out, double *direction) {
    int axis = 0;
    for (int k = 1; k < dimension; k++)
        if (fabs(left_out[k]) < fabs(left_out[axis]))
            axis = k;
    for (int k = 0; k < N; k++)
        direction[k] = k == axis;
    remove_component(direction, left_out);
}

filter filter_principal(cloud points, const int *members, int count, const filter *across) {
    double left_out[N] = {0};
    for (int k = 0; across && k < points.dimension; k++)
        left_out[k] = across->direction[k];

    filter found = {0};
    find_centre(points, members, count, found.centre);
    const matrix spread = scatter(points, members, count, found.centre, across ? left_out : NULL);
    if (dominant_direction(spread, found.direction) && !across)
        return found;
    remove_component(found.direction, left_out);
    if (dot(found.direction, found.direction) < LEAST_KEPT_SQUARE)
        spare_direction(points.dimension, left_out, found.direction);
    normalise(found.direction);
    return found;
}
