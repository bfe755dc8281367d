#include "clouds.h"

#include <math.h>
#include <stdlib.h>

static const double FULL_TURN = 6.283185307179586;

double cloud_random(uint64_t *seed) {
    *seed = *seed * 6364136223846793005U + 1442695040888963407U;
    uint64_t mixed = (*seed ^ *seed >> 32) * 0xd6e8feb86659fd93U;
    mixed ^= mixed >> 32;
    return ldexp((double)(mixed >> 11), -53);
}

void draw_point(drawing *cloud, double x, double y) {
    if ((cloud->count & (cloud->count + 1)) == 0) {
        double *grown = realloc(cloud->xy, 4 * (cloud->count + 1) * sizeof *grown);
        if (!grown)
            abort();
        cloud->xy = grown;
    }
    const double shift = cloud->noise * cloud_random(&cloud->seed);
    const double angle = FULL_TURN * cloud_random(&cloud->seed);
    cloud->xy[2 * cloud->count] = x + shift * cos(angle);
    cloud->xy[2 * cloud->count + 1] = y + shift * sin(angle);
    cloud->count++;
}

void draw_line(drawing *cloud, double x0, double y0, double x1, double y1, double step) {
    const int steps = (int)ceil(hypot(x1 - x0, y1 - y0) / step);
    for (int i = 0; i <= steps; i++)
        draw_point(cloud, x0 + (x1 - x0) * i / steps, y0 + (y1 - y0) * i / steps);
}

void draw_circle(drawing *cloud, double x, double y, double radius, double step) {
    const int steps = (int)ceil(FULL_TURN * radius / step);
    for (int i = 0; i < steps; i++) {
        const double angle = FULL_TURN * i / steps;
        draw_point(cloud, x + radius * cos(angle), y + radius * sin(angle));
    }
}

mssi_mapper_data drawing_data(const drawing *cloud) {
    return (mssi_mapper_data){.size = sizeof(mssi_mapper_data),
                              .dimension = 2,
                              .point_count = cloud->count,
                              .points = cloud->xy};
}

void drawing_free(drawing *cloud) {
    free(cloud->xy);
    *cloud = (drawing){0};
}
