// The table of commands, with their help.
#include "draw/plugin.hxx"

#include "draw/commands.hxx"

#include <Draw_Interpretor.hxx>

#include <stdexcept>

// DRAW indents the further lines of a help text in this way.
#define LINE "\n\t\t: "

namespace mssi::draw {
namespace {

constexpr const char *OPTIONS_HELP =
    LINE "  -tol T       curves lie within T of both surfaces (1e-7)"                            //
    LINE "  -contact C   the gap that counts as touching (T, or the faces' tolerance)"           //
    LINE "  -method M    zoom (default), or paper with -depth N, -delta D, -overlap R, -literal" //
    LINE "               and -exact";

#define PARALLEL_HELP LINE "  -parallel    use OCCT's threads"

// DRAW keeps one function for each command, and gives it no context.
template <std::string (*Run)(const Call &), unsigned Takes>
int run(Draw_Interpretor &interpreter, int count, const char **words) {
    try {
        const Call call(interpreter, {words + 1, words + count}, Takes);
        interpreter << Run(call).c_str();
        return 0;
    } catch (const std::runtime_error &error) {
        interpreter << words[0] << ": " << error.what();
        if (count == 1)
            interpreter.PrintHelp(words[0]);
        return 1;
    }
}

#define BOOLEAN_HELP                                                                               \
    LINE "Sets the history, and follows bfuzzyvalue, brunparallel and bsimplify. Without s1" LINE  \
         "and s2, takes the shapes of baddobjects and baddtools."

constexpr unsigned BOOLEAN = TAKES_RESULT | TAKES_SHAPES | TAKES_LISTS;

struct Command {
    const char *name, *summary, *own_options;
    Draw_Interpretor::CommandFunction function;
};

const Command COMMANDS[] = {
    {"mssi",
     "mssi result s1 s2 [-tol T] [-contact C] [-method M] [-2d]"                                 //
     LINE "Intersects surfaces, faces or curves. Publishes a wire result_1 ... for each segment" //
     LINE "and a point result_p_1 ... for each isolated point, and returns the names.",
     LINE "  -2d          also the parameter curves result_uv_1 ... and result_st_1 ..." //
     PARALLEL_HELP,
     run<intersect_command, TAKES_RESULT | TAKES_2D>},
    {"mssiintersect",
     "mssiintersect result s1 s2 [tolerance] [options]"                                     //
     LINE "Like intersect: publishes the curve result, or the curves result_1 ..., and the" //
     LINE "points result_p_1 ..., and returns the names.",
     PARALLEL_HELP, run<curves_command, TAKES_RESULT | TAKES_NUMBERS>},
    {"mssisection",
     "mssisection result shape1 shape2 [options]" //
     LINE
     "Like bsection: publishes a compound of wires and isolated vertices, and sets the history.",
     PARALLEL_HELP, run<section_command, TAKES_RESULT | TAKES_SHAPES>},
    {"mssislice",
     "mssislice result shape nx ny nz {-count N | -step D | -at D ...} [options]"             //
     LINE "Cuts a shape with parallel planes. Publishes a compound of faces result_1 ... for" //
     LINE "each layer, and returns the names.",
     PARALLEL_HELP, run<slice_command, TAKES_RESULT | TAKES_SHAPES | TAKES_PLANES>},
    {"mssiinfo",
     "mssiinfo s1 s2 [options]"                                                              //
     LINE "Returns the intersection of two surfaces, faces or shapes as a dictionary of the" //
     LINE "lists vertices, segments, overlaps and unresolved. Indices start at 1.",
     PARALLEL_HELP, run<info_command, TAKES_SHAPES>},
    {"mssifuse",
     "mssifuse result [s1 s2] [options]" //
     LINE "Like bfuse: publishes what is in s1 or in s2." BOOLEAN_HELP,
     PARALLEL_HELP, run<boolean_command<MSSI_OPERATION_FUSE>, BOOLEAN>},
    {"mssicut",
     "mssicut result [s1 s2] [options]" //
     LINE "Like bcut: publishes what is in s1 and not in s2." BOOLEAN_HELP,
     PARALLEL_HELP, run<boolean_command<MSSI_OPERATION_CUT>, BOOLEAN>},
    {"mssicommon",
     "mssicommon result [s1 s2] [options]" //
     LINE "Like bcommon: publishes what is in both s1 and s2." BOOLEAN_HELP,
     PARALLEL_HELP, run<boolean_command<MSSI_OPERATION_COMMON>, BOOLEAN>},
    {"mssisplit",
     "mssisplit result [s1 s2] [options]" //
     LINE "Like bsplit: publishes the parts into which s2 cuts s1." BOOLEAN_HELP,
     PARALLEL_HELP, run<boolean_command<MSSI_OPERATION_SPLIT>, BOOLEAN>},
    {"mssipoints",
     "mssipoints result s1 s2 [options]" //
     LINE "Publishes the subdivision points as a compound of vertices.",
     LINE "  -2d          also result_uv and result_st, for a 2-D view" PARALLEL_HELP,
     run<points_command, TAKES_FACES_ONLY | TAKES_RESULT | TAKES_2D>},
    {"mssigraph",
     "mssigraph result s1 s2 [options]"                                                     //
     LINE "Publishes the Mapper graph as a compound of vertices and edges, and its special" //
     LINE "nodes as result_boundary, result_singular and result_isolated.",
     PARALLEL_HELP, run<graph_command, TAKES_FACES_ONLY | TAKES_RESULT>},
    {"mssicompare",
     "mssicompare result s1 s2 [options]"                                                    //
     LINE "Runs mssi and OCCT on two surfaces, faces or shapes. Publishes result_mssi_1 ..." //
     LINE "and result_occt_1 ..., and returns a table whose last line lists the names.",
     LINE "  -timelimit S   give OCCT S seconds (60)"                      //
     LINE "  -repeat N      time each side as the best of N warm runs (1)" //
     LINE "  -resolution R  curves closer than R are the same (1e-4 of the size)",
     run<compare_command, TAKES_RESULT | TAKES_SHAPES | TAKES_PEER>}};

} // namespace
} // namespace mssi::draw

void PLUGINFACTORY(Draw_Interpretor &interpreter) {
    using namespace mssi::draw;
    for (const Command &command : COMMANDS) {
        const std::string help = std::string(command.summary) + OPTIONS_HELP + command.own_options;
        // No source file is named: DRAW would keep the path of the build.
        interpreter.Add(command.name, help.c_str(), command.function, "mssi commands");
    }
}
