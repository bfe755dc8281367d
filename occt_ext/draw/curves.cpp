// The commands that publish wires.
#include "draw/commands.hxx"
#include "report/comparison.hxx"

#include <BRep_Tool.hxx>
#include <DBRep.hxx>
#include <DrawTrSurf.hxx>
#include <Geom2d_TrimmedCurve.hxx>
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
        double first = 0, last = 0;
        const Handle(Geom2d_Curve) whole =
            BRep_Tool::CurveOnSurface(*edge, *mssi_occt_result_face(result, i, side), first, last);
        const Handle(Geom2d_Curve) used = new Geom2d_TrimmedCurve(whole, first, last);
        DrawTrSurf::Set(names.add(prefix + std::to_string(i + 1)), used);
    }
}

} // namespace

std::string intersect_command(const Call &call) {
    const Result result = call.intersect(false);
    Names names;
    publish_parts(*mssi_occt_result_shape(result.get()), call.result, names);
    if (call.planar) {
        publish_pcurves(result.get(), MSSI_SIDE_A, call.result + "_uv_", names);
        publish_pcurves(result.get(), MSSI_SIDE_B, call.result + "_st_", names);
    }
    return names.list();
}

std::string section_command(const Call &call) {
    const Result result = call.section();
    Names names;
    DBRep::Set(names.add(call.result), *mssi_occt_result_shape(result.get()));
    return names.list();
}

std::string compare_command(const Call &call) {
    const Comparison comparison = call.compare();
    Names names;
    publish_parts(*mssi_comparison_shape(comparison.get(), MSSI_BY_MSSI), call.result + "_mssi",
                  names);
    publish_parts(*mssi_comparison_shape(comparison.get(), MSSI_BY_OCCT), call.result + "_occt",
                  names);
    return comparison_text(comparison.get(), 1) + "\n" + names.list();
}

} // namespace mssi::draw
