// Many comparisons: a row of CSV for each, and a summary.
#ifndef MSSI_REPORT_STUDY_HXX
#define MSSI_REPORT_STUDY_HXX

#include "report/comparison.hxx"
#include "report/measures.h"

#include <optional>
#include <vector>

namespace mssi {

// The numbers of a comparison. It holds no pointer, so that it can cross a pipe.
struct Score {
    struct Answer {
        std::optional<mssi_ending> ending; // none if the intersector was not run
        std::array<std::optional<double>, MEASURE_TOTAL> measures;
    };
    std::array<Answer, INTERSECTOR_TOTAL> answers; // by mssi_intersector
    std::optional<double> tolerance, contact, resolution;
};

Score score_of(const mssi_comparison *comparison);

// A pair that could not be compared has an empty score, and an `error`.
struct Trial {
    Names names;
    Score score;
    std::string error;
};

// Each is one whole line. Pairs are numbered from 1.
std::string study_csv_heading(const mssi_compare_options &options);
std::string study_csv_row(const Trial &trial, size_t number, const mssi_compare_options &options);

// "mssi finished, occt timed out", or the error.
std::string verdict_text(const Trial &trial);

// A row for each pair, then the totals.
std::string study_text(const std::vector<Trial> &trials, const mssi_compare_options &options);

} // namespace mssi

#endif
