#ifndef MSSI_BRIDGE_REQUEST_HXX
#define MSSI_BRIDGE_REQUEST_HXX

#include "bridge/guard.hxx"

#include <mssi/mssi.h>

#include <algorithm>
#include <cstring>

namespace mssi {

// The caller's options and host, completed by the defaults and checked.
struct Request {
    // `given` may be null, or from another version. Throws a Failure.
    explicit Request(const mssi_options *given);
    Request(const Request &) = delete;
    Request &operator=(const Request &) = delete;
    ~Request() = default;

    mssi_host host{};
    mssi_options options{}; // points to `host`
};

// Lays what the caller gave over the defaults. `first_size` is the struct's size in the first
// release.
template <class Sized>
void overlay(Sized &defaults, const Sized *given, size_t first_size, const char *complaint) {
    if (!given)
        return;
    if (given->size < first_size)
        throw Failure(MSSI_BAD_ARGUMENT, complaint);
    std::memcpy(&defaults, given, std::min(given->size, sizeof defaults));
    defaults.size = sizeof defaults;
}

} // namespace mssi

#endif
