/* The paper's partition as a result. A removed node becomes a vertex, a path or a cycle a segment
 * that stops short of its vertices, and a lone node an isolated point. */
#ifndef MSSI_PAPER_RECORD_H
#define MSSI_PAPER_RECORD_H

#include "mapper/partition.h"
#include "paper/subdivide.h"

void record_partition(const request *call, const strips *found, mapper_run *run,
                      const two_step_graph *graph, const mapper_partition *parts);

#endif
