/* The poles and chords of a Bezier net. That of a curve has one column. */
#ifndef MSSI_SHAPE_NET_H
#define MSSI_SHAPE_NET_H

#include "spline/surface.h"

static inline bool net_is_curve(const net *of) {
    return of->order[1] == 1;
}

static inline vec3 net_pole(const net *of, int axis, int along, int across) {
    return quad_point(
        &of->points[axis ? across * of->stride + along : along * of->stride + across]);
}

static inline vec3 net_chord(const net *of, int axis, int across) {
    return sub(net_pole(of, axis, of->order[axis] - 1, across), net_pole(of, axis, 0, across));
}

/* Of the two sides that run along the axis. */
static inline vec3 net_mean_chord(const net *of, int axis) {
    return middle(net_chord(of, axis, 0), net_chord(of, axis, of->order[1 - axis] - 1));
}

/* By the longest step between poles, since the chords of a folded net may vanish. */
static inline int net_longer_axis(const net *of) {
    double longest[2] = {0, 0};
    for (int k = 0; k < 2; k++)
        for (int across = 0; across < of->order[1 - k]; across++)
            for (int i = 1; i < of->order[k]; i++)
                longest[k] =
                    most(longest[k], (of->order[k] - 1) * distance(net_pole(of, k, i, across),
                                                                   net_pole(of, k, i - 1, across)));
    return longest[1] > longest[0];
}

#endif
