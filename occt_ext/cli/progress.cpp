#include "cli/progress.hxx"

#include "system/posix.hxx"

#include <atomic>
#include <csignal>
#include <cstdio>

namespace mssi {
namespace {

// Shorter runs show nothing, and the eye follows no more than this.
constexpr std::chrono::milliseconds PATIENCE{500}, REFRESH{100};

std::atomic<bool> interrupted{false};

// A second Ctrl-C ends the program at once.
void interrupt(int signal) {
    interrupted = true;
    (void)std::signal(signal, SIG_DFL);
}

} // namespace

Progress::Progress(mssi_host &of)
    : host(of), earlier_handler(std::signal(SIGINT, interrupt)),
      on_terminal(posix::is_terminal(stderr)), start(Clock::now()), due(start + PATIENCE) {
    if (earlier_handler == SIG_IGN) // as in a job in the background
        (void)std::signal(SIGINT, SIG_IGN);
    host.context = this;
    host.progress = report;
}

Progress::~Progress() {
    host.progress = nullptr;
    (void)std::signal(SIGINT, earlier_handler);
    if (shown)
        (void)std::fprintf(stderr, "\r%32s\r", "");
    if (interrupted) {
        (void)std::fputs("mssi: interrupted\n", stderr);
        (void)std::raise(SIGINT);
    }
}

bool Progress::cancelled() {
    return interrupted;
}

int Progress::report(void *context, double fraction) {
    Progress &self = *static_cast<Progress *>(context);
    if (self.on_terminal) {
        const std::lock_guard<std::mutex> lock(self.turn);
        if (const Clock::time_point now = Clock::now(); now >= self.due) {
            (void)std::fprintf(stderr, "\rmssi: %3.0f %% after %.0f s", 100 * fraction,
                               std::chrono::duration<double>(now - self.start).count());
            self.due = now + REFRESH;
            self.shown = true;
        }
    }
    return interrupted ? 1 : 0;
}

} // namespace mssi
