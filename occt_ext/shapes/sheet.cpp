#include "shapes/sheet.hxx"

#include "bridge/guard.hxx"

#include <BRepTools.hxx>
#include <BRep_Tool.hxx>
#include <Geom_ConicalSurface.hxx>

#include <algorithm>
#include <cmath>

namespace mssi {
namespace {

// The window stands off from curved edges by this share, so that it does not graze them.
constexpr double PADDING = 0.01;

// Far more than the thread of any screw.
constexpr double MOST_TURNS = 10000;

Window bounds_of(const TopoDS_Face &face) {
    Window bounds{};
    BRepTools::UVBounds(face, bounds[0].low, bounds[0].high, bounds[1].low, bounds[1].high);
    return bounds;
}

Carrier carrier_of(const TopoDS_Face &face, const Bnd_Box &other) {
    const Handle(Geom_Surface) surface = BRep_Tool::Surface(face);
    if (surface.IsNull())
        throw Failure(MSSI_BAD_ARGUMENT, "has no surface, only a mesh");
    return {surface, bounded(*surface, bounds_of(face), other)};
}

// How far a window around `hull` may reach: to the bounds, and on a cone to the apex.
Range room_around(const Geom_Surface &surface, int direction, Range hull) {
    Range room = mssi::bounds_of(surface)[direction];
    const auto *cone = dynamic_cast<const Geom_ConicalSurface *>(&surface);
    if (cone && direction == 1) {
        const double apex = -cone->RefRadius() / std::sin(cone->SemiAngle());
        if (apex < hull.at(PADDING))
            room.low = apex;
        else if (apex > hull.at(1 - PADDING))
            room.high = apex;
    }
    return room;
}

} // namespace

Sheet::Sheet(const Handle(Geom_Surface) & surface, const Bnd_Box &other,
             const mssi_options &options)
    : carrier(surface, bounded(*surface, mssi::bounds_of(*surface), other)),
      outline(carrier, options.tolerance), tolerance(options.tolerance) {
    prepare(options);
}

// The edges of an infinite face are its surface's seams and bounds.
Sheet::Sheet(const TopoDS_Face &face, const Bnd_Box &other, const mssi_options &options)
    : carrier(carrier_of(face, other)),
      outline(is_infinite(bounds_of(face)) ? Outline(carrier, options.tolerance)
                                           : Outline(carrier, options.tolerance, face)),
      reversed(face.Orientation() == TopAbs_REVERSED), looseness(BRep_Tool::Tolerance(face)),
      tolerance(options.tolerance) {
    for (int direction = 0; direction < 2 && !outline.rims().empty(); direction++)
        frame(direction);
    for (const Rim &rim : outline.rims()) {
        trimmed = trimmed || !on_window(rim);
        looseness = std::max(looseness, rim.tolerance);
    }
    prepare(options);
}

bool Sheet::lies_at(const Rim &rim, int direction, double value) const {
    const Range range = rim.hull()[direction];
    return std::max(range.high - value, value - range.low) * carrier.speed[direction] <= tolerance;
}

bool Sheet::on_window(const Rim &rim) const {
    for (int k = 0; k < 2; k++)
        if (lies_at(rim, k, carrier.window[k].low) || lies_at(rim, k, carrier.window[k].high))
            return true;
    return false;
}

// An edge along a parameter line becomes a border, which the core treats exactly.
void Sheet::frame(int direction) {
    const std::vector<Rim> &rims = outline.rims();
    Range hull = rims.front().hull()[direction];
    for (const Rim &rim : rims)
        hull = {std::min(hull.low, rim.hull()[direction].low),
                std::max(hull.high, rim.hull()[direction].high)};
    const auto padding = [&](double value) {
        const auto there = [&](const Rim &rim) { return lies_at(rim, direction, value); };
        return std::any_of(rims.begin(), rims.end(), there) ? 0 : PADDING * hull.width();
    };
    Range &range = carrier.window[direction];
    range = {hull.low - padding(hull.low), hull.high + padding(hull.high)};

    const double period = carrier.period(direction), slack = tolerance / carrier.speed[direction];
    if (period == 0) {
        const Range room = room_around(*carrier.surface, direction, hull);
        range = {std::max(range.low, room.low), std::min(range.high, room.high)};
    } else if (range.width() > period - slack) {
        if (hull.width() > MOST_TURNS * period)
            throw Failure(MSSI_LIMIT_EXCEEDED, "winds round its surface more than 10000 times");
        range = {hull.low, hull.low + period};
        const std::vector<gp_XY> first = turns;
        for (int turn = 1; turn * period < hull.width() - slack; turn++)
            for (gp_XY offset : first) {
                offset.ChangeCoord(direction + 1) += turn * period;
                turns.push_back(offset);
            }
    }
    if (range.width() <= slack)
        throw Failure(MSSI_DEGENERATE_SURFACE, "its edges enclose no area");
}

void Sheet::prepare(const mssi_options &options) {
    const Conversion conversion = convert(carrier.surface, carrier.window, tolerance);
    const Window &part = conversion.window;
    const double window[4] = {part[0].low, part[1].low, part[0].high, part[1].high};
    core = core_surface(*conversion.spline, window, options.host);
    maps = conversion.maps;
    error = conversion.error;
}

gp_XY Sheet::original(const double parameters[2]) const {
    return {maps[0](parameters[0]), maps[1](parameters[1])};
}

} // namespace mssi
