#include "cli/commands.hxx"
#include "cli/settings.hxx"
#include "report/json.hxx"
#include "report/table.hxx"

#include <mssi/occt.h>

#include <TopoDS_Iterator.hxx>

#include <algorithm>
#include <chrono>
#include <memory>

namespace mssi {
namespace {

using Result = std::unique_ptr<mssi_occt_result, void (*)(mssi_occt_result *)>;

ExitStatus run(const Arguments &arguments) {
    const std::vector<std::string> &files = arguments.operands(2);
    const Settings settings(arguments);
    const Model a = read_model(files[0], settings.limits);
    const Model b = read_model(files[1], settings.limits);
    check_outputs(arguments.texts({"--json", "--brep"}), {a.path, b.path});

    Result result(nullptr, mssi_occt_result_free);
    mssi_status status = MSSI_OK;
    std::chrono::duration<double> best = std::chrono::duration<double>::max();
    for (size_t i = 0; i < settings.repeat; i++) {
        result.reset();
        mssi_occt_result *made = nullptr;
        mssi_message message;
        const auto start = std::chrono::steady_clock::now();
        status = mssi_occt_intersect(a.surface.get(), b.surface.get(), &settings.options, &made,
                                     &message);
        best = std::min<decltype(best)>(best, std::chrono::steady_clock::now() - start);
        result.reset(made);
        if (!result)
            throw std::runtime_error(message.text);
    }

    const mssi_result *graph = mssi_occt_result_graph(result.get());
    if (const auto path = arguments.text("--brep")) {
        std::vector<TopoDS_Shape> shapes{*mssi_occt_result_input(result.get(), MSSI_SIDE_A),
                                         *mssi_occt_result_input(result.get(), MSSI_SIDE_B)};
        for (TopoDS_Iterator part(*mssi_occt_result_shape(result.get())); part.More(); part.Next())
            shapes.push_back(part.Value());
        write_file(*path, brep_text(shapes));
    }
    if (const auto path = arguments.text("--json")) {
        Json json = result_json(graph, settings.options.detail != 0);
        json.set("seconds", best.count());
        write_file(*path, json.text());
    }
    if (arguments.text("--json") != "-" && arguments.text("--brep") != "-")
        write_file("-", summary_text(graph, best.count()) + result_text(graph));
    return status == MSSI_OK ? EXIT_COMPLETE : EXIT_UNRESOLVED;
}

} // namespace

Command intersect_command() {
    const Options outputs{
        {"--json", "F", "write the result as JSON; - is standard output"},
        {"--detail", "", "add the subdivision points and the Mapper graph to the JSON"},
        {"--brep", "F", "write face A, face B, the wires and the isolated vertices"}};
    return {"intersect",
            "A B",
            "Intersect two surfaces or faces",
            "A and B are surfaces saved by DRAW, or files with one face.\n",
            distance_options() + outputs + run_options() + method_options() + limit_options(),
            run};
}

} // namespace mssi
