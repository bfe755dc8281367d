#include "report/study.hxx"

#include "report/capture.hxx"
#include "report/markup.h"
#include "report/table.hxx"

#include <Standard_Version.hxx>

#include <algorithm>

namespace mssi {
namespace {

constexpr int CSV_DIGITS = 10;

using Fields = std::vector<std::pair<std::string, std::string>>; // heading, value

std::string field(const std::optional<double> &number) {
    return number ? number_text(*number, CSV_DIGITS) : "";
}

std::string quoted(const std::string &text) {
    return captured([&](std::FILE *out) { markup_csv_field(out, text.c_str()); });
}

const char *method_of(const mssi_compare_options &options, mssi_intersector by) {
    if (by == MSSI_BY_OCCT)
        return "OCCT";
    return by == MSSI_BY_PAPER || options.intersection->method == MSSI_METHOD_PAPER ? "paper"
                                                                                    : "zoom";
}

Fields fields_of(const Trial &trial, size_t number, const mssi_compare_options &options) {
    Fields fields{{"a", quoted(trial.names[0])},
                  {"b", quoted(trial.names[1])},
                  {"error", quoted(trial.error)}};
    for (const mssi_intersector by : {MSSI_BY_MSSI, MSSI_BY_OCCT, MSSI_BY_PAPER}) {
        const Score::Answer &answer = trial.score.answers[by];
        const std::string prefix = std::string(intersector_key(by)) + "_";
        fields.emplace_back(prefix + "ending",
                            answer.ending ? mssi_ending_text(*answer.ending) : "");
        for (size_t i = 0; i < MEASURE_TOTAL; i++)
            fields.emplace_back(prefix + measure_of(nullptr, by, i).key, field(answer.measures[i]));
    }
    const mssi_options &asked = *options.intersection;
    fields.insert(fields.end(), {{"pair", std::to_string(number)},
                                 {"method", method_of(options, MSSI_BY_MSSI)},
                                 {"tolerance", field(trial.score.tolerance)},
                                 {"contact", field(trial.score.contact)},
                                 {"resolution", field(trial.score.resolution)},
                                 {"depth", field(asked.paper_depth)},
                                 {"delta", asked.paper_delta > 0 ? field(asked.paper_delta) : ""},
                                 {"overlap", field(asked.paper_overlap)},
                                 {"literal", field(asked.literal)},
                                 {"repeat", std::to_string(options.repeat)},
                                 {"time_limit", field(options.time_limit)},
                                 {"mssi_version", mssi_version()},
                                 {"occt_version", OCC_VERSION_COMPLETE},
                                 {"exact", field(asked.exact)}});
    return fields;
}

std::string line_of(const Fields &fields, std::string Fields::value_type::*part) {
    std::string line;
    for (const auto &one : fields)
        line += one.*part + (&one == &fields.back() ? "\n" : ",");
    return line;
}

// "4/1/0" and the time, or what became of the intersector.
Row cells_of(const Score::Answer &answer) {
    if (!answer.measures[MEASURE_SECONDS])
        return {answer.ending ? mssi_ending_text(*answer.ending) : "-", "-"};
    return {field(answer.measures[MEASURE_SEGMENTS]) + "/" +
                field(answer.measures[MEASURE_JUNCTIONS]) + "/" +
                field(answer.measures[MEASURE_ISOLATED]) +
                (answer.ending == MSSI_ENDING_UNRESOLVED ? " unresolved" : ""),
            time_text(*answer.measures[MEASURE_SECONDS])};
}

// Of the pairs that the intersector ran on. Times are summed over the finished ones.
Row totals_of(const std::vector<Trial> &trials, mssi_intersector by) {
    const auto ran = std::count_if(trials.begin(), trials.end(), [&](const Trial &trial) {
        return trial.score.answers[by].ending;
    });
    size_t finished = 0;
    double seconds = 0;
    for (const Trial &trial : trials)
        if (trial.score.answers[by].ending == MSSI_ENDING_FINISHED) {
            finished++;
            seconds += *trial.score.answers[by].measures[MEASURE_SECONDS];
        }
    return {std::to_string(finished) + " of " + std::to_string(ran), time_text(seconds)};
}

void append(Row &row, const Row &cells) {
    row.insert(row.end(), cells.begin(), cells.end());
}

} // namespace

Score score_of(const mssi_comparison *comparison) {
    Score score;
    for (const mssi_intersector by : INTERSECTORS) {
        if (const mssi_answer *answer = mssi_comparison_answer(comparison, by))
            score.answers[by].ending = answer->ending;
        for (size_t i = 0; i < MEASURE_TOTAL; i++)
            if (const measure found = measure_of(comparison, by, i); found.known)
                score.answers[by].measures[i] = found.value;
    }
    const mssi_result *graph = mssi_occt_result_graph(mssi_comparison_result(comparison));
    score.tolerance = mssi_result_tolerance(graph);
    score.contact = mssi_result_contact(graph);
    score.resolution = mssi_comparison_resolution(comparison);
    return score;
}

std::string study_csv_heading(const mssi_compare_options &options) {
    return line_of(fields_of({}, 0, options), &Fields::value_type::first);
}

std::string study_csv_row(const Trial &trial, size_t number, const mssi_compare_options &options) {
    return line_of(fields_of(trial, number, options), &Fields::value_type::second);
}

std::string verdict_text(const Trial &trial) {
    std::string text = trial.error;
    for (const mssi_intersector by : INTERSECTORS)
        if (const auto &ending = trial.score.answers[by].ending)
            text += std::string(text.empty() ? "" : ", ") + intersector_key(by) + " " +
                    mssi_ending_text(*ending);
    return text;
}

std::string study_text(const std::vector<Trial> &trials, const mssi_compare_options &options) {
    std::vector<Row> rows{{"pair"}};
    for (size_t i = 0; i < trials.size(); i++)
        rows.push_back({std::to_string(i + 1)});
    rows.push_back({"finished"});
    for (const mssi_intersector by : INTERSECTORS) {
        if (by == MSSI_BY_PAPER && !options.with_paper)
            continue;
        append(rows.front(), {method_of(options, by), "time"});
        for (size_t i = 0; i < trials.size(); i++)
            append(rows[i + 1], cells_of(trials[i].score.answers[by]));
        append(rows.back(), totals_of(trials, by));
    }
    rows.front().emplace_back("lone stretches");
    for (size_t i = 0; i < trials.size(); i++) {
        const auto lone = [&](mssi_intersector by) {
            return trials[i].score.answers[by].measures[MEASURE_LONE_STRETCHES];
        };
        rows[i + 1].push_back(lone(MSSI_BY_OCCT)
                                  ? field(lone(MSSI_BY_MSSI)) + " and " + field(lone(MSSI_BY_OCCT))
                                  : "-");
    }
    const size_t failed = std::count_if(trials.begin(), trials.end(),
                                        [](const Trial &trial) { return !trial.error.empty(); });
    return "\nSegments/junctions/isolated points, and the lone stretches of mssi and of OCCT:\n\n" +
           table_text(rows) +
           (failed > 0 ? count_text(failed, "pair", "pairs") + " failed; see `error` in the rows.\n"
                       : "");
}

} // namespace mssi
