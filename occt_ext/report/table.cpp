#include "report/table.hxx"

#include "report/measures.h"

#include <algorithm>
#include <cmath>
#include <locale>
#include <sstream>

namespace mssi {
namespace {

// Coordinates this far below the largest are rounding noise at the digits shown.
constexpr double NOISE = 1e-9;

Row with_point(Row row, const double xyz[3]) {
    const double size = std::max({std::abs(xyz[0]), std::abs(xyz[1]), std::abs(xyz[2])});
    for (int axis = 0; axis < 3; axis++)
        row.push_back(number_text(std::abs(xyz[axis]) <= NOISE * size ? 0 : xyz[axis]));
    return row;
}

std::string range_text(const double box[2][2], int axis) {
    return number_text(box[0][axis]) + " to " + number_text(box[1][axis]);
}

std::vector<Row> segment_rows(const mssi_result *result) {
    std::vector<Row> rows{{"segment", "from", "to", "contact", "length", "poles", "error"}};
    for (size_t i = 0; const mssi_segment *segment = mssi_result_segment(result, i); i++)
        rows.push_back({std::to_string(i), std::to_string(segment->start),
                        std::to_string(segment->end), mssi_contact_text(segment->contact),
                        number_text(segment->length), std::to_string(segment->xyz->pole_count),
                        number_text(segment->error, ERROR_DIGITS)});
    return rows;
}

} // namespace

std::vector<Row> vertex_rows(const mssi_result *result) {
    std::vector<Row> rows{{"vertex", "kind", "valence", "x", "y", "z"}};
    for (size_t i = 0; const mssi_vertex *vertex = mssi_result_vertex(result, i); i++)
        rows.push_back(with_point({std::to_string(i), mssi_vertex_kind_text(vertex->kind),
                                   std::to_string(vertex->valence)},
                                  vertex->xyz));
    return rows;
}

std::vector<Row> overlap_rows(const mssi_result *result) {
    std::vector<Row> rows{{"overlap", "outline", "x", "y", "z"}};
    for (size_t i = 0; const mssi_overlap *overlap = mssi_result_overlap(result, i); i++)
        rows.push_back(with_point(
            {std::to_string(i), count_text(overlap->segment_count, "segment", "segments")},
            overlap->xyz));
    return rows;
}

std::vector<Row> unresolved_rows(const mssi_result *result) {
    std::vector<Row> rows{{"unresolved", "u", "v", "s", "t", "why"}};
    for (size_t i = 0; const mssi_unresolved *place = mssi_result_unresolved(result, i); i++)
        rows.push_back({std::to_string(i), range_text(place->uv, 0), range_text(place->uv, 1),
                        range_text(place->st, 0), range_text(place->st, 1),
                        mssi_doubt_text(place->why)});
    return rows;
}

std::string table_text(const std::vector<Row> &rows) {
    if (rows.size() < 2)
        return "";
    std::vector<size_t> widths;
    for (const Row &row : rows) {
        widths.resize(std::max(widths.size(), row.size()));
        for (size_t i = 0; i < row.size(); i++)
            widths[i] = std::max(widths[i], row[i].size());
    }
    std::string text;
    for (const Row &row : rows) {
        for (size_t i = 0; i < row.size(); i++)
            text += row[i] + std::string(widths[i] - row[i].size() + 2, ' ');
        text.erase(text.find_last_not_of(' ') + 1);
        text += '\n';
    }
    return text;
}

std::string number_text(double value, int digits) {
    std::ostringstream text;
    text.imbue(std::locale::classic());
    text.precision(digits);
    text << value;
    return text.str();
}

std::string count_text(size_t count, const char *one, const char *several) {
    return std::to_string(count) + " " + (count == 1 ? one : several);
}

std::string time_text(double seconds) {
    return measure_shown(MEASURE_TIME, seconds).text;
}

std::string summary_text(const mssi_result *result, double seconds) {
    const size_t overlaps = mssi_result_overlap_count(result);
    const size_t unresolved = mssi_result_unresolved_count(result);
    std::string text = count_text(mssi_result_segment_count(result), "segment", "segments") + ", " +
                       count_text(mssi_result_vertex_count(result), "vertex", "vertices");
    if (overlaps > 0)
        text += ", " + count_text(overlaps, "overlap", "overlaps");
    if (unresolved > 0)
        text += ", " + count_text(unresolved, "unresolved place", "unresolved places");
    return text + " in " + time_text(seconds) + "\n";
}

std::string distances_text(const mssi_result *result, double asked) {
    const double used = mssi_result_tolerance(result);
    const std::string raised = " (raised from " + number_text(asked, ERROR_DIGITS) +
                               ", which doubles cannot hold this far from the origin)";
    return "Tolerance " + number_text(used) + (used > asked ? raised : "") + ", contact " +
           number_text(mssi_result_contact(result)) + ".\n";
}

std::string tables_text(const std::vector<std::vector<Row>> &tables) {
    std::string text;
    for (const std::vector<Row> &rows : tables)
        if (const std::string table = table_text(rows); !table.empty())
            text += "\n" + table;
    return text;
}

std::string result_text(const mssi_result *result) {
    return tables_text(
        {vertex_rows(result), segment_rows(result), overlap_rows(result), unresolved_rows(result)});
}

} // namespace mssi
