#include "bridge/request.hxx"

#include "bridge/guard.hxx"

#include <cmath>
#include <cstddef>

namespace mssi {

// Faces are prepared with the distances before the core sees them, if it ever does.
Request::Request(const mssi_options *given) {
    mssi_options_init(&options, sizeof options);
    mssi_host_init(&host, sizeof host);
    overlay(options, given, offsetof(mssi_options, paper_overlap) + sizeof(double),
            "options: not set up by mssi_options_init()");
    overlay(host, options.host, offsetof(mssi_host, max_memory) + sizeof(size_t),
            "host: not set up by mssi_host_init()");
    options.host = &host;
    if (!std::isfinite(options.tolerance))
        throw Failure(MSSI_NOT_FINITE, "tolerance: NaN or infinite");
    if (!std::isfinite(options.contact))
        throw Failure(MSSI_NOT_FINITE, "contact: NaN or infinite");
    if (options.tolerance <= 0)
        throw Failure(MSSI_BAD_TOLERANCE, "tolerance: is not above 0");
    if (options.contact < 0 && options.contact != MSSI_CONTACT_AS_TOLERANCE)
        throw Failure(MSSI_BAD_TOLERANCE, "contact: is negative");
}

} // namespace mssi
