#include "bridge/corner.hxx"

#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <Geom2d_Curve.hxx>
#include <Geom_Surface.hxx>
#include <Precision.hxx>
#include <TopExp.hxx>
#include <TopoDS_Vertex.hxx>

#include <algorithm>
#include <cmath>
#include <optional>

namespace mssi {
namespace {

// Newton's method starts next to the crossing, and needs a handful of steps if there is one.
constexpr int MOST_STEPS = 16;

// It has arrived when a step is less than this share of the way from the corner.
constexpr double SETTLED = 1e-3;

// The half of a pcurve that lies at a corner.
struct Leg {
    Leg(const TopoDS_Edge &edge, const TopoDS_Face &face, bool arrives) {
        double first = 0, last = 0;
        pcurve = BRep_Tool::CurveOnSurface(edge, face, first, last);
        corner = arrives == (edge.Orientation() == TopAbs_FORWARD) ? last : first;
        middle = 0.5 * (first + last);
        t = corner;
    }

    // Whether the whole step could be taken, and was a small one.
    bool settles(double step) {
        const double wanted = t + step;
        t = std::clamp(wanted, std::min(corner, middle), std::max(corner, middle));
        return t == wanted && std::abs(step) <= SETTLED * std::abs(t - corner);
    }

    Handle(Geom2d_Curve) pcurve;
    double corner, middle, t;
};

std::optional<gp_Pnt2d> crossing_of(Leg a, Leg b) {
    if (a.pcurve.IsNull() || b.pcurve.IsNull())
        return std::nullopt;
    for (int i = 0; i < MOST_STEPS; i++) {
        gp_Pnt2d on_a, on_b;
        gp_Vec2d along_a, along_b;
        a.pcurve->D1(a.t, on_a, along_a);
        b.pcurve->D1(b.t, on_b, along_b);
        const gp_Vec2d apart(on_a, on_b);
        const double turn = along_a ^ along_b, before[2] = {a.t, b.t};
        if (std::abs(turn) <= Precision::Angular() * along_a.Magnitude() * along_b.Magnitude())
            break;
        const bool a_settles = a.settles((apart ^ along_b) / turn);
        const bool b_settles = b.settles((apart ^ along_a) / turn);
        if (a_settles && b_settles)
            return a.pcurve->Value(a.t);
        if (a.t == before[0] && b.t == before[1])
            break;
    }
    return std::nullopt;
}

} // namespace

void hold_corner(const TopoDS_Edge &arriving, const TopoDS_Edge &leaving, const TopoDS_Face &face) {
    const double stray = std::max(BRep_Tool::Tolerance(arriving), BRep_Tool::Tolerance(leaving));
    if (stray <= Precision::Confusion())
        return;
    const std::optional<gp_Pnt2d> uv = crossing_of({arriving, face, true}, {leaving, face, false});
    if (!uv)
        return;
    TopLoc_Location location;
    const gp_Pnt place = BRep_Tool::Surface(face, location)->Value(uv->X(), uv->Y());
    const TopoDS_Vertex vertex = TopExp::LastVertex(arriving, true);
    BRep_Builder().UpdateVertex(
        vertex, BRep_Tool::Pnt(vertex).Distance(place.Transformed(location)) + stray);
}

} // namespace mssi
