/* The Mapper alone, on noisy points along a Lissajous curve that crosses itself seven times. */
#include "nets.h"
#include "trial.h"

#include <mssi/mapper.h>

#include <math.h>
#include <stdlib.h>

/* The curve grows with the number of points, so that a step along it is at most 1 long. A gap
 * between two points, with their noise, then stays below delta. */
#define FASTEST_SPEED 3.61
#define NOISE 0.5
#define DELTA 4.0

static double *make_points(size_t count) {
    double *points = new_numbers(2 * count);
    const double size = (double)count / (2 * PI * FASTEST_SPEED);
    uint64_t seed = 1;
    for (size_t i = 0; i < count; i++) {
        const double angle = 2 * PI * (double)i / (double)count;
        points[2 * i] = size * sin(3 * angle) + NOISE * random_number(&seed);
        points[2 * i + 1] = size * sin(2 * angle) + NOISE * random_number(&seed);
    }
    return points;
}

outcome run_mapper(const job *task, bool thorough) {
    double *points = make_points(task->point_count);
    const mssi_mapper_data data = {
        .size = sizeof data, .dimension = 2, .point_count = task->point_count, .points = points};
    mssi_host host;
    mssi_host_init(&host, sizeof host);
    heap_meter meter = {0};
    if (thorough)
        meter_heap(&host, &meter);
    mssi_mapper_options options;
    mssi_mapper_options_init(&options, sizeof options);
    options.delta = DELTA;
    options.host = &host;

    mssi_mapper_result *result = NULL;
    const double start = clock_seconds();
    mssi_mapper_build(&data, &options, &result, NULL);
    const outcome found = {.end = result ? FINISHED : FAILED,
                           .seconds = clock_seconds() - start,
                           .segments = mssi_mapper_result_piece_count(result),
                           .nodes = mssi_mapper_result_node_count(result),
                           .heap = meter.peak};
    mssi_mapper_result_free(result);
    free(points);
    return found;
}
