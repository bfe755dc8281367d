#include "solids.hxx"

#include <BRepAdaptor_Surface.hxx>
#include <BRepAlgoAPI_Cut.hxx>
#include <BRepBuilderAPI_Transform.hxx>
#include <BRepFilletAPI_MakeFillet.hxx>
#include <BRepGProp.hxx>
#include <BRepLib_MakeEdge.hxx>
#include <BRepLib_MakeFace.hxx>
#include <BRepLib_MakePolygon.hxx>
#include <BRepLib_MakeWire.hxx>
#include <BRepOffsetAPI_MakeThickSolid.hxx>
#include <BRepOffsetAPI_ThruSections.hxx>
#include <BRepPrimAPI_MakeBox.hxx>
#include <BRepPrimAPI_MakeCylinder.hxx>
#include <BRepPrimAPI_MakePrism.hxx>
#include <BRep_Builder.hxx>
#include <BSplCLib.hxx>
#include <GProp_GProps.hxx>
#include <Geom2d_BSplineCurve.hxx>
#include <Message.hxx>
#include <STEPControl_Reader.hxx>
#include <STEPControl_Writer.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <gp_Circ.hxx>
#include <gp_Elips.hxx>
#include <gp_Pln.hxx>

#include <cmath>
#include <filesystem>
#include <random>

namespace solids {
namespace {

constexpr double PI = 3.14159265358979323846;
constexpr double HEIGHT = 10;

TopoDS_Shape block(Dice &dice) {
    const double x = dice.between(4, 6), y = dice.between(4, 6);
    return BRepPrimAPI_MakeBox(gp_Pnt(-x, -y, 0), gp_Pnt(x, y, HEIGHT)).Shape();
}

TopoDS_Shape bored(Dice &dice) {
    const TopoDS_Shape body = block(dice);
    const TopoDS_Shape upright =
        BRepPrimAPI_MakeCylinder({{0, 0, -1}, gp::DZ()}, dice.between(2, 3), 12).Shape();
    const TopoDS_Shape across =
        BRepPrimAPI_MakeCylinder({{-9, 0, 5}, gp::DX()}, dice.between(1, 1.8), 18).Shape();
    return BRepAlgoAPI_Cut(BRepAlgoAPI_Cut(body, upright).Shape(), across).Shape();
}

TopoDS_Shape filleted(Dice &dice) {
    const TopoDS_Shape sharp = block(dice);
    const double radius = dice.between(0.5, 2);
    BRepFilletAPI_MakeFillet fillet(sharp);
    for (TopExp_Explorer edge(sharp, TopAbs_EDGE); edge.More(); edge.Next())
        fillet.Add(radius, TopoDS::Edge(edge.Current()));
    return fillet.Shape();
}

TopoDS_Wire wire_of(const TopoDS_Edge &edge) {
    return BRepLib_MakeWire(edge).Wire();
}

// A round thread: a circle beside the axis that turns as it rises.
TopoDS_Shape threaded(Dice &dice) {
    const int sections = 16;
    const double depth = dice.between(0.3, 0.6), turns = dice.between(1.2, 2);
    BRepOffsetAPI_ThruSections loft(true);
    loft.CheckCompatibility(false);
    for (int i = 0; i <= sections; i++) {
        const double angle = 2 * PI * turns * i / sections;
        const gp_Pnt centre(depth * std::cos(angle), depth * std::sin(angle),
                            HEIGHT * i / sections);
        loft.AddWire(wire_of(BRepLib_MakeEdge(gp_Circ({centre, gp::DZ()}, 4)).Edge()));
    }
    return loft.Shape();
}

TopoDS_Shape lofted(Dice &dice) {
    BRepOffsetAPI_ThruSections loft(true);
    for (const double z : {0.0, 0.5 * HEIGHT, HEIGHT}) {
        const double major = dice.between(4.5, 5.5), minor = dice.between(3.5, 4.4);
        loft.AddWire(
            wire_of(BRepLib_MakeEdge(gp_Elips({{0, 0, z}, gp::DZ()}, major, minor)).Edge()));
    }
    return loft.Shape();
}

// A loft of four sides, hollow and open at the bottom. Its inner faces are offset surfaces.
TopoDS_Shape shelled(Dice &dice) {
    BRepOffsetAPI_ThruSections loft(true);
    for (const double z : {0.0, 0.5 * HEIGHT, HEIGHT}) {
        const double x = dice.between(4.5, 5.5), y = dice.between(4.5, 5.5);
        loft.AddWire(
            BRepLib_MakePolygon({-x, -y, z}, {x, -y, z}, {x, y, z}, {-x, y, z}, true).Wire());
    }
    const TopoDS_Shape body = loft.Shape();
    NCollection_List<TopoDS_Shape> open;
    open.Append(loft.FirstShape());
    BRepOffsetAPI_MakeThickSolid hollow;
    hollow.MakeThickSolidByJoin(body, open, -dice.between(0.5, 1), 1e-6);
    return hollow.Shape();
}

Handle(Geom2d_BSplineCurve) bulged(const Geom2d_Curve &pcurve, double first, double last,
                                   const BRepAdaptor_Surface &surface, double stray) {
    const int count = 64, degree = 3, pole_count = count + degree;
    NCollection_Array1<double> knots(1, count + 1), flat(1, pole_count + degree + 1);
    NCollection_Array1<int> repeats(1, count + 1), orders(1, pole_count);
    for (int i = 0; i <= count; i++) {
        knots(i + 1) = first + (last - first) * i / count;
        repeats(i + 1) = i % count == 0 ? degree + 1 : 1;
    }
    BSplCLib::KnotSequence(knots, repeats, flat);
    NCollection_Array1<double> parameters(1, pole_count);
    NCollection_Array1<gp_Pnt2d> poles(1, pole_count);
    BSplCLib::BuildSchoenbergPoints(degree, flat, parameters);
    for (int i = 1; i <= pole_count; i++) {
        gp_Vec2d along;
        pcurve.D1(parameters(i), poles(i), along);
        const gp_Vec2d across = along.GetNormal().Normalized() * stray *
                                std::sin(PI * (parameters(i) - first) / (last - first));
        poles(i).Translate(
            {across.X() * surface.UResolution(1), across.Y() * surface.VResolution(1)});
    }
    orders.Init(0);
    int problem = 0;
    BSplCLib::Interpolate(degree, flat, parameters, orders, poles, problem);
    return new Geom2d_BSplineCurve(poles, knots, repeats, degree);
}

} // namespace

double Dice::between(double low, double high) {
    state = state * 6364136223846793005U + 1442695040888963407U;
    return low + (high - low) * std::ldexp(static_cast<double>(state >> 11U), -53);
}

gp_Dir Dice::direction() {
    const double z = between(-1, 1), angle = between(0, 2 * PI), radius = std::sqrt(1 - z * z);
    return {radius * std::cos(angle), radius * std::sin(angle), z};
}

gp_Trsf Dice::pose(double shift) {
    gp_Trsf move;
    const gp_Ax1 axis({0, 0, 0.5 * HEIGHT}, direction());
    move.SetRotation(axis, between(0.3, 3));
    move.SetTranslationPart(move.TranslationPart() + direction().XYZ() * shift);
    return move;
}

TopoDS_Shape make(Kind kind, Dice &dice) {
    TopoDS_Shape (*const makers[])(Dice &) = {block, bored, filleted, threaded, lofted, shelled};
    return makers[kind](dice);
}

TopoDS_Shape plate(int holes) {
    TopoDS_Face face = BRepLib_MakeFace(gp_Pln(), 0, holes, -1, 1).Face();
    for (int i = 0; i < holes; i++)
        BRep_Builder().Add(
            face, wire_of(BRepLib_MakeEdge(gp_Circ({{i + 0.5, 0, 0}, -gp::DZ()}, 0.3)).Edge()));
    return BRepPrimAPI_MakePrism(face, gp_Vec(0, 0, 1)).Shape();
}

TopoDS_Shape gear(int teeth) {
    BRepLib_MakePolygon outline;
    for (int i = 0; i < 2 * teeth; i++) {
        const double radius = teeth / PI + (i % 2 ? 1 : -1), angle = PI * i / teeth;
        outline.Add(gp_Pnt(radius * std::cos(angle), radius * std::sin(angle), 0));
    }
    outline.Close();
    TopoDS_Face face = TopoDS::Face(BRepLib_MakeFace(gp_Pln()).Face().EmptyCopied());
    BRep_Builder().Add(face, outline.Wire());
    return BRepPrimAPI_MakePrism(face, gp_Vec(0, 0, 1)).Shape();
}

TopoDS_Shape moved(const TopoDS_Shape &shape, const gp_Trsf &move) {
    return BRepBuilderAPI_Transform(shape, move, true).Shape();
}

TopoDS_Shape through_step(const TopoDS_Shape &shape) {
    Message::DefaultMessenger()->ChangePrinters().Clear();
    const std::filesystem::path file = std::filesystem::temp_directory_path() /
                                       ("mssi-" + std::to_string(std::random_device()()) + ".step");
    STEPControl_Writer writer;
    writer.Transfer(shape, STEPControl_AsIs);
    writer.Write(file.string().c_str());
    STEPControl_Reader reader;
    reader.ReadFile(file.string().c_str());
    std::filesystem::remove(file);
    reader.TransferRoots();
    return reader.OneShape();
}

TopoDS_Shape with_stray_pcurves(const TopoDS_Shape &shape, double stray) {
    TopoDS_Shape copy = moved(shape, {});
    for (TopExp_Explorer each(copy, TopAbs_FACE); each.More(); each.Next()) {
        const TopoDS_Face &face = TopoDS::Face(each.Current());
        const BRepAdaptor_Surface surface(face);
        for (TopExp_Explorer at(face, TopAbs_EDGE); at.More(); at.Next()) {
            const TopoDS_Edge &edge = TopoDS::Edge(at.Current());
            if (BRep_Tool::IsClosed(edge, face) || BRep_Tool::Degenerated(edge))
                continue;
            double first = 0, last = 0;
            const Handle(Geom2d_Curve) pcurve = BRep_Tool::CurveOnSurface(edge, face, first, last);
            BRep_Builder().UpdateEdge(edge, bulged(*pcurve, first, last, surface, stray), face, 0);
        }
    }
    return copy;
}

double volume(const TopoDS_Shape &shape) {
    GProp_GProps properties;
    BRepGProp::VolumeProperties(shape, properties, 1e-7);
    return properties.Mass();
}

} // namespace solids
