#include "report/layer.hxx"

namespace mssi {
namespace {

Json edge_json(const mssi_layer_edge &edge) {
    Json object = Json::object({{"start", Json::values(edge.start, 3)},
                                {"end", Json::values(edge.end, 3)},
                                {"length", edge.length},
                                {"error", edge.error},
                                {"face", edge.face + 1}});
    object.set(edge.exact ? "exact" : "xyz",
               edge.exact ? conic_json(*edge.exact) : curve_json(edge.xyz));
    return object;
}

Json wires_json(const mssi_layer_wire *wires, size_t count) {
    return Json::array_of(count, [&](size_t i) {
        const auto edge = [&](size_t j) { return edge_json(wires[i].edges[j]); };
        return Json::object({{"closed", Json::truth(wires[i].closed)},
                             {"length", wires[i].length},
                             {"area", wires[i].area},
                             {"edges", Json::array_of(wires[i].edge_count, edge)}});
    });
}

} // namespace

Json layer_json(const mssi_layer &layer) {
    const auto face = [&](size_t i) {
        return Json::object(
            {{"area", layer.faces[i].area},
             {"wires", wires_json(layer.faces[i].wires, layer.faces[i].wire_count)}});
    };
    return Json::object({{"offset", layer.offset},
                         {"area", layer.area},
                         {"lift", layer.lift},
                         {"contact", layer.contact},
                         {"unresolved", Json::truth(layer.unresolved)},
                         {"faces", Json::array_of(layer.face_count, face)},
                         {"open_wires", wires_json(layer.open_wires, layer.open_wire_count)}});
}

Json planes_json(const mssi_layer &any) {
    return Json::object(
        {{"normal", Json::values(any.axes[2], 3)},
         {"axes", Json::array({Json::values(any.axes[0], 3), Json::values(any.axes[1], 3)})},
         {"step", any.step > 0 ? Json(any.step) : Json::null()}});
}

Row layer_heading() {
    return {"layer", "offset", "area", "faces", "holes", "open wires", "note"};
}

Row layer_row(const mssi_layer &layer) {
    size_t holes = 0;
    for (size_t i = 0; i < layer.face_count; i++)
        holes += layer.faces[i].wire_count - 1;
    return {std::to_string(layer.index + 1),
            number_text(layer.offset),
            number_text(layer.area),
            std::to_string(layer.face_count),
            std::to_string(holes),
            std::to_string(layer.open_wire_count),
            layer.unresolved ? "unresolved"
            : layer.lift > 0 ? "cut " + number_text(layer.lift, 2) + " further on"
                             : ""};
}

} // namespace mssi
