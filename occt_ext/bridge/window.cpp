#include "bridge/window.hxx"

#include "bridge/guard.hxx"

#include <Geom_ConicalSurface.hxx>

#include <algorithm>
#include <cmath>

namespace mssi {
namespace {

// With so many samples on each quarter, a circle leaves their hull by half a per cent of its width.
constexpr int SAMPLES_PER_ARC = 6;

// The window stands off from the pcurves by this share, so that no edge grazes its border.
constexpr double PADDING = 0.02;

// Below this share of the hull, an area is that of a sliver, whose sign tells nothing.
constexpr double SLIVER_AREA = 1e-6;

// A parameter line that is shorter than this share of the one through the middle is a pole.
constexpr double COLLAPSED = 1e-4;

double line_length(const Geom_Surface &surface, int direction, double at, Range across) {
    const auto point = [&](double share) {
        return direction == 0 ? surface.Value(at, across.at(share))
                              : surface.Value(across.at(share), at);
    };
    return point(0.1).Distance(point(0.5)) + point(0.5).Distance(point(0.9));
}

} // namespace

void Outline::add(const std::function<gp_XY(double)> &pcurve, const Profile &form, Range range,
                  int sense) {
    const auto poles = static_cast<int>(form.poles.size());
    const int samples = form.degree == 1            ? 2 * (poles - 1)
                        : form.map != MSSI_MAP_SAME ? SAMPLES_PER_ARC * (poles / 2)
                                                    : SAMPLES_PER_ARC + 2 * poles;
    gp_XY last, last_even;
    for (int i = 0; i <= samples; i++) {
        const gp_XY uv =
            pcurve(i == samples ? range.high : range.at(static_cast<double>(i) / samples));
        if (!std::isfinite(uv.X() + uv.Y()))
            throw Failure(MSSI_NOT_FINITE, "a pcurve is NaN or infinite");
        add({{{uv.X(), uv.X()}, {uv.Y(), uv.Y()}}});
        if (!origin && sense != 0)
            origin = uv;
        const gp_XY here = uv - origin.value_or(uv);
        travel += i > 0 ? sense * (here - last) : gp_XY();
        area += i > 0 ? 0.5 * sense * last.Crossed(here) : 0;
        coarse_area += i > 0 && i % 2 == 0 ? 0.5 * sense * last_even.Crossed(here) : 0;
        last = here;
        last_even = i % 2 == 0 ? here : last_even;
    }
}

void Outline::add(const Window &part) {
    for (int k = 0; k < 2; k++)
        hull[k] = {std::min(hull[k].low, part[k].low), std::max(hull[k].high, part[k].high)};
}

bool Outline::has_no_outer_wire() const {
    return !origin || (std::abs(travel.X()) <= PADDING * hull[0].width() &&
                       std::abs(travel.Y()) <= PADDING * hull[1].width() &&
                       -area > 4 * std::abs(area - coarse_area) +
                                   SLIVER_AREA * hull[0].width() * hull[1].width());
}

Window Outline::whole_surface(const Handle(Geom_Surface) & surface) const {
    Window bounds = bounds_of(*surface);
    for (int k = 0; k < 2 && !is_empty(); k++)
        if ((k == 0 ? surface->IsUPeriodic() : surface->IsVPeriodic()) &&
            (hull[k].low <= bounds[k].low || hull[k].high >= bounds[k].high))
            bounds[k] = {hull[k].at(0.5) - 0.5 * bounds[k].width(),
                         hull[k].at(0.5) + 0.5 * bounds[k].width()};
    return bounds;
}

Window Outline::frame(Window part, const Window &whole) const {
    for (int k = 0; k < 2 && !is_empty(); k++)
        part[k] = {std::max(whole[k].low, std::min(part[k].low, hull[k].at(-1))),
                   std::min(whole[k].high, std::max(part[k].high, hull[k].at(2)))};
    return part;
}

// Beyond a pole, the surface would go on through itself.
Range Outline::padded(const Handle(Geom_Surface) & surface, int direction) const {
    const Range tight = hull[direction], across = hull[1 - direction];
    Range range{tight.at(-PADDING), tight.at(1 + PADDING)};
    const double shortest = COLLAPSED * line_length(*surface, direction, tight.at(0.5), across);
    if (line_length(*surface, direction, tight.low, across) < shortest)
        range.low = tight.low;
    if (line_length(*surface, direction, tight.high, across) < shortest)
        range.high = tight.high;
    if (const auto cone = Handle(Geom_ConicalSurface)::DownCast(surface); cone && direction == 1) {
        const double apex = -cone->RefRadius() / std::sin(cone->SemiAngle());
        range.low = std::abs(apex - tight.low) <= PADDING * tight.width() ? apex : range.low;
        range.high = std::abs(apex - tight.high) <= PADDING * tight.width() ? apex : range.high;
    }
    return range;
}

std::optional<Window> Outline::window(const Handle(Geom_Surface) & surface) const {
    if (!(hull[0].at(0.5) > hull[0].low && hull[1].at(0.5) > hull[1].low))
        return std::nullopt;
    const Handle(Geom_Surface) basis = untrimmed(surface);
    Window made{};
    for (int k = 0; k < 2; k++) {
        const Range range = padded(basis, k), bounds = bounds_of(*basis)[k];
        const double period = period_of(basis, k);
        const double start = hull[k].low - 0.5 * std::max(0.0, period - hull[k].width());
        if (period > 0)
            made[k] = range.width() < (1 - PADDING) * period ? range : Range{start, start + period};
        else if (hull[k].low <= bounds.high && hull[k].high >= bounds.low)
            made[k] = {std::max(range.low, bounds.low), std::min(range.high, bounds.high)};
        else
            throw Failure(MSSI_BAD_ARGUMENT, "its edges lie outside the range of its surface");
        if (!(made[k].width() > 0))
            return std::nullopt;
    }
    return made;
}

} // namespace mssi
