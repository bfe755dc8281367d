/* The uniform cover of a filter's range, from the paper's formulas. */
#ifndef MSSI_MAPPER_COVER_H
#define MSSI_MAPPER_COVER_H

#include "mapper/run.h"

/* Interval s starts at low + s * step. Its overlap with the next is longer than the filter's
 * change between any two neighbours, so that they always share an interval. */
typedef struct uniform_cover {
    filter along;
    int count; /* at least 1 */
    double low, step, length;
} uniform_cover;

/* The set is not empty. */
uniform_cover mapper_cover(mapper_run *run, point_set set, const filter *along);

/* Appends the clusters of each interval's points, interval by interval. */
void mapper_add_nodes(mapper_run *run, point_set set, const uniform_cover *cover,
                      point_sets *nodes);

#endif
