// Runs tasks on the host's threads, with one progress and one cancelling for all.
#ifndef MSSI_SHAPES_TASKS_HXX
#define MSSI_SHAPES_TASKS_HXX

#include <mssi/base.h>

#include <atomic>
#include <exception>
#include <functional>
#include <vector>

namespace mssi {

class Tasks {
  public:
    // A task hands the host that it gets to the core. What the core makes with it must not outlive
    // this object.
    using Task = std::function<void(size_t index, const mssi_host &host)>;

    explicit Tasks(const mssi_host &of);

    // Progress runs from `from` to `to`. Throws what the first failed task threw.
    void run(size_t count, double from, double to, const Task &task);

  private:
    static int poll(void *context, double fraction);
    static void run_one(void *context, size_t index) noexcept;

    const mssi_host &host;
    mssi_host lent;

    const Task *current = nullptr;
    double start = 0, step = 0;
    std::vector<std::exception_ptr> failures;
    std::atomic<size_t> done{0};
    std::atomic<bool> stopped{false};
};

} // namespace mssi

#endif
