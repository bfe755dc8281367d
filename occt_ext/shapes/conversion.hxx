// Any surface as a B-spline, with the way back to its own parameters.
//
// OCCT's conversion does not tell how it changes the parameters of circles, so those are made here.
#ifndef MSSI_SHAPES_CONVERSION_HXX
#define MSSI_SHAPES_CONVERSION_HXX

#include <Geom_BSplineSurface.hxx>

#include <array>
#include <vector>

namespace mssi {

struct Range {
    double low, high;

    [[nodiscard]] double width() const {
        return high - low;
    }
    [[nodiscard]] double at(double share) const {
        return low + share * width();
    }
};

// A rectangle of parameters: u, then v.
using Window = std::array<Range, 2>;

// Takes one parameter of the B-spline to that of the original.
struct ParameterMap {
    enum Kind { SHIFTED, CIRCULAR, HYPERBOLIC };

    Kind kind = SHIFTED;
    double shift = 0;
    std::vector<double> breaks; // of the conic's arcs; both parameters agree there

    double operator()(double parameter) const;
};

struct Conversion {
    Handle(Geom_BSplineSurface) spline; // may be the original, and larger than the window
    Window window;                      // in the B-spline's parameters
    std::array<ParameterMap, 2> maps;
    double error = 0; // not 0 for an approximation, which aims at the tolerance
};

// The surface below any rectangular trimming; it has the same parameters.
Handle(Geom_Surface) untrimmed(Handle(Geom_Surface) surface);

Window bounds_of(const Geom_Surface &surface);

// The window is finite, and at most one period wide. Throws a Failure.
Conversion convert(const Handle(Geom_Surface) & surface, const Window &window, double tolerance);

} // namespace mssi

#endif
