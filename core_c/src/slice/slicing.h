/* What all the layers of one call share, and the wires of one layer on their way to faces. */
#ifndef MSSI_SLICE_SLICING_H
#define MSSI_SLICE_SLICING_H

#include "shape/shape.h"

#include <mssi/slice.h>

/* The group of all faces that are part of no closed shell. */
enum { OPEN_SHELLS = 0 };

typedef struct slicing {
    const mssi_shape *shape;
    mssi_options options; /* complete */
    bool contact_given;
    vec3 axis[3];    /* x, y and the normal */
    int *shell_of;   /* each face */
    double seamless; /* a joint with a smaller gap is closed */
    double thickest; /* of the shape's tolerances and the contact distance */
} slicing;

typedef struct shell_wire {
    mssi_layer_wire wire;
    int shell;
} shell_wire;

typedef LIST(shell_wire) wire_list;

#endif
