// A sheet: one face or bare surface, made ready to meet many others. Threads may share it.
#ifndef MSSI_SHAPES_SHEET_HXX
#define MSSI_SHAPES_SHEET_HXX

#include "bridge/spline.hxx"
#include "shapes/outline.hxx"

#include <mssi/mssi.h>

namespace mssi {

class Sheet {
  public:
    // `other` is the box of all that it will meet. Both throw a Failure.
    Sheet(const Handle(Geom_Surface) & surface, const Bnd_Box &other, const mssi_options &options);
    Sheet(const TopoDS_Face &face, const Bnd_Box &other, const mssi_options &options);
    Sheet(const Sheet &) = delete;
    Sheet &operator=(const Sheet &) = delete;
    ~Sheet() = default;

    // From the core's parameters to the surface's own.
    [[nodiscard]] gp_XY original(const double parameters[2]) const;

    // Whether the edge is a border of the part that the core sees.
    [[nodiscard]] bool on_window(const Rim &rim) const;

    Carrier carrier;
    Outline outline;
    CoreSurface core;
    bool reversed = false;
    bool trimmed = false; // some edge is not on the window
    double looseness = 0; // the largest tolerance of the face and its edges
    double error = 0;     // of the conversion

    // The core sees at most one period. A face that winds further holds copies at these offsets.
    std::vector<gp_XY> turns{gp_XY()};

  private:
    void frame(int direction);
    void prepare(const mssi_options &options);
    [[nodiscard]] bool lies_at(const Rim &rim, int direction, double value) const;

    double tolerance;
    std::array<ParameterMap, 2> maps;
};

} // namespace mssi

#endif
