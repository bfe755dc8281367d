/* Slices: a prepared shape and parallel planes in; for each plane, faces with holes out.
 *
 * The conventions are those of <mssi/mssi.h>. An offset is a point's dot product with the unit
 * normal. */
#ifndef MSSI_SLICE_H
#define MSSI_SLICE_H

#include <mssi/brep.h>

#ifdef __cplusplus
extern "C" {
#endif

#define MSSI_MAX_LAYERS 1000000

/* Zero it, set `size` to its sizeof, and give a count, or a step, or a count and offsets. Without
 * offsets, the planes lie in the middles of equal slabs that begin at the shape's lowest point. */
typedef struct mssi_planes {
    size_t size;
    double normal[3]; /* of any length */
    size_t count;
    double step;
    const double *offsets;
} mssi_planes;

/* The structs below last until the layer's receiver returns. Later versions may append fields to
 * mssi_layer. */

/* It runs the way of its wire, and ends where the next one starts. */
typedef struct mssi_layer_edge {
    const mssi_conic *exact; /* or NULL */
    const mssi_curve *xyz;
    double start[3], end[3]; /* two conics that touch may miss their vertex by the shape's gap */
    double length, error;
    size_t face; /* of the shape */
} mssi_layer_edge;

typedef struct mssi_layer_wire {
    size_t edge_count;
    const mssi_layer_edge *edges;
    int closed;
    double length;
    double area; /* above 0 if it runs counter-clockwise about the normal; 0 if it is open */
} mssi_layer_wire;

/* The outer wire is first and runs counter-clockwise; the holes run clockwise. */
typedef struct mssi_layer_face {
    size_t wire_count;
    const mssi_layer_wire *wires;
    double area;
} mssi_layer_face;

typedef struct mssi_layer {
    size_t index, count;
    double offset;
    double step;       /* the thickness of a slab; 0 with offsets */
    double axes[3][3]; /* x and y in the plane, and the unit normal; right-handed */

    /* Where the plane touches the shape, as on a flat face, the layer is what lies just beyond it
     * on the normal's side. That was cut this much further on, and moved back. Else 0. */
    double lift;

    double area; /* of the faces */
    size_t face_count;
    const mssi_layer_face *faces;

    /* Those of an open shell; and if the layer is unresolved, all that was found. */
    size_t open_wire_count;
    const mssi_layer_wire *open_wires;
    int unresolved;

    double contact; /* the largest contact distance that was used */
} mssi_layer;

/* A return other than 0 cancels. */
typedef int mssi_take_layer(void *context, const mssi_layer *layer);

/* Writes the least and the largest offset of the shape's faces. */
MSSI_API mssi_status mssi_shape_extent(const mssi_shape *shape, const double normal[3],
                                       double extent[2], mssi_message *message);

/* Hands the layers to `take` in order, on the calling thread, and holds only a few at a time.
 * MSSI_UNRESOLVED says that all were handed over, and that some are unresolved. */
MSSI_API mssi_status mssi_slice(const mssi_shape *shape, const mssi_planes *planes,
                                const mssi_options *options, mssi_take_layer *take, void *context,
                                mssi_message *message);

#ifdef __cplusplus
}
#endif

#endif
