#include "cli/settings.hxx"

#include <mssi/occt.h>

#include <OSD_Parallel.hxx>
#include <OSD_ThreadPool.hxx>

#include <climits>
#include <cstdint>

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

void read_method(const Arguments &arguments, mssi_options &options) {
    const std::string method = arguments.text("--method").value_or("zoom");
    if (method != "zoom" && method != "paper")
        throw UsageError("--method is zoom or paper, not '" + method + "'");
    if (method == "zoom" && !arguments.texts({"--depth", "--delta", "--overlap"}).empty())
        throw UsageError("--depth, --delta and --overlap need --method paper");
    options.method = method == "paper" ? MSSI_METHOD_PAPER : MSSI_METHOD_ZOOM;
    options.paper_depth =
        static_cast<int>(arguments.count("--depth", options.paper_depth, INT_MAX));
    options.paper_delta = arguments.number("--delta", options.paper_delta);
    options.paper_overlap = arguments.number("--overlap", options.paper_overlap);
}

void read_threads(const Arguments &arguments, mssi_host &host) {
    const size_t threads =
        arguments.count("--threads", OSD_Parallel::NbLogicalProcessors(), MOST_THREADS);
    if (threads == 1)
        return;
    // Only OCCT's own pool, not TBB, can be given a size.
    OSD_Parallel::SetUseOcctThreads(true);
    OSD_ThreadPool::DefaultPool(static_cast<int>(threads));
    host.parallel_for = mssi_occt_parallel_for;
}

} // namespace

size_t mebibytes(const Arguments &arguments, const char *name, size_t otherwise) {
    return arguments.has(name) ? MEBIBYTE * arguments.count(name, 0, SIZE_MAX / MEBIBYTE)
                               : otherwise;
}

Options distance_options() {
    return {{"--tol", "T", "curves lie within T of both surfaces (default 1e-7)"},
            {"--contact", "C",
             "the gap that counts as touching (default: T, or the faces' tolerance)"}};
}

Options method_options() {
    return {{"--method", "M", "zoom (default), or paper for the published method to the letter"},
            {"--depth", "N", "paper: halvings of each parameter range (default 8)"},
            {"--delta", "D", "paper: cluster distance in (u, v) (default: two cell diagonals)"},
            {"--overlap", "R", "paper: overlap of the cover's intervals (default 0.2)"}};
}

Options run_options() {
    return {{"--threads", "N", "use N threads (default: all processors)"},
            {"--repeat", "N", "run N times and report the best time"}};
}

Options reading_options() {
    return {{"--max-poles", "N", "refuse a surface with more poles (default 4000000)"},
            {"--max-file-size", "MIB", "refuse a larger file (default 2048)"}};
}

Options limit_options() {
    return reading_options() +
           Options{{"--max-work", "N",
                    "cells to visit for a pair (default: in proportion to the input)"},
                   {"--max-memory", "MIB", "memory for a pair (default 4096)"}};
}

Settings::Settings(const Arguments &arguments) {
    mssi_host_init(&host, sizeof host);
    host.max_poles = arguments.count("--max-poles", host.max_poles, INT_MAX);
    host.max_work = arguments.count("--max-work", host.max_work, SIZE_MAX);
    host.max_memory = mebibytes(arguments, "--max-memory", host.max_memory);
    read_threads(arguments, host);

    mssi_options_init(&options, sizeof options);
    options.host = &host;
    options.detail = arguments.has("--detail");
    read_distances(arguments, options);
    read_method(arguments, options);
    // The paper's segments are point sets first of all.
    options.detail = options.detail || options.method == MSSI_METHOD_PAPER;

    limits.poles = host.max_poles;
    limits.file_size = mebibytes(arguments, "--max-file-size", limits.file_size);
    repeat = arguments.count("--repeat", 1, INT_MAX);
}

} // namespace mssi
