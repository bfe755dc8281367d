#include "bridge/face_curve.hxx"

#include "bridge/guard.hxx"

#include <BRep_CurveRepresentation.hxx>
#include <BRep_TEdge.hxx>
#include <BRep_Tool.hxx>
#include <Geom2d_TrimmedCurve.hxx>
#include <GeomLib.hxx>
#include <Geom_Plane.hxx>

#include <algorithm>

namespace mssi {
namespace {

bool has_stored_pcurve(const TopoDS_Edge &edge, const Handle(Geom_Surface) & surface,
                       const TopLoc_Location &location) {
    const TopLoc_Location relative = location.Predivided(edge.Location());
    const auto &stored = dynamic_cast<const BRep_TEdge &>(*edge.TShape()).Curves();
    return std::any_of(stored.begin(), stored.end(),
                       [&](const auto &one) { return one->IsCurveOnSurface(surface, relative); });
}

// Files store no pcurves on planes, and OCCT's own projection takes longer than a whole section.
std::optional<FaceCurve> shadow_on_plane(const TopoDS_Edge &edge, const TopoDS_Face &face,
                                         const Profile &curve) {
    TopLoc_Location location, own_location;
    const Handle(Geom_Surface) &surface = BRep_Tool::Surface(face, location);
    Range whole{};
    const Handle(Geom_Curve) own = BRep_Tool::Curve(edge, own_location, whole.low, whole.high);
    if (own.IsNull() || surface->DynamicType() != STANDARD_TYPE(Geom_Plane) ||
        has_stored_pcurve(edge, surface, location))
        return std::nullopt;
    const gp_Ax3 plane = Handle(Geom_Plane)::DownCast(surface)->Position();
    const gp_Trsf back = location.Transformation().Inverted();
    const auto flat = [plane, back](const gp_Pnt &point) {
        const gp_XYZ offset = point.Transformed(back).XYZ() - plane.Location().XYZ();
        return gp_XY(offset.Dot(plane.XDirection().XYZ()), offset.Dot(plane.YDirection().XYZ()));
    };
    FaceCurve made{[=](double t) { return flat(own->Value(t).Transformed(own_location)); },
                   curve.range, curve};
    for (gp_Pnt &pole : made.form.poles) {
        const gp_XY uv = flat(pole);
        pole = {uv.X(), uv.Y(), 0};
    }
    return made;
}

} // namespace

std::optional<FaceCurve> face_curve(const TopoDS_Edge &edge, const TopoDS_Face &face,
                                    const Profile *curve) {
    if (std::optional<FaceCurve> made = curve ? shadow_on_plane(edge, face, *curve) : std::nullopt)
        return made;
    Range range{};
    Handle(Geom2d_Curve) pcurve = BRep_Tool::CurveOnSurface(edge, face, range.low, range.high);
    if (pcurve.IsNull())
        throw Failure(MSSI_BAD_ARGUMENT, "an edge has no pcurve");
    while (const auto *trimmed = dynamic_cast<const Geom2d_TrimmedCurve *>(pcurve.get()))
        pcurve = trimmed->BasisCurve();
    if (range.is_infinite() && !curve)
        return std::nullopt;
    range = range.is_infinite() ? curve->range : range;
    const auto at = [pcurve](double t) { return pcurve->Value(t).XY(); };
    if (range.width() <= 0 && !curve)
        return FaceCurve{at, range, {1, {}, {}, std::vector<gp_Pnt>(2)}};
    return FaceCurve{at, range, any_profile(GeomLib::To3d(gp_Ax2(), pcurve), range)};
}

} // namespace mssi
