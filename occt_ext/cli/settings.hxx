// The options that subcommands share, and what they set.
#ifndef MSSI_CLI_SETTINGS_HXX
#define MSSI_CLI_SETTINGS_HXX

#include "cli/arguments.hxx"
#include "io/model.hxx"

#include <mssi/mssi.h>

namespace mssi {

Options distance_options(); // --tol, --contact
Options method_options();   // --method, --depth, --delta, --overlap
Options run_options();      // --threads, --repeat
Options reading_options();  // --max-poles, --max-file-size
Options limit_options();    // those, --max-work, --max-memory

// In bytes, as is `otherwise`.
size_t mebibytes(const Arguments &arguments, const char *name, size_t otherwise);

// Options that a subcommand does not list keep their defaults.
struct Settings {
    explicit Settings(const Arguments &arguments);
    Settings(const Settings &) = delete;
    Settings &operator=(const Settings &) = delete;
    ~Settings() = default;

    mssi_host host{};
    mssi_options options{}; // points to `host`
    ReadLimits limits;
    size_t repeat = 1;
};

} // namespace mssi

#endif
