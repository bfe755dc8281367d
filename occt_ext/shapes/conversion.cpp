#include "shapes/conversion.hxx"

#include "bridge/guard.hxx"

#include <GeomConvert.hxx>
#include <GeomConvert_ApproxSurface.hxx>
#include <Geom_BSplineCurve.hxx>
#include <Geom_BezierCurve.hxx>
#include <Geom_BezierSurface.hxx>
#include <Geom_ConicalSurface.hxx>
#include <Geom_Hyperbola.hxx>
#include <Geom_Line.hxx>
#include <Geom_OffsetSurface.hxx>
#include <Geom_Parabola.hxx>
#include <Geom_Plane.hxx>
#include <Geom_RectangularTrimmedSurface.hxx>
#include <Geom_SurfaceOfLinearExtrusion.hxx>
#include <Geom_SurfaceOfRevolution.hxx>
#include <Geom_TrimmedCurve.hxx>
#include <NCollection_Array2.hxx>

#include <algorithm>
#include <cmath>
#include <functional>
#include <mutex>
#include <optional>

namespace mssi {
namespace {

// Just over a quarter turn, so that a whole circle has four arcs whatever the rounding.
constexpr double WIDEST_ARC = 1.571;

// A bound this near to a knot, as a share of the range, is that knot: files round both.
constexpr double SAME_KNOT = 1e-10;

// An approximation gets this share of the tolerance, and the largest degree that OCCT offers.
constexpr double APPROXIMATION_SHARE = 0.25;
constexpr int APPROXIMATION_DEGREE = 14, MOST_PATCHES = 400;

// Samples in each direction; primes, so that they fall between the knots.
constexpr int SAMPLES_OF_APPROXIMATION = 53, SAMPLES_OF_EQUIVALENT = 3;

// A B-spline curve in one direction of the surface.
struct Profile {
    int degree = 1;
    std::vector<double> knots, weights;
    std::vector<int> multiplicities;
    std::vector<gp_Pnt> poles;
    ParameterMap map;
};

using Path = std::function<gp_Pnt(double)>;

Profile polyline(const Path &path, const std::vector<double> &knots) {
    Profile made{1, knots, std::vector<double>(knots.size(), 1), {}, {}, {}};
    made.multiplicities.assign(knots.size(), 1);
    made.multiplicities.front() = made.multiplicities.back() = 2;
    for (const double knot : knots)
        made.poles.push_back(path(knot));
    return made;
}

// Each arc passes through the conic's points at its ends and its middle. SHIFTED is a parabola.
Profile conic(const Path &path, ParameterMap::Kind kind, Range range) {
    const int arcs =
        kind == ParameterMap::SHIFTED ? 1 : static_cast<int>(std::ceil(range.width() / WIDEST_ARC));
    const double half = 0.5 * range.width() / arcs;
    const double weight = kind == ParameterMap::CIRCULAR     ? std::cos(half)
                          : kind == ParameterMap::HYPERBOLIC ? std::cosh(half)
                                                             : 1;
    Profile made{2, {range.low}, {1}, {3}, {path(range.low)}, {}};
    for (int arc = 1; arc <= arcs; arc++) {
        const double end = arc == arcs ? range.high : range.at(static_cast<double>(arc) / arcs);
        const gp_XYZ middle = 0.5 * (made.poles.back().XYZ() + path(end).XYZ());
        made.poles.emplace_back(middle + (path(end - half).XYZ() - middle) * (1 + 1 / weight));
        made.poles.push_back(path(end));
        made.weights.insert(made.weights.end(), {weight, 1});
        made.knots.push_back(end);
        made.multiplicities.push_back(arc == arcs ? 3 : 2);
    }
    made.map = {kind, 0, made.knots};
    return made;
}

template <class Knots>
Range snapped(Range range, const Knots &knots) {
    const double margin = SAME_KNOT * range.width();
    for (const double knot : knots)
        for (double *bound : {&range.low, &range.high})
            if (std::abs(*bound - knot) <= margin)
                *bound = knot;
    return range;
}

Profile free_form(const Handle(Geom_Curve) & curve, Range range) {
    const Handle(Geom_BSplineCurve) copy = GeomConvert::CurveToBSplineCurve(curve);
    range = snapped(range, copy->Knots());
    copy->Segment(range.low, range.high);
    Profile made;
    made.degree = copy->Degree();
    for (int i = 1; i <= copy->NbKnots(); i++) {
        made.knots.push_back(copy->Knot(i));
        made.multiplicities.push_back(copy->Multiplicity(i));
    }
    for (int i = 1; i <= copy->NbPoles(); i++) {
        made.poles.push_back(copy->Pole(i));
        made.weights.push_back(copy->Weight(i));
    }
    made.map.shift = range.low - copy->FirstParameter();
    return made;
}

std::optional<Profile> profile_of(Handle(Geom_Curve) curve, Range range) {
    while (const auto *trimmed = dynamic_cast<const Geom_TrimmedCurve *>(curve.get()))
        curve = trimmed->BasisCurve();
    const Path path = [&](double parameter) { return curve->Value(parameter); };
    if (curve->IsKind(STANDARD_TYPE(Geom_Line)))
        return polyline(path, {range.low, range.high});
    if (curve->IsKind(STANDARD_TYPE(Geom_Parabola)))
        return conic(path, ParameterMap::SHIFTED, range);
    if (curve->IsKind(STANDARD_TYPE(Geom_Hyperbola)))
        return conic(path, ParameterMap::HYPERBOLIC, range);
    if (curve->IsKind(STANDARD_TYPE(Geom_Conic)))
        return conic(path, ParameterMap::CIRCULAR, range);
    if (curve->IsKind(STANDARD_TYPE(Geom_BoundedCurve)))
        return free_form(curve, range);
    return std::nullopt;
}

template <class Item>
NCollection_Array1<Item> array_of(const std::vector<Item> &items) {
    return NCollection_Array1<Item>(items.front(), 1, static_cast<int>(items.size()));
}

// `paths` holds the way of each of the profile's poles. `direction` is theirs: 0 for u.
Conversion swept(const Profile &profile, const std::vector<Profile> &paths, int direction) {
    const Profile &u = direction == 0 ? paths.front() : profile;
    const Profile &v = direction == 0 ? profile : paths.front();
    const int rows = static_cast<int>(u.poles.size()), columns = static_cast<int>(v.poles.size());
    NCollection_Array2<gp_Pnt> poles(1, rows, 1, columns);
    NCollection_Array2<double> weights(1, rows, 1, columns);
    for (int i = 0; i < rows; i++)
        for (int j = 0; j < columns; j++) {
            poles(i + 1, j + 1) = direction == 0 ? paths[j].poles[i] : paths[i].poles[j];
            weights(i + 1, j + 1) = u.weights[i] * v.weights[j];
        }
    const Handle(Geom_BSplineSurface) spline = new Geom_BSplineSurface(
        poles, weights, array_of(u.knots), array_of(v.knots), array_of(u.multiplicities),
        array_of(v.multiplicities), u.degree, v.degree);
    return {spline, bounds_of(*spline), {u.map, v.map}};
}

std::optional<Conversion> revolved(const std::optional<Profile> &profile, const gp_Ax1 &axis,
                                   Range angles) {
    if (!profile)
        return std::nullopt;
    std::vector<Profile> paths;
    for (const gp_Pnt &pole : profile->poles)
        paths.push_back(conic([&](double angle) { return pole.Rotated(axis, angle); },
                              ParameterMap::CIRCULAR, angles));
    return swept(*profile, paths, 0);
}

std::optional<Conversion> extruded(const Handle(Geom_Curve) & curve, const gp_Dir &direction,
                                   const Window &window) {
    const std::optional<Profile> profile = profile_of(curve, window[0]);
    if (!profile)
        return std::nullopt;
    std::vector<Profile> paths;
    for (const gp_Pnt &pole : profile->poles)
        paths.push_back(polyline([&](double v) { return pole.Translated(v * gp_Vec(direction)); },
                                 {window[1].low, window[1].high}));
    return swept(*profile, paths, 1);
}

// A cone gets a knot line at its apex, where its normal flips.
std::optional<Profile> meridian(const Geom_ElementarySurface &surface, Range range) {
    if (const auto *cone = dynamic_cast<const Geom_ConicalSurface *>(&surface)) {
        const double apex = -cone->RefRadius() / std::sin(cone->SemiAngle());
        range = snapped(range, std::array{apex});
        if (apex > range.low && apex < range.high)
            return polyline([&](double v) { return cone->Value(0, v); },
                            {range.low, apex, range.high});
    }
    return profile_of(surface.UIso(0), range);
}

Conversion windowed(const Handle(Geom_BSplineSurface) & spline, const Window &given) {
    const Window window{snapped(given[0], spline->UKnots()), snapped(given[1], spline->VKnots())};
    const Window bounds = bounds_of(*spline);
    const auto within = [&](int k) {
        return window[k].low >= bounds[k].low && window[k].high <= bounds[k].high;
    };
    if ((within(0) || !spline->IsUPeriodic()) && (within(1) || !spline->IsVPeriodic()))
        return {spline, window, {}};
    const Handle(Geom_BSplineSurface) copy = Handle(Geom_BSplineSurface)::DownCast(spline->Copy());
    copy->Segment(window[0].low, window[0].high, window[1].low, window[1].high);
    Conversion made{copy, bounds_of(*copy), {}};
    for (int k = 0; k < 2; k++)
        made.maps[k].shift = window[k].low - made.window[k].low;
    return made;
}

double largest_gap(const Geom_Surface &first, const Geom_Surface &second, const Window &window,
                   int samples) {
    double largest = 0;
    for (int i = 0; i < samples; i++)
        for (int j = 0; j < samples; j++) {
            const double u = window[0].at((i + 0.5) / samples);
            const double v = window[1].at((j + 0.5) / samples);
            largest = std::max(largest, first.Value(u, v).Distance(second.Value(u, v)));
        }
    return largest;
}

std::optional<Conversion> exact(const Handle(Geom_Surface) & given, const Window &window,
                                double tolerance) {
    const Handle(Geom_Surface) surface = untrimmed(given);
    if (const auto spline = Handle(Geom_BSplineSurface)::DownCast(surface))
        return windowed(spline, window);
    if (surface->IsKind(STANDARD_TYPE(Geom_BezierSurface)))
        return windowed(GeomConvert::SurfaceToBSplineSurface(surface), window);
    if (const auto plane = Handle(Geom_Plane)::DownCast(surface))
        return extruded(plane->VIso(0), plane->Position().YDirection(), window);
    if (const auto round = Handle(Geom_ElementarySurface)::DownCast(surface)) {
        const gp_Ax3 &frame = round->Position(); // which may be left-handed
        const gp_Ax1 axis(frame.Location(), frame.XDirection().Crossed(frame.YDirection()));
        return revolved(meridian(*round, window[1]), axis, window[0]);
    }
    if (const auto turned = Handle(Geom_SurfaceOfRevolution)::DownCast(surface))
        return revolved(profile_of(turned->BasisCurve(), window[1]), turned->Axis(), window[0]);
    if (const auto drawn = Handle(Geom_SurfaceOfLinearExtrusion)::DownCast(surface))
        return extruded(drawn->BasisCurve(), drawn->Direction(), window);
    if (const auto offset = Handle(Geom_OffsetSurface)::DownCast(surface)) {
        // The analytic equivalent may have other parameters, as when a radius turns negative.
        const Handle(Geom_Surface) same = offset->Surface();
        if (!same.IsNull() && largest_gap(*offset, *same, window, SAMPLES_OF_EQUIVALENT) <=
                                  APPROXIMATION_SHARE * tolerance)
            return exact(same, window, tolerance);
    }
    return std::nullopt;
}

Conversion approximated(const Handle(Geom_Surface) & surface, const Window &window,
                        double tolerance) {
    static std::mutex one_at_a_time; // OCCT's approximation has static data
    const std::lock_guard<std::mutex> lock(one_at_a_time);
    const Handle(Geom_Surface) part = new Geom_RectangularTrimmedSurface(
        surface, window[0].low, window[0].high, window[1].low, window[1].high);
    const GeomConvert_ApproxSurface approximation(part, APPROXIMATION_SHARE * tolerance, GeomAbs_C1,
                                                  GeomAbs_C1, APPROXIMATION_DEGREE,
                                                  APPROXIMATION_DEGREE, MOST_PATCHES, 1);
    if (!approximation.HasResult())
        throw Failure(MSSI_FAILED, "OCCT cannot approximate it by a B-spline");
    Conversion made{approximation.Surface(), bounds_of(*approximation.Surface()), {}};
    for (int k = 0; k < 2; k++)
        made.maps[k].shift = window[k].low - made.window[k].low;
    made.error = std::max(approximation.MaxError(),
                          largest_gap(*part, *made.spline, made.window, SAMPLES_OF_APPROXIMATION));
    return made;
}

} // namespace

// On an arc with weights 1, w, 1 the tangent of half the angle from its middle is linear.
double ParameterMap::operator()(double parameter) const {
    if (kind == SHIFTED)
        return parameter + shift;
    const auto end = std::upper_bound(breaks.begin() + 1, breaks.end() - 1, parameter);
    if (parameter == end[-1] || parameter == *end)
        return parameter;
    const double half = 0.5 * (*end - end[-1]), middle = *end - half;
    const double share = (parameter - middle) / half;
    return middle + 2 * (kind == CIRCULAR ? std::atan(share * std::tan(0.5 * half))
                                          : std::atanh(share * std::tanh(0.5 * half)));
}

Handle(Geom_Surface) untrimmed(Handle(Geom_Surface) surface) {
    while (const auto *part = dynamic_cast<const Geom_RectangularTrimmedSurface *>(surface.get()))
        surface = part->BasisSurface();
    return surface;
}

Window bounds_of(const Geom_Surface &surface) {
    Window bounds{};
    surface.Bounds(bounds[0].low, bounds[0].high, bounds[1].low, bounds[1].high);
    return bounds;
}

Conversion convert(const Handle(Geom_Surface) & surface, const Window &window, double tolerance) {
    if (std::optional<Conversion> made = exact(surface, window, tolerance))
        return std::move(*made);
    return approximated(surface, window, tolerance);
}

} // namespace mssi
