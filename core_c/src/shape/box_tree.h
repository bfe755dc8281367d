/* Boxes along the axes, and a tree that finds those which meet a box. */
#ifndef MSSI_SHAPE_BOX_TREE_H
#define MSSI_SHAPE_BOX_TREE_H

#include "base/arena.h"
#include "base/vec.h"

typedef struct box {
    vec3 low, high;
} box;

#define EMPTY_BOX ((box){{FAR, FAR, FAR}, {-FAR, -FAR, -FAR}})

static inline box box_grown(box of, double margin) {
    const vec3 step = {margin, margin, margin};
    return (box){sub(of.low, step), add(of.high, step)};
}

static inline box box_around(vec3 point, double margin) {
    return box_grown((box){point, point}, margin);
}

static inline box box_union(box a, box b) {
    return (box){{least(a.low.x, b.low.x), least(a.low.y, b.low.y), least(a.low.z, b.low.z)},
                 {most(a.high.x, b.high.x), most(a.high.y, b.high.y), most(a.high.z, b.high.z)}};
}

static inline box box_with(box of, vec3 point) {
    return box_union(of, (box){point, point});
}

static inline vec3 box_nearest(const box *of, vec3 point) {
    return (vec3){clamp(point.x, of->low.x, of->high.x), clamp(point.y, of->low.y, of->high.y),
                  clamp(point.z, of->low.z, of->high.z)};
}

static inline bool boxes_meet(const box *a, const box *b) {
    return a->low.x <= b->high.x && b->low.x <= a->high.x && a->low.y <= b->high.y &&
           b->low.y <= a->high.y && a->low.z <= b->high.z && b->low.z <= a->high.z;
}

/* Nodes stand in the order of a walk from the root, each before its two subtrees. */
typedef struct box_node {
    box bounds;
    int item; /* of a leaf; else -1 */
    int next; /* the node after its subtrees */
} box_node;

typedef struct box_tree {
    int count;
    box_node *nodes;
} box_tree;

/* The items are the indices of the boxes. */
box_tree box_tree_make(arena *memory, arena *scratch, const box *boxes, int count);

static inline box box_tree_bounds(const box_tree *tree) {
    return tree->count ? tree->nodes[0].bounds : EMPTY_BOX;
}

/* The next item whose box meets `query`, or -1. The cursor starts at 0. */
int box_tree_next(const box_tree *tree, box query, int *cursor);

/* An item that is near to the point, if not the nearest. The tree is not empty. */
int box_tree_nearby(const box_tree *tree, vec3 point);

/* `query` is evaluated for each item anew, so it may shrink on the way. */
#define EACH_IN_BOX(item, tree, query)                                                             \
    for (int item##_cursor = 0, item = 0; /* NOLINT(bugprone-macro-parentheses): a declaration */  \
         ((item) = box_tree_next((tree), (query), &item##_cursor)) >= 0;)

#endif
