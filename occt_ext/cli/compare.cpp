#include "cli/commands.hxx"
#include "cli/contest.hxx"
#include "cli/operation.hxx"
#include "cli/progress.hxx"

namespace mssi {
namespace {

std::vector<std::string> outputs_of_pair(const Arguments &arguments) {
    return arguments.texts({"--json", "--html", "--svg", "--steps", "--brep"});
}

bool has_pictures(const Arguments &arguments) {
    return !arguments.texts({"--html", "--svg", "--steps", "--figures"}).empty();
}

std::string brep_of(const mssi_comparison *comparison) {
    const mssi_occt_result *result = mssi_comparison_result(comparison);
    return brep_text({*mssi_occt_result_input(result, MSSI_SIDE_A),
                      *mssi_occt_result_input(result, MSSI_SIDE_B),
                      *mssi_comparison_shape(comparison, MSSI_BY_MSSI),
                      *mssi_comparison_shape(comparison, MSSI_BY_OCCT)});
}

void write_pictures(const Arguments &arguments, const Pictures &pictures) {
    if (const auto path = arguments.text("--html"))
        write_file(*path, pictures.page_html());
    if (const auto path = arguments.text("--svg"))
        write_file(*path, pictures.panels_svg());
    if (const auto path = arguments.text("--steps"))
        write_file(*path, pictures.steps_svg());
    if (const auto folder = arguments.text("--figures"))
        write_figures(pictures, *folder);
}

ExitStatus run_pair(const Arguments &arguments) {
    const std::vector<std::string> &files = arguments.operands(2);
    if (!arguments.texts({"--csv", "--encoding"}).empty())
        throw UsageError("--csv and --encoding need --batch");
    Contest contest(arguments);
    const std::vector<std::string> outputs = outputs_of_pair(arguments);
    if (const auto folder = arguments.text("--figures"))
        make_folder(*folder);
    const std::vector<Model> models = read_inputs(files, outputs, contest.settings.limits);
    const Model &a = models[0], &b = models[1];

    const Comparison comparison = [&] {
        const Progress progress(contest.settings.host);
        return contest.run(a, b);
    }();
    if (const auto path = arguments.text("--json"))
        write_file(*path, with_unit(comparison_json(comparison.get(), {files[0], files[1]}),
                                    has_unit(models))
                              .text());
    if (const auto path = arguments.text("--brep"))
        write_file(*path, brep_of(comparison.get()));
    const PictureInputs inputs{{{files[0], a.surface.IsNull()}, {files[1], b.surface.IsNull()}}};
    if (has_pictures(arguments))
        write_pictures(arguments, Pictures(comparison.get(), inputs, contest.style));
    if (!prints(outputs))
        write_file("-", unit_text(has_unit(models)) + comparison_text(comparison.get()));
    const mssi_ending ending = mssi_comparison_answer(comparison.get(), MSSI_BY_MSSI)->ending;
    return ending == MSSI_ENDING_FINISHED ? EXIT_COMPLETE : EXIT_UNRESOLVED;
}

ExitStatus run(const Arguments &arguments) {
    if (arguments.has("--operation"))
        return compare_operation(arguments);
    const auto list = arguments.text("--batch");
    if (!list)
        return run_pair(arguments);
    (void)arguments.operands(0);
    if (!outputs_of_pair(arguments).empty())
        throw UsageError("--batch writes only --csv and --figures");
    return run_batch(arguments, *list);
}

} // namespace

Contest::Contest(const Arguments &arguments) : settings(arguments, !arguments.has("--method")) {
    settings.options.detail = has_pictures(arguments);
    mssi_compare_options_init(&options, sizeof options);
    options.intersection = &settings.options;
    options.time_limit = arguments.number("--time-limit", options.time_limit);
    options.resolution = arguments.number("--resolution", options.resolution);
    options.repeat = settings.repeat;
    options.with_paper = !arguments.has("--method");
    if (options.time_limit < 0)
        throw UsageError("--time-limit must be 0 or more");
    if (arguments.has("--resolution") && options.resolution <= 0)
        throw UsageError("--resolution must be above 0");
    if (const std::vector<double> angles = arguments.numbers("--view", 2); !angles.empty())
        style.view = {angles[0], angles[1]};
    style.titled = !arguments.has("--no-titles");
}

Comparison Contest::run(const Model &a, const Model &b) const {
    mssi_compare_options chosen = options;
    if (faces_of(a).size() > 1 || faces_of(b).size() > 1) // the paper has no shapes
        chosen.with_paper = 0;
    mssi_comparison *made = nullptr;
    mssi_message message;
    if (a.shape.IsNull() && b.shape.IsNull()) {
        mssi_compare_surfaces(a.surface.get(), b.surface.get(), &chosen, &made, &message);
    } else {
        const TopoDS_Shape first = shape_of(a), second = shape_of(b);
        mssi_compare_shapes(&first, &second, &chosen, &made, &message);
    }
    if (!made)
        throw std::runtime_error(message.text);
    return {made, mssi_comparison_free};
}

void write_figures(const Pictures &pictures, const std::string &folder) {
    make_folder(folder);
    for (const auto &[name, figure] : pictures.figures_svg())
        write_file(std::string(folder).append("/").append(name).append(".svg"), figure);
}

Command compare_command() {
    const Options own{
        {"--operation", "OP", "compare the Boolean fuse, cut or common, not the intersection"},
        {"--json", "F", "write the measures and mssi's result as JSON; - is standard output"},
        {"--html", "F", "write a report with pictures, as one page that works offline"},
        {"--svg", "F", "write the report's flat panels"},
        {"--steps", "F", "write mssi's cells, Mapper graph and segments as one SVG figure"},
        {"--figures", "FOLDER", "write each panel as an SVG file of its own"},
        {"--view", "AZ,EL", "look at the panels in space from these angles, in degrees"},
        {"--no-titles", "", "leave the titles and the inputs' names out of the figures"},
        {"--brep", "F", "write A, B, a compound of mssi's wires and one of OCCT's"},
        {"--batch", "LIST", "in place of A and B, take each pair of files that LIST names"},
        {"--encoding", "NAME", "of LIST, if it has no byte order mark (default UTF-8)"},
        {"--csv", "F", "with --batch: write one row for each pair (default: standard output)"},
        {"--repeat", "N", "time each side as the best of N warm runs (default 1)"},
        {"--time-limit", "S", "give OCCT S seconds (default 60); 0 runs it unguarded"},
        {"--resolution", "R", "curves closer than R are the same (default: 1e-4 of the size)"}};
    return {"compare",
            "A B",
            "Run mssi and OCCT on the same pair, side by side",
            "Two surfaces are set against IntPatch_Intersection and GeomInt_IntSS, faces and\n"
            "shapes against BRepAlgoAPI_Section. Both run on one thread. If OCCT throws, crashes\n"
            "or hangs, that is reported; the exit status is about mssi's answer alone.\n"
            "Without --method, two surfaces or faces get both of mssi's methods.\n"
            "With --operation, the outputs are --json, --svg and --brep.\n",
            distance_options() + own + method_options() + limit_options(),
            run};
}

} // namespace mssi
