// Any surface as the core takes it.
#ifndef MSSI_BRIDGE_CONVERSION_HXX
#define MSSI_BRIDGE_CONVERSION_HXX

#include "bridge/profile.hxx"

#include <Geom_Surface.hxx>
#include <gp_Trsf.hxx>

#include <array>
#include <memory>

namespace mssi {

// A rectangle of parameters: u, then v.
using Window = std::array<Range, 2>;

// A surface in its place in space. Its parameters do not depend on the place, even if that scales.
struct PlacedSurface {
    Handle(Geom_Surface) surface;
    gp_Trsf place;

    [[nodiscard]] gp_Pnt point(double u, double v) const {
        return surface->Value(u, v).Transformed(place);
    }
};

struct Conversion {
    std::array<Profile, 2> directions; // their degrees, knots, maps and numbers of poles
    std::vector<gp_Pnt> poles;
    std::vector<double> weights;
    std::array<double, 4> window{};
    std::array<double, 2> period{};
    mssi_elementary elementary{};
    std::shared_ptr<const PlacedSurface> truth; // if the B-spline is an approximation

    // Sets the surface of the face, which then points into this.
    void describe(mssi_face_data &face) const;
};

// The surface below any rectangular trimming; it has the same parameters.
Handle(Geom_Surface) untrimmed(Handle(Geom_Surface) surface);

Window bounds_of(const Geom_Surface &surface);

// The period of a direction, also where the surface or its profile is trimmed; else 0.
double period_of(const Handle(Geom_Surface) & surface, int direction);

// The window is finite, and at most one period wide. Throws a Failure.
Conversion convert(const PlacedSurface &placed, const Window &window);

} // namespace mssi

#endif
