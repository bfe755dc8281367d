// The commands that stand in for bfuse and its kin.
#include "draw/commands.hxx"

#include <mssi/boolean.hxx>

#include <BOPTest_Objects.hxx>
#include <BRepTest_Objects.hxx>
#include <DBRep.hxx>

#include <stdexcept>

namespace mssi::draw {
namespace {

ShapeList list_of(const TopoDS_Shape &shape) {
    ShapeList list;
    list.Append(shape);
    return list;
}

// What the command line leaves open comes from DRAW's own settings for Booleans.
void set_up(Boolean &boolean, const Call &call) {
    const bool listed = call.shape(MSSI_SIDE_A).IsNull();
    boolean.SetArguments(listed ? BOPTest_Objects::Shapes() : list_of(call.shape(MSSI_SIDE_A)));
    boolean.SetTools(listed ? BOPTest_Objects::Tools() : list_of(call.shape(MSSI_SIDE_B)));
    if (boolean.Arguments().IsEmpty())
        throw std::runtime_error("name two shapes, or list them with baddobjects and baddtools");
    boolean.Options() = call.settings();
    boolean.Host() = *call.settings().host;
    if (call.settings().contact == MSSI_CONTACT_AS_TOLERANCE &&
        BOPTest_Objects::FuzzyValue() > Precision::Confusion())
        boolean.SetFuzzyValue(BOPTest_Objects::FuzzyValue());
    if (BOPTest_Objects::RunParallel())
        boolean.SetRunParallel(true);
}

} // namespace

std::string boolean_command(mssi_operation operation, const Call &call) {
    Boolean boolean(operation);
    set_up(boolean, call);
    boolean.Build();
    if (!boolean.IsDone())
        throw std::runtime_error(boolean.Message());
    if (BOPTest_Objects::UnifyEdges() || BOPTest_Objects::UnifyFaces())
        boolean.SimplifyResult(BOPTest_Objects::UnifyEdges(), BOPTest_Objects::UnifyFaces(),
                               BOPTest_Objects::Angular());
    if (BRepTest_Objects::IsHistoryNeeded())
        BRepTest_Objects::SetHistory(boolean.History());
    publish_contact(boolean.FuzzyValue());
    Names names(call.result);
    DBRep::Set(names.add(), boolean.Shape());
    return names.finish();
}

} // namespace mssi::draw
