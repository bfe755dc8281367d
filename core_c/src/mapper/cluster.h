/* Clusters: the connected components of the delta-neighbourhood graph on a set of points. */
#ifndef MSSI_MAPPER_CLUSTER_H
#define MSSI_MAPPER_CLUSTER_H

#include "mapper/point_tree.h"

/* Joins the groups of any two rows that are closer than `reach`. */
void mapper_join_neighbours(mapper_run *run, const point_tree *tree, double reach, int *groups);

/* Appends the clusters of `set`, in the order of their first points. */
void mapper_add_clusters(mapper_run *run, point_set set, point_sets *nodes);

#endif
