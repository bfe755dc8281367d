// `compare --operation`: one Boolean by mssi and by OCCT.
#include "bridge/compound.hxx"
#include "cli/contest.hxx"
#include "cli/operation.hxx"
#include "cli/progress.hxx"
#include "compare/isolation.hxx"
#include "compare/stopwatch.hxx"
#include "report/boolean_comparison.hxx"

#include <BRepAlgoAPI_BooleanOperation.hxx>
#include <BinTools.hxx>
#include <TopoDS_Iterator.hxx>

#include <sstream>

namespace mssi {
namespace {

// By mssi_operation.
constexpr std::array OCCT_OPERATIONS{BOPAlgo_FUSE, BOPAlgo_CUT, BOPAlgo_COMMON};

mssi_operation operation_of(const Arguments &arguments) {
    for (const char *option :
         {"--html", "--steps", "--figures", "--batch", "--csv", "--encoding", "--resolution",
          "--method", "--depth", "--delta", "--overlap", "--literal", "--exact"})
        if (arguments.has(option))
            throw UsageError(std::string(option) + " does not go with --operation");
    const std::string name = arguments.text("--operation").value_or("");
    for (size_t i = 0; i < OCCT_OPERATIONS.size(); i++)
        if (name == OPERATION_NAMES.at(i))
            return static_cast<mssi_operation>(i);
    throw UsageError("--operation is fuse, cut or common, not '" + name + "'");
}

BooleanAnswer failure(mssi_ending ending, const std::string &note) {
    return {ending, note, {}, compound_of({}), compound_of({})};
}

BooleanAnswer by_mssi(mssi_operation operation, const BooleanComparison &pair,
                      const CommandSettings &settings) {
    std::string why;
    const auto run = [&] {
        return operate(operation, pair.operands, pair.files, settings.options, why);
    };
    const compare::Stopwatch stopwatch;
    const BooleanResult result = run();
    if (!result)
        return failure(MSSI_ENDING_UNRESOLVED, why);
    const double seconds = compare::Timing{settings.repeat, 0}.best(stopwatch.seconds(), run);
    const TopoDS_Shape &shape = *mssi_boolean_shape(result.get());
    BooleanAnswer answer{MSSI_ENDING_FINISHED, "", findings_of(shape), shape, pair.operands[1]};
    answer.findings.seconds = seconds;
    return answer;
}

// Null if OCCT reports an error.
TopoDS_Shape occt_result(mssi_operation operation, const std::array<TopoDS_Shape, 2> &operands,
                         double fuzzy) {
    NCollection_List<TopoDS_Shape> arguments, tools;
    arguments.Append(operands[0]);
    tools.Append(operands[1]);
    BRepAlgoAPI_BooleanOperation boolean;
    boolean.SetOperation(OCCT_OPERATIONS.at(operation));
    boolean.SetArguments(arguments);
    boolean.SetTools(tools);
    boolean.SetFuzzyValue(fuzzy);
    boolean.SetNonDestructive(true);
    boolean.SetRunParallel(false);
    boolean.Build();
    return boolean.IsDone() && !boolean.HasErrors() ? boolean.Shape() : TopoDS_Shape();
}

// A broken result may crash OCCT's checks too, so the child makes those. It hands back nothing if
// OCCT gives up, and else the findings' bytes, then the result and B.
BooleanAnswer by_occt(mssi_operation operation, const BooleanComparison &pair,
                      const Contest &contest) {
    const auto run = [&] {
        return occt_result(operation, pair.operands,
                           std::max(contest.settings.options.contact, 0.0));
    };
    const compare::Outcome outcome = compare::run_isolated(
        [&] {
            const compare::Timing timing{contest.settings.repeat, contest.options.time_limit};
            const TopoDS_Shape shape = run();
            const double first = timing.since.seconds();
            if (shape.IsNull())
                return std::string();
            BooleanFindings findings = findings_of(shape);
            findings.seconds = timing.best(first, run);
            std::ostringstream out;
            out.write(reinterpret_cast<const char *>(&findings), sizeof findings);
            BinTools::Write(compound_of({shape, pair.operands[1]}), out);
            return out.str();
        },
        contest.options.time_limit, Progress::cancelled);
    if (outcome.ending != MSSI_ENDING_FINISHED)
        return failure(outcome.ending, outcome.text);
    if (outcome.text.empty())
        return failure(MSSI_ENDING_GAVE_UP, "IsDone() is false");
    BooleanAnswer answer;
    std::istringstream in(outcome.text);
    in.read(reinterpret_cast<char *>(&answer.findings), sizeof answer.findings);
    TopoDS_Shape both;
    BinTools::Read(both, in);
    TopoDS_Iterator part(both);
    answer.shape = part.Value();
    part.Next();
    answer.tool = part.Value();
    return answer;
}

} // namespace

ExitStatus compare_operation(const Arguments &arguments) {
    const mssi_operation operation = operation_of(arguments);
    const std::vector<std::string> &files = arguments.operands(2);
    Contest contest(arguments);
    contest.settings.options.detail = 0; // this figure shows no cells
    const std::vector<std::string> outputs = arguments.texts({"--json", "--svg", "--brep"});
    const std::vector<Model> models = read_inputs(files, outputs, contest.settings.limits);
    BooleanComparison both{
        OPERATION_NAMES.at(operation), files, {shape_of(models[0]), shape_of(models[1])}, {}};
    {
        const Progress progress(contest.settings.host);
        both.answers = {by_mssi(operation, both, contest.settings),
                        by_occt(operation, both, contest)};
    }
    if (const auto path = arguments.text("--json"))
        write_file(*path, with_unit(both.json(), has_unit(models)).text());
    if (const auto path = arguments.text("--brep"))
        write_file(*path, brep_text({both.operands[0], both.operands[1], both.answers[0].shape,
                                     both.answers[1].shape}));
    if (const auto path = arguments.text("--svg"))
        write_file(*path, both.svg(contest.style));
    if (!prints(outputs))
        write_file("-", unit_text(has_unit(models)) + both.text());
    return both.answers[0].ending == MSSI_ENDING_FINISHED ? EXIT_COMPLETE : EXIT_UNRESOLVED;
}

} // namespace mssi
