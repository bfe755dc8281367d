#include "io/undisturbed.hxx"

#include <atomic>
#include <csignal>

namespace mssi {
namespace {

constexpr std::array<int, 2> SIGNALS{SIGINT, SIGTERM};

std::atomic<int> pending{0};

void put_off(int signal) {
    pending = signal;
}

} // namespace

Undisturbed::Undisturbed() {
    for (size_t i = 0; i < SIGNALS.size(); i++)
        earlier[i] = std::signal(SIGNALS[i], put_off);
}

Undisturbed::~Undisturbed() {
    for (size_t i = 0; i < SIGNALS.size(); i++)
        (void)std::signal(SIGNALS[i], earlier[i]);
    if (const int signal = pending.exchange(0))
        (void)std::raise(signal);
}

} // namespace mssi
