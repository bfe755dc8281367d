#ifndef MSSI_BRIDGE_REQUEST_HXX
#define MSSI_BRIDGE_REQUEST_HXX

#include <mssi/mssi.h>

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

} // namespace mssi

#endif
