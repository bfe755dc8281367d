#include "io/quiet.hxx"

#include <cstdio>
#include <iostream>

#include <fcntl.h>
#ifdef _WIN32
#include <io.h>
#else
#include <unistd.h>
#endif

namespace mssi {
namespace {

#ifdef _WIN32
constexpr const char *NULL_DEVICE = "NUL";
#else
constexpr const char *NULL_DEVICE = "/dev/null";
#endif

// Takes over `descriptor`.
void send_output_to(int descriptor) {
    std::cout.flush();
    (void)std::fflush(stdout);
    if (descriptor >= 0) {
        dup2(descriptor, fileno(stdout));
        close(descriptor);
    }
}

} // namespace

Quiet::Quiet() : saved(dup(fileno(stdout))) {
    if (saved >= 0)
        send_output_to(open(NULL_DEVICE, O_WRONLY));
}

Quiet::~Quiet() {
    send_output_to(saved);
}

} // namespace mssi
