#ifndef MSSI_CLI_PROGRESS_HXX
#define MSSI_CLI_PROGRESS_HXX

#include <mssi/base.h>

#include <chrono>
#include <mutex>

namespace mssi {

// While it lives, a long run shows its progress on a terminal, and Ctrl-C cancels the run. The
// program then ends by that signal, with one line on standard error and no output written.
class Progress {
  public:
    explicit Progress(mssi_host &of);
    ~Progress();
    Progress(const Progress &) = delete;
    Progress &operator=(const Progress &) = delete;

    [[nodiscard]] static bool cancelled();

  private:
    using Clock = std::chrono::steady_clock;

    static int report(void *context, double fraction);

    mssi_host &host;
    void (*earlier_handler)(int);
    bool on_terminal, shown = false;
    Clock::time_point start, due;
    std::mutex turn;
};

} // namespace mssi

#endif
