#include "cli/commands.hxx"
#include "cli/job.hxx"
#include "cli/progress.hxx"
#include "io/pairs.hxx"
#include "report/comparison.hxx"
#include "report/pictures.hxx"

#include <algorithm>
#include <fstream>
#include <iostream>
#include <memory>

namespace mssi {
namespace {

using Comparison = std::unique_ptr<mssi_comparison, void (*)(mssi_comparison *)>;

std::vector<std::string> outputs_of_pair(const Arguments &arguments) {
    return arguments.texts({"--json", "--html", "--svg", "--steps", "--brep"});
}

mssi_compare_options options_of(const Arguments &arguments, Settings &settings) {
    settings.host.parallel_for = nullptr; // OCCT has one thread, too
    mssi_compare_options options;
    mssi_compare_options_init(&options, sizeof options);
    options.intersection = &settings.options;
    options.time_limit = arguments.number("--time-limit", options.time_limit);
    options.resolution = arguments.number("--resolution", options.resolution);
    if (options.time_limit < 0)
        throw UsageError("--time-limit must be 0 or more");
    if (arguments.has("--resolution") && options.resolution <= 0)
        throw UsageError("--resolution must be above 0");
    return options;
}

Comparison compare(const Model &a, const Model &b, const mssi_compare_options &options) {
    mssi_comparison *made = nullptr;
    mssi_message message;
    if (a.shape.IsNull() && b.shape.IsNull()) {
        mssi_compare_surfaces(a.surface.get(), b.surface.get(), &options, &made, &message);
    } else {
        const TopoDS_Shape first = shape_of(a), second = shape_of(b);
        mssi_compare_shapes(&first, &second, &options, &made, &message);
    }
    if (!made)
        throw std::runtime_error(message.text);
    return {made, mssi_comparison_free};
}

ExitStatus status_of(const mssi_comparison *comparison) {
    const mssi_ending ending = mssi_comparison_answer(comparison, MSSI_BY_MSSI)->ending;
    return ending == MSSI_ENDING_FINISHED ? EXIT_COMPLETE : EXIT_UNRESOLVED;
}

std::string brep_of(const mssi_comparison *comparison) {
    const mssi_occt_result *result = mssi_comparison_result(comparison);
    return brep_text({*mssi_occt_result_input(result, MSSI_SIDE_A),
                      *mssi_occt_result_input(result, MSSI_SIDE_B),
                      *mssi_comparison_shape(comparison, MSSI_BY_MSSI),
                      *mssi_comparison_shape(comparison, MSSI_BY_OCCT)});
}

ExitStatus run_pair(const Arguments &arguments) {
    const std::vector<std::string> &files = arguments.operands(2);
    if (arguments.has("--csv"))
        throw UsageError("--csv needs --batch");
    Settings settings(arguments);
    settings.options.detail = !arguments.texts({"--html", "--svg", "--steps"}).empty();
    const mssi_compare_options options = options_of(arguments, settings);
    const Model a = read_model(files[0], settings.limits);
    const Model b = read_model(files[1], settings.limits);
    const std::vector<std::string> outputs = outputs_of_pair(arguments);
    check_outputs(outputs, {a.path, b.path});

    const Comparison comparison = [&] {
        const Progress progress(settings.host);
        return compare(a, b, options);
    }();
    const bool has_unit = !a.unit.empty() || !b.unit.empty();
    const PictureInputs inputs{{{files[0], a.surface.IsNull()}, {files[1], b.surface.IsNull()}}};
    if (const auto path = arguments.text("--json")) {
        Json json = comparison_json(comparison.get(), {files[0], files[1]});
        if (has_unit)
            json.set("unit", "mm");
        write_file(*path, json.text());
    }
    if (const auto path = arguments.text("--brep"))
        write_file(*path, brep_of(comparison.get()));
    if (const auto path = arguments.text("--html"))
        write_file(*path, page_html(comparison.get(), inputs));
    if (const auto path = arguments.text("--svg"))
        write_file(*path, panels_svg(comparison.get(), inputs));
    if (const auto path = arguments.text("--steps"))
        write_file(*path, steps_svg(comparison.get(), inputs));
    if (std::count(outputs.begin(), outputs.end(), "-") == 0)
        write_file("-", (has_unit ? "Lengths are in millimetres.\n\n" : "") +
                            comparison_text(comparison.get()));
    return status_of(comparison.get());
}

// A file that grows by whole rows, so that a run that is stopped leaves the finished ones.
class Rows {
  public:
    explicit Rows(std::string name) : path(std::move(name)) {
        if (path != "-")
            file.open(path, std::ios::binary);
    }

    void add(const std::string &row) {
        if (path == "-")
            write_file(path, row);
        else if (!(file << row << std::flush))
            throw FileError(path, "cannot write");
    }

  private:
    std::string path;
    std::ofstream file;
};

struct BatchRow {
    std::string csv, verdict;
    ExitStatus status;
};

std::string verdict_of(const mssi_comparison *comparison) {
    std::string verdict;
    for (const mssi_intersector by : {MSSI_BY_MSSI, MSSI_BY_OCCT}) {
        const mssi_answer *answer = mssi_comparison_answer(comparison, by);
        verdict += std::string(verdict.empty() ? "" : ", ") + answer->name + " " +
                   mssi_ending_text(answer->ending);
    }
    return verdict;
}

// One bad pair does not end the batch.
BatchRow batch_row(const FilePair &files, const ReadLimits &limits,
                   const mssi_compare_options &options) {
    try {
        const Model a = read_model(files[0], limits), b = read_model(files[1], limits);
        const Comparison comparison = compare(a, b, options);
        return {comparison_csv_row(comparison.get(), files, ""), verdict_of(comparison.get()),
                status_of(comparison.get())};
    } catch (const std::runtime_error &error) {
        return {comparison_csv_row(nullptr, files, error.what()), error.what(), EXIT_FAILED};
    }
}

ExitStatus run_batch(const Arguments &arguments, const std::string &list) {
    (void)arguments.operands(0);
    if (!outputs_of_pair(arguments).empty())
        throw UsageError("--batch writes only --csv");
    Settings settings(arguments);
    const mssi_compare_options options = options_of(arguments, settings);
    const std::vector<FilePair> pairs =
        pairs_in(decoded(read_file(list, settings.limits.file_size), encoding_of(arguments)), list);
    std::vector<std::string> inputs{list};
    for (const FilePair &files : pairs)
        inputs.insert(inputs.end(), {path_of(files[0]), path_of(files[1])});
    const std::string output = arguments.text("--csv").value_or("-");
    check_outputs({output}, inputs);

    Rows rows(output);
    rows.add(comparison_csv_heading());
    ExitStatus worst = EXIT_COMPLETE;
    for (size_t i = 0; i < pairs.size(); i++) {
        const BatchRow row = batch_row(pairs[i], settings.limits, options);
        rows.add(row.csv);
        std::cerr << "[" << i + 1 << "/" << pairs.size() << "] " << pairs[i][0] << " "
                  << pairs[i][1] << ": " << row.verdict << "\n";
        if (worst != EXIT_FAILED && row.status != EXIT_COMPLETE)
            worst = row.status;
    }
    return worst;
}

ExitStatus run(const Arguments &arguments) {
    const auto list = arguments.text("--batch");
    return list ? run_batch(arguments, *list) : run_pair(arguments);
}

} // namespace

Command compare_command() {
    const Options own{
        {"--json", "F", "write the measures and mssi's result as JSON; - is standard output"},
        {"--html", "F", "write a report with pictures, as one page that works offline"},
        {"--svg", "F", "write the report's flat panels"},
        {"--steps", "F", "write mssi's cells, Mapper graph and segments as one SVG figure"},
        {"--brep", "F", "write A, B, a compound of mssi's wires and one of OCCT's"},
        {"--batch", "LIST", "in place of A and B, take each pair of files that LIST names"},
        {"--encoding", "NAME", "of LIST, if it has no byte order mark (default UTF-8)"},
        {"--csv", "F", "with --batch: write one row for each pair (default: standard output)"},
        {"--time-limit", "S", "give OCCT S seconds (default 60); 0 runs it unguarded"},
        {"--resolution", "R", "curves closer than R are the same (default: 1e-4 of the size)"}};
    return {"compare",
            "A B",
            "Run mssi and OCCT on the same pair, side by side",
            "Two surfaces are set against IntPatch_Intersection and GeomInt_IntSS, faces and\n"
            "shapes against BRepAlgoAPI_Section. Both run on one thread. If OCCT throws, crashes\n"
            "or hangs, that is reported; the exit status is about mssi's answer alone.\n",
            distance_options() + own + method_options() + limit_options(),
            run};
}

} // namespace mssi
