#include "report/mapper.hxx"
#include "cli/commands.hxx"
#include "cli/settings.hxx"
#include "io/cells.h"
#include "io/points.h"
#include "report/capture.hxx"
#include "report/mapper_svg.h"
#include "report/table.hxx"

#include <climits>
#include <cmath>
#include <filesystem>
#include <iostream>
#include <memory>

namespace mssi {
namespace {

using Table = std::unique_ptr<point_table, void (*)(point_table *)>;
using Result = std::unique_ptr<mssi_mapper_result, void (*)(mssi_mapper_result *)>;

points_format read_format(const Arguments &arguments) {
    points_format format{};
    const std::vector<double> columns = arguments.numbers("--columns", 2);
    for (size_t k = 0; k < columns.size(); k++) {
        if (columns[k] < 1 || columns[k] > MAX_CELLS || columns[k] != std::floor(columns[k]) ||
            columns[0] == columns[1])
            throw UsageError("--columns are two different whole numbers from 1 to " +
                             std::to_string(MAX_CELLS));
        format.columns[k] = static_cast<int>(columns[k]);
    }
    if (const auto mark = arguments.text("--decimal")) {
        if (mark != "point" && mark != "comma")
            throw UsageError("--decimal is point or comma, not '" + *mark + "'");
        format.decimal = mark == "point" ? '.' : ',';
    }
    return format;
}

mssi_mapper_options read_options(const Arguments &arguments, const mssi_host &host) {
    mssi_mapper_options options;
    mssi_mapper_options_init(&options, sizeof options);
    options.delta = arguments.number("--delta", options.delta);
    options.overlap = arguments.number("--overlap", options.overlap);
    options.second_step = !arguments.has("--one-step");
    options.drop_spurs = !arguments.has("--keep-spurs");
    options.host = &host;
    if (arguments.has("--delta") && options.delta <= 0)
        throw UsageError("--delta must be above 0");
    return options;
}

Result build(const mssi_mapper_data &data, const mssi_mapper_options &options) {
    mssi_mapper_result *made = nullptr;
    mssi_message message;
    const mssi_status status = mssi_mapper_build(&data, &options, &made, &message);
    // Without points only the options and the domain can be wrong, and messages start with their
    // name.
    if (status != MSSI_OK && status != MSSI_OUT_OF_MEMORY && data.point_count == 0)
        throw UsageError(std::string("--") + message.text);
    if (status != MSSI_OK)
        throw std::runtime_error(message.text);
    return {made, mssi_mapper_result_free};
}

std::string reading_text(const point_table &table) {
    return count_text(table.count, "point", "points") + " from line " +
           std::to_string(table.first_line) + " on, in columns " +
           std::to_string(table.format.columns[0]) + " and " +
           std::to_string(table.format.columns[1]) +
           (table.format.decimal == ',' ? ", with decimal commas" : "") +
           (table.summaries > 0
                ? ", without " + count_text(table.summaries, "summary row", "summary rows")
                : "") +
           "\n";
}

std::string parameter_text(const mssi_mapper_summary &summary) {
    return "delta " + number_text(summary.delta) + (summary.delta_estimated ? " (estimated)" : "") +
           ", overlap " + number_text(summary.overlap);
}

void write_outputs(const Arguments &arguments, const std::string &path, const point_table &table,
                   const mssi_mapper_data &data, const mssi_mapper_result *result) {
    const mssi_mapper_summary &summary = *mssi_mapper_result_summary(result);
    if (const auto json = arguments.text("--json"))
        write_file(*json, mapper_json(data, result).text());
    if (const auto svg = arguments.text("--svg")) {
        const std::string title =
            std::filesystem::path(path).filename().string() + ": " + parameter_text(summary);
        write_file(*svg, captured([&](std::FILE *out) {
            if (!mapper_svg(out, arguments.has("--no-titles") ? nullptr : title.c_str(), &data,
                            result))
                throw std::bad_alloc();
        }));
    }
    if (!prints(arguments.texts({"--json", "--svg"})))
        write_file("-", reading_text(table) + parameter_text(summary) + "\n" + mapper_text(result));
    else if (summary.delta_estimated)
        std::cerr << "mssi: " << parameter_text(summary) << "\n";
}

ExitStatus run(const Arguments &arguments) {
    const std::string &path = arguments.operands(1)[0];
    const size_t max_size = mebibytes(arguments, "--max-file-size", DEFAULT_MAX_FILE_SIZE);
    mssi_host host;
    mssi_host_init(&host, sizeof host);
    host.max_points = arguments.count("--max-points", host.max_points, INT_MAX);
    const mssi_mapper_options options = read_options(arguments, host);
    const points_format format = read_format(arguments);
    const std::vector<double> domain = arguments.numbers("--domain", 4);
    mssi_mapper_data data{};
    data.size = sizeof data;
    data.dimension = 2;
    data.domain = domain.empty() ? nullptr : domain.data();
    build(data, options); // refuses bad options before a large file is read
    check_outputs(arguments.texts({"--json", "--svg"}), {path});

    point_table table{};
    const Table owner(&table, point_table_free);
    mssi_message message;
    if (const std::string text =
            decoded(read_file(path, max_size), encoding_of(arguments), POINTS_ENCODING);
        points_read(text.data(), text.size(), format, host.max_points, &table, &message) != MSSI_OK)
        throw FileError(path, message.text);
    data.points = table.xy;
    data.point_count = table.count;
    write_outputs(arguments, path, table, data, build(data, options).get());
    return EXIT_COMPLETE;
}

} // namespace

Command mapper_command() {
    return {"mapper",
            "POINTS",
            "Part a planar point cloud into curves with the two-step Mapper",
            "POINTS is a table with x and y on each line, between commas, semicolons, tabs or\n"
            "spaces. It may have a title, a header, comments and decimal commas.\n",
            {{"--delta", "D", "points closer than D are neighbours (default: estimated)"},
             {"--overlap", "R", "overlap of the cover's intervals, below 0.5 (default 0.2)"},
             {"--domain", "X0,Y0,X1,Y1",
              "nodes within D of this rectangle's border are boundary nodes"},
             {"--one-step", "", "leave out the second step"},
             {"--keep-spurs", "", "keep nodes that lie inside a neighbour, as the paper does"},
             {"--json", "F", "write the graph as JSON; - is standard output"},
             {"--svg", "F", "draw the graph and the pieces"},
             {"--no-titles", "", "leave the titles out of that figure"},
             {"--columns", "X,Y", "the two columns to read, from 1 (default: found)"},
             {"--decimal", "MARK", "point or comma (default: found)"},
             {"--encoding", "NAME", "of a file without a byte order mark (default UTF-8)"},
             {"--max-points", "N", "refuse more points (default 50000000)"},
             {"--max-file-size", "MIB", "refuse a larger file (default 2048)"}},
            run};
}

} // namespace mssi
