/* A slab is a turned box round a nearly flat part of a curve or a surface. */
#ifndef MSSI_SHAPE_SLAB_H
#define MSSI_SHAPE_SLAB_H

#include "shape/box_tree.h"
#include "shape/net.h"

typedef struct slab {
    vec3 centre, axis[3];
    double half[3];
    double from[2], to[2]; /* its parameters; a curve has one */
} slab;

/* The slabs of a whole curve or surface. */
typedef struct slab_set {
    int count;
    const slab *at;
    box_tree tree;
} slab_set;

typedef struct slab_list {
    LIST(slab) slabs;
    LIST(box) boxes;
} slab_list;

/* The nearest point of a curve or a surface. */
typedef struct foot {
    double at[2];
    vec3 point, normal; /* a curve has no normal, nor has a pole */
    double distance;
    const slab *slab; /* in which it was found, if slabs were searched */
} foot;

/* Round a net that is moved by `offset`. `bounds` grows to hold it too. */
slab slab_around(const net *of, vec3 offset, box *bounds);

/* Adds the slabs of a Bezier net, moved by `offset`, that spans these parameters. */
void slabs_add(arena *scratch, slab_list *list, const net *bezier, vec3 offset,
               const double from[2], const double to[2]);

slab_set slabs_keep(arena *memory, arena *scratch, const slab_list *list);

double slab_distance(const slab *of, vec3 point);

#endif
