/* Which parts of a course lie in both faces. A piercing says whether the course enters or leaves
 * there. Samples check that, and decide only between vertices that say nothing, such as corners. */
#ifndef MSSI_BREP_COURSE_PARTS_H
#define MSSI_BREP_COURSE_PARTS_H

#include "brep/course_cuts.h"

typedef struct course_part {
    course_cut ends[2];
    bool kept;
    bool clear;   /* a sample is clear of the edges, and so is surely inside or outside */
    bool doubled; /* stretches stand for it */
} course_part;

typedef LIST(course_part) part_list;

/* In scratch memory. Where the signs contradict each other, the pair gets a doubt. */
part_list course_parts(const course *on, cut_list cuts);

/* Whether a part leaves a split vertex and comes back to it, without getting out of it. */
bool is_within_vertex(const course *on, const course_cut ends[2]);

#endif
