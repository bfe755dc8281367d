#include "report/comparison.hxx"
#include "report/measures.h"
#include "report/table.hxx"

#include <algorithm>
#include <cmath>

namespace mssi {
namespace {

// More would push the measures off the screen. The JSON has them all.
constexpr size_t MOST_STRETCHES = 10;

std::string point_text(const double xyz[3], double resolution) {
    std::string text;
    for (int axis = 0; axis < 3; axis++) {
        // So far below the resolution, a coordinate is rounding noise.
        const bool noise = std::abs(xyz[axis]) < 1e-6 * resolution;
        text += (axis > 0 ? " " : "") + number_text(noise ? 0 : xyz[axis]);
    }
    return text;
}

std::string measures_text(const mssi_comparison *comparison) {
    std::vector<Row> rows{{""}};
    for (size_t i = 0; i < MEASURE_TOTAL; i++)
        rows.push_back({measure_of(nullptr, MSSI_BY_MSSI, i).label});
    for (const mssi_intersector by : INTERSECTORS)
        if (const mssi_answer *answer = mssi_comparison_answer(comparison, by)) {
            rows.front().emplace_back(answer->name);
            for (size_t i = 0; i < MEASURE_TOTAL; i++)
                rows[i + 1].emplace_back(measure_cell(comparison, by, i).text);
        }
    return table_text(rows);
}

std::string ending_text(const mssi_answer &answer) {
    if (answer.ending == MSSI_ENDING_FINISHED)
        return "";
    return std::string("\n") + answer.name + " " + mssi_ending_text(answer.ending) + ": " +
           answer.note + "\n";
}

std::string stretches_text(const mssi_comparison *comparison, mssi_intersector by,
                           size_t first_index) {
    std::vector<const mssi_stretch *> stretches;
    while (const mssi_stretch *next = mssi_comparison_stretch(comparison, by, stretches.size()))
        stretches.push_back(next);
    if (stretches.empty())
        return "";
    std::stable_sort(stretches.begin(), stretches.end(),
                     [](const auto *a, const auto *b) { return a->length > b->length; });
    const size_t left_out = stretches.size() - std::min(stretches.size(), MOST_STRETCHES);
    stretches.resize(stretches.size() - left_out);

    const double resolution = mssi_comparison_resolution(comparison);
    std::vector<Row> rows{{std::string("only ") + mssi_comparison_answer(comparison, by)->name,
                           "length", "from", "to"}};
    for (const mssi_stretch *stretch : stretches)
        rows.push_back({stretch->segment == MSSI_NO_INDEX
                            ? "isolated point"
                            : "in segment " + std::to_string(first_index + stretch->segment),
                        number_text(stretch->length), point_text(stretch->from, resolution),
                        point_text(stretch->to, resolution)});
    return "\n" + table_text(rows) +
           (left_out > 0 ? "and " + std::to_string(left_out) + " more\n" : "");
}

} // namespace

std::string comparison_text(const mssi_comparison *comparison, size_t first_index) {
    std::string text = measures_text(comparison);
    for (const mssi_intersector by : INTERSECTORS)
        if (const mssi_answer *answer = mssi_comparison_answer(comparison, by))
            text += ending_text(*answer);
    for (const mssi_intersector by : INTERSECTORS)
        text += stretches_text(comparison, by, first_index);
    return text;
}

} // namespace mssi
