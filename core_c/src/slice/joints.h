/* A shape's faces miss each other within its tolerances, and so do their curves in a layer. */
#ifndef MSSI_SLICE_JOINTS_H
#define MSSI_SLICE_JOINTS_H

#include "slice/slicing.h"

/* Makes each edge end where the next begins. Two conics that touch without crossing keep a gap. */
void close_joints(worker *own, const slicing *all, mssi_layer_edge *edges, int count, bool closed);

#endif
