#include "report/mapper.hxx"

#include "report/table.hxx"

namespace mssi {
namespace {

constexpr size_t MOST_ROWS = 40; // about a screen; the JSON has them all
constexpr int PLACE_DIGITS = 8;  // enough for map coordinates

Json node_json(const mssi_mapper_node &node) {
    return Json::object({{"centre", Json::values(node.centre, 2)},
                         {"degree", node.degree},
                         {"boundary", Json::truth(node.boundary)},
                         {"singular", Json::truth(node.singular)},
                         {"piece", node.piece},
                         {"points", Json::values(node.points, node.point_count)}});
}

Json piece_json(const mssi_mapper_piece &piece) {
    return Json::object({{"kind", mssi_mapper_piece_kind_text(piece.kind)},
                         {"nodes", Json::values(piece.nodes, piece.node_count)},
                         {"points", Json::values(piece.points, piece.point_count)}});
}

std::string place_text(const mssi_mapper_result *result, size_t node) {
    const double *centre = mssi_mapper_result_node(result, node)->centre;
    return number_text(centre[0], PLACE_DIGITS) + " " + number_text(centre[1], PLACE_DIGITS);
}

std::string short_table(std::vector<Row> rows) {
    const size_t count = rows.size() - 1;
    if (count <= MOST_ROWS)
        return count ? "\n" + table_text(rows) : "";
    rows.resize(1 + MOST_ROWS);
    return "\n" + table_text(rows) + "and " + std::to_string(count - MOST_ROWS) +
           " more; --json lists them all\n";
}

} // namespace

Json mapper_json(const mssi_mapper_data &data, const mssi_mapper_result *result) {
    const mssi_mapper_summary &summary = *mssi_mapper_result_summary(result);
    const auto point = [&](size_t i) { return Json::values(data.points + 2 * i, 2); };
    const auto node = [&](size_t i) { return node_json(*mssi_mapper_result_node(result, i)); };
    const auto edge = [&](size_t i) {
        return Json::values(mssi_mapper_result_edge(result, i)->nodes, 2);
    };
    const auto piece = [&](size_t i) { return piece_json(*mssi_mapper_result_piece(result, i)); };
    return Json::object(
        {{"delta", summary.delta},
         {"delta_estimated", Json::truth(summary.delta_estimated)},
         {"overlap", summary.overlap},
         {"direction", Json::values(summary.direction, 2)},
         {"intervals", summary.interval_count},
         {"initial_nodes", summary.initial_node_count},
         {"wide_nodes", summary.wide_node_count},
         {"points", Json::array_of(data.point_count, point)},
         {"nodes", Json::array_of(mssi_mapper_result_node_count(result), node)},
         {"edges", Json::array_of(mssi_mapper_result_edge_count(result), edge)},
         {"pieces", Json::array_of(mssi_mapper_result_piece_count(result), piece)}});
}

std::string mapper_text(const mssi_mapper_result *result) {
    std::vector<Row> pieces{{"piece", "kind", "nodes", "points", "first node at", "last node at"}};
    size_t kinds[MSSI_MAPPER_ISOLATED + 1] = {};
    for (size_t i = 0; i < mssi_mapper_result_piece_count(result); i++) {
        const mssi_mapper_piece &piece = *mssi_mapper_result_piece(result, i);
        kinds[piece.kind]++;
        pieces.push_back({std::to_string(i), mssi_mapper_piece_kind_text(piece.kind),
                          std::to_string(piece.node_count), std::to_string(piece.point_count),
                          place_text(result, piece.nodes[0]),
                          place_text(result, piece.nodes[piece.node_count - 1])});
    }

    std::vector<Row> removed{{"node", "kind", "degree", "points", "at"}};
    size_t singular = 0;
    for (size_t i = 0; i < mssi_mapper_result_node_count(result); i++) {
        const mssi_mapper_node &node = *mssi_mapper_result_node(result, i);
        singular += node.singular;
        if (node.piece == MSSI_NO_INDEX)
            removed.push_back({std::to_string(i), node.singular ? "singular" : "boundary",
                               std::to_string(node.degree), std::to_string(node.point_count),
                               place_text(result, i)});
    }
    return count_text(mssi_mapper_result_node_count(result), "node", "nodes") + ", " +
           count_text(mssi_mapper_result_edge_count(result), "edge", "edges") + ": " +
           count_text(kinds[MSSI_MAPPER_PATH], "path", "paths") + ", " +
           count_text(kinds[MSSI_MAPPER_CYCLE], "cycle", "cycles") + ", " +
           count_text(kinds[MSSI_MAPPER_ISOLATED], "isolated node", "isolated nodes") + ", " +
           count_text(singular, "singular node", "singular nodes") + "\n" + short_table(pieces) +
           short_table(removed);
}

} // namespace mssi
