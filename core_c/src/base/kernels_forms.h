/* Kernels that enclose nets in affine forms, and tell two forms apart. */
#ifndef MSSI_BASE_KERNELS_FORMS_H
#define MSSI_BASE_KERNELS_FORMS_H

#include "base/kernels_nets.h"
#include "base/vec.h"

typedef struct lanes_range {
    lanes low, high;
} lanes_range;

LANES_INLINE void include(lanes_range *range, lanes point) {
    range->low = lanes_min(range->low, point);
    range->high = lanes_max(range->high, point);
}

/* The sum of each column times one of the point's first three lanes. */
LANES_INLINE lanes mapped(const quad *columns, const quad *point) {
    lanes image = lanes_mul(lanes_load(columns[0].at), lanes_all(point->at[0]));
    image = lanes_add_times(image, lanes_load(columns[1].at), point->at[1]);
    return lanes_add_times(image, lanes_load(columns[2].at), point->at[2]);
}

/* The cross product, with its lanes in the order z, x, y. */
LANES_INLINE lanes crossed(lanes a, lanes b) {
    return lanes_sub(lanes_mul(a, lanes_turned(b)), lanes_mul(lanes_turned(a), b));
}

LANES_INLINE lanes lanes_cross(lanes a, lanes b) {
    return lanes_turned(crossed(a, b));
}

/* Of the points' images under `map`, or of the points themselves without one. */
LANES_INLINE void ranges_sized(int rows, int columns, const net *points, const quad *map,
                               bool rational, step_kind steps, quad_range out[3]) {
    const lanes_range empty = {lanes_all(DBL_MAX), lanes_all(-DBL_MAX)};
    lanes_range range[3] = {empty, empty, empty};
    lanes above[MAX_ORDER];
    for (int i = 0; i < rows; i++) {
        const quad *row = points->points + (ptrdiff_t)i * points->stride;
        for (int j = 0; j < columns; j++) {
            lanes image = map ? mapped(map, row + j) : lanes_load(row[j].at);
            if (map)
                image = lanes_add_times(image, lanes_load(map[3].at), rational ? row[j].at[3] : 1);
            const lanes plain = rational ? lanes_div(image, lanes_all(row[j].at[3])) : image;
            include(&range[0], plain);
            if (steps == NO_STEPS)
                continue;
            image = steps == PLAIN_STEPS ? plain : image;
            if (i > 0)
                include(&range[1], lanes_sub(image, above[j]));
            if (j > 0)
                include(&range[2], lanes_sub(image, above[j - 1]));
            above[j] = image;
        }
    }
    for (int k = 0; k < 3; k++) {
        lanes_store(out[k].low.at, range[k].low);
        lanes_store(out[k].high.at, range[k].high);
    }
}

static void bound(const net *points, quad_range out[3]) {
    WITH_ORDERS(points, ranges_sized, points, NULL, false, PLAIN_STEPS, out);
}

LANES_INLINE lanes corner_of(const net *points, int row, int column) {
    const quad *at = points->points + (ptrdiff_t)row * points->stride + column;
    const lanes point = lanes_mul(lanes_load(at->at), lanes_of(1, 1, 1, 0));
    return points->rational ? lanes_div(point, lanes_all(at->at[3])) : point;
}

static bool find_frame(const net *points, double flattest, frame *axes) {
    const int last[2] = {points->order[0] - 1, points->order[1] - 1};
    const lanes first = corner_of(points, 0, 0);
    const lanes across = corner_of(points, last[0], last[1]);
    const lanes beside[2] = {corner_of(points, last[0], 0), corner_of(points, 0, last[1])};
    lanes edge[2];
    for (int k = 0; k < 2; k++)
        edge[k] = lanes_mul(lanes_all(0.5), lanes_add(lanes_sub(beside[k], first),
                                                      lanes_sub(across, beside[1 - k])));
    lanes_store(axes->centre.at,
                lanes_mul(lanes_all(0.25),
                          lanes_add(lanes_add(first, across), lanes_add(beside[0], beside[1]))));
    const lanes normal = lanes_cross(edge[0], edge[1]);
    lanes squares[4] = {lanes_mul(edge[0], edge[0]), lanes_mul(edge[1], edge[1]),
                        lanes_mul(normal, normal), lanes_all(0)};
    lanes_transpose(squares);
    const lanes lengths = lanes_sqrt(lanes_add(lanes_add(squares[0], squares[1]), squares[2]));
    quad inverse;
    lanes_store(axes->chord.at, lengths);
    lanes_store(inverse.at, lanes_div(lanes_all(1), lanes_add(lengths, lanes_all(TINY))));
    const double *chord = axes->chord.at;
    for (int k = 0; k < 2; k++)
        lanes_store(axes->axis[k].at, lanes_mul(edge[k], lanes_all(inverse.at[k])));
    if (chord[2] <= flattest * chord[0] * chord[1] + sqrt(TINY))
        return false;
    const lanes up = lanes_mul(normal, lanes_all(inverse.at[2]));
    axes->gain = chord[0] * chord[1] * inverse.at[2];
    lanes_store(axes->axis[2].at, up);
    lanes_store(axes->dual[0].at,
                lanes_mul(lanes_cross(edge[1], up), lanes_all(chord[0] * inverse.at[2])));
    lanes_store(axes->dual[1].at,
                lanes_mul(lanes_cross(up, edge[0]), lanes_all(chord[1] * inverse.at[2])));
    lanes_store(axes->dual[2].at, up);
    return true;
}

static void enclose(const net *points, const frame *axes, step_kind steps, affine_form *form,
                    quad_range out[3]) {
    lanes columns[4] = {lanes_load(axes->dual[0].at), lanes_load(axes->dual[1].at),
                        lanes_load(axes->dual[2].at), lanes_all(0)};
    lanes_transpose(columns);
    quad map[4];
    for (int k = 0; k < 3; k++) {
        lanes_store(map[k].at, columns[k]);
        lanes_store(form->dual[k].at, columns[k]);
    }
    lanes_store(map[3].at, lanes_sub(lanes_of(0, 0, 0, 1), mapped(map, &axes->centre)));
    if (steps == NO_STEPS)
        ranges_sized(points->order[0], points->order[1], points, map, points->rational, NO_STEPS,
                     out);
    else if (!points->rational)
        WITH_ORDERS(points, ranges_sized, points, map, false, PLAIN_STEPS, out);
    else if (steps == PLAIN_STEPS)
        WITH_ORDERS(points, ranges_sized, points, map, true, PLAIN_STEPS, out);
    else
        ranges_sized(points->order[0], points->order[1], points, map, true, WEIGHTED_STEPS, out);
    const lanes low = lanes_load(out[0].low.at);
    const lanes half = lanes_mul(lanes_all(0.5), lanes_sub(lanes_load(out[0].high.at), low));
    quad middle;
    lanes_store(middle.at, lanes_add(low, half));
    lanes_store(form->half.at, half);
    lanes_store(form->centre.at,
                lanes_add(lanes_load(axes->centre.at), mapped(axes->axis, &middle)));
    for (int k = 0; k < 3; k++)
        lanes_store(form->edge[k].at,
                    lanes_mul(lanes_load(axes->axis[k].at), lanes_all(form->half.at[k])));
    lanes_store(form->gain.at, lanes_of(axes->gain, axes->gain, 1, 0));
}

/* One form in the coordinates of another, in which that one is a box. */
typedef struct box_view {
    lanes half, offset, edge[3];
} box_view;

LANES_INLINE box_view seen_from(const affine_form *own, const affine_form *other,
                                const quad *offset, double margin) {
    return (box_view){lanes_add_times(lanes_load(own->half.at), lanes_load(own->gain.at), margin),
                      mapped(own->dual, offset),
                      {mapped(own->dual, &other->edge[0]), mapped(own->dual, &other->edge[1]),
                       mapped(own->dual, &other->edge[2])}};
}

LANES_INLINE bool beyond_faces(const box_view *seen) {
    lanes reach = seen->half;
    for (int k = 0; k < 3; k++)
        reach = lanes_add(reach, lanes_abs(seen->edge[k]));
    return lanes_above(lanes_abs(seen->offset), reach) != 0;
}

/* Two flat forms can also pass each other edge to edge. Each lane tries one edge of the box. */
LANES_INLINE bool beyond_edges(const box_view *seen) {
    const lanes *edge = seen->edge;
    const lanes both = lanes_abs(crossed(edge[0], edge[1]));
    unsigned clear = 0;
    for (int k = 0; k < 2; k++) {
        const lanes size = lanes_abs(edge[k]);
        const lanes box = lanes_add(lanes_mul(seen->half, lanes_turned(size)),
                                    lanes_mul(lanes_turned(seen->half), size));
        const lanes reach = lanes_add(lanes_add(box, both), lanes_abs(crossed(edge[2], edge[k])));
        clear |= lanes_above(lanes_abs(crossed(seen->offset, edge[k])), reach);
    }
    return clear != 0;
}

static bool apart(const affine_form *a, const affine_form *b, double margin) {
    quad offset;
    lanes_store(offset.at, lanes_sub(lanes_load(a->centre.at), lanes_load(b->centre.at)));
    const box_view from_a = seen_from(a, b, &offset, margin);
    if (beyond_faces(&from_a))
        return true;
    const box_view from_b = seen_from(b, a, &offset, margin);
    return beyond_faces(&from_b) || beyond_edges(&from_a);
}

#endif
