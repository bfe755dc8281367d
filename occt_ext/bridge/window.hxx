// The part of its surface that a face needs, from its pcurves. OCCT's own bounds and boxes are
// clipped to the surface or sampled, and do not always hold the face.
#ifndef MSSI_BRIDGE_WINDOW_HXX
#define MSSI_BRIDGE_WINDOW_HXX

#include "bridge/conversion.hxx"

#include <gp_XY.hxx>

namespace mssi {

// Samples of a face's pcurves.
class Outline {
  public:
    // `sense` is 1 if the face lies on the left, -1 on the right, and 0 on both sides.
    // `form` is the pcurve as a B-spline, which tells how much it may turn.
    void add(const std::function<gp_XY(double)> &pcurve, const Profile &form, Range range,
             int sense);
    void add(const Window &part);

    [[nodiscard]] bool is_empty() const {
        return hull[0].low > hull[0].high;
    }

    // Whether the pcurves leave the face unbounded: there are none, or only those of holes.
    [[nodiscard]] bool has_no_outer_wire() const;

    // The surface's bounds; a periodic direction has the pcurves in its middle.
    [[nodiscard]] Window whole_surface(const Handle(Geom_Surface) & surface) const;

    // A part of the whole surface, widened where that is infinite until it is clear of the pcurves.
    [[nodiscard]] Window frame(Window part, const Window &whole) const;

    // Nothing if the pcurves enclose no area. Throws a Failure.
    [[nodiscard]] std::optional<Window> window(const Handle(Geom_Surface) & surface) const;

  private:
    [[nodiscard]] Range padded(const Handle(Geom_Surface) & surface, int direction) const;

    Window hull{{{HUGE_VAL, -HUGE_VAL}, {HUGE_VAL, -HUGE_VAL}}};
    std::optional<gp_XY> origin;
    gp_XY travel;                     // the sum of all steps, which closed wires keep at 0
    double area = 0, coarse_area = 0; // the second from every other sample
};

} // namespace mssi

#endif
