#include "report/inventory.hxx"

#include "report/table.hxx"

#include <BRepAdaptor_Surface.hxx>
#include <BRepBndLib.hxx>
#include <BRep_Tool.hxx>
#include <Bnd_Box.hxx>
#include <Precision.hxx>
#include <TopExp.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Iterator.hxx>

#include <algorithm>
#include <array>
#include <cmath>
#include <set>

namespace mssi {
namespace {

constexpr int PLACE_DIGITS = 4;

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
    // Add() is much the quicker. It encloses a B-spline by its poles, but cuts parts off a torus.
    if (facts.surface == KINDS[GeomAbs_BSplineSurface])
        BRepBndLib::Add(face, box, false);
    else
        BRepBndLib::AddOptimal(face, box, !BRep_Tool::IsGeometric(face));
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

struct Solid {
    std::string name;
    std::vector<size_t> faces; // their numbers
};

std::vector<Solid> solids_of(const Model &model) {
    std::vector<TopoDS_Shape> parts;
    if (model.names.size() == 1)
        parts.push_back(model.shape);
    else if (model.surface.IsNull())
        for (TopoDS_Iterator part(model.shape); part.More(); part.Next())
            parts.push_back(part.Value());
    NCollection_IndexedMap<TopoDS_Shape, TopTools_ShapeMapHasher> numbered;
    TopExp::MapShapes(shape_of(model), TopAbs_FACE, numbered);
    std::vector<Solid> solids;
    for (size_t i = 0; i < parts.size(); i++)
        for (TopExp_Explorer solid(parts[i], TopAbs_SOLID); solid.More(); solid.Next()) {
            std::set<size_t> faces;
            for (TopExp_Explorer face(solid.Current(), TopAbs_FACE); face.More(); face.Next())
                faces.insert(numbered.FindIndex(face.Current()));
            solids.push_back({model.names[i], {faces.begin(), faces.end()}});
        }
    return solids;
}

// "1-6, 9"
std::string ranges_text(const std::vector<size_t> &numbers) {
    std::string text;
    for (size_t first = 0, last = 0; first < numbers.size(); first = ++last) {
        while (last + 1 < numbers.size() && numbers[last + 1] == numbers[last] + 1)
            last++;
        text += (first > 0 ? ", " : "") + std::to_string(numbers[first]) +
                (last > first ? "-" + std::to_string(numbers[last]) : "");
    }
    return text;
}

std::vector<Row> solid_rows(const Model &model) {
    std::vector<Row> rows{{"solid", "faces", "name"}};
    for (Solid &solid : solids_of(model)) {
        std::replace_if(
            solid.name.begin(), solid.name.end(),
            [](unsigned char letter) { return std::iscntrl(letter); }, '?');
        rows.push_back({std::to_string(rows.size()), ranges_text(solid.faces),
                        solid.name.empty() ? "-" : solid.name});
    }
    return rows;
}

// Those of no face, or of no edge.
size_t loose_count(const Model &model, TopAbs_ShapeEnum kind, TopAbs_ShapeEnum owner) {
    NCollection_IndexedMap<TopoDS_Shape, TopTools_ShapeMapHasher> found;
    for (TopExp_Explorer part(model.shape, kind, owner); part.More(); part.Next())
        found.Add(part.Current());
    return found.Extent();
}

std::string loose_text(const Model &model) {
    const size_t edges = loose_count(model, TopAbs_EDGE, TopAbs_FACE);
    const size_t vertices = loose_count(model, TopAbs_VERTEX, TopAbs_EDGE);
    return (edges > 0 ? ", " + count_text(edges, "loose edge", "loose edges") : "") +
           (vertices > 0 ? ", " + count_text(vertices, "loose vertex", "loose vertices") : "");
}

} // namespace

std::string inventory_text(const Model &model) {
    std::vector<Row> rows{
        {"face", "surface", "degrees", "poles", "edges", "tolerance", "x", "y", "z"}};
    for (const TopoDS_Face &face : faces_of(model)) {
        const FaceFacts facts = facts_of(face);
        Row row{std::to_string(rows.size()), facts.surface,
                pair_text(facts.degrees),    pair_text(facts.poles),
                std::to_string(facts.edges), number_text(facts.tolerance, ERROR_DIGITS)};
        for (int k = 0; k < 3; k++)
            row.push_back(number_text(facts.low[k], PLACE_DIGITS) + " to " +
                          number_text(facts.high[k], PLACE_DIGITS));
        rows.push_back(row);
    }
    const std::string unit = model.unit.empty() ? "The format has no unit."
                                                : "The file's unit is " + model.unit +
                                                      "; lengths here are in millimetres.";
    return model.format + ", " + count_text(rows.size() - 1, "face", "faces") + loose_text(model) +
           ". " + unit + "\n" + tables_text({solid_rows(model), rows});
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
    Json solids = Json::array();
    for (const Solid &solid : solids_of(model))
        solids.append(
            Json::object({{"name", solid.name},
                          {"faces", Json::values(solid.faces.data(), solid.faces.size())}}));
    Json all = Json::object({{"format", model.format},
                             {"solids", solids},
                             {"faces", faces},
                             {"loose_edges", loose_count(model, TopAbs_EDGE, TopAbs_FACE)},
                             {"loose_vertices", loose_count(model, TopAbs_VERTEX, TopAbs_EDGE)}});
    if (!model.unit.empty()) {
        all.set("file_unit", model.unit);
        all.set("unit", "mm");
    }
    return all;
}

} // namespace mssi
