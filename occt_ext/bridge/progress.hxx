#ifndef MSSI_BRIDGE_PROGRESS_HXX
#define MSSI_BRIDGE_PROGRESS_HXX

#include <mssi/base.h>

#include <functional>

namespace mssi {

// The caller's host for one step of a call, whose progress is a part of the whole. What is made
// with it keeps using it, so it must live as long.
class StepHost {
  public:
    StepHost(const mssi_host &of, double from, double until);
    StepHost(const StepHost &) = delete;
    StepHost &operator=(const StepHost &) = delete;
    ~StepHost() = default;

    mssi_host host;

  private:
    mssi_host given;
    double start, share;
};

// Runs `job`, which must not throw, for each index below `count`; on the host's threads if that
// pays.
void share_out(const mssi_host &host, size_t count, const std::function<void(size_t)> &job);

} // namespace mssi

#endif
