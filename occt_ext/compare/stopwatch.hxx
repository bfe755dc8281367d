#ifndef MSSI_COMPARE_STOPWATCH_HXX
#define MSSI_COMPARE_STOPWATCH_HXX

#include <algorithm>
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

struct Timing {
    size_t repeat;
    double time_limit; // for all runs; 0 for none
    Stopwatch since{};

    // The best time of further runs, after one that took `first` and warmed the caches. That time
    // stands only if there is no room for another run.
    template <class Run>
    double best(double first, Run run) const {
        constexpr double SLOWER_RUN = 1.5; // than the first, on a busy machine
        double least = first;
        for (size_t i = 0; i < repeat; i++) {
            if (time_limit > 0 && since.seconds() + SLOWER_RUN * first > time_limit)
                break;
            const Stopwatch stopwatch;
            run();
            least = i == 0 ? stopwatch.seconds() : std::min(least, stopwatch.seconds());
        }
        return least;
    }
};

} // namespace mssi::compare

#endif
