// Runs a job that may throw, crash or never end, and survives it.
#ifndef MSSI_COMPARE_ISOLATION_HXX
#define MSSI_COMPARE_ISOLATION_HXX

#include <mssi/compare.h>

#include <functional>
#include <string>

namespace mssi::compare {

// The text of a job that threw or crashed for want of memory.
constexpr const char *OUT_OF_MEMORY = "out of memory";

struct Outcome {
    mssi_ending ending = MSSI_ENDING_FINISHED;
    std::string text; // what the job returned, or else what happened to it
    bool cancelled = false;
};

// The job runs in a child process, so it can hand back nothing but its text. With a `time_limit`
// of 0 seconds, and where there is no fork(), it runs in this one and only exceptions are caught.
// `cancelled` may be empty; it is asked several times a second.
Outcome run_isolated(const std::function<std::string()> &job, double time_limit,
                     const std::function<bool()> &cancelled = {});

} // namespace mssi::compare

#endif
