#include "shape/box_tree.h"

/* Below this depth a set is halved by count, which bounds the depth for any input. */
enum { DEEPEST_BY_PLACE = 40 };

typedef struct centred {
    double centre[3];
    int item;
} centred;

/* Moves the items on the low side of the widest direction to the front, and counts them. */
static int partition(centred *items, int count) {
    box hull = EMPTY_BOX;
    for (int i = 0; i < count; i++)
        hull = box_with(hull, vec_of(items[i].centre));
    double width[3];
    double centre[3];
    vec_store(sub(hull.high, hull.low), width);
    vec_store(middle(hull.high, hull.low), centre);
    int axis = width[1] > width[0];
    axis = width[2] > width[axis] ? 2 : axis;
    int low = 0;
    for (int i = 0; i < count; i++)
        if (items[i].centre[axis] < centre[axis]) {
            const centred moved = items[i];
            items[i] = items[low];
            items[low++] = moved;
        }
    return low;
}

static box grow(box_tree *tree, const box *boxes, centred *items, int count, int depth) {
    box_node *node = &tree->nodes[tree->count++];
    node->item = count == 1 ? items[0].item : -1;
    if (count == 1) {
        node->bounds = boxes[node->item];
    } else {
        int low = count > 2 && depth < DEEPEST_BY_PLACE ? partition(items, count) : 0;
        low = low == 0 || low == count ? count / 2 : low;
        const box first = grow(tree, boxes, items, low, depth + 1);
        node->bounds = box_union(first, grow(tree, boxes, items + low, count - low, depth + 1));
    }
    node->next = tree->count;
    return node->bounds;
}

box_tree box_tree_make(arena *memory, arena *scratch, const box *boxes, int count) {
    if (count == 0)
        return (box_tree){0};
    box_tree tree = {0, NEW(memory, box_node, 2 * count - 1)};
    centred *items = NEW(scratch, centred, count);
    for (int i = 0; i < count; i++) {
        vec_store(middle(boxes[i].low, boxes[i].high), items[i].centre);
        items[i].item = i;
    }
    grow(&tree, boxes, items, count, 0);
    return tree;
}

int box_tree_next(const box_tree *tree, box query, int *cursor) {
    while (*cursor < tree->count) {
        const box_node *node = &tree->nodes[*cursor];
        const bool meets = boxes_meet(&node->bounds, &query);
        *cursor = meets ? *cursor + 1 : node->next;
        if (meets && node->item >= 0)
            return node->item;
    }
    return -1;
}

/* Of two boxes that hold the point, the one in whose middle it lies is nearer. */
static double remoteness(const box *of, vec3 point) {
    const double middle_weight = 1e-3;
    const vec3 outside = sub(point, box_nearest(of, point));
    const vec3 off_centre = sub(point, middle(of->low, of->high));
    return dot(outside, outside) + middle_weight * dot(off_centre, off_centre);
}

int box_tree_nearby(const box_tree *tree, vec3 point) {
    const box_node *node = tree->nodes;
    while (node->item < 0) {
        const box_node *first = node + 1;
        const box_node *second = &tree->nodes[first->next];
        node = remoteness(&first->bounds, point) <= remoteness(&second->bounds, point) ? first
                                                                                       : second;
    }
    return node->item;
}
