// A comparison as text for people and as JSON.
#ifndef MSSI_REPORT_COMPARISON_HXX
#define MSSI_REPORT_COMPARISON_HXX

#include "report/json.hxx"

#include <mssi/compare.h>

#include <array>
#include <memory>
#include <string>

namespace mssi {

using Comparison = std::unique_ptr<mssi_comparison, void (*)(mssi_comparison *)>;

// Of A and of B.
using Names = std::array<std::string, 2>;

// The measures side by side, then what went wrong, then the longest lone stretches. Segments are
// numbered from `first_index`.
std::string comparison_text(const mssi_comparison *comparison, size_t first_index = 0);

Json comparison_json(const mssi_comparison *comparison, const Names &names);

} // namespace mssi

#endif
