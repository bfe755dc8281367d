// The surface that carries a face: its measures, and points on it.
#ifndef MSSI_SHAPES_CARRIER_HXX
#define MSSI_SHAPES_CARRIER_HXX

#include "shapes/conversion.hxx"

#include <Bnd_Box.hxx>
#include <gp_XY.hxx>

namespace mssi {

bool is_infinite(const Window &window);

// Replaces infinite bounds by ones beyond which the surface cannot meet `other`. Throws a Failure
// if there are none.
Window bounded(const Geom_Surface &surface, Window window, const Bnd_Box &other);

struct Carrier {
    Carrier(const Handle(Geom_Surface) & of, const Window &part);

    [[nodiscard]] gp_Pnt point(const gp_XY &uv) const {
        return surface->Value(uv.X(), uv.Y());
    }

    // Of length 1, or 0 where there is none.
    [[nodiscard]] gp_Vec normal(const gp_XY &uv) const;

    // 0 if the direction is not periodic.
    [[nodiscard]] double period(int direction) const;

    // The parameters of the nearest point, by Newton's method. It may leave the window.
    [[nodiscard]] gp_XY foot_near(const gp_Pnt &target, gp_XY guess) const;

    [[nodiscard]] gp_XY clamped(const gp_XY &uv) const;

    // The same within the window, with no guess, for a point on or close to the surface.
    [[nodiscard]] gp_XY foot(const gp_Pnt &target) const;

    Handle(Geom_Surface) surface; // in its place in space
    Window window;
    std::array<double, 2> speed{}; // about the largest length in space of a unit of u and of v
};

} // namespace mssi

#endif
