/* Boundary and singular nodes, and the paths, cycles and isolated nodes left without them. */
#ifndef MSSI_MAPPER_PARTITION_H
#define MSSI_MAPPER_PARTITION_H

#include "mapper/two_step.h"

#include <mssi/mapper.h>

typedef struct mapper_partition {
    LIST(mssi_mapper_node) nodes;
    LIST(mssi_mapper_edge) edges;
    LIST(mssi_mapper_piece) pieces;
} mapper_partition;

/* The partition and all that it points to lie in `kept`, which is not the run's scratch arena. */
mapper_partition mapper_partition_graph(mapper_run *run, const two_step_graph *graph, arena *kept);

#endif
