/* The nerve of a list of nodes: an edge joins two nodes that share a point. */
#ifndef MSSI_MAPPER_NERVE_H
#define MSSI_MAPPER_NERVE_H

#include "base/graph.h"
#include "mapper/run.h"

/* The nodes of each point, ascending; in the run's scratch arena. */
adjacency mapper_nodes_of_points(mapper_run *run, point_sets nodes);

/* Each edge once, from its smaller node. */
link_list mapper_nerve(mapper_run *run, point_sets nodes);

/* One node for each group of nodes, in the order of the groups' first members. Its points are
 * ascending. */
point_sets mapper_merge_nodes(mapper_run *run, point_sets nodes, int *groups);

#endif
