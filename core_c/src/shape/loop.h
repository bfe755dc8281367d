/* Closed chains of trims in the plane of a face's parameters, and what they enclose. */
#ifndef MSSI_SHAPE_LOOP_H
#define MSSI_SHAPE_LOOP_H

#include "shape/trim.h"

/* A corner of a loop, and the way to the next one. */
typedef struct loop_corner {
    double uv[2], sag[2];
    const trim *along; /* NULL for a straight line, which bridges a gap or runs along a pole */
    double from, to;
} loop_corner;

typedef LIST(loop_corner) corner_list;

typedef struct loop_box {
    double low[2], high[2];
} loop_box;

typedef struct loop {
    int count;
    loop_corner *corners;
    loop_box *boxes; /* of the whole chain, then those of its halves, and so on */
    double area;     /* above 0 if it runs counter-clockwise */
    double doubt;    /* by how much the true area may differ */
} loop;

/* Appends the trim between two of its parameters, in that direction. */
void corners_add(arena *memory, corner_list *corners, const trim *along, double from, double to);

loop loop_make(arena *memory, corner_list corners);
bool loop_encloses(const loop *of, const double uv[2]);

/* A point of the loop that lies at none of its corners. */
void loop_sample(const loop *of, double uv[2]);

/* The points that an odd number of loops enclose. */
typedef struct loop_set {
    int count;
    const loop *loops;
    box_tree tree;
} loop_set;

loop_set loop_set_make(arena *memory, arena *scratch, const loop *loops, int count);
bool loop_set_encloses(const loop_set *set, const double uv[2]);

/* False only if no loop passes through the rectangle. */
bool loop_set_may_cross(const loop_set *set, const double low[2], const double high[2]);

/* The parameter plane as the plane z = 0, for a tree of boxes. */
static inline box plane_box(const double low[2], const double high[2]) {
    return (box){{low[0], low[1], 0}, {high[0], high[1], 0}};
}

#endif
