#include "paper/rules.h"

/* The paper's delta, in diagonals of a cell. */
#define DELTA_DIAGONALS 2

/* A delta that is given keeps its share of the domain's diagonal. */
double paper_delta(const request *call) {
    double domain[4];
    mssi_surface_domain(call->surface[0], domain);
    const mssi_options *options = &call->options;
    return sqrt(2) * (options->paper_delta > 0 ? options->paper_delta / hypot(domain[2] - domain[0],
                                                                              domain[3] - domain[1])
                                               : ldexp(DELTA_DIAGONALS, -options->paper_depth));
}

void paper_second_step(const request *call, mapper_run *run, two_step_graph *graph) {
    mapper_second_step(run, graph, MERGE_BOTH);
    if (call->options.literal)
        return;
    mapper_drop_spurs(run, graph);
    mapper_merge_singular(run, graph);
}
