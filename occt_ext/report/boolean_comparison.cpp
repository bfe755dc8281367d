#include "report/boolean_comparison.hxx"

#include "bridge/compound.hxx"
#include "report/boolean_svg.h"
#include "report/capture.hxx"
#include "report/table.hxx"

#include <BRepCheck_Analyzer.hxx>
#include <BRep_Tool.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>

#include <set>

namespace mssi {
namespace {

constexpr std::array NAMES{"mssi", "OCCT"}, KEYS{"mssi", "occt"};

// Along no axis or diagonal, where the faces of a symmetric part would hide each other.
constexpr View DEFAULT_VIEW{-63, 26};

bool is_done(const BooleanAnswer &answer) {
    return answer.ending == MSSI_ENDING_FINISHED;
}

Row column_of(const BooleanAnswer &answer) {
    if (!is_done(answer))
        return {"no"};
    const ShapeMeasures &measures = answer.findings.measures;
    return {"yes",
            answer.findings.valid ? "yes" : "no",
            std::to_string(measures.solids),
            std::to_string(measures.faces),
            volume_text(measures.volume),
            number_text(measures.largest_tolerance, ERROR_DIGITS),
            time_text(answer.findings.seconds)};
}

std::string caption_of(const BooleanAnswer &answer) {
    if (!is_done(answer))
        return std::string("no result: ") + mssi_ending_text(answer.ending);
    const ShapeMeasures &measures = answer.findings.measures;
    return std::string(answer.findings.valid ? "done, valid; " : "done, not valid; ") +
           count_text(measures.solids, "solid", "solids") + " of volume " +
           number_text(measures.volume, 4);
}

const Geom_Surface *surface_of(const TopoDS_Shape &face) {
    TopLoc_Location location;
    return BRep_Tool::Surface(TopoDS::Face(face), location).get();
}

// The faces that come from A, and those from B.
std::array<Mesh, 2> meshes_of(const BooleanAnswer &answer) {
    std::set<const Geom_Surface *> of_tool;
    for (TopExp_Explorer face(answer.tool, TopAbs_FACE); face.More(); face.Next())
        of_tool.insert(surface_of(face.Current()));
    std::array<Mesh, 2> meshes;
    for (size_t side = 0; side < 2; side++) {
        std::vector<TopoDS_Shape> faces;
        for (TopExp_Explorer face(answer.shape, TopAbs_FACE); face.More(); face.Next())
            if (of_tool.count(surface_of(face.Current())) == side)
                faces.push_back(face.Current());
        if (!faces.empty())
            meshes.at(side) = mesh_of_shape(compound_of(faces));
    }
    return meshes;
}

} // namespace

BooleanFindings findings_of(const TopoDS_Shape &result) {
    return {BRepCheck_Analyzer(result).IsValid(), measures_of(result)};
}

std::string BooleanComparison::text() const {
    std::vector<Row> rows{
        {operation},           {"done"}, {"valid"}, {"solids"}, {"faces"}, {"volume"},
        {"largest tolerance"}, {"time"}};
    std::string endings;
    for (size_t by = 0; by < answers.size(); by++) {
        const BooleanAnswer &answer = answers.at(by);
        const Row column = column_of(answer);
        rows[0].emplace_back(NAMES.at(by));
        for (size_t i = 0; i + 1 < rows.size(); i++)
            rows[i + 1].push_back(i < column.size() ? column[i] : "-");
        if (!is_done(answer))
            endings += std::string("\n") + NAMES.at(by) + " " + mssi_ending_text(answer.ending) +
                       ": " + answer.note + "\n";
    }
    return table_text(rows) + endings;
}

Json BooleanComparison::json() const {
    Json all = Json::object({{"a", files[0]}, {"b", files[1]}, {"operation", operation}});
    for (size_t by = 0; by < answers.size(); by++) {
        const BooleanAnswer &answer = answers.at(by);
        Json one = is_done(answer) ? measures_json(answer.findings.measures) : Json::object();
        one.set("done", Json::truth(is_done(answer)));
        one.set("ending", mssi_ending_text(answer.ending));
        one.set("note", answer.note);
        if (is_done(answer)) {
            one.set("valid", Json::truth(answer.findings.valid));
            one.set("seconds", answer.findings.seconds);
        }
        all.set(KEYS.at(by), one);
    }
    return all;
}

std::string BooleanComparison::svg(const Style &style) const {
    const std::array<std::array<Mesh, 2>, BOOLEAN_PANELS> meshes{
        {{mesh_of_shape(operands[0]), mesh_of_shape(operands[1])},
         meshes_of(answers[0]),
         meshes_of(answers[1])}};
    const std::array<std::string, BOOLEAN_PANELS> titles{"A and B", operation + " by mssi",
                                                         operation + " by OCCT"},
        captions{"A is blue, and B ochre", caption_of(answers[0]), caption_of(answers[1])};
    std::array<boolean_panel, BOOLEAN_PANELS> panels{};
    for (size_t i = 0; i < panels.size(); i++)
        panels.at(i) = {style.titled ? titles.at(i).c_str() : nullptr,
                        captions.at(i).c_str(),
                        {meshes.at(i)[0].borrowed(), meshes.at(i)[1].borrowed()}};
    return captured([&](std::FILE *out) {
        if (!boolean_write_figure(out, panels.data(), style.view.value_or(DEFAULT_VIEW).data()))
            throw std::bad_alloc();
    });
}

} // namespace mssi
