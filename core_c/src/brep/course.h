/* A course is a segment of two whole surfaces, in the own parameters of their faces. */
#ifndef MSSI_BREP_COURSE_H
#define MSSI_BREP_COURSE_H

#include "brep/pair_places.h"

typedef struct course {
    const pair_view *view;
    const mssi_segment *segment;
    path xyz, uv[2];
    double error; /* against the true surfaces */
    bool cyclic;  /* it is a loop whose start is no place of its own */
} course;

course course_make(const pair_view *view, const mssi_segment *segment);

/* On a cyclic course the parameter may go on into a second round. */
segment_point course_at(const course *of, double t);

/* A vertex of the surfaces' answer, in the same terms. */
segment_point answer_point(const pair_view *view, const double xyz[3], const double uv[2],
                           const double st[2]);

/* Fits the part between two rising parameters, in the direction that the faces give it. An end that
 * is further from its split vertex than the vertex holds is led to it. */
branch course_branch(const course *of, const double range[2], const branch_end ends[2]);

#endif
