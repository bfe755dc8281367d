#include "cli/job.hxx"

#include "report/section.hxx"
#include "report/table.hxx"

#include <Geom_Plane.hxx>
#include <TopoDS_Iterator.hxx>

#include <algorithm>
#include <memory>

namespace mssi {
namespace {

const std::initializer_list<const char *> OUTPUTS = {"--json", "--brep", "--wires", "--step-file"};

Model plane_model(const std::vector<double> &numbers) {
    const gp_Dir normal = direction_of(numbers, "--plane");
    Model plane;
    plane.surface = new Geom_Plane(gp_Pnt(numbers[3] * normal.XYZ()), normal);
    return plane;
}

std::string brep_of(const mssi_occt_result *result, bool with_inputs) {
    const TopoDS_Shape *found = mssi_occt_result_shape(result);
    if (!found)
        throw std::runtime_error("OCCT cannot build the result's shapes");
    std::vector<TopoDS_Shape> shapes;
    if (with_inputs)
        shapes = {*mssi_occt_result_input(result, MSSI_SIDE_A),
                  *mssi_occt_result_input(result, MSSI_SIDE_B)};
    for (TopoDS_Iterator part(*found); part.More(); part.Next())
        shapes.push_back(part.Value());
    return brep_text(shapes);
}

} // namespace

Options replay_options() {
    return {{"--replay", "FOLDER", "first save A, B and this command line into a new folder"}};
}

Options output_options() {
    return Options{
               {"--json", "F", "write the result as JSON; - is standard output"},
               {"--brep", "F", "write A, B, the wires and the isolated vertices as one compound"}} +
           replay_options();
}

Job::Job(const Arguments &given) : arguments(given), settings(given) {
    const std::vector<double> numbers = arguments.numbers("--plane", 4);
    const std::optional plane =
        numbers.empty() ? std::nullopt : std::optional(plane_model(numbers));
    names = arguments.operands(plane ? 1 : 2);
    models = read_inputs(names, arguments.texts(OUTPUTS), settings.limits);
    if (plane) {
        names.emplace_back("the plane");
        models.push_back(*plane);
    }
    settings.start_threads();
}

void Job::save_replay(const std::function<mssi_status(const mssi_options *, const char *,
                                                      mssi_message *)> &save) const {
    mssi_message message;
    if (const auto folder = arguments.text("--replay"))
        if (save(&settings.options, folder->c_str(), &message) != MSSI_OK)
            throw std::runtime_error(message.text);
}

void Job::write_json(Json json, double seconds) const {
    json = with_unit(json, has_unit(models));
    json.set("seconds", seconds);
    if (const auto path = arguments.text("--json"))
        write_file(*path, json.text());
}

ExitStatus Job::run_section() {
    lists_faces = true;
    const TopoDS_Shape a = shape_of(models[0]), b = shape_of(models[1]);
    return run(mssi_occt_section, mssi_occt_save_section, &a, &b);
}

// The bridge starts a message with "face A" and the like, and does not know the file.
std::string Job::with_file_names(const std::string &message) const {
    const std::string subject = message.substr(0, message.find_first_of(",:"));
    for (int side = 0; side < 2; side++)
        if (subject.substr(subject.find(' ') + 1) == (side == 0 ? "A" : "B"))
            return names[side] + message.substr(subject.size());
    return message;
}

ExitStatus Job::finish(const Intersect &intersect) {
    mssi_status status = MSSI_OK;
    const auto [result, seconds] = timed([&](const mssi_options & /*options*/) {
        mssi_occt_result *made = nullptr;
        mssi_message message;
        status = intersect(&made, &message);
        std::unique_ptr<mssi_occt_result, void (*)(mssi_occt_result *)> held(made,
                                                                             mssi_occt_result_free);
        if (status == MSSI_OUT_OF_MEMORY)
            throw FileError(names[0] + " and " + names[1], message.text);
        if (!held)
            throw std::runtime_error(with_file_names(message.text));
        return held;
    });
    write(result.get(), seconds);
    return status == MSSI_OK ? EXIT_COMPLETE : EXIT_UNRESOLVED;
}

void Job::write(const mssi_occt_result *result, double seconds) const {
    const mssi_result *graph = mssi_occt_result_graph(result);
    if (const auto path = arguments.text("--brep"))
        write_file(*path, brep_of(result, true));
    if (const auto path = arguments.text("--wires"))
        write_file(*path, brep_of(result, false));
    if (arguments.has("--json"))
        write_json(lists_faces ? section_json(result)
                               : result_json(graph, settings.options.detail != 0),
                   seconds);
    if (!prints(arguments.texts(OUTPUTS)))
        write_file("-", summary_text(graph, seconds) + unit_text(has_unit(models)) +
                            distances_text(graph, settings.options.tolerance) +
                            (lists_faces ? section_text(result) : result_text(graph)));
}

} // namespace mssi
