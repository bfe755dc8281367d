#ifndef MSSI_COMPARE_STOPWATCH_HXX
#define MSSI_COMPARE_STOPWATCH_HXX

#include <chrono>

namespace mssi::compare {

// Wall time since it was made.
class Stopwatch {
  public:
    double seconds() const {
        return std::chrono::duration<double>(Clock::now() - start_).count();
    }

  private:
    using Clock = std::chrono::steady_clock;
    Clock::time_point start_ = Clock::now();
};

} // namespace mssi::compare

#endif
