#include "cli/crash.hxx"

#include "cli/arguments.hxx"
#include "system/posix.hxx"

#include <cerrno>

namespace mssi {
namespace {

std::string crashed, out_of_memory;

void end_with_a_line(int /*signal*/) {
    posix::exit_with(errno == ENOMEM ? out_of_memory : crashed, EXIT_FAILED);
}

} // namespace

void report_crashes(const std::string &subject) {
    crashed = "mssi: " + subject + ": crashed; check the shapes, as with DRAW's `checkshape`\n";
    out_of_memory = "mssi: " + subject + ": out of memory\n";
    posix::handle_crashes(end_with_a_line);
}

} // namespace mssi
