#include "paper/paper.h"

#include "base/host.h"
#include "mapper/parameters.h"
#include "paper/exact.h"
#include "paper/record.h"
#include "paper/rules.h"

#include <float.h>

/* A curve then crosses a million cells, and the default budget ends about there. */
enum { DEEPEST = 20 };

/* A cell is at least this many roundings of its parameters wide, so that it has a middle. */
#define NARROWEST_CELL 8

/* The share of the time that has typically passed when the Mapper starts. */
#define MAPPER_STARTS 0.9

mssi_status paper_check(const request *call, mssi_message *message) {
    const int depth = call->options.paper_depth;
    if (depth < 1 || depth > DEEPEST)
        return fail(message, MSSI_BAD_ARGUMENT, "paper_depth: %d is not from 1 to %d", depth,
                    DEEPEST);
    for (int k = 0; k < 4; k++) {
        double domain[4];
        mssi_surface_domain(call->surface[k / 2], domain);
        const double low = domain[k % 2];
        const double high = domain[2 + k % 2];
        if (ldexp(high - low, -depth) < NARROWEST_CELL * DBL_EPSILON * most(-low, high))
            return fail(message, MSSI_BAD_ARGUMENT,
                        "paper_depth: doubles cannot halve the range of %c %d times", "uvst"[k],
                        depth);
    }
    return mapper_check_parameters(call->options.paper_delta, call->options.paper_overlap, "paper_",
                                   message);
}

static void give_polygons(const request *call) {
    mssi_result *result = call->result;
    double clock = wall_clock();
    const strips found = subdivide(call);
    result_end_stage(result, MSSI_STAGE_SUBDIVISION, &clock);
    if (found.point_count == 0)
        return;

    static const double unit_square[4] = {0, 0, 1, 1};
    mapper_run run = {.points = {found.centroids, 2, 2},
                      .point_count = found.point_count,
                      .domain = unit_square,
                      .delta = paper_delta(call),
                      .overlap = call->options.paper_overlap,
                      .memory = call->memory,
                      .scratch = call->stack,
                      .fraction = MAPPER_STARTS};
    two_step_graph graph = mapper_first_step(&run);
    result_end_stage(result, MSSI_STAGE_MAPPER, &clock);
    paper_second_step(call, &run, &graph);
    result_end_stage(result, MSSI_STAGE_REFINEMENT, &clock);

    const mapper_partition parts = mapper_partition_graph(&run, &graph, call->memory);
    record_partition(call, &found, &run, &graph, &parts);
    result_end_stage(result, MSSI_STAGE_ASSEMBLY, &clock);
}

void paper_intersect(const request *call) {
    if (call->options.exact)
        give_exact_curves(call);
    else
        give_polygons(call);
}
