// The commands that publish wires and curves.
#include "draw/commands.hxx"
#include "report/comparison.hxx"

#include <BRepTest_Objects.hxx>
#include <BRep_Tool.hxx>
#include <DBRep.hxx>
#include <DrawTrSurf.hxx>
#include <Geom2d_TrimmedCurve.hxx>
#include <Geom_TrimmedCurve.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Edge.hxx>
#include <TopoDS_Face.hxx>
#include <TopoDS_Iterator.hxx>
#include <TopoDS_Vertex.hxx>

namespace mssi::draw {
namespace {

// Wires become NAME_1 ..., and vertices the points NAME_p_1 ..., as with DRAW's `intersect`.
void publish_parts(const TopoDS_Shape &compound, const std::string &name, Names &names) {
    int wires = 0, points = 0;
    for (TopoDS_Iterator part(compound); part.More(); part.Next()) {
        if (part.Value().ShapeType() == TopAbs_VERTEX)
            DrawTrSurf::Set(names.add(name + "_p_" + std::to_string(++points)),
                            BRep_Tool::Pnt(TopoDS::Vertex(part.Value())));
        else
            DBRep::Set(names.add(name + "_" + std::to_string(++wires)), part.Value());
    }
}

void publish_pcurves(const mssi_occt_result *result, mssi_side side, const std::string &prefix,
                     Names &names) {
    for (size_t i = 0; const TopoDS_Edge *edge = mssi_occt_result_edge(result, i); i++) {
        const TopoDS_Face *face = mssi_occt_result_face(result, i, side);
        if (!face)
            continue;
        double first = 0, last = 0;
        const Handle(Geom2d_Curve) whole = BRep_Tool::CurveOnSurface(*edge, *face, first, last);
        const Handle(Geom2d_Curve) used = new Geom2d_TrimmedCurve(whole, first, last);
        DrawTrSurf::Set(names.add(prefix + std::to_string(i + 1)), used);
    }
}

Handle(Geom_Curve) curve_of(const TopoDS_Edge &edge) {
    double first = 0, last = 0;
    Handle(Geom_Curve) curve = BRep_Tool::Curve(edge, first, last);
    if (first != curve->FirstParameter() || last != curve->LastParameter())
        curve = new Geom_TrimmedCurve(curve, first, last);
    return curve;
}

// As after `bsection`, a face has generated the edges that lie on it.
void set_history(const mssi_occt_result *result) {
    const Handle(BRepTools_History) history = new BRepTools_History;
    for (size_t i = 0; const TopoDS_Edge *edge = mssi_occt_result_edge(result, i); i++) {
        const TopoDS_Face *on_a = mssi_occt_result_face(result, i, MSSI_SIDE_A);
        const TopoDS_Face *on_b = mssi_occt_result_face(result, i, MSSI_SIDE_B);
        if (on_a)
            history->AddGenerated(*on_a, *edge);
        if (on_b && !(on_a && on_a->IsSame(*on_b)))
            history->AddGenerated(*on_b, *edge);
    }
    BRepTest_Objects::SetHistory(history);
}

} // namespace

// DRAW's `intersect` calls a sole curve by the result name itself. Where an input is a curve, it
// numbers the points on from the curves, and a sole point has that name too.
std::string curves_command(const Call &call) {
    const Result result = call.intersect(false);
    const mssi_result *graph = mssi_occt_result_graph(result.get());
    std::vector<gp_Pnt> points;
    for (size_t i = 0; const mssi_vertex *vertex = mssi_result_vertex(graph, i); i++)
        if (vertex->valence == 0)
            points.emplace_back(vertex->xyz[0], vertex->xyz[1], vertex->xyz[2]);
    const size_t curves = mssi_result_segment_count(graph);
    const size_t numbered = curves + (call.has_face_each() ? 0 : points.size());
    const auto ending = [&](size_t i) { return numbered > 1 ? "_" + std::to_string(i + 1) : ""; };

    Names names(call.result);
    for (size_t i = 0; i < curves; i++)
        DrawTrSurf::Set(names.add(ending(i)), curve_of(*mssi_occt_result_edge(result.get(), i)));
    for (size_t i = 0; i < points.size(); i++)
        DrawTrSurf::Set(
            names.add(call.has_face_each() ? "_p_" + std::to_string(i + 1) : ending(curves + i)),
            points[i]);
    return names.finish();
}

std::string intersect_command(const Call &call) {
    const Result result = call.intersect(false);
    Names names(call.result);
    publish_parts(*mssi_occt_result_shape(result.get()), "", names);
    if (call.planar) {
        publish_pcurves(result.get(), MSSI_SIDE_A, "_uv_", names);
        publish_pcurves(result.get(), MSSI_SIDE_B, "_st_", names);
    }
    return names.finish();
}

std::string section_command(const Call &call) {
    const Result result = call.section();
    if (BRepTest_Objects::IsHistoryNeeded())
        set_history(result.get());
    Names names(call.result);
    DBRep::Set(names.add(), *mssi_occt_result_shape(result.get()));
    return names.finish();
}

std::string slice_command(const Call &call) {
    const std::vector<TopoDS_Shape> layers = call.slices();
    Names names(call.result);
    for (size_t i = 0; i < layers.size(); i++)
        DBRep::Set(names.add("_" + std::to_string(i + 1)), layers[i]);
    return names.finish();
}

std::string compare_command(const Call &call) {
    const Comparison comparison = call.compare();
    Names names(call.result);
    publish_parts(*mssi_comparison_shape(comparison.get(), MSSI_BY_MSSI), "_mssi", names);
    publish_parts(*mssi_comparison_shape(comparison.get(), MSSI_BY_OCCT), "_occt", names);
    return comparison_text(comparison.get(), 1) + "\n" + names.finish();
}

} // namespace mssi::draw
