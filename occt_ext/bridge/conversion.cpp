#include "bridge/conversion.hxx"

#include "bridge/guard.hxx"

#include <GeomAdaptor_Surface.hxx>
#include <GeomConvert.hxx>

#include <Geom_BSplineSurface.hxx>
#include <Geom_BezierSurface.hxx>
#include <Geom_ConicalSurface.hxx>
#include <Geom_CylindricalSurface.hxx>
#include <Geom_OffsetSurface.hxx>
#include <Geom_Plane.hxx>
#include <Geom_RectangularTrimmedSurface.hxx>
#include <Geom_SphericalSurface.hxx>
#include <Geom_SurfaceOfLinearExtrusion.hxx>
#include <Geom_SurfaceOfRevolution.hxx>
#include <Geom_ToroidalSurface.hxx>

#include <algorithm>
#include <cmath>
#include <iterator>

namespace mssi {
namespace {

// Within this share of the window's width, a bound is the apex or a whole period from the other.
constexpr double SAME_BOUND = 1e-10;

// Two surfaces with the same parameters differ by rounding, which is below this share of a size.
constexpr double SAME_SURFACE = 1e-11;
constexpr int SAMPLES_OF_EQUIVALENT = 3;

// `paths` holds the way of each of the profile's poles. `direction` is theirs: 0 for u.
Conversion swept(const Profile &profile, const std::vector<Profile> &paths, int direction) {
    Conversion made;
    made.directions[direction] = paths.front();
    made.directions[1 - direction] = profile;
    const Profile &u = made.directions[0], &v = made.directions[1];
    for (size_t i = 0; i < u.poles.size(); i++)
        for (size_t j = 0; j < v.poles.size(); j++) {
            made.poles.push_back(direction == 0 ? paths[j].poles[i] : paths[i].poles[j]);
            made.weights.push_back(u.weight(i) * v.weight(j));
        }
    return made;
}

std::optional<Conversion> revolved(const std::optional<Profile> &profile, const gp_Ax1 &axis,
                                   Range angles) {
    if (!profile)
        return std::nullopt;
    std::vector<Profile> paths;
    for (const gp_Pnt &pole : profile->poles) {
        const gp_XYZ along = axis.Direction().XYZ(), offset = pole.XYZ() - axis.Location().XYZ();
        const gp_XYZ out = offset - along * along.Dot(offset), across = along.Crossed(out);
        const auto turned = [&](double angle) {
            return gp_Pnt(pole.XYZ() + (out * (std::cos(angle) - 1) + across * std::sin(angle)));
        };
        paths.push_back(conic(turned, MSSI_MAP_CIRCULAR, angles));
    }
    return swept(*profile, paths, 0);
}

std::optional<Conversion> extruded(const std::optional<Profile> &profile, const gp_Dir &direction,
                                   Range lengths) {
    if (!profile)
        return std::nullopt;
    std::vector<Profile> paths;
    for (const gp_Pnt &pole : profile->poles)
        paths.push_back(polyline([&](double v) { return pole.Translated(v * gp_Vec(direction)); },
                                 {lengths.low, lengths.high}));
    return swept(*profile, paths, 1);
}

mssi_elementary elementary_of(const Geom_ElementarySurface &surface) {
    mssi_elementary made{MSSI_SURFACE_PLANE, {}, {}, 1, 0, 0, 0};
    if (const auto *cylinder = dynamic_cast<const Geom_CylindricalSurface *>(&surface))
        made = {MSSI_SURFACE_CYLINDER, {}, {}, 1, cylinder->Radius(), 0, 0};
    else if (const auto *cone = dynamic_cast<const Geom_ConicalSurface *>(&surface))
        made = {MSSI_SURFACE_CONE, {}, {}, 1, cone->RefRadius(), 0, cone->SemiAngle()};
    else if (const auto *sphere = dynamic_cast<const Geom_SphericalSurface *>(&surface))
        made = {MSSI_SURFACE_SPHERE, {}, {}, 1, sphere->Radius(), 0, 0};
    else if (const auto *torus = dynamic_cast<const Geom_ToroidalSurface *>(&surface))
        made = {MSSI_SURFACE_TORUS, {}, {}, 1, torus->MajorRadius(), torus->MinorRadius(), 0};
    const gp_Ax3 &frame = surface.Position();
    frame.Location().Coord(made.origin[0], made.origin[1], made.origin[2]);
    int k = 0;
    for (const gp_Dir &axis : {frame.XDirection(), frame.YDirection(), frame.Direction()})
        std::copy_n(axis.XYZ().GetData(), 3, made.axes[k++]);
    return made;
}

// A cone gets a knot line at its apex, where its normal flips.
Profile meridian(const Geom_ElementarySurface &surface, const mssi_elementary &form, Range range) {
    const Path path = [&](double v) { return surface.Value(0, v); };
    if (form.kind == MSSI_SURFACE_SPHERE || form.kind == MSSI_SURFACE_TORUS)
        return conic(path, MSSI_MAP_CIRCULAR, range);
    const double apex =
        form.kind == MSSI_SURFACE_CONE ? -form.radius / std::sin(form.angle) : range.low;
    if (apex > range.at(SAME_BOUND) && apex < range.at(1 - SAME_BOUND))
        return polyline(path, {range.low, apex, range.high});
    return polyline(path, {range.low, range.high});
}

Conversion elementary(const Geom_ElementarySurface &surface, const Window &window) {
    const mssi_elementary form = elementary_of(surface);
    const gp_Ax3 &frame = surface.Position(); // which may be left-handed
    const gp_Ax1 axis(frame.Location(), frame.XDirection().Crossed(frame.YDirection()));
    const Path along_u = [&](double u) { return surface.Value(u, 0); };
    Conversion made = form.kind == MSSI_SURFACE_PLANE
                          ? *extruded(polyline(along_u, {window[0].low, window[0].high}),
                                      frame.YDirection(), window[1])
                          : *revolved(meridian(surface, form, window[1]), axis, window[0]);
    made.elementary = form;
    return made;
}

Conversion free_form(const Geom_BSplineSurface &spline, const Window &window) {
    const Unrolled u(spline.UKnotSequence(), spline.UDegree(), spline.NbUPoles(),
                     spline.IsUPeriodic(), window[0]);
    const Unrolled v(spline.VKnotSequence(), spline.VDegree(), spline.NbVPoles(),
                     spline.IsVPeriodic(), window[1]);
    Conversion made;
    made.directions = {
        Profile{spline.UDegree(), u.knots, {}, std::vector<gp_Pnt>(u.poles.size()), u.range},
        Profile{spline.VDegree(), v.knots, {}, std::vector<gp_Pnt>(v.poles.size()), v.range}};
    for (const int i : u.poles)
        for (const int j : v.poles) {
            made.poles.push_back(spline.Pole(i, j));
            made.weights.push_back(spline.Weight(i, j));
        }
    return made;
}

// The analytic equivalent of an offset may have other parameters, as when a radius turns negative.
bool is_equivalent(const Geom_Surface &first, const Geom_Surface &second, const Window &window) {
    const gp_Pnt corner = first.Value(window[0].low, window[1].low);
    for (int i = 0; i < SAMPLES_OF_EQUIVALENT; i++)
        for (int j = 0; j < SAMPLES_OF_EQUIVALENT; j++) {
            const double u = window[0].at((i + 0.5) / SAMPLES_OF_EQUIVALENT);
            const double v = window[1].at((j + 0.5) / SAMPLES_OF_EQUIVALENT);
            const gp_Pnt point = first.Value(u, v);
            if (point.Distance(second.Value(u, v)) >
                SAME_SURFACE * (point.XYZ().Modulus() + point.Distance(corner)))
                return false;
        }
    return true;
}

std::optional<Conversion> exact(const Handle(Geom_Surface) & given, const Window &window) {
    const Handle(Geom_Surface) surface = untrimmed(given);
    if (const auto spline = Handle(Geom_BSplineSurface)::DownCast(surface))
        return free_form(*spline, window);
    if (surface->IsKind(STANDARD_TYPE(Geom_BezierSurface)))
        return free_form(*GeomConvert::SurfaceToBSplineSurface(surface), window);
    if (const auto plain = Handle(Geom_ElementarySurface)::DownCast(surface))
        return elementary(*plain, window);
    if (const auto turned = Handle(Geom_SurfaceOfRevolution)::DownCast(surface))
        return revolved(exact_profile(turned->BasisCurve(), window[1]), turned->Axis(), window[0]);
    if (const auto drawn = Handle(Geom_SurfaceOfLinearExtrusion)::DownCast(surface))
        return extruded(exact_profile(drawn->BasisCurve(), window[0]), drawn->Direction(),
                        window[1]);
    if (const auto offset = Handle(Geom_OffsetSurface)::DownCast(surface)) {
        const Handle(Geom_Surface) same = offset->Surface();
        if (!same.IsNull() && is_equivalent(*offset, *same, window))
            return exact(same, window);
    }
    return std::nullopt;
}

// The core makes the B-spline itself. It takes the knot lines of what the surface is made from.
Conversion evaluated(const PlacedSurface &placed, const Window &window) {
    const GeomAdaptor_Surface adaptor(untrimmed(placed.surface), window[0].low, window[0].high,
                                      window[1].low, window[1].high);
    Conversion made;
    for (int k = 0; k < 2; k++) {
        const int count =
            k == 0 ? adaptor.NbUIntervals(GeomAbs_CN) : adaptor.NbVIntervals(GeomAbs_CN);
        NCollection_Array1<double> ends(1, count + 1);
        k == 0 ? adaptor.UIntervals(ends, GeomAbs_CN) : adaptor.VIntervals(ends, GeomAbs_CN);
        Profile &direction = made.directions[k];
        direction.range = window[k];
        direction.knots = {window[k].low};
        std::copy_if(
            ends.begin(), ends.end(), std::back_inserter(direction.knots), [&](double end) {
                return end > window[k].at(SAME_BOUND) && end < window[k].at(1 - SAME_BOUND);
            });
        direction.knots.push_back(window[k].high);
    }
    made.truth =
        std::make_shared<PlacedSurface>(PlacedSurface{untrimmed(placed.surface), placed.place});
    return made;
}

int evaluate(const void *context, const double uv[2], double jet[3][3]) noexcept {
    const auto &placed = *static_cast<const PlacedSurface *>(context);
    return guarded(nullptr, [&] {
               gp_Pnt point;
               gp_Vec u, v;
               placed.surface->D1(uv[0], uv[1], point, u, v);
               int k = 0;
               for (const gp_XYZ &part :
                    {point.Transformed(placed.place).XYZ(), u.Transformed(placed.place).XYZ(),
                     v.Transformed(placed.place).XYZ()})
                   std::copy_n(part.GetData(), 3, jet[k++]);
               return MSSI_OK;
           }) != MSSI_OK;
}

void move(Conversion &made, const gp_Trsf &place) {
    for (gp_Pnt &pole : made.poles)
        pole.Transform(place);
    mssi_elementary &form = made.elementary;
    place.Transforms(form.origin[0], form.origin[1], form.origin[2]);
    form.scale = std::abs(place.ScaleFactor());
    for (double *axis : form.axes)
        (gp_Vec(axis[0], axis[1], axis[2]).Transformed(place) / form.scale)
            .Coord(axis[0], axis[1], axis[2]);
}

} // namespace

void Conversion::describe(mssi_face_data &face) const {
    face.surface = {sizeof face.surface, {}, {}, truth ? nullptr : poles.front().XYZ().GetData(),
                    weights.data(),      {}, {}, {},
                    window.data()};
    for (int k = 0; k < 2; k++) {
        face.surface.degree[k] = directions[k].degree;
        face.surface.pole_count[k] = directions[k].poles.size();
        face.surface.knot_count[k] = directions[k].knots.size();
        face.surface.knots[k] = directions[k].knots.data();
        face.map[k] = directions[k].map;
        face.period[k] = period[k];
    }
    face.elementary = elementary;
    face.evaluate = truth ? evaluate : nullptr;
    face.context = truth.get();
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

double period_of(const Handle(Geom_Surface) & surface, int direction) {
    const Handle(Geom_Surface) basis = untrimmed(surface);
    if (const auto offset = Handle(Geom_OffsetSurface)::DownCast(basis))
        return period_of(offset->BasisSurface(), direction);
    const auto swept = Handle(Geom_SweptSurface)::DownCast(basis);
    if (swept && direction == (basis->IsKind(STANDARD_TYPE(Geom_SurfaceOfRevolution)) ? 1 : 0)) {
        const Handle(Geom_Curve) profile = untrimmed(swept->BasisCurve());
        return profile->IsPeriodic() ? profile->Period() : 0;
    }
    if (direction == 0)
        return basis->IsUPeriodic() ? basis->UPeriod() : 0;
    return basis->IsVPeriodic() ? basis->VPeriod() : 0;
}

Conversion convert(const PlacedSurface &placed, const Window &window) {
    std::optional<Conversion> found = exact(placed.surface, window);
    Conversion made = found ? std::move(*found) : evaluated(placed, window);
    if (placed.place.Form() != gp_Identity)
        move(made, placed.place);
    for (int k = 0; k < 2; k++) {
        const double period = period_of(placed.surface, k);
        made.period[k] = window[k].width() >= period * (1 - SAME_BOUND) ? period : 0;
        made.window[k] = made.directions[k].range.low;
        made.window[2 + k] = made.directions[k].range.high;
    }
    return made;
}

} // namespace mssi
