// The options that subcommands share, and what they set.
#ifndef MSSI_CLI_SETTINGS_HXX
#define MSSI_CLI_SETTINGS_HXX

#include "cli/arguments.hxx"
#include "io/model.hxx"
#include "report/json.hxx"

#include <mssi/mssi.h>

#include <gp_Dir.hxx>

namespace mssi {

Options distance_options(); // --tol, --contact
Options method_options();   // --method, --depth, --delta, --overlap, --literal, --exact
Options thread_options();   // --threads
Options run_options();      // that, --repeat
Options reading_options();  // --max-poles, --max-file-size, --max-read-time
Options limit_options();    // those, --max-work, --max-memory

// In bytes, as is `otherwise`.
size_t mebibytes(const Arguments &arguments, const char *name, size_t otherwise);

// Of the first three of an option's numbers.
gp_Dir direction_of(const std::vector<double> &numbers, const std::string &option);

std::string encoding_of(const Arguments &arguments);

// True if one of them is standard output, which then holds nothing else.
bool prints(const std::vector<std::string> &outputs);

// Refuses outputs that would overwrite them. From here on, a crash is reported with their names.
std::vector<Model> read_inputs(const std::vector<std::string> &files,
                               const std::vector<std::string> &outputs, const ReadLimits &limits);

// True if one of them came from STEP or IGES, so that lengths are in millimetres.
bool has_unit(const std::vector<Model> &models);

// Each says so, if they are.
std::string unit_text(bool millimetres);
Json with_unit(Json object, bool millimetres);

// Options that a subcommand does not list keep their defaults.
struct CommandSettings {
    // With `both_methods`, the paper's options need no --method.
    explicit CommandSettings(const Arguments &arguments, bool both_methods = false);
    CommandSettings(const CommandSettings &) = delete;
    CommandSettings &operator=(const CommandSettings &) = delete;
    ~CommandSettings() = default;

    // Starts OCCT's threads and lends them to `host`, unless the work is to be done on one.
    void start_threads();

    mssi_host host{};
    mssi_options options{}; // points to `host`
    ReadLimits limits;
    size_t repeat = 1, threads = 1;
};

} // namespace mssi

#endif
