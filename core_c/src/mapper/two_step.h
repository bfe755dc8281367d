/* The paper's Algorithm 1: a Mapper graph along the principal direction, then a second step that
 * splits the nodes which are wide across it. */
#ifndef MSSI_MAPPER_TWO_STEP_H
#define MSSI_MAPPER_TWO_STEP_H

#include "base/graph.h"
#include "mapper/cover.h"

typedef struct two_step_graph {
    uniform_cover cover; /* of the first step */
    point_sets nodes;    /* the points of each are ascending */
    link_list edges;
    int wide_count; /* nodes of the first step that the second took up */
} two_step_graph;

/* The paper uses both rules; each can be left out to see the false edges that it prevents. */
typedef enum merging_rules {
    MERGE_NOTHING = 0,
    MERGE_WIDE_NEIGHBOURS = 1, /* wide nodes that are adjacent are split as one */
    MERGE_AT_NEIGHBOURS = 2,   /* the parts of a node that meet the same neighbour stay one */
    MERGE_BOTH = 3
} merging_rules;

/* The run has at least one point. */
two_step_graph mapper_first_step(mapper_run *run);

void mapper_second_step(mapper_run *run, two_step_graph *graph, merging_rules rules);

/* Not in the paper: merges each node that lies wholly inside a neighbour into it. */
void mapper_drop_spurs(mapper_run *run, two_step_graph *graph);

/* Not in the paper: makes one node of adjacent ones of degree above 2, as a crossing gives. */
void mapper_merge_singular(mapper_run *run, two_step_graph *graph);

#endif
