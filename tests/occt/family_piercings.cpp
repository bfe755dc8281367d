// Each solid has a function that is below 0 inside. Its roots along the curve are the true points.
#include "families.hxx"

#include <BRepBuilderAPI_GTransform.hxx>
#include <BRepBuilderAPI_MakeEdge.hxx>
#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepBuilderAPI_MakeWire.hxx>
#include <BRepPrimAPI_MakeCone.hxx>
#include <BRepPrimAPI_MakePrism.hxx>
#include <BRepPrimAPI_MakeSphere.hxx>
#include <BRepPrimAPI_MakeTorus.hxx>
#include <BRep_Tool.hxx>
#include <Geom_BezierCurve.hxx>
#include <Geom_Circle.hxx>
#include <Geom_Line.hxx>
#include <Geom_TrimmedCurve.hxx>
#include <TopExp.hxx>
#include <TopoDS.hxx>
#include <gp_GTrsf.hxx>

#include <algorithm>
#include <cmath>
#include <functional>
#include <optional>

#include "shape_checks.hxx"

namespace families {
namespace {

using checks::PI;
using solids::Dice;

constexpr int CURVE_STEPS = 4000, BISECTIONS = 50;

// A curve that turns back this near to the surface could hide two roots in one step.
constexpr double GRAZE = 1e-3;

// A point may slide along a shallow crossing, or to an edge nearby, by many tolerances.
constexpr double SAME_POINT = 1e-5;

struct Solid {
    const char *name;
    TopoDS_Shape shape;
    std::function<double(const gp_XYZ &)> level;
};

// Parabolic arcs bulge over the sides of a regular polygon, each by a height of its own.
Solid prism(Dice &dice) {
    const int sides = 3 + dice.below(6);
    const double half = std::tan(PI / sides);
    std::vector<double> bulges;
    BRepBuilderAPI_MakeWire outline;
    const auto out = [sides](int side) {
        return gp_XYZ(std::cos(2 * PI * side / sides), std::sin(2 * PI * side / sides), 0);
    };
    const auto along = [out](int side) { return gp::DZ().XYZ().Crossed(out(side)); };
    for (int i = 0; i < sides; i++) {
        bulges.push_back(dice.between(0.1, 0.9) * half * std::min(half, 1.0) / 2);
        NCollection_Array1<gp_Pnt> poles(0, 2);
        for (int k = 0; k < 3; k++)
            poles(k) = out(i) * (1 + 2 * (k % 2) * bulges[i]) + along(i) * ((k - 1) * half) -
                       gp_XYZ(0, 0, 0.5);
        outline.Add(BRepBuilderAPI_MakeEdge(new Geom_BezierCurve(poles)).Edge());
    }
    return {"a prism",
            BRepPrimAPI_MakePrism(BRepBuilderAPI_MakeFace(outline.Wire()).Face(), gp_Vec(0, 0, 1)),
            [=](const gp_XYZ &at) {
                double level = std::abs(at.Z()) - 0.5;
                for (int i = 0; i < sides; i++)
                    level = std::max(
                        level,
                        at.Dot(out(i)) - 1 -
                            bulges[i] * (1 - std::min(1.0, std::pow(at.Dot(along(i)) / half, 2))));
                return level;
            }};
}

Solid round_solid(int kind) {
    if (kind == 0)
        return {"a ball", BRepPrimAPI_MakeSphere(1),
                [](const gp_XYZ &at) { return at.Modulus() - 1; }};
    if (kind == 1)
        return {"a ring", BRepPrimAPI_MakeTorus(0.8, 0.3), [](const gp_XYZ &at) {
                    return std::hypot(std::hypot(at.X(), at.Y()) - 0.8, at.Z()) - 0.3;
                }};
    return {"a cone", BRepPrimAPI_MakeCone(gp_Ax2({0, 0, -0.5}, gp::DZ()), 1, 0, 1.5),
            [](const gp_XYZ &at) {
                return std::max(-0.5 - at.Z(), std::hypot(at.X(), at.Y()) - (1 - at.Z()) / 1.5);
            }};
}

// A stretch and a shear leave only free-form faces.
Solid sheared(const Solid &solid, Dice &dice) {
    gp_GTrsf map;
    for (int i = 1; i <= 3; i++)
        for (int j = i; j <= 3; j++)
            map.SetValue(i, j, i == j ? dice.between(0.6, 1.5) : dice.between(-0.3, 0.3));
    map.SetForm();
    return {solid.name, BRepBuilderAPI_GTransform(solid.shape, map, true).Shape(),
            [level = solid.level, back = map.Inverted()](gp_XYZ at) {
                back.Transforms(at);
                return level(at);
            }};
}

// Half of the curves pass an edge or a vertex closely, where a face's border, seam or pole is.
gp_XYZ any_aim(const TopoDS_Shape &shape, Dice &dice) {
    const gp_XYZ aside = dice.direction().XYZ();
    if (dice.chance(0.5))
        return aside * dice.between(0, 1);
    NCollection_IndexedMap<TopoDS_Shape, TopTools_ShapeMapHasher> edges;
    TopExp::MapShapes(shape, TopAbs_EDGE, edges);
    const TopoDS_Edge &edge = TopoDS::Edge(edges(1 + dice.below(edges.Extent())));
    double first = 0, last = 0;
    const Handle(Geom_Curve) curve = BRep_Tool::Curve(edge, first, last);
    const gp_Pnt on = BRep_Tool::Degenerated(edge) ? BRep_Tool::Pnt(TopExp::FirstVertex(edge))
                                                   : curve->Value(dice.between(first, last));
    return on.XYZ() + aside * std::pow(10, dice.between(-9, -1));
}

Handle(Geom_Curve) any_curve(const gp_XYZ &aim, Dice &dice) {
    const int kind = dice.below(3);
    gp_Ax2 frame(aim, dice.direction());
    frame.Rotate(frame.Axis(), dice.between(0, 2 * PI));
    const gp_XYZ way = frame.XDirection().XYZ();
    if (kind == 0)
        return new Geom_TrimmedCurve(new Geom_Line(aim, way), -5, 6);
    if (kind == 1) {
        const double radius = dice.between(0.2, 1.5);
        return new Geom_Circle(frame.Translated(frame.YDirection().XYZ() * radius), radius);
    }
    NCollection_Array1<gp_Pnt> poles(0, 3 + dice.below(6));
    for (gp_Pnt &pole : poles) {
        const gp_XYZ towards = dice.direction().XYZ();
        pole = towards * dice.between(0, 4);
    }
    Handle(Geom_Curve) curve = new Geom_BezierCurve(poles);
    curve->Translate(curve->Value(0.4), aim);
    return curve;
}

// Nothing if the curve grazes the solid, or ends on it.
std::optional<std::vector<gp_Pnt>> true_points(const Solid &solid, const Geom_Curve &curve) {
    const double first = curve.FirstParameter();
    const double step = (curve.LastParameter() - first) / CURVE_STEPS;
    const auto level = [&](double i) { return solid.level(curve.Value(first + i * step).XYZ()); };
    std::vector<double> levels;
    for (int i = 0; i <= CURVE_STEPS; i++)
        levels.push_back(level(i));
    std::vector<gp_Pnt> points;
    for (int i = 0; i <= CURVE_STEPS; i++) {
        const double before = levels[std::max(i - 1, 0)] - levels[i];
        const double after = levels[std::min(i + 1, CURVE_STEPS)] - levels[i];
        if (before * after >= 0 && std::abs(levels[i]) < GRAZE + std::abs(before) + std::abs(after))
            return std::nullopt;
        if (i == CURVE_STEPS || (levels[i] < 0) == (levels[i + 1] < 0))
            continue;
        double ends[2] = {i + 0.0, i + 1.0};
        for (int round = 0; round < BISECTIONS; round++) {
            const double middle = (ends[0] + ends[1]) / 2;
            ends[(level(middle) < 0) != (levels[i] < 0)] = middle;
        }
        points.push_back(curve.Value(first + ends[0] * step));
    }
    return points;
}

} // namespace

Outcome piercing(Dice &dice) {
    const int kind = dice.below(5);
    const Solid plain = kind < 3 ? round_solid(kind) : prism(dice);
    const Solid solid = dice.chance(0.25) ? plain : sheared(plain, dice);
    Handle(Geom_Curve) curve;
    std::optional<std::vector<gp_Pnt>> points;
    while (!points) {
        curve = any_curve(any_aim(solid.shape, dice), dice);
        points = true_points(solid, *curve);
    }
    Outcome made{RIGHT, std::string(curve->DynamicType()->Name()) + " through " + solid.name + ": ",
                 solid.shape, BRepBuilderAPI_MakeEdge(curve).Shape()};
    if (dice.chance(0.5))
        std::swap(made.a, made.b);
    const mssi::Section section(made.a, made.b);
    if (!section.IsDone())
        return {REFUSED, made.text + section.Message(), made.a, made.b};
    size_t found = 0;
    for (const gp_Pnt &point : *points)
        for (int i = 1; i <= section.NbPoints(); i++)
            found += section.Point(i).Distance(point) <= SAME_POINT;
    if (found != points->size() || size_t(section.NbPoints()) != found || section.NbWires() > 0)
        made.verdict = WRONG;
    made.text += std::to_string(section.NbPoints()) + " points, at " + std::to_string(found) +
                 " of " + std::to_string(points->size()) + " true ones";
    return made;
}

} // namespace families
