#include "report/section.hxx"

#include "report/table.hxx"

#include <TopoDS_Edge.hxx>
#include <TopoDS_Iterator.hxx>
#include <TopoDS_Wire.hxx>

#include <algorithm>
#include <map>

namespace mssi {
namespace {

struct Chain {
    std::vector<size_t> segments;
    bool closed = false;
    double length = 0, error = 0;
};

std::vector<Chain> chains_of(const mssi_occt_result *result) {
    if (!mssi_occt_result_shape(result))
        throw std::runtime_error("OCCT cannot build the result's shapes");
    std::map<const TopoDS_TShape *, size_t> indices;
    for (size_t i = 0; const TopoDS_Edge *edge = mssi_occt_result_edge(result, i); i++)
        indices[edge->TShape().get()] = i;
    std::vector<Chain> chains;
    for (size_t i = 0; const TopoDS_Wire *wire = mssi_occt_result_wire(result, i); i++) {
        Chain &chain = chains.emplace_back();
        chain.closed = wire->Closed();
        for (TopoDS_Iterator edge(*wire); edge.More(); edge.Next()) {
            chain.segments.push_back(indices.at(edge.Value().TShape().get()));
            const mssi_segment *segment =
                mssi_result_segment(mssi_occt_result_graph(result), chain.segments.back());
            chain.length += segment->length;
            chain.error = std::max(chain.error, segment->error);
        }
    }
    return chains;
}

// MSSI_NO_INDEX on a side that has no face.
size_t face_number(const mssi_occt_result *result, mssi_part part, size_t index, mssi_side side) {
    const size_t face = mssi_occt_result_face_index(result, part, index, side);
    return face == MSSI_NO_INDEX ? face : face + 1;
}

std::string face_text(size_t number) {
    return number == MSSI_NO_INDEX ? "-" : std::to_string(number);
}

// Row i + 1 is about item i of that part.
std::vector<Row> with_faces(std::vector<Row> rows, const mssi_occt_result *result, mssi_part part) {
    for (size_t i = 0; i < rows.size(); i++)
        for (const mssi_side side : {MSSI_SIDE_B, MSSI_SIDE_A})
            rows[i].insert(rows[i].begin() + 1,
                           i > 0                 ? face_text(face_number(result, part, i - 1, side))
                           : side == MSSI_SIDE_A ? "face A"
                                                 : "face B");
    return rows;
}

std::vector<Row> wire_rows(const mssi_occt_result *result) {
    std::vector<Row> rows{{"wire", "ends", "segments", "length", "error"}};
    for (const Chain &chain : chains_of(result))
        rows.push_back({std::to_string(rows.size() - 1), chain.closed ? "closed" : "open",
                        std::to_string(chain.segments.size()), number_text(chain.length),
                        number_text(chain.error, ERROR_DIGITS)});
    return rows;
}

// A vertex that a wire merely passes is left out: there is one on every edge.
std::vector<Row> notable_vertex_rows(const mssi_occt_result *result) {
    const mssi_result *graph = mssi_occt_result_graph(result);
    const std::vector<Row> all = with_faces(vertex_rows(graph), result, MSSI_PART_VERTEX);
    std::vector<Row> rows{all.front()};
    for (size_t i = 0; const mssi_vertex *vertex = mssi_result_vertex(graph, i); i++)
        if (vertex->valence != 2 || vertex->kind == MSSI_VERTEX_SINGULAR)
            rows.push_back(all[i + 1]);
    return rows;
}

} // namespace

std::string section_text(const mssi_occt_result *result) {
    const mssi_result *graph = mssi_occt_result_graph(result);
    return tables_text({wire_rows(result), notable_vertex_rows(result),
                        with_faces(overlap_rows(graph), result, MSSI_PART_OVERLAP),
                        with_faces(unresolved_rows(graph), result, MSSI_PART_UNRESOLVED)});
}

Json section_json(const mssi_occt_result *result) {
    Json object = result_json(mssi_occt_result_graph(result), false);
    const std::pair<const char *, mssi_part> parts[] = {{"vertices", MSSI_PART_VERTEX},
                                                        {"segments", MSSI_PART_SEGMENT},
                                                        {"overlaps", MSSI_PART_OVERLAP},
                                                        {"unresolved", MSSI_PART_UNRESOLVED}};
    for (const auto &[key, part] : parts) {
        json_t *items = json_object_get(object.get(), key);
        for (size_t i = 0; i < json_array_size(items); i++) {
            Json item(json_incref(json_array_get(items, i)));
            const size_t faces[] = {face_number(result, part, i, MSSI_SIDE_A),
                                    face_number(result, part, i, MSSI_SIDE_B)};
            item.set("faces", Json::values(faces, 2));
            for (const mssi_side side : {MSSI_SIDE_A, MSSI_SIDE_B})
                if (faces[side] == MSSI_NO_INDEX)
                    item.set(side == MSSI_SIDE_A ? "uv" : "st", Json::null());
        }
    }
    Json wires = Json::array();
    for (const Chain &chain : chains_of(result))
        wires.append(
            Json::object({{"segments", Json::values(chain.segments.data(), chain.segments.size())},
                          {"closed", Json::truth(chain.closed)},
                          {"length", chain.length}}));
    object.set("wires", wires);
    return object;
}

} // namespace mssi
