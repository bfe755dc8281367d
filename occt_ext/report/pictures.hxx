// The pictures of a comparison, each as the whole contents of a file.
#ifndef MSSI_REPORT_PICTURES_HXX
#define MSSI_REPORT_PICTURES_HXX

#include "report/mesh.hxx"
#include "report/scene.h"

#include <array>
#include <map>
#include <optional>
#include <string>

namespace mssi {

struct PictureInput {
    std::string name;
    bool trimmed; // a shape, not a bare surface
};
using PictureInputs = std::array<PictureInput, 2>;

// Azimuth and elevation, in degrees.
using View = std::array<double, 2>;

struct Style {
    std::optional<View> view;
    bool titled = true;
};

// To show the cells and the Mapper graph, the comparison needs the `detail` option.
class Pictures {
  public:
    // Borrows the comparison.
    Pictures(const mssi_comparison *comparison, PictureInputs given, const Style &chosen);
    Pictures(const Pictures &) = delete;
    Pictures &operator=(const Pictures &) = delete;
    ~Pictures() = default;

    [[nodiscard]] std::string page_html() const;
    [[nodiscard]] std::string panels_svg() const;

    // Each panel by its name, such as "zoom-space".
    [[nodiscard]] std::map<std::string, std::string> figures_svg() const;

    // Cells, Mapper graph and result in A's domain. Throws unless A and B have one face each.
    [[nodiscard]] std::string steps_svg() const;

  private:
    PictureInputs inputs;
    Style style;
    std::array<Mesh, 2> meshes;
    scene shown; // points into the above
};

} // namespace mssi

#endif
