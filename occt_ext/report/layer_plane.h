/* A layer's geometry, seen from the side of its normal. */
#ifndef MSSI_REPORT_LAYER_PLANE_H
#define MSSI_REPORT_LAYER_PLANE_H

#include <mssi/slice.h>

#include <stdbool.h>

#define HALF_TURN 3.14159265358979323846

typedef struct plane_point {
    double x, y;
} plane_point;

static inline plane_point seen_in(const mssi_layer *layer, const double xyz[3]) {
    plane_point made = {0, 0};
    for (int k = 0; k < 3; k++) {
        made.x += xyz[k] * layer->axes[0][k];
        made.y += xyz[k] * layer->axes[1][k];
    }
    return made;
}

static inline plane_point conic_seen_at(const mssi_layer *layer, const mssi_conic *conic,
                                        double t) {
    double xyz[3] = {0, 0, 0};
    mssi_conic_point(conic, t, xyz);
    return seen_in(layer, xyz);
}

static inline bool turns_left(const mssi_layer *layer, const mssi_conic *conic) {
    const plane_point x = seen_in(layer, conic->axes[0]);
    const plane_point y = seen_in(layer, conic->axes[1]);
    return x.x * y.y > x.y * y.x;
}

static inline bool is_of_kind(const mssi_layer_edge *edge, mssi_conic_kind kind) {
    return edge->exact && edge->exact->kind == kind;
}

#endif
