/* The geometry of a layer's wires. */
#ifndef MSSI_SLICE_WIRE_H
#define MSSI_SLICE_WIRE_H

#include "slice/slicing.h"

/* The share runs from 0 to 1. */
vec3 edge_at(const mssi_layer_edge *edge, double share);

/* An edge is followed by chords, each of which stays nearer to it than it is long. This is the
 * share at which one ends, counted from 1; it is 1 from the last one on. */
double edge_chord_end(const mssi_layer_edge *edge, size_t chord);

/* So many halvings of a chord reach rounding. */
enum { MOST_HALVINGS = 48 };

/* These run the other way, on new curves. */
mssi_layer_edge edge_reversed(arena *memory, const mssi_layer_edge *edge);
void wire_reverse(arena *memory, mssi_layer_wire *wire);

/* Of a closed wire; above 0 if it runs counter-clockwise. */
double wire_area(worker *own, const slicing *all, const mssi_layer_wire *wire);

/* A point in the middle of its longest edge. */
vec3 wire_sample(const mssi_layer_wire *wire);

/* A box round it, in the coordinates of the plane. */
box wire_box(const slicing *all, const mssi_layer_wire *wire);

bool wire_encloses(worker *own, const slicing *all, const mssi_layer_wire *wire, vec3 point);

static inline vec3 in_plane(const slicing *all, vec3 point) {
    return (vec3){dot(point, all->axis[0]), dot(point, all->axis[1]), 0};
}

#endif
