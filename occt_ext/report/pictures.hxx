// The pictures of a comparison, each as the whole contents of a file.
#ifndef MSSI_REPORT_PICTURES_HXX
#define MSSI_REPORT_PICTURES_HXX

#include <mssi/compare.h>

#include <array>
#include <string>

namespace mssi {

struct PictureInput {
    std::string name;
    bool trimmed; // a shape, not a bare surface
};
using PictureInputs = std::array<PictureInput, 2>;

// To show the cells and the Mapper graph, the comparison needs the `detail` option.
std::string page_html(const mssi_comparison *comparison, const PictureInputs &inputs);
std::string panels_svg(const mssi_comparison *comparison, const PictureInputs &inputs);

// Cells, Mapper graph and result in A's domain. Throws unless A and B have one face each.
std::string steps_svg(const mssi_comparison *comparison, const PictureInputs &inputs);

} // namespace mssi

#endif
