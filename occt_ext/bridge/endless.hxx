// Infinite surfaces and curves are cut off beyond a ball, outside which nothing is looked for.
#ifndef MSSI_BRIDGE_ENDLESS_HXX
#define MSSI_BRIDGE_ENDLESS_HXX

#include "bridge/conversion.hxx"

#include <Bnd_Box.hxx>
#include <gp_Dir.hxx>

namespace mssi {

struct Ball {
    gp_Pnt centre;
    double radius;
};

// The directions in which something goes on for ever: those at an angle to an axis. The angle is 0
// for a line or a cylinder, and a right one for a plane.
struct Horizon {
    gp_Dir axis;
    double angle;
};

// What is known of an operand before its infinite parts are cut off.
struct Extent {
    Bnd_Box finite; // holds what is finite, and a cross-section of what is not
    std::vector<Horizon> horizons;

    // Both throw a Failure.
    void add(const PlacedSurface &placed, const Window &window);
    void add(const Handle(Geom_Curve) & curve, const gp_Trsf &place, Range range);
};

// The ball in which an infinite operand can meet the other; docs/shapes.md has the rule.
Ball meeting_ball(const Extent &own, const Extent &other);

// These replace infinite bounds by ones beyond the ball.
Window bounded(const PlacedSurface &placed, Window window, const Ball &ball);
Range bounded(const Handle(Geom_Curve) & curve, const gp_Trsf &place, Range range,
              const Ball &ball);

} // namespace mssi

#endif
