#include "cli/settings.hxx"

#include "cli/crash.hxx"
#include "report/table.hxx"

#include <mssi/occt.h>

#include <OSD_Parallel.hxx>
#include <OSD_ThreadPool.hxx>

#include <algorithm>
#include <climits>
#include <cmath>
#include <cstdint>
#include <system_error>
#include <thread>

namespace mssi {
namespace {

constexpr size_t MEBIBYTE = size_t{1} << 20U;
constexpr size_t MOST_THREADS = 1024; // more is a typing error

void read_distances(const Arguments &arguments, mssi_options &options) {
    options.tolerance = arguments.number("--tol", options.tolerance);
    options.contact = arguments.number("--contact", options.contact);
    if (options.tolerance <= 0)
        throw UsageError("--tol must be above 0");
    if (arguments.has("--contact") && options.contact < 0)
        throw UsageError("--contact must be 0 or more");
}

void read_method(const Arguments &arguments, bool both_methods, mssi_options &options) {
    const std::string method = arguments.text("--method").value_or("zoom");
    if (method != "zoom" && method != "paper")
        throw UsageError("--method is zoom or paper, not '" + method + "'");
    if (method == "zoom" && !both_methods &&
        !arguments.texts({"--depth", "--delta", "--overlap", "--literal", "--exact"}).empty())
        throw UsageError("--depth, --delta, --overlap, --literal and --exact need --method paper");
    options.method = method == "paper" ? MSSI_METHOD_PAPER : MSSI_METHOD_ZOOM;
    options.paper_depth =
        static_cast<int>(arguments.count("--depth", options.paper_depth, INT_MAX));
    options.paper_delta = arguments.number("--delta", options.paper_delta);
    options.literal = arguments.has("--literal");
    options.exact = arguments.has("--exact");
    options.paper_overlap = arguments.number("--overlap", options.paper_overlap);
}

mssi_options default_options() {
    mssi_options options;
    mssi_options_init(&options, sizeof options);
    return options;
}

std::string by_default(double value) {
    return " (default " + number_text(value) + ")";
}

} // namespace

size_t mebibytes(const Arguments &arguments, const char *name, size_t otherwise) {
    return arguments.has(name) ? MEBIBYTE * arguments.count(name, 0, SIZE_MAX / MEBIBYTE)
                               : otherwise;
}

gp_Dir direction_of(const std::vector<double> &numbers, const std::string &option) {
    const double largest =
        std::max({std::abs(numbers[0]), std::abs(numbers[1]), std::abs(numbers[2])});
    if (largest == 0)
        throw UsageError(option + " needs a direction that is not 0,0,0");
    return {numbers[0] / largest, numbers[1] / largest, numbers[2] / largest};
}

std::string encoding_of(const Arguments &arguments) {
    return arguments.text("--encoding").value_or("UTF-8");
}

bool prints(const std::vector<std::string> &outputs) {
    return std::any_of(outputs.begin(), outputs.end(), is_standard_output);
}

std::vector<Model> read_inputs(const std::vector<std::string> &files,
                               const std::vector<std::string> &outputs, const ReadLimits &limits) {
    report_crashes(files.front() + (files.size() > 1 ? " and " + files.back() : ""));
    check_outputs(outputs, {path_of(files.front()), path_of(files.back())});
    std::vector<Model> models;
    for (const std::string &file : files)
        check_outputs(outputs, models.emplace_back(read_model(file, limits)).files);
    return models;
}

bool has_unit(const std::vector<Model> &models) {
    return std::any_of(models.begin(), models.end(),
                       [](const Model &model) { return !model.unit.empty(); });
}

std::string unit_text(bool millimetres) {
    return millimetres ? "Lengths are in millimetres.\n" : "";
}

Json with_unit(Json object, bool millimetres) {
    if (millimetres)
        object.set("unit", "mm");
    return object;
}

Options distance_options() {
    return {{"--tol", "T",
             "curves lie within T of both surfaces" + by_default(default_options().tolerance)},
            {"--contact", "C",
             "the gap that counts as touching (default: T, or the faces' tolerance)"}};
}

Options method_options() {
    return {
        {"--method", "M", "zoom (default), or paper for the published method"},
        {"--depth", "N",
         "paper: halvings of each parameter range" + by_default(default_options().paper_depth)},
        {"--delta", "D", "paper: cluster distance in (u, v) (default: two cell diagonals)"},
        {"--overlap", "R",
         "paper: overlap of the cover's intervals" + by_default(default_options().paper_overlap)},
        {"--literal", "", "paper: merge no nodes, as the method is printed"},
        {"--exact", "", "paper: test each node, zoom where that fails, and fit exact curves"}};
}

Options thread_options() {
    return {{"--threads", "N", "use up to N threads (default: all processors)"}};
}

Options run_options() {
    return thread_options() + Options{{"--repeat", "N", "run N times and report the best time"}};
}

Options reading_options() {
    return {{"--max-poles", "N", "refuse a surface with more poles (default 4000000)"},
            {"--max-file-size", "MIB", "refuse a larger file (default 2048)"},
            {"--max-read-time", "S",
             "give OCCT S seconds to read a file (default: 60, and 10 for each MB)"}};
}

Options limit_options() {
    return reading_options() +
           Options{{"--max-work", "N",
                    "cells to visit for a pair (default: in proportion to the input)"},
                   {"--max-memory", "MIB", "memory for a pair (default 4096)"}};
}

CommandSettings::CommandSettings(const Arguments &arguments, bool both_methods) {
    mssi_host_init(&host, sizeof host);
    host.max_poles = arguments.count("--max-poles", host.max_poles, INT_MAX);
    host.max_work = arguments.count("--max-work", host.max_work, SIZE_MAX);
    host.max_memory = mebibytes(arguments, "--max-memory", host.max_memory);
    threads = arguments.count("--threads", MOST_THREADS, MOST_THREADS);

    mssi_options_init(&options, sizeof options);
    options.host = &host;
    options.detail = arguments.has("--detail");
    read_distances(arguments, options);
    read_method(arguments, both_methods, options);
    // Without exact curves, the paper's segments are point sets first of all.
    options.detail = options.detail || (options.method == MSSI_METHOD_PAPER && !options.exact);

    limits.poles = host.max_poles;
    limits.file_size = mebibytes(arguments, "--max-file-size", limits.file_size);
    limits.seconds = arguments.number("--max-read-time", limits.seconds);
    if (arguments.has("--max-read-time") && limits.seconds <= 0)
        throw UsageError("--max-read-time must be above 0");
    repeat = arguments.count("--repeat", 1, INT_MAX);
}

// OCCT's pool waits for ever for a thread that could not start. So the threads are tried first,
// and started while there is still room.
void CommandSettings::start_threads() {
    const int count = std::min(static_cast<int>(threads), OSD_Parallel::NbLogicalProcessors());
    std::vector<std::thread> tried;
    bool started = count > 1;
    try {
        for (int i = 1; i < count; i++)
            tried.emplace_back([] {});
    } catch (const std::system_error &) {
        started = false;
    }
    for (std::thread &thread : tried)
        thread.join();
    if (started) {
        OSD_Parallel::SetUseOcctThreads(true); // TBB cannot be given a size
        OSD_ThreadPool::DefaultPool(count);
        OSD_Parallel::For(0, count, [](int) {});
        host.parallel_for = mssi_occt_parallel_for;
    }
}

} // namespace mssi
