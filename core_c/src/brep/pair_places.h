/* Where a point that two surfaces share lies with respect to their faces. */
#ifndef MSSI_BREP_PAIR_PLACES_H
#define MSSI_BREP_PAIR_PLACES_H

#include "brep/face_pair.h"
#include "shape/fit.h"

typedef struct pair_view {
    const section *all;
    face_pair *pair;
    worker *own;
    const shape_face *face[2];
    box_tree stretch_tree; /* over pair->stretches */
    double widest_stretch; /* of those */
    int *chains;           /* groups of pair->vertices that stretches join */
    bool *ends_stretch;    /* for each of those */
} pair_view;

pair_view pair_view_make(const section *all, face_pair *pair, worker *own);

typedef enum place_kind {
    PLACE_INSIDE,  /* of both faces, and clear of their edges */
    PLACE_OUTSIDE, /* of a face, and clear of its edges */
    PLACE_AT_EDGE  /* within an edge's tolerance */
} place_kind;

/* A split edge that lies in both faces, and that the band joins to the point; or -1. */
int stretch_beside(const pair_view *view, const segment_point *at, double error);

/* Whether stretches of the pair lead from one split vertex to the other, or they are the same. */
bool are_joined(const pair_view *view, int first, int second);

bool ends_stretch(const pair_view *view, int vertex);

/* Where one edge of one face passes through the inside of the other, a crossing of the surfaces
 * enters the first (1) or leaves it (-1). 0 at any other split vertex. */
int piercing_way(const pair_view *view, int vertex);

/* With no tolerance. */
bool lies_in_faces(const pair_view *view, const segment_point *at);

/* `error` is how far the point may be from where it belongs. */
place_kind place_of(const pair_view *view, const segment_point *at, double error);

/* Whether the straight way from `at` to the point stays within the band of both surfaces. */
bool band_joins(const pair_view *view, const segment_point *at, vec3 point, double band);

/* The feet of a point on both surfaces, next to those of `near`. */
segment_point feet_near(const pair_view *view, vec3 point, const segment_point *near);

#endif
