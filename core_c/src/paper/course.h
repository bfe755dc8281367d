/* The paper ends with point sets. A course threads one of them, so that it can be a wire. */
#ifndef MSSI_PAPER_COURSE_H
#define MSSI_PAPER_COURSE_H

#include "mapper/two_step.h"

#include <mssi/mapper.h>

/* The point of a set that is nearest to the set's mean. */
int central_point(mapper_run *run, point_set set);

/* Two or more of the piece's points, in order; a cycle ends with its first. `beyond` holds the
 * removed nodes before and after a path, or -1. The list lies in the run's scratch arena. */
int_list course_of(mapper_run *run, point_sets nodes, const mssi_mapper_piece *piece,
                   const int beyond[2]);

#endif
