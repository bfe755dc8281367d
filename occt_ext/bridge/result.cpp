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
    const size_t face = mssi_occt_result_face_index(result, MSSI_PART_SEGMENT, segment, side);
    return operand && face != MSSI_NO_INDEX ? &operand->faces[face] : nullptr;
}

size_t mssi_occt_result_face_index(const mssi_occt_result *result, mssi_part part, size_t index,
                                   mssi_side side) {
    const mssi_result *graph = mssi_occt_result_graph(result);
    const std::array counts{mssi_result_vertex_count(graph), mssi_result_segment_count(graph),
                            mssi_result_overlap_count(graph), mssi_result_unresolved_count(graph)};
    if (!result || static_cast<size_t>(part) >= counts.size() || index >= counts[part] ||
        static_cast<size_t>(side) > MSSI_SIDE_B)
        return MSSI_NO_INDEX;
    return result->faces[part].empty() ? 0 : result->faces[part][index][side];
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
