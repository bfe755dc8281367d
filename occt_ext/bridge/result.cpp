#include "bridge/result.hxx"

#include "bridge/guard.hxx"
#include "bridge/piece_faces.hxx"
#include "bridge/wires.hxx"

using mssi::Shapes;
using mssi::SplitShapes;

namespace {

// Callers who want only curves do not pay for shapes.
template <class Built>
const Built *built(const mssi_occt_result &result, std::unique_ptr<const Built> &place,
                   Built (*build)(const mssi_occt_result &)) {
    const Built *shapes = nullptr;
    mssi::guarded(nullptr, [&] {
        const std::lock_guard<std::mutex> lock(result.building);
        if (!place)
            place = std::make_unique<Built>(build(result));
        shapes = place.get();
        return MSSI_OK;
    });
    return shapes;
}

const Shapes *shapes_of(const mssi_occt_result *result) {
    return result ? built(*result, result->shapes, mssi::build_shapes) : nullptr;
}

const SplitShapes *split_shapes_of(const mssi_occt_result *result) {
    return result ? built(*result, result->split_shapes, mssi::build_split_shapes) : nullptr;
}

template <class Built, class List>
const typename List::value_type *item_of(const Built *shapes, List Built::*list, size_t index) {
    return shapes && index < (shapes->*list).size() ? &(shapes->*list)[index] : nullptr;
}

bool is_side(mssi_side side) {
    return static_cast<size_t>(side) <= MSSI_SIDE_B;
}

} // namespace

void mssi_occt_result_free(mssi_occt_result *result) {
    delete result;
}

const mssi_result *mssi_occt_result_graph(const mssi_occt_result *result) {
    return result ? result->graph.get() : nullptr;
}

const TopoDS_Vertex *mssi_occt_result_vertex(const mssi_occt_result *result, size_t vertex) {
    return item_of(shapes_of(result), &Shapes::vertices, vertex);
}

const TopoDS_Edge *mssi_occt_result_edge(const mssi_occt_result *result, size_t segment) {
    return item_of(shapes_of(result), &Shapes::edges, segment);
}

const Geom2d_Curve *mssi_occt_result_pcurve(const mssi_occt_result *result, size_t segment,
                                            mssi_side side) {
    const auto *both = item_of(shapes_of(result), &Shapes::pcurves, segment);
    return both && is_side(side) ? (*both)[side].get() : nullptr;
}

size_t mssi_occt_result_segment_of(const mssi_occt_result *result, const TopoDS_Shape *edge) {
    const Shapes *shapes = shapes_of(result);
    const int place = shapes && edge ? shapes->edge_map.FindIndex(*edge) : 0;
    return place > 0 ? static_cast<size_t>(place - 1) : MSSI_NO_INDEX;
}

const TopoDS_Face *mssi_occt_result_face(const mssi_occt_result *result, size_t segment,
                                         mssi_side side) {
    const size_t face = mssi_occt_result_face_index(result, MSSI_PART_SEGMENT, segment, side);
    if (face == MSSI_NO_INDEX)
        return nullptr;
    if (!result->operands[side]->source.surface.IsNull())
        return item_of(shapes_of(result), &Shapes::bare_faces, side);
    return &result->operands[side]->faces[face];
}

size_t mssi_occt_result_face_index(const mssi_occt_result *result, mssi_part part, size_t index,
                                   mssi_side side) {
    const mssi_result *graph = mssi_occt_result_graph(result);
    const std::array counts{mssi_result_vertex_count(graph), mssi_result_segment_count(graph),
                            mssi_result_overlap_count(graph), mssi_result_unresolved_count(graph)};
    if (static_cast<size_t>(part) >= counts.size() || index >= counts[part] || !is_side(side))
        return MSSI_NO_INDEX;
    const mssi_origin *origin = mssi_result_origin(graph, part, index);
    return origin ? origin->face[side] : 0;
}

const TopoDS_Edge *mssi_occt_result_own_edge(const mssi_occt_result *result, mssi_part part,
                                             size_t index, mssi_side side) {
    const mssi_origin *origin = mssi_result_origin(mssi_occt_result_graph(result), part, index);
    return origin && is_side(side)
               ? item_of(result->operands[side].get(), &mssi::Operand::edges, origin->edge[side])
               : nullptr;
}

size_t mssi_occt_result_wire_count(const mssi_occt_result *result) {
    const Shapes *shapes = shapes_of(result);
    return shapes ? shapes->wires.size() : 0;
}

const TopoDS_Wire *mssi_occt_result_wire(const mssi_occt_result *result, size_t wire) {
    return item_of(shapes_of(result), &Shapes::wires, wire);
}

const TopoDS_Shape *mssi_occt_result_outline(const mssi_occt_result *result, size_t overlap) {
    return item_of(shapes_of(result), &Shapes::outlines, overlap);
}

const TopoDS_Shape *mssi_occt_result_shape(const mssi_occt_result *result) {
    const Shapes *shapes = shapes_of(result);
    return shapes ? &shapes->all : nullptr;
}

const TopoDS_Shape *mssi_occt_result_input(const mssi_occt_result *result, mssi_side side) {
    return item_of(shapes_of(result), &Shapes::inputs, side);
}

const TopoDS_Edge *mssi_occt_result_split_edge(const mssi_occt_result *result, size_t split_edge) {
    return item_of(split_shapes_of(result), &SplitShapes::edges, split_edge);
}

const TopoDS_Face *mssi_occt_result_piece(const mssi_occt_result *result, size_t piece) {
    return item_of(split_shapes_of(result), &SplitShapes::pieces, piece);
}
