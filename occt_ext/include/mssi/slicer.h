/* Slices of OCCT's shapes. The conventions are those of <mssi/occt.h>; for C++, <mssi/slicer.hxx>
 * has a class. */
#ifndef MSSI_SLICER_H
#define MSSI_SLICER_H

#include <mssi/occt.h>
#include <mssi/slice.h>

#ifdef __cplusplus
extern "C" {
#endif

/* As mssi_slice(). A layer's edges count faces in the order of TopExp::MapShapes(). */
MSSI_OCCT_API mssi_status mssi_occt_slice(const mssi_occt_shape *shape, const mssi_planes *planes,
                                          const mssi_options *options, mssi_take_layer *take,
                                          void *context, mssi_message *message);

/* As mssi_shape_extent(). */
MSSI_OCCT_API mssi_status mssi_occt_shape_extent(const mssi_occt_shape *shape,
                                                 const double normal[3], double extent[2],
                                                 mssi_message *message);

/* Sets `shape` to a compound of the layer's faces, then its open wires. It outlives the layer. */
MSSI_OCCT_API mssi_status mssi_occt_layer_shape(const mssi_layer *layer, TopoDS_Shape *shape,
                                                mssi_message *message);

#ifdef __cplusplus
}
#endif

#endif
