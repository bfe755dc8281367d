#include "workload.h"

#include "digest.h"
#include "problem.h"

#include <stdlib.h>

/* Rows of bumps and dips, through which a plane cuts many loops. */
static void egg_crate(problem *made, int degree, int spans) {
    dice roll = {1};
    shape *crate = &made->surface[0];
    shape_random(crate, &roll, (int[]){degree, degree}, spans, 1);
    for (int i = 0; i < crate->axis[0].pole_count; i++)
        for (int j = 0; j < crate->axis[1].pole_count; j++)
            crate->poles[i][j][2] = 0.05 * sin(i) * sin(j) + 0.01;
    shape_plane(&made->surface[1], 1.2);
}

workload workload_make(int number) {
    workload made = {0};
    if (number == WORKLOAD_MAPPER) {
        draw_circle(&made.cloud, 0, 0, 1, 5e-4);
        draw_line(&made.cloud, -2, 0, 2, 0, 5e-4);
        draw_line(&made.cloud, 0.3, -1.5, 0.3, 1.5, 5e-4);
        return made;
    }
    const bool paper = number == WORKLOAD_PAPER || number == WORKLOAD_EXACT;
    problem *pair = malloc(sizeof *pair);
    mssi_options_init(&pair->options, sizeof pair->options);
    if (number >= WORKLOAD_GENERATED)
        problem_make((uint64_t)number, pair);
    else if (number == WORKLOAD_EGG_CRATE)
        egg_crate(pair, 3, 45); /* large enough for every stage to be shared out */
    else
        egg_crate(pair, number == WORKLOAD_FACETS ? 1 : 3, paper ? 12 : 30);
    made.options = pair->options;
    made.options.detail = 1;
    made.options.method = paper ? MSSI_METHOD_PAPER : MSSI_METHOD_ZOOM;
    made.options.exact = number == WORKLOAD_EXACT;
    made.options.paper_depth = 7;
    for (int side = 0; side < 2; side++)
        made.surface[side] = shape_surface(&pair->surface[side]);
    free(pair);
    return made;
}

void workload_free(workload *of) {
    mssi_surface_free(of->surface[0]);
    mssi_surface_free(of->surface[1]);
    drawing_free(&of->cloud);
}

static outcome run_mapper(const workload *of, const mssi_host *host) {
    const mssi_mapper_data data = drawing_data(&of->cloud);
    mssi_mapper_options options;
    mssi_mapper_options_init(&options, sizeof options);
    options.host = host;
    mssi_mapper_result *result = NULL;
    outcome made;
    made.status = mssi_mapper_build(&data, &options, &result, &made.message);
    made.has_result = result != NULL;
    made.digest = digest_of_graph(result);
    made.work = result ? mssi_mapper_result_summary(result)->work : 0;
    mssi_mapper_result_free(result);
    return made;
}

outcome workload_run(const workload *of, const mssi_host *host) {
    if (of->cloud.count)
        return run_mapper(of, host);
    mssi_options options = of->options;
    options.host = host;
    mssi_result *result = NULL;
    outcome made;
    made.status = mssi_intersect(of->surface[0], of->surface[1], &options, &result, &made.message);
    made.has_result = result != NULL;
    made.digest = digest_of_result(result);
    made.work = mssi_result_work(result);
    mssi_result_free(result);
    return made;
}
