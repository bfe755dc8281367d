#include "native.h"

#include <time.h>

/* Beside a busy Python thread, each report waits 5 ms for the interpreter's lock. */
#define SECONDS_BETWEEN_REPORTS 0.05

static const void *this_thread(void) {
    static _Thread_local char mark;
    return &mark;
}

static double seconds(void) {
    struct timespec now = {0};
    (void)timespec_get(&now, TIME_UTC);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

static int pass_on(void *context, double fraction) {
    mssi_native_watch *watch = context;
    if (watch->stopped || watch->thread != this_thread())
        return watch->stopped;
    /* The clock can be set back. */
    const double waited = seconds() - watch->reported;
    if (waited < 0 || waited >= SECONDS_BETWEEN_REPORTS) {
        watch->stopped = watch->report(watch->context, fraction);
        watch->reported = seconds();
    }
    return watch->stopped;
}

void mssi_native_watch_start(mssi_native_watch *watch, mssi_host *host, int eager) {
    watch->thread = this_thread();
    watch->reported = eager ? 0 : seconds();
    watch->stopped = 0;
    host->context = watch;
    host->progress = pass_on;
}
