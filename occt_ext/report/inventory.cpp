#include "report/inventory.hxx"

#include "report/table.hxx"

#include <BRepAdaptor_Surface.hxx>
#include <BRepBndLib.hxx>
#include <BRep_Tool.hxx>
#include <Bnd_Box.hxx>
#include <Precision.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>

#include <algorithm>
#include <array>
#include <cmath>

namespace mssi {
namespace {

constexpr int PLACE_DIGITS = 4, TOLERANCE_DIGITS = 2;

struct FaceFacts {
    const char *surface = "none";
    std::array<int, 2> degrees{}, poles{}; // 0 unless it is free-form
    int edges = 0;
    double tolerance = 0;
    std::array<double, 3> low{}, high{}; // infinite where the face is
};

FaceFacts facts_of(const TopoDS_Face &face) {
    // In the order of GeomAbs_SurfaceType.
    static const char *const KINDS[] = {"plane",     "cylinder", "cone",     "sphere",
                                        "torus",     "bezier",   "b-spline", "revolution",
                                        "extrusion", "offset",   "other"};
    FaceFacts facts;
    if (BRep_Tool::IsGeometric(face)) {
        const BRepAdaptor_Surface surface(face, false);
        const GeomAbs_SurfaceType kind = surface.GetType();
        facts.surface = KINDS[kind];
        if (kind == GeomAbs_BSplineSurface || kind == GeomAbs_BezierSurface) {
            facts.degrees = {surface.UDegree(), surface.VDegree()};
            facts.poles = {surface.NbUPoles(), surface.NbVPoles()};
        }
    }
    facts.tolerance = BRep_Tool::Tolerance(face);
    for (TopExp_Explorer edge(face, TopAbs_EDGE); edge.More(); edge.Next(), facts.edges++)
        facts.tolerance =
            std::max(facts.tolerance, BRep_Tool::Tolerance(TopoDS::Edge(edge.Current())));
    Bnd_Box box;
    BRepBndLib::Add(face, box);
    box.SetGap(0);
    if (!box.IsVoid())
        box.Get(facts.low[0], facts.low[1], facts.low[2], facts.high[0], facts.high[1],
                facts.high[2]);
    for (int k = 0; k < 3; k++)
        for (double *bound : {&facts.low[k], &facts.high[k]})
            if (Precision::IsInfinite(*bound))
                *bound = std::copysign(HUGE_VAL, *bound);
    return facts;
}

std::string pair_text(const std::array<int, 2> &pair) {
    return pair[0] == 0 ? "-" : std::to_string(pair[0]) + "x" + std::to_string(pair[1]);
}

} // namespace

std::string inventory_text(const Model &model) {
    std::vector<Row> rows{
        {"face", "surface", "degrees", "poles", "edges", "tolerance", "x", "y", "z"}};
    for (const TopoDS_Face &face : faces_of(model)) {
        const FaceFacts facts = facts_of(face);
        Row row{std::to_string(rows.size()), facts.surface,
                pair_text(facts.degrees),    pair_text(facts.poles),
                std::to_string(facts.edges), number_text(facts.tolerance, TOLERANCE_DIGITS)};
        for (int k = 0; k < 3; k++)
            row.push_back(number_text(facts.low[k], PLACE_DIGITS) + " to " +
                          number_text(facts.high[k], PLACE_DIGITS));
        rows.push_back(row);
    }
    const std::string unit = model.unit.empty() ? "The format has no unit."
                                                : "The file's unit is " + model.unit +
                                                      "; lengths here are in millimetres.";
    return model.format + ", " + count_text(rows.size() - 1, "face", "faces") + ". " + unit +
           "\n\n" + table_text(rows);
}

Json inventory_json(const Model &model) {
    Json faces = Json::array();
    size_t number = 0;
    for (const TopoDS_Face &face : faces_of(model)) {
        const FaceFacts facts = facts_of(face);
        Json one = Json::object({{"face", ++number},
                                 {"surface", facts.surface},
                                 {"edges", facts.edges},
                                 {"tolerance", facts.tolerance},
                                 {"box", Json::array({Json::values(facts.low.data(), 3),
                                                      Json::values(facts.high.data(), 3)})}});
        if (facts.degrees[0] > 0) {
            one.set("degrees", Json::values(facts.degrees.data(), 2));
            one.set("poles", Json::values(facts.poles.data(), 2));
        }
        faces.append(one);
    }
    Json all = Json::object({{"format", model.format}, {"faces", faces}});
    if (!model.unit.empty()) {
        all.set("file_unit", model.unit);
        all.set("unit", "mm");
    }
    return all;
}

} // namespace mssi
