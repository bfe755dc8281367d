#include "report/json.hxx"

#include "io/text.h"

#include <cmath>
#include <cstdlib>
#include <limits>
#include <memory>
#include <new>

namespace mssi {
namespace {

json_t *string_of(const std::string &bytes) {
    size_t size = bytes.size();
    char *text = text_recoded(bytes.data(), &size, "UTF-8", "UTF-8");
    json_t *made = text ? json_stringn(text, size) : nullptr;
    std::free(text);
    return made;
}

template <class Place>
Json with_place(Json object, const Place &place) {
    object.set("xyz", Json::values(place.xyz, 3));
    object.set("uv", Json::values(place.uv, 2));
    object.set("st", Json::values(place.st, 2));
    return object;
}

Json box_json(const double box[2][2]) {
    return Json::array({Json::values(box[0], 2), Json::values(box[1], 2)});
}

Json vertex_json(const mssi_vertex &vertex) {
    return with_place(Json::object({{"kind", mssi_vertex_kind_text(vertex.kind)},
                                    {"valence", vertex.valence},
                                    {"error", vertex.error}}),
                      vertex);
}

Json segment_json(const mssi_segment &segment, bool detail) {
    Json object = Json::object({{"start", segment.start},
                                {"end", segment.end},
                                {"contact", mssi_contact_text(segment.contact)},
                                {"length", segment.length},
                                {"error", segment.error},
                                {"xyz", curve_json(segment.xyz)},
                                {"uv", curve_json(segment.uv)},
                                {"st", curve_json(segment.st)}});
    if (segment.exact)
        object.set("exact", conic_json(*segment.exact));
    if (detail) {
        object.set("nodes", Json::values(segment.nodes, segment.node_count));
        object.set("cells", Json::values(segment.cells, segment.cell_count));
    }
    return object;
}

Json overlap_json(const mssi_overlap &overlap) {
    return with_place(
        Json::object({{"segments", Json::values(overlap.segments, overlap.segment_count)}}),
        overlap);
}

Json unresolved_json(const mssi_unresolved &place) {
    return Json::object({{"uv", box_json(place.uv)},
                         {"st", box_json(place.st)},
                         {"why", mssi_doubt_text(place.why)}});
}

Json cell_json(const mssi_cell &cell) {
    return with_place(
        Json::object({{"uv_box", box_json(cell.uv_box)}, {"st_box", box_json(cell.st_box)}}), cell);
}

Json node_json(const mssi_node &node) {
    return with_place(Json::object({{"kind", mssi_node_kind_text(node.kind)},
                                    {"segment", node.segment},
                                    {"vertex", node.vertex},
                                    {"cells", Json::values(node.cells, node.cell_count)}}),
                      node);
}

Json edge_json(const mssi_edge &edge) {
    return Json::values(edge.nodes, 2);
}

Json stages_json(const mssi_result *result) {
    return Json::object({{"borders", mssi_result_seconds(result, MSSI_STAGE_BORDERS)},
                         {"subdivision", mssi_result_seconds(result, MSSI_STAGE_SUBDIVISION)},
                         {"mapper", mssi_result_seconds(result, MSSI_STAGE_MAPPER)},
                         {"refinement", mssi_result_seconds(result, MSSI_STAGE_REFINEMENT)},
                         {"curves", mssi_result_seconds(result, MSSI_STAGE_CURVES)},
                         {"assembly", mssi_result_seconds(result, MSSI_STAGE_ASSEMBLY)}});
}

template <class Item, class Write>
Json list_json(const mssi_result *result, const Item *(*item_at)(const mssi_result *, size_t),
               Write write) {
    Json items = Json::array();
    for (size_t i = 0; const Item *item = item_at(result, i); i++)
        items.append(write(*item));
    return items;
}

} // namespace

Json::Json(json_t *made) : value_(made) {
    if (!made)
        throw std::bad_alloc();
}

Json::Json(double number) : Json(std::isfinite(number) ? json_real(number) : json_null()) {}

Json::Json(size_t index)
    : Json(index == MSSI_NO_INDEX ? json_null() : json_integer(static_cast<json_int_t>(index))) {}

Json::Json(int integer) : Json(json_integer(integer)) {}

Json::Json(const char *text) : Json(string_of(text)) {}

Json::Json(const std::string &text) : Json(string_of(text)) {}

Json::Json(const Json &other) : value_(json_incref(other.value_)) {}

Json &Json::operator=(Json other) {
    std::swap(value_, other.value_);
    return *this;
}

Json::~Json() {
    json_decref(value_);
}

Json Json::null() {
    return Json(json_null());
}

Json Json::truth(bool value) {
    return Json(json_boolean(value));
}

Json Json::object(std::initializer_list<std::pair<const char *, Json>> members) {
    Json made(json_object());
    for (const auto &[key, value] : members)
        made.set(key, value);
    return made;
}

Json Json::array(std::initializer_list<Json> items) {
    Json made(json_array());
    for (const Json &item : items)
        made.append(item);
    return made;
}

void Json::set(const char *key, const Json &value) {
    if (json_object_set(value_, key, value.value_) != 0)
        throw std::bad_alloc();
}

void Json::append(const Json &value) {
    if (json_array_append(value_, value.value_) != 0)
        throw std::bad_alloc();
}

std::string Json::text() const {
    constexpr size_t flags = JSON_COMPACT | JSON_ENCODE_ANY |
                             JSON_REAL_PRECISION(std::numeric_limits<double>::max_digits10);
    char *dumped = json_dumps(value_, flags);
    if (!dumped)
        throw std::bad_alloc();
    const std::unique_ptr<char, void (*)(void *)> owned(dumped, std::free);
    return std::string(dumped) + "\n";
}

Json curve_json(const mssi_curve *given) {
    if (!given)
        return Json::null();
    const mssi_curve &curve = *given;
    const size_t dimension = curve.dimension;
    return Json::object({{"degree", curve.degree},
                         {"knots", Json::values(curve.knots, curve.pole_count + curve.degree + 1)},
                         {"poles", Json::array_of(curve.pole_count, [&](size_t i) {
                              return Json::values(curve.poles + dimension * i, dimension);
                          })}});
}

Json conic_json(const mssi_conic &conic) {
    return Json::object(
        {{"kind", mssi_conic_kind_text(conic.kind)},
         {"origin", Json::values(conic.origin, 3)},
         {"axes", Json::array({Json::values(conic.axes[0], 3), Json::values(conic.axes[1], 3)})},
         {"radii", Json::values(conic.radii, 2)},
         {"range", Json::values(conic.range, 2)}});
}

Json result_json(const mssi_result *result, bool detail) {
    const auto segment = [&](const mssi_segment &item) { return segment_json(item, detail); };
    Json object =
        Json::object({{"vertices", list_json(result, mssi_result_vertex, vertex_json)},
                      {"segments", list_json(result, mssi_result_segment, segment)},
                      {"overlaps", list_json(result, mssi_result_overlap, overlap_json)},
                      {"unresolved", list_json(result, mssi_result_unresolved, unresolved_json)},
                      {"tolerance", mssi_result_tolerance(result)},
                      {"contact", mssi_result_contact(result)},
                      {"work", mssi_result_work(result)},
                      {"stages", stages_json(result)}});
    if (detail) {
        object.set("cells", list_json(result, mssi_result_cell, cell_json));
        object.set("nodes", list_json(result, mssi_result_node, node_json));
        object.set("edges", list_json(result, mssi_result_edge, edge_json));
    }
    return object;
}

} // namespace mssi
