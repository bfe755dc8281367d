#include <BRepAdaptor_Curve.hxx>
#include <BRepAdaptor_Surface.hxx>
#include <BRepAlgoAPI_Splitter.hxx>
#include <BRepCheck_Analyzer.hxx>
#include <BRepGProp.hxx>
#include <GCPnts_AbscissaPoint.hxx>
#include <GProp_GProps.hxx>
#include <GeomConvert.hxx>
#include <Geom_BSplineSurface.hxx>
#include <Geom_Plane.hxx>
#include <Geom_RectangularTrimmedSurface.hxx>
#include <TopExp.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>

#include "shape_checks.hxx"

namespace checks {
namespace {

constexpr int SAMPLES = 211;
constexpr double LARGEST_SPLIT_TOLERANCE = 1e-6;

double area(const TopoDS_Shape &shape) {
    GProp_GProps properties;
    BRepGProp::SurfaceProperties(shape, properties, 1e-9);
    return properties.Mass();
}

double gap(const mssi::Algorithm &result, int line, mssi_side side) {
    const Handle(Geom_Curve) curve = result.Line(line);
    const Handle(Geom2d_Curve) pcurve =
        side == MSSI_SIDE_A ? result.LineOnS1(line) : result.LineOnS2(line);
    if (result.Face(line, side).IsNull())
        return 0;
    const BRepAdaptor_Surface surface(result.Face(line, side), false);
    const double first = curve->FirstParameter(), last = curve->LastParameter();
    double largest = 0;
    for (int i = 0; i <= SAMPLES; i++) {
        const double at = first + (last - first) * i / SAMPLES;
        const gp_Pnt2d uv = pcurve->Value(at);
        largest = std::max(largest, surface.Value(uv.X(), uv.Y()).Distance(curve->Value(at)));
    }
    return largest;
}

} // namespace

Handle(Geom_Surface) spline(const Handle(Geom_Surface) & surface) {
    return GeomConvert::SurfaceToBSplineSurface(surface);
}

Handle(Geom_Surface) spline(const Handle(Geom_Surface) & surface, double v0, double v1) {
    return spline(new Geom_RectangularTrimmedSurface(surface, v0, v1, false));
}

Handle(Geom_Surface) square(const gp_Pnt &origin, const gp_Dir &normal, double half_width) {
    return spline(new Geom_RectangularTrimmedSurface(new Geom_Plane(origin, normal), -half_width,
                                                     half_width, -half_width, half_width));
}

int count(const TopoDS_Shape &shape, TopAbs_ShapeEnum kind) {
    NCollection_IndexedMap<TopoDS_Shape, TopTools_ShapeMapHasher> found;
    TopExp::MapShapes(shape, kind, found);
    return found.Extent();
}

int count(const mssi::Algorithm &result, mssi_vertex_kind kind) {
    int found = 0;
    for (int vertex = 1; vertex <= result.NbVertices(); vertex++)
        found += result.VertexKind(vertex) == kind;
    return found;
}

double length(const TopoDS_Shape &shape) {
    double sum = 0;
    for (TopExp_Explorer edge(shape, TopAbs_EDGE); edge.More(); edge.Next())
        sum += GCPnts_AbscissaPoint::Length(BRepAdaptor_Curve(TopoDS::Edge(edge.Current())), 1e-10);
    return sum;
}

void assert_sound(const mssi::Algorithm &result, double tolerance) {
    assert_string_equal(result.Message(), "");
    assert_true(result.IsDone());
    assert_true(BRepCheck_Analyzer(result.Shape()).IsValid());
    assert_near(result.TolReached3d(), 0, tolerance);
    for (int line = 1; line <= result.NbLines(); line++)
        for (const mssi_side side : {MSSI_SIDE_A, MSSI_SIDE_B})
            assert_near(gap(result, line, side), 0,
                        std::min(tolerance, BRep_Tool::Tolerance(result.Edge(line))));
}

void assert_splits(const mssi::Algorithm &result, mssi_side side, int faces) {
    NCollection_List<TopoDS_Shape> arguments, tools;
    arguments.Append(result.Input(side));
    tools.Append(result.Shape());
    BRepAlgoAPI_Splitter splitter;
    splitter.SetArguments(arguments);
    splitter.SetTools(tools);
    splitter.SetNonDestructive(true);
    splitter.Build();
    assert_true(splitter.IsDone());
    const TopoDS_Shape split = splitter.Shape();
    assert_true(BRepCheck_Analyzer(split).IsValid());
    assert_int_equal(count(split, TopAbs_FACE), faces);
    assert_near(area(split) / area(result.Input(side)), 1, 1e-5);
    assert_near(BRep_Tool::MaxTolerance(split, TopAbs_VERTEX), 0, LARGEST_SPLIT_TOLERANCE);
}

void assert_refused(const mssi::Algorithm &result, mssi_status status, const std::string &text) {
    if (std::string(result.Message()).find(text) == std::string::npos)
        fail_msg("'%s' does not say '%s'", result.Message(), text.c_str());
    assert_int_equal(result.Status(), status);
    assert_false(result.HasResult());
}

} // namespace checks
