#include "cli/job.hxx"

#include "cli/progress.hxx"
#include "report/section.hxx"
#include "report/table.hxx"

#include <TopoDS_Iterator.hxx>

#include <algorithm>
#include <iostream>
#include <memory>

namespace mssi {
namespace {

std::string brep_of(const mssi_occt_result *result) {
    const TopoDS_Shape *found = mssi_occt_result_shape(result);
    if (!found)
        throw std::runtime_error("OCCT cannot build the result's shapes");
    std::vector<TopoDS_Shape> shapes{*mssi_occt_result_input(result, MSSI_SIDE_A),
                                     *mssi_occt_result_input(result, MSSI_SIDE_B)};
    for (TopoDS_Iterator part(*found); part.More(); part.Next())
        shapes.push_back(part.Value());
    return brep_text(shapes);
}

} // namespace

Options output_options() {
    return {{"--json", "F", "write the result as JSON; - is standard output"},
            {"--brep", "F", "write A, B, the wires and the isolated vertices as one compound"},
            {"--replay", "FOLDER", "first save A, B and this command line into a new folder"}};
}

Model read_and_warn(const std::string &argument, const ReadLimits &limits) {
    Model model = read_model(argument, limits);
    if (!model.warning.empty())
        std::cerr << "mssi: warning: " << model.path << ": " << model.warning << "\n";
    return model;
}

Job::Job(const Arguments &given) : arguments(given), settings(given) {
    const std::vector<std::string> &files = arguments.operands(2);
    check_outputs(arguments.texts({"--json", "--brep"}), {path_of(files[0]), path_of(files[1])});
    for (int side = 0; side < 2; side++)
        models[side] = read_and_warn(files[side], settings.limits);
}

// The bridge starts a message with "face A" and the like, and does not know the file.
std::string Job::with_file_names(const std::string &message) const {
    const std::string subject = message.substr(0, message.find_first_of(",:"));
    for (int side = 0; side < 2; side++)
        if (subject.substr(subject.find(' ') + 1) == (side == 0 ? "A" : "B"))
            return arguments.operands(2)[side] + message.substr(subject.size());
    return message;
}

ExitStatus Job::finish(const Intersect &intersect) {
    std::unique_ptr<mssi_occt_result, void (*)(mssi_occt_result *)> result(nullptr,
                                                                           mssi_occt_result_free);
    mssi_status status = MSSI_OK;
    std::chrono::duration<double> best = std::chrono::duration<double>::max();
    {
        const Progress progress(settings.host);
        for (size_t i = 0; i < settings.repeat && !Progress::cancelled(); i++) {
            result.reset();
            mssi_occt_result *made = nullptr;
            mssi_message message;
            const auto start = std::chrono::steady_clock::now();
            status = intersect(&made, &message);
            best = std::min<decltype(best)>(best, std::chrono::steady_clock::now() - start);
            result.reset(made);
            if (!result)
                throw std::runtime_error(with_file_names(message.text));
        }
    }
    write(result.get(), best.count());
    return status == MSSI_OK ? EXIT_COMPLETE : EXIT_UNRESOLVED;
}

void Job::write(const mssi_occt_result *result, double seconds) const {
    const mssi_result *graph = mssi_occt_result_graph(result);
    const bool has_unit = !models[0].unit.empty() || !models[1].unit.empty();
    if (const auto path = arguments.text("--brep"))
        write_file(*path, brep_of(result));
    if (const auto path = arguments.text("--json")) {
        Json json =
            lists_faces ? section_json(result) : result_json(graph, settings.options.detail != 0);
        if (has_unit)
            json.set("unit", "mm");
        json.set("seconds", seconds);
        write_file(*path, json.text());
    }
    if (arguments.text("--json") != "-" && arguments.text("--brep") != "-")
        write_file("-", summary_text(graph, seconds) +
                            (has_unit ? "Lengths are in millimetres.\n" : "") +
                            (lists_faces ? section_text(result) : result_text(graph)));
}

} // namespace mssi
