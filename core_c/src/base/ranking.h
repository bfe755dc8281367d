/* Items sorted by a key. With the sweep key, that finds the points near a point. */
#ifndef MSSI_BASE_RANKING_H
#define MSSI_BASE_RANKING_H

#include "base/vec.h"

typedef struct ranked {
    double key;
    int index;
} ranked;

/* Equal keys are ordered by index. */
void ranking_sort(ranked *items, int count);

/* The position of the first item whose key is not below `key`. */
int ranking_from(const ranked *items, int count, double key);

/* The place along a unit direction that no model is likely to be flat in. Two keys differ by no
 * more than the distance of their points. */
static inline double sweep_key(vec3 point) {
    return dot(point, (vec3){0.5773, 0.6345, 0.5139});
}

#endif
