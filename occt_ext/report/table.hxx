// Text for people.
#ifndef MSSI_REPORT_TABLE_HXX
#define MSSI_REPORT_TABLE_HXX

#include <mssi/mssi.h>

#include <string>
#include <vector>

namespace mssi {

using Row = std::vector<std::string>;

// An error or a tolerance is a bound with a margin, so more would say nothing.
constexpr int ERROR_DIGITS = 2;

// Aligned columns, with the first row as their heading. Empty if there is no other row.
std::string table_text(const std::vector<Row> &rows);

// Each that has rows, after a blank line.
std::string tables_text(const std::vector<std::vector<Row>> &tables);

std::string number_text(double value, int digits = 6);

// "1 vertex", "2 vertices".
std::string count_text(size_t count, const char *one, const char *several);

// "6.35 ms", "1.2 s".
std::string time_text(double seconds);

// One line: the counts, and the time.
std::string summary_text(const mssi_result *result, double seconds);

// One line: the tolerance and the contact distance that were used, where `asked` was asked for.
std::string distances_text(const mssi_result *result, double asked);

// A heading, then a row for each item.
std::vector<Row> vertex_rows(const mssi_result *result);
std::vector<Row> overlap_rows(const mssi_result *result);
std::vector<Row> unresolved_rows(const mssi_result *result);

// Those tables, and that of the segments.
std::string result_text(const mssi_result *result);

} // namespace mssi

#endif
