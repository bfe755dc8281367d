#include "bridge/progress.hxx"

#include <algorithm>

namespace mssi {

StepHost::StepHost(const mssi_host &of, double from, double until)
    : host(of), given(of), start(from), share(until - from) {
    host.context = this;
    if (given.allocate)
        host.allocate = [](void *self, size_t bytes) {
            const mssi_host &outer = static_cast<StepHost *>(self)->given;
            return outer.allocate(outer.context, bytes);
        };
    if (given.release)
        host.release = [](void *self, void *memory) {
            const mssi_host &outer = static_cast<StepHost *>(self)->given;
            outer.release(outer.context, memory);
        };
    if (given.parallel_for)
        host.parallel_for = [](void *self, mssi_task *task, void *task_context, size_t count) {
            const mssi_host &outer = static_cast<StepHost *>(self)->given;
            outer.parallel_for(outer.context, task, task_context, count);
        };
    if (given.progress)
        host.progress = [](void *self, double fraction) {
            const StepHost &step = *static_cast<StepHost *>(self);
            return step.given.progress(step.given.context, step.start + step.share * fraction);
        };
}

void share_out(const mssi_host &host, size_t count, const std::function<void(size_t)> &job) {
    constexpr size_t JOBS_PER_TASK = 16; // faces of some microseconds each
    auto task = [&](size_t index) {
        for (size_t i = index * JOBS_PER_TASK; i < std::min(count, (index + 1) * JOBS_PER_TASK);
             i++)
            job(i);
    };
    const size_t tasks = (count + JOBS_PER_TASK - 1) / JOBS_PER_TASK;
    if (host.parallel_for && tasks > 1)
        host.parallel_for(
            host.context,
            [](void *work, size_t index) { (*static_cast<decltype(task) *>(work))(index); }, &task,
            tasks);
    else
        for (size_t index = 0; index < tasks; index++)
            task(index);
}

} // namespace mssi
