// Keeps the layers of a slicing, so that it needs the interpreter for none of them.
#include "export.h"

#include <mssi/slicer.h>

#include <TopoDS_Shape.hxx>

#include <deque>
#include <new>

// mssi/_structs.py repeats it.
struct mssi_native_layer {
    double offset, area, lift, contact;
    int unresolved;
    const TopoDS_Shape *shape;
};

struct mssi_native_layers {
    std::deque<mssi_native_layer> layers;
    std::deque<TopoDS_Shape> shapes;
    mssi_status status = MSSI_OK;
    mssi_message message{};
};

namespace {

int keep(void *context, const mssi_layer *layer) {
    auto &all = *static_cast<mssi_native_layers *>(context);
    try {
        TopoDS_Shape &shape = all.shapes.emplace_back();
        all.layers.push_back(
            {layer->offset, layer->area, layer->lift, layer->contact, layer->unresolved, &shape});
        all.status = mssi_occt_layer_shape(layer, &shape, &all.message);
    } catch (const std::bad_alloc &) {
        all.status = MSSI_OUT_OF_MEMORY;
    }
    return all.status == MSSI_OK ? 0 : 1;
}

} // namespace

extern "C" {

// As mssi_occt_slice(). Free *result with mssi_native_layers_free(), whatever the status.
NATIVE_API mssi_status mssi_native_slice(const mssi_occt_shape *shape, const mssi_planes *planes,
                                         const mssi_options *options, mssi_native_layers **result,
                                         mssi_message *message) {
    try {
        *result = new mssi_native_layers;
    } catch (const std::bad_alloc &) {
        return MSSI_OUT_OF_MEMORY;
    }
    const mssi_status status = mssi_occt_slice(shape, planes, options, keep, *result, message);
    if ((*result)->status == MSSI_OK)
        return status;
    if (message)
        *message = (*result)->message;
    return (*result)->status;
}

NATIVE_API void mssi_native_layers_free(mssi_native_layers *result) {
    delete result;
}

// NULL for an index out of range.
NATIVE_API const mssi_native_layer *mssi_native_layers_item(const mssi_native_layers *result,
                                                            size_t index) {
    return result && index < result->layers.size() ? &result->layers[index] : nullptr;
}
}
