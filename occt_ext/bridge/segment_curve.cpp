#include "bridge/segment_curve.hxx"

#include "bridge/guard.hxx"
#include "bridge/spline.hxx"

#include <mssi/pcurve.h>

#include <BRep_Tool.hxx>
#include <Geom2d_Circle.hxx>
#include <Geom2d_Ellipse.hxx>
#include <Geom2d_Hyperbola.hxx>
#include <Geom2d_Line.hxx>
#include <Geom2d_Parabola.hxx>
#include <GeomAdaptor_Surface.hxx>
#include <Geom_Circle.hxx>
#include <Geom_Ellipse.hxx>
#include <Geom_Hyperbola.hxx>
#include <Geom_Line.hxx>
#include <Geom_Parabola.hxx>
#include <gp_Pln.hxx>

#include <algorithm>
#include <cmath>

namespace mssi {
namespace {

// On a plane, the gap between a conic and its shadow is as smooth as the conic.
constexpr int PLANE_CHECKS = 16;

// A straight pcurve has unit speed if that moves its end by less than this share of the tolerance.
constexpr double SPEED_SHARE = 1e-3;

gp_XYZ xyz_of(const double *numbers) {
    return {numbers[0], numbers[1], numbers[2]};
}

Handle(Geom_Curve) occt_conic(const mssi_conic &conic) {
    const gp_XYZ x = xyz_of(conic.axes[0]);
    const gp_Ax2 frame(xyz_of(conic.origin), x.Crossed(xyz_of(conic.axes[1])), x);
    switch (conic.kind) {
    case MSSI_CONIC_LINE:
        return new Geom_Line(frame.Location(), x);
    case MSSI_CONIC_CIRCLE:
        return new Geom_Circle(frame, conic.radii[0]);
    case MSSI_CONIC_ELLIPSE:
        return new Geom_Ellipse(frame, conic.radii[0], conic.radii[1]);
    case MSSI_CONIC_PARABOLA:
        return new Geom_Parabola(frame, conic.radii[0]);
    default:
        return new Geom_Hyperbola(frame, conic.radii[0], conic.radii[1]);
    }
}

// The surface of a face where the face is, in the surface's own parameters.
class FaceSurface {
  public:
    explicit FaceSurface(const TopoDS_Face &face) {
        TopLoc_Location location;
        surface.Load(BRep_Tool::Surface(face, location));
        place = location.Transformation();
    }

    static int evaluate(const void *context, const double uv[2], double jet[3][3]) noexcept {
        try {
            const auto &self = *static_cast<const FaceSurface *>(context);
            gp_Pnt point;
            gp_Vec along_u, along_v;
            self.surface.D1(uv[0], uv[1], point, along_u, along_v);
            point.Transformed(self.place).Coord(jet[0][0], jet[0][1], jet[0][2]);
            along_u.Transformed(self.place).Coord(jet[1][0], jet[1][1], jet[1][2]);
            along_v.Transformed(self.place).Coord(jet[2][0], jet[2][1], jet[2][2]);
            return 0;
        } catch (...) {
            return 1;
        }
    }

    // The same conic in the parameters; null unless this is a plane in which they are lengths.
    [[nodiscard]] Handle(Geom2d_Curve) shadow(const mssi_conic &conic) const {
        if (surface.GetType() != GeomAbs_Plane || std::abs(place.ScaleFactor()) != 1)
            return {};
        const gp_Ax3 plane = surface.Plane().Position().Transformed(place);
        const auto flat = [&](const gp_XYZ &of) {
            return gp_XY(of.Dot(plane.XDirection().XYZ()), of.Dot(plane.YDirection().XYZ()));
        };
        const gp_Pnt2d origin = flat(xyz_of(conic.origin) - plane.Location().XYZ());
        const gp_XY x = flat(xyz_of(conic.axes[0])), y = flat(xyz_of(conic.axes[1]));
        if ((conic.kind == MSSI_CONIC_LINE ? x.Modulus() : std::abs(x.Crossed(y))) < 0.5)
            return {}; // a piece so short that its conic stands across the plane
        if (conic.kind == MSSI_CONIC_LINE)
            return new Geom2d_Line(origin, x);
        const gp_Ax22d frame(origin, x, y);
        switch (conic.kind) {
        case MSSI_CONIC_CIRCLE:
            return new Geom2d_Circle(frame, conic.radii[0]);
        case MSSI_CONIC_ELLIPSE:
            return new Geom2d_Ellipse(frame, conic.radii[0], conic.radii[1]);
        case MSSI_CONIC_PARABOLA:
            return new Geom2d_Parabola(frame, conic.radii[0]);
        default:
            return new Geom2d_Hyperbola(frame, conic.radii[0], conic.radii[1]);
        }
    }

    [[nodiscard]] double gap(const mssi_conic &conic, const Geom2d_Curve &pcurve) const {
        double widest = 0;
        for (int i = 0; i <= PLANE_CHECKS; i++) {
            const double t = conic.range[0] + (conic.range[1] - conic.range[0]) * i / PLANE_CHECKS;
            const gp_Pnt2d uv = pcurve.Value(t);
            double xyz[3];
            mssi_conic_point(&conic, t, xyz);
            widest = std::max(
                widest, surface.Value(uv.X(), uv.Y()).Transformed(place).Distance(xyz_of(xyz)));
        }
        return widest;
    }

  private:
    GeomAdaptor_Surface surface;
    gp_Trsf place;
};

// A Geom2d_Line has unit speed, so any other straight pcurve stays a B-spline of degree 1.
Handle(Geom2d_Curve) simplest(const mssi_curve &pcurve, double length, double tolerance) {
    if (pcurve.pole_count != 2)
        return occt_pcurve(pcurve);
    const gp_XY start(pcurve.poles[0], pcurve.poles[1]), end(pcurve.poles[2], pcurve.poles[3]);
    const gp_XY velocity = (end - start) / (pcurve.knots[2] - pcurve.knots[1]);
    if (std::abs(velocity.Modulus() - 1) > std::min(0.5, SPEED_SHARE * tolerance / length))
        return occt_pcurve(pcurve);
    return new Geom2d_Line(start - pcurve.knots[1] * velocity.Normalized(), velocity);
}

} // namespace

SegmentCurve segment_curve(const mssi_conic *exact, const mssi_curve *spline) {
    if (exact)
        return {occt_conic(*exact), exact->range[0], exact->range[1]};
    return {occt_curve(*spline), spline->knots[0], spline->knots[spline->pole_count]};
}

SegmentPcurve segment_pcurve(const mssi_segment &segment, const mssi_curve &fitted,
                             const TopoDS_Face &face, double tolerance) {
    if (!segment.exact)
        return {occt_pcurve(fitted), segment.error};
    const FaceSurface surface(face);
    if (const Handle(Geom2d_Curve) shadow = surface.shadow(*segment.exact)) {
        const double gap = surface.gap(*segment.exact, *shadow);
        if (gap <= segment.error + tolerance)
            return {shadow, gap};
    }
    mssi_pcurve *made = nullptr;
    mssi_message message;
    const mssi_status status = mssi_pcurve_create(&segment, &fitted, FaceSurface::evaluate,
                                                  &surface, tolerance, nullptr, &made, &message);
    if (status != MSSI_OK)
        throw Failure(status, message.text);
    const std::unique_ptr<mssi_pcurve, void (*)(mssi_pcurve *)> held(made, mssi_pcurve_free);
    return {simplest(*mssi_pcurve_curve(made), segment.length, tolerance), mssi_pcurve_error(made)};
}

} // namespace mssi
