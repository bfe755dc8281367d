/* How the call's options set up the Mapper, with or without exact curves. */
#ifndef MSSI_PAPER_RULES_H
#define MSSI_PAPER_RULES_H

#include "mapper/two_step.h"
#include "result/request.h"

/* With A's domain as the unit square. */
double paper_delta(const request *call);

/* With the two rules that merge nodes, unless the method is taken literally. */
void paper_second_step(const request *call, mapper_run *run, two_step_graph *graph);

#endif
