#include "bridge/hulls.hxx"

#include "bridge/conversion.hxx"

#include <BRep_Tool.hxx>
#include <Geom_BSplineCurve.hxx>
#include <Geom_BSplineSurface.hxx>
#include <Geom_Circle.hxx>
#include <Geom_ConicalSurface.hxx>
#include <Geom_CylindricalSurface.hxx>
#include <Geom_Ellipse.hxx>
#include <Geom_Line.hxx>
#include <Geom_Plane.hxx>
#include <Geom_SphericalSurface.hxx>
#include <Geom_SurfaceOfLinearExtrusion.hxx>
#include <Geom_ToroidalSurface.hxx>
#include <NCollection_Map.hxx>
#include <TopExp_Explorer.hxx>
#include <TopTools_ShapeMapHasher.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Face.hxx>
#include <TopoDS_Iterator.hxx>
#include <TopoDS_Vertex.hxx>

#include <algorithm>
#include <cmath>

namespace mssi {
namespace {

// The boxes do not measure how far edges stray from their faces. Imports stray by up to 1e-4 of the
// shape's size, whatever they state; the boxes are grown by this share.
constexpr double STRAY_SHARE = 1e-3;

// A section looks this many tolerances round an edge.
constexpr double TOLERANCES = 8;

constexpr double HALF_TURN = 3.14159265358979323846;

// Round a circle, thickened by a ball.
Bnd_Box box_of_ring(const gp_Ax1 &axis, double radius, double thickness) {
    gp_XYZ half;
    for (int k = 1; k <= 3; k++) {
        const double tilt = axis.Direction().Coord(k);
        half.SetCoord(k, radius * std::sqrt(std::max(0.0, 1 - tilt * tilt)) + thickness);
    }
    return {axis.Location().XYZ() - half, axis.Location().XYZ() + half};
}

// An arc of less than half a turn stays within its sagitta of its chord, on an ellipse too.
Bnd_Box box_of_arc(const Geom_Conic &conic, double radius, Range range) {
    if (range.width() >= HALF_TURN)
        return box_of_ring(conic.Axis(), radius, 0);
    Bnd_Box box;
    const gp_Pnt first = conic.Value(range.low), last = conic.Value(range.high);
    const gp_Vec sagitta(0.5 * (first.XYZ() + last.XYZ()), conic.Value(range.at(0.5)));
    for (const gp_Pnt &end : {first, last}) {
        box.Add(end);
        box.Add(end.Translated(sagitta));
    }
    return box;
}

Bnd_Box box_of_curve(const Geom_Curve &curve, Range range) {
    Bnd_Box box;
    const Handle(Standard_Type) &type = curve.DynamicType();
    if (type == STANDARD_TYPE(Geom_Line)) {
        box.Add(curve.Value(range.low));
        box.Add(curve.Value(range.high));
    } else if (const auto *circle = dynamic_cast<const Geom_Circle *>(&curve)) {
        box = box_of_arc(*circle, circle->Radius(), range);
    } else if (const auto *spline = dynamic_cast<const Geom_BSplineCurve *>(&curve)) {
        for (const gp_Pnt &pole : spline->Poles())
            box.Add(pole);
    } else if (const auto *ellipse = dynamic_cast<const Geom_Ellipse *>(&curve)) {
        box = box_of_arc(*ellipse, ellipse->MajorRadius(), range);
    }
    return box;
}

Bnd_Box placed(const Bnd_Box &box, const TopLoc_Location &location) {
    return location.IsIdentity() || box.IsVoid() ? box : box.Transformed(location);
}

// Adds the edge and its vertices. False if its curve is of no kind that has a box.
bool add_edge(const TopoDS_Edge &edge, Bnd_Box &box) {
    double tolerance = BRep_Tool::Tolerance(edge);
    for (TopoDS_Iterator end(edge, false); end.More(); end.Next()) {
        box.Add(BRep_Tool::Pnt(TopoDS::Vertex(end.Value())));
        tolerance = std::max(tolerance, BRep_Tool::Tolerance(TopoDS::Vertex(end.Value())));
    }
    box.Enlarge(TOLERANCES * tolerance);
    TopLoc_Location location;
    Range range{};
    const Handle(Geom_Curve) &curve = BRep_Tool::Curve(edge, location, range.low, range.high);
    if (curve.IsNull() || range.is_infinite())
        return BRep_Tool::Degenerated(edge);
    const Bnd_Box own = placed(box_of_curve(*untrimmed(curve), range), location);
    box.Add(own);
    return !own.IsVoid();
}

// Each point of a face on such a surface lies on a straight line between two points of its edges.
bool is_ruled(const Geom_Surface &surface) {
    const Handle(Standard_Type) &type = surface.DynamicType();
    return type == STANDARD_TYPE(Geom_Plane) || type == STANDARD_TYPE(Geom_CylindricalSurface) ||
           type == STANDARD_TYPE(Geom_ConicalSurface) ||
           type == STANDARD_TYPE(Geom_SurfaceOfLinearExtrusion);
}

Bnd_Box box_of_surface(const Geom_Surface &surface) {
    Bnd_Box box;
    if (const auto *spline = dynamic_cast<const Geom_BSplineSurface *>(&surface)) {
        for (int i = 1; i <= spline->NbUPoles(); i++)
            for (int j = 1; j <= spline->NbVPoles(); j++)
                box.Add(spline->Pole(i, j));
    } else if (const auto *torus = dynamic_cast<const Geom_ToroidalSurface *>(&surface)) {
        box = box_of_ring(torus->Axis(), torus->MajorRadius(), torus->MinorRadius());
    } else if (const auto *sphere = dynamic_cast<const Geom_SphericalSurface *>(&surface)) {
        box = box_of_ring(sphere->Axis(), 0, sphere->Radius());
    }
    return box;
}

// For a face of a solid, which is finite.
Bnd_Box box_of_face(const TopoDS_Face &face) {
    TopLoc_Location location;
    const Handle(Geom_Surface) &surface = BRep_Tool::Surface(face, location);
    if (surface.IsNull())
        return {};
    Bnd_Box box;
    if (!is_ruled(*untrimmed(surface))) {
        box = placed(box_of_surface(*untrimmed(surface)), location);
        if (box.IsVoid())
            return {};
    }
    for (TopoDS_Iterator wire(face, false); wire.More(); wire.Next()) {
        if (wire.Value().ShapeType() != TopAbs_WIRE)
            return {};
        for (TopoDS_Iterator edge(wire.Value(), false); edge.More(); edge.Next())
            if (!add_edge(TopoDS::Edge(edge.Value()), box))
                return {};
    }
    return std::isfinite(box.SquareExtent()) ? box : Bnd_Box();
}

} // namespace

Hulls::Hulls(const TopoDS_Shape &shape) {
    complete = !TopExp_Explorer(shape, TopAbs_FACE, TopAbs_SOLID).More();
    if (!complete)
        return;
    NCollection_Map<TopoDS_Shape, TopTools_ShapeMapHasher> seen;
    for (TopExp_Explorer face(shape, TopAbs_FACE); face.More(); face.Next())
        if (seen.Add(face.Current())) {
            boxes.push_back(box_of_face(TopoDS::Face(face.Current())));
            complete = complete && !boxes.back().IsVoid();
            all.Add(boxes.back());
        }
    complete = complete && !boxes.empty() &&
               !TopExp_Explorer(shape, TopAbs_VERTEX, TopAbs_SHELL).More() &&
               !TopExp_Explorer(shape, TopAbs_EDGE, TopAbs_SHELL).More();
}

Clearance Hulls::clear_of(const mssi_shape &other, double contact) const {
    if (all.IsVoid())
        return {};
    return {other, STRAY_SHARE * std::sqrt(all.SquareExtent()) + TOLERANCES * contact, boxes};
}

Clearance::Clearance(const mssi_shape &from, double distance,
                     const std::vector<Bnd_Box> &face_boxes)
    : other(&from), margin(distance) {
    for (const Bnd_Box &box : face_boxes)
        faces.push_back(holds_for(box));
}

bool Clearance::holds_for(const TopoDS_Edge &edge) const {
    Bnd_Box box;
    return other && add_edge(edge, box) && holds_for(box);
}

bool Clearance::holds_for(const Bnd_Box &box) const {
    if (box.IsVoid())
        return false;
    const gp_XYZ step(margin, margin, margin);
    const gp_XYZ low = box.CornerMin().XYZ() - step, high = box.CornerMax().XYZ() + step;
    return std::isfinite(low.SquareModulus() + high.SquareModulus()) &&
           !mssi_shape_may_meet(other, low.GetData(), high.GetData());
}

} // namespace mssi
