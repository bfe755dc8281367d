#include "families.hxx"

#include <mssi/boolean.hxx>

#include <BRepBuilderAPI_NurbsConvert.hxx>
#include <BRepCheck_Analyzer.hxx>
#include <BRepGProp.hxx>
#include <GProp_GProps.hxx>
#include <Precision.hxx>
#include <TopExp_Explorer.hxx>

#include <algorithm>
#include <cmath>
#include <sstream>

#include "shape_checks.hxx"

namespace families {
namespace {

// No pair of faces is given more than so many of its own contacts. That is at most the tolerances
// of an edge and a face.
constexpr double WIDEST_CONTACTS = 4;

// The share of the volume to which it is integrated, and by how much OCCT may miss that.
constexpr double QUADRATURE = 1e-9, QUADRATURE_MARGIN = 10;

double volume_of(const TopoDS_Shape &shape, bool by_spans) {
    GProp_GProps mass;
    if (by_spans)
        BRepGProp::VolumePropertiesGK(shape, mass, QUADRATURE, false, true);
    else
        BRepGProp::VolumeProperties(shape, mass, QUADRATURE);
    return mass.Mass();
}

std::string fault_of(const BooleanTrial &trial, const mssi::Boolean &result) {
    const double contact = std::max(trial.fuzzy, Precision::Confusion());
    const int solids = checks::count(result.Shape(), TopAbs_SOLID);
    const int faces = checks::count(result.Shape(), TopAbs_FACE);
    const auto is_near = [&](double volume) {
        return std::abs(volume - trial.volume) <=
               THICK * contact * trial.area + QUADRATURE_MARGIN * QUADRATURE * trial.volume;
    };
    std::ostringstream text;
    text.precision(10);
    if (!BRepCheck_Analyzer(result.Shape()).IsValid())
        text << "invalid";
    else if (solids < trial.solids[0] || solids > trial.solids[1] || faces < trial.least_faces)
        text << solids << " solids, " << faces << " faces";
    else if (result.FuzzyValue() > WIDEST_CONTACTS * std::max(contact, 2 * Precision::Confusion()))
        text << "contact " << result.FuzzyValue();
    // The quick rule steps over knots, so it is trusted only where it agrees.
    else if (!is_near(volume_of(result.Shape(), false)))
        if (const double volume = volume_of(result.Shape(), true); !is_near(volume))
            text << "volume " << volume << " for " << trial.volume;
    return text.str();
}

} // namespace

Outcome judge(BooleanTrial trial, solids::Dice &dice) {
    const char *const operations[] = {"fuse", "cut", "common"};
    trial.name = operations[trial.operation] + (" of " + trial.name);
    const gp_Trsf pose = dice.pose(3);
    const bool posed = dice.chance(0.4), as_nurbs = dice.chance(0.25);
    for (TopoDS_Shape *shape : {&trial.a, &trial.b}) {
        *shape = posed ? solids::moved(*shape, pose) : *shape;
        *shape = as_nurbs ? BRepBuilderAPI_NurbsConvert(*shape).Shape() : *shape;
    }
    trial.name += std::string(posed ? ", posed" : "") + (as_nurbs ? ", as NURBS" : "");
    mssi::ShapeList arguments, tools;
    arguments.Append(trial.a);
    tools.Append(trial.b);
    mssi::Boolean result(trial.operation);
    result.SetArguments(arguments);
    result.SetTools(tools);
    result.SetFuzzyValue(trial.fuzzy);
    result.Build();
    const std::string fault = result.IsDone() ? fault_of(trial, result) : result.Message();
    return {!result.IsDone() ? REFUSED
            : fault.empty()  ? RIGHT
                             : WRONG,
            trial.name + ": " + fault, trial.a, trial.b};
}

} // namespace families
