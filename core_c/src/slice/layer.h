/* One layer: the section of a plane and the shape, as faces. */
#ifndef MSSI_SLICE_LAYER_H
#define MSSI_SLICE_LAYER_H

#include "slice/slicing.h"

/* Completes a layer that has its offset. `host` serves the sections; all that the layer holds is in
 * the worker's kept memory. */
void cut_layer(worker *own, const slicing *all, const mssi_host *host, mssi_layer *layer);

#endif
