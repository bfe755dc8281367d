/* Two faces whose boxes meet: what is known of them from their edges, and what they add to it. */
#ifndef MSSI_BREP_FACE_PAIR_H
#define MSSI_BREP_FACE_PAIR_H

#include "brep/section.h"

/* An end of a branch: a split vertex that was known, or a new one. */
typedef struct branch_end {
    int vertex;                /* -1 if it is new */
    const mssi_vertex *source; /* the new one in the surfaces' answer; NULL where a branch is cut */
    vec3 point;
} branch_end;

/* A part of a segment of the two surfaces that lies within both faces. */
typedef struct branch {
    branch_end ends[2];
    mssi_segment curves;
    const mssi_segment *source;
} branch;

struct face_pair {
    int face[2];
    int_list vertices, stretches; /* split vertices and split edges that lie on both */
    double contact;
    double size, width; /* of the smaller face: its longer and its shorter way across */
    bool grazes;        /* it has stretches, and the faces are nearly parallel along all of them */
    bool coincides;     /* the surfaces do, somewhere */
    bool may_overlap;   /* that, or it is not known */
    bool crowded;       /* it ran out of its share of the memory */

    mssi_result *answer; /* for the whole surfaces; the section frees it if the pair does not */
    bool borrows;        /* that answer from the first try */
    const mssi_vertex *sources; /* a copy of its vertices, which outlasts it */
    int source_count;
    size_t work;
    double seconds[STAGE_COUNT];
    LIST(branch) branches;
    LIST(branch_end) points; /* of contact */
    LIST(overlap) overlaps;  /* of faces that no edges bound; outlines count branches */
    doubt_list doubts;
};

/* Surfaces that are within the band of each other at a point stay so for about this far, if they
 * touch there. */
static inline double touching_reach(const face_pair *pair, double band) {
    return sqrt(8 * band * pair->size);
}

/* The sine of an angle that the band cannot tell from 0. */
static inline double touching_sine(const face_pair *pair, double band) {
    const double clear_sine = 0.05;
    return least(clear_sine, sqrt(8 * ratio(band, pair->width)));
}

/* Intersects the pairs, and adds their branches to the split edges. The progress rises to `until`.
 */
void meet_faces(section *all, double until);

void pair_drop_answer(face_pair *pair);

/* NULL if the boxes of the two faces show that they do not meet. */
face_pair *pair_of_faces(const section *all, const int face[2]);

#endif
