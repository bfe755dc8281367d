#include "cli/crash.hxx"

#include "cli/arguments.hxx"

#include <cerrno>
#include <csignal>

#include <unistd.h>

namespace mssi {
namespace {

std::string crashed, out_of_memory;

void end_with_a_line(int /*signal*/) {
    const std::string &line = errno == ENOMEM ? out_of_memory : crashed;
    [[maybe_unused]] const ssize_t written = write(STDERR_FILENO, line.data(), line.size());
    _exit(EXIT_FAILED);
}

} // namespace

void report_crashes(const std::string &subject) {
    crashed = "mssi: " + subject + ": crashed; check the shapes, as with DRAW's `checkshape`\n";
    out_of_memory = "mssi: " + subject + ": out of memory\n";
    for (const int signal : {SIGSEGV, SIGBUS, SIGABRT})
        (void)std::signal(signal, end_with_a_line);
}

} // namespace mssi
