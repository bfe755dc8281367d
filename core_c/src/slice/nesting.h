/* From a layer's wires to its faces. */
#ifndef MSSI_SLICE_NESTING_H
#define MSSI_SLICE_NESTING_H

#include "slice/slicing.h"

/* Sets the faces, the area and the open wires. The wires of an unresolved layer make no faces. */
void nest_wires(worker *own, const slicing *all, wire_list wires, mssi_layer *layer);

#endif
