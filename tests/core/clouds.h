/* Planar point clouds along known curves, for the Mapper's tests. */
#ifndef MSSI_TESTS_CLOUDS_H
#define MSSI_TESTS_CLOUDS_H

#include <mssi/mapper.h>

#include <stdint.h>

/* Starts as {0}, or with `noise` and `seed`. */
typedef struct drawing {
    double *xy;
    size_t count;
    double noise; /* each new point moves by up to this */
    uint64_t seed;
} drawing;

/* From 0 up to 1; the same numbers on every platform. */
double cloud_random(uint64_t *seed);

void draw_point(drawing *cloud, double x, double y);

/* With both ends, and steps of at most `step`. */
void draw_line(drawing *cloud, double x0, double y0, double x1, double y1, double step);
void draw_circle(drawing *cloud, double x, double y, double radius, double step);

mssi_mapper_data drawing_data(const drawing *cloud);
void drawing_free(drawing *cloud);

#endif
