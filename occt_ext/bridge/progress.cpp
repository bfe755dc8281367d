#include "bridge/progress.hxx"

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

} // namespace mssi
