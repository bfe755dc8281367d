/* The operations of vec.h on four vectors at once, one in each lane. */
#ifndef MSSI_BASE_VEC_LANES_H
#define MSSI_BASE_VEC_LANES_H

#include "base/lanes.h"
#include "base/vec.h"

typedef struct vecs {
    lanes x, y, z;
} vecs;

LANES_INLINE vecs vecs_all(vec3 a) {
    return (vecs){lanes_all(a.x), lanes_all(a.y), lanes_all(a.z)};
}

LANES_INLINE vecs vecs_of(vec3 a, vec3 b, vec3 c, vec3 d) {
    return (vecs){lanes_of(a.x, b.x, c.x, d.x), lanes_of(a.y, b.y, c.y, d.y),
                  lanes_of(a.z, b.z, c.z, d.z)};
}

LANES_INLINE void vecs_store(vecs a, vec3 out[4]) {
    double at[3][4];
    lanes_store(at[0], a.x);
    lanes_store(at[1], a.y);
    lanes_store(at[2], a.z);
    for (int i = 0; i < 4; i++)
        out[i] = (vec3){at[0][i], at[1][i], at[2][i]};
}

LANES_INLINE vecs vecs_add(vecs a, vecs b) {
    return (vecs){lanes_add(a.x, b.x), lanes_add(a.y, b.y), lanes_add(a.z, b.z)};
}

LANES_INLINE vecs vecs_sub(vecs a, vecs b) {
    return (vecs){lanes_sub(a.x, b.x), lanes_sub(a.y, b.y), lanes_sub(a.z, b.z)};
}

LANES_INLINE vecs vecs_scale(vecs a, lanes factor) {
    return (vecs){lanes_mul(a.x, factor), lanes_mul(a.y, factor), lanes_mul(a.z, factor)};
}

LANES_INLINE vecs vecs_shift(vecs from, vecs direction, lanes amount) {
    return vecs_add(from, vecs_scale(direction, amount));
}

LANES_INLINE lanes vecs_dot(vecs a, vecs b) {
    return lanes_add_product(lanes_add_product(lanes_mul(a.x, b.x), a.y, b.y), a.z, b.z);
}

LANES_INLINE vecs vecs_cross(vecs a, vecs b) {
    return (vecs){lanes_sub(lanes_mul(a.y, b.z), lanes_mul(a.z, b.y)),
                  lanes_sub(lanes_mul(a.z, b.x), lanes_mul(a.x, b.z)),
                  lanes_sub(lanes_mul(a.x, b.y), lanes_mul(a.y, b.x))};
}

#endif
