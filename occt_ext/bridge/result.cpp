#include "bridge/result.hxx"

#include "bridge/guard.hxx"
#include "bridge/wires.hxx"

using mssi::Shapes;

namespace {

// Callers who want only curves do not pay for shapes.
const Shapes *shapes_of(const mssi_occt_result *result) {
    const Shapes *shapes = nullptr;
    if (result)
        mssi::guarded(nullptr, [&] {
            const std::lock_guard<std::mutex> lock(result->building);
            if (!result->shapes)
                result->shapes = std::make_unique<Shapes>(mssi::build_shapes(*result));
            shapes = result->shapes.get();
            return MSSI_OK;
        });
    return shapes;
}

template <class Item>
const Item *item_of(const mssi_occt_result *result, std::vector<Item> Shapes::*list, size_t index) {
    const Shapes *shapes = shapes_of(result);
    return shapes && index < (shapes->*list).size() ? &(shapes->*list)[index] : nullptr;
}

const mssi::Operand *operand_of(const mssi_occt_result *result, mssi_side side) {
    const Shapes *shapes = shapes_of(result);
    const auto index = static_cast<size_t>(side);
    return shapes && index < shapes->operands.size() ? &shapes->operands[index] : nullptr;
}

} // namespace

void mssi_occt_result_free(mssi_occt_result *result) {
    delete result;
}

const mssi_result *mssi_occt_result_graph(const mssi_occt_result *result) {
    return result ? result->graph.get() : nullptr;
}

const TopoDS_Vertex *mssi_occt_result_vertex(const mssi_occt_result *result, size_t vertex) {
    return item_of(result, &Shapes::vertices, vertex);
}

const TopoDS_Edge *mssi_occt_result_edge(const mssi_occt_result *result, size_t segment) {
    return item_of(result, &Shapes::edges, segment);
}

const TopoDS_Face *mssi_occt_result_face(const mssi_occt_result *result, size_t segment,
                                         mssi_side side) {
    const mssi::Operand *operand = operand_of(result, side);
    if (!operand || !mssi_result_segment(result->graph.get(), segment))
        return nullptr;
    return &operand->faces.front();
}

size_t mssi_occt_result_wire_count(const mssi_occt_result *result) {
    const Shapes *shapes = shapes_of(result);
    return shapes ? shapes->wires.size() : 0;
}

const TopoDS_Wire *mssi_occt_result_wire(const mssi_occt_result *result, size_t wire) {
    return item_of(result, &Shapes::wires, wire);
}

const TopoDS_Shape *mssi_occt_result_outline(const mssi_occt_result *result, size_t overlap) {
    return item_of(result, &Shapes::outlines, overlap);
}

const TopoDS_Shape *mssi_occt_result_shape(const mssi_occt_result *result) {
    const Shapes *shapes = shapes_of(result);
    return shapes ? &shapes->all : nullptr;
}

const TopoDS_Shape *mssi_occt_result_input(const mssi_occt_result *result, mssi_side side) {
    const mssi::Operand *operand = operand_of(result, side);
    return operand ? &operand->shape : nullptr;
}
