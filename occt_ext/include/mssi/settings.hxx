// What all of mssi's classes share: the options of the next run, and the status of the last.
#ifndef MSSI_SETTINGS_HXX
#define MSSI_SETTINGS_HXX

#include <mssi/occt.h>

#include <Message_ProgressScope.hxx>

#include <memory>
#include <mutex>

namespace mssi {

class Settings {
  public:
    // Read by the next run. The class fills in the options' host; a progress range takes the place
    // of the host's progress.
    mssi_options &Options() {
        return options;
    }
    mssi_host &Host() {
        return host;
    }
    void SetRunParallel(bool parallel) {
        host.parallel_for = parallel ? mssi_occt_parallel_for : nullptr;
    }

    // True only for a complete answer.
    [[nodiscard]] bool IsDone() const {
        return status == MSSI_OK;
    }
    [[nodiscard]] mssi_status Status() const {
        return status;
    }
    [[nodiscard]] const char *Message() const {
        return message.text;
    }

  protected:
    Settings() {
        mssi_options_init(&options, sizeof options);
        mssi_host_init(&host, sizeof host);
    }

    // Calls work(options, lender). What is made with those options must keep the lender.
    template <class Work>
    void with_progress(const Message_ProgressRange &range, Work work) noexcept {
        try {
            const bool watched = range.IsActive(); // no longer, once a scope has taken it
            Progress progress(range);
            const auto lender = std::make_shared<Lender>();
            const mssi_host lent = watched ? lender->lend(host, progress) : host;
            mssi_options asked = options;
            asked.host = &lent;
            work(asked, lender);
        } catch (...) {
            status = MSSI_OUT_OF_MEMORY;
            message = {"out of memory"};
        }
    }

    mssi_options options{};
    mssi_host host{};
    mssi_status status = MSSI_FAILED;
    mssi_message message{"nothing has been run"};

  private:
    class Progress {
      public:
        explicit Progress(const Message_ProgressRange &range) : scope(range, "mssi", STEPS) {}

        int report(double fraction) noexcept {
            try {
                const std::lock_guard<std::mutex> lock(turn);
                if (fraction > reached) {
                    scope.Next(STEPS * (fraction - reached));
                    reached = fraction;
                }
                return scope.UserBreak() ? 1 : 0;
            } catch (...) {
                return 1; // an indicator's exception must not pass through C
            }
        }

      private:
        static constexpr double STEPS = 100; // an indicator shows whole steps
        Message_ProgressScope scope;
        double reached = 0;
        std::mutex turn;
    };

    // A host with a context of its own, for the progress, that hands the caller's context to the
    // caller's functions.
    struct Lender {
        mssi_host lend(const mssi_host &of, Progress &to) {
            mssi_host lent = given = of;
            progress = &to;
            lent.context = this;
            lent.progress = [](void *self, double fraction) {
                return static_cast<Lender *>(self)->progress->report(fraction);
            };
            if (of.allocate)
                lent.allocate = [](void *self, size_t bytes) {
                    return host_of(self).allocate(host_of(self).context, bytes);
                };
            if (of.release)
                lent.release = [](void *self, void *memory) {
                    host_of(self).release(host_of(self).context, memory);
                };
            if (of.parallel_for)
                lent.parallel_for = [](void *self, mssi_task *task, void *tasks, size_t count) {
                    host_of(self).parallel_for(host_of(self).context, task, tasks, count);
                };
            return lent;
        }
        static const mssi_host &host_of(void *self) {
            return static_cast<Lender *>(self)->given;
        }

        mssi_host given{};
        Progress *progress = nullptr; // during the call
    };
};

} // namespace mssi

#endif
