#include "shapes/tasks.hxx"

#include "bridge/guard.hxx"

namespace mssi {
namespace {

const Tasks &tasks_of(void *context) {
    return *static_cast<const Tasks *>(context);
}

} // namespace

Tasks::Tasks(const mssi_host &of) : host(of), lent(of) {
    lent.context = this;
    lent.progress = poll;
    lent.parallel_for = nullptr;
    if (host.allocate && host.release) {
        lent.allocate = [](void *context, size_t bytes) {
            const mssi_host &owner = tasks_of(context).host;
            return owner.allocate(owner.context, bytes);
        };
        lent.release = [](void *context, void *memory) {
            const mssi_host &owner = tasks_of(context).host;
            owner.release(owner.context, memory);
        };
    }
}

int Tasks::poll(void *context, double /*fraction*/) {
    Tasks &self = *static_cast<Tasks *>(context);
    const double tasks = static_cast<double>(self.done);
    if (!self.stopped && self.host.progress &&
        self.host.progress(self.host.context, self.start + self.step * tasks) != 0)
        self.stopped = true;
    return self.stopped ? 1 : 0;
}

void Tasks::run_one(void *context, size_t index) noexcept {
    Tasks &self = *static_cast<Tasks *>(context);
    const TrapsHeld held;
    try {
        if (poll(context, 0) != 0)
            return;
        // A lone task may have the threads to itself, and needs no progress but its own.
        (*self.current)(index, self.failures.size() == 1 ? self.host : self.lent);
        self.done++;
    } catch (const Failure &failure) {
        if (failure.status != MSSI_CANCELLED)
            self.failures[index] = std::current_exception();
        self.stopped = true;
    } catch (...) {
        self.failures[index] = std::current_exception();
        self.stopped = true;
    }
}

void Tasks::run(size_t count, double from, double to, const Task &task) {
    if (count == 0)
        return;
    current = &task;
    start = from;
    step = (to - from) / static_cast<double>(count);
    failures.assign(count, nullptr);
    done = 0;
    if (host.parallel_for && count > 1)
        host.parallel_for(host.context, run_one, this, count);
    else
        for (size_t i = 0; i < count; i++)
            run_one(this, i);
    for (const std::exception_ptr &failure : failures)
        if (failure)
            std::rethrow_exception(failure);
    if (stopped)
        throw Failure(MSSI_CANCELLED, mssi_status_text(MSSI_CANCELLED));
}

} // namespace mssi
