// The one place where exceptions and statuses meet.
#ifndef MSSI_BRIDGE_GUARD_HXX
#define MSSI_BRIDGE_GUARD_HXX

#include <mssi/base.h>

#include <cfenv>
#include <stdexcept>
#include <string>

namespace mssi {

struct Failure : std::runtime_error {
    Failure(mssi_status cause, const std::string &text) : std::runtime_error(text), status(cause) {}
    mssi_status status;
};

inline bool has_result(mssi_status status) {
    return status == MSSI_OK || status == MSSI_UNRESOLVED;
}

// Throws a Failure with this text if `pointer` is null.
void require(const void *pointer, const char *text);

// Writes the message, if one is wanted, and returns `status`.
mssi_status report(mssi_message *message, mssi_status status, const char *text) noexcept;

// Call it inside a catch block.
mssi_status report_exception(mssi_message *message) noexcept;

// OCCT computes with infinities in places, so a host's floating-point traps are held off.
class TrapsHeld {
  public:
    TrapsHeld() {
        std::feholdexcept(&saved);
    }
    ~TrapsHeld() {
        std::fesetenv(&saved);
    }
    TrapsHeld(const TrapsHeld &) = delete;
    TrapsHeld &operator=(const TrapsHeld &) = delete;

  private:
    std::fenv_t saved{};
};

// Runs `work`, which returns a status or throws.
template <class Work>
mssi_status guarded(mssi_message *message, Work work) noexcept {
    const TrapsHeld held;
    try {
        const mssi_status status = work();
        return report(message, status, status == MSSI_OK ? "" : mssi_status_text(status));
    } catch (...) {
        return report_exception(message);
    }
}

// Runs `work`, and puts `name` before the text of whatever it throws.
template <class Work>
auto named(const std::string &name, Work work) {
    try {
        return work();
    } catch (...) {
        mssi_message cause;
        const mssi_status status = report_exception(&cause);
        throw Failure(status, name + ": " + cause.text);
    }
}

} // namespace mssi

#endif
