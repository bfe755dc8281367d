/* Where the split vertices of a pair of faces lie on the courses of their surfaces. */
#ifndef MSSI_BREP_COURSE_CUTS_H
#define MSSI_BREP_COURSE_CUTS_H

#include "brep/course.h"

/* A course that crosses an edge at a fair angle is clear of it within so many radii of its vertex.
 */
#define VERTEX_WIDTHS 64

typedef struct course_cut {
    double t;
    branch_end end;
    bool aside; /* the course passes its vertex at a distance, within the band */
    bool sole;  /* it passes through its vertex, and no other course does */
} course_cut;

typedef LIST(course_cut) cut_list;

typedef struct trimming {
    pair_view view;
    int count;
    course *courses;
    box_tree tree;        /* over the courses */
    box_tree vertex_tree; /* over the pair's split vertices, with their reach */
    cut_list *cuts;
    branch_end *ends; /* what each vertex of the answer is */
} trimming;

/* Fills all but the view, in scratch memory. */
void cut_courses(trimming *work);

/* The cuts in order, from one end of the course to the other. */
cut_list ordered_cuts(const trimming *work, int index);

/* The gap between the surfaces that a split vertex allows beside it. */
static inline double joining_band(const pair_view *view, const split_vertex *vertex) {
    return 2 * vertex->radius + view->pair->contact;
}

/* The nearest split vertex of the pair that the band joins to the point, or -1. */
int known_vertex_near(const trimming *work, const segment_point *at, double error);

#endif
