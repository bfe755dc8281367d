#include "base/lent_host.h"

#include "base/vec.h"

static void *lent_allocate(void *context, size_t bytes) {
    const mssi_host *host = ((const lent_host *)context)->host;
    return host->allocate(host->context, bytes);
}

static void lent_release(void *context, void *memory) {
    const mssi_host *host = ((const lent_host *)context)->host;
    host->release(host->context, memory);
}

static int lent_progress(void *context, double fraction) {
    const lent_host *lent = context;
    return lent->host->progress(lent->host->context, mix(lent->from, lent->until, fraction));
}

static void lent_parallel_for(void *context, mssi_task *task, void *task_context, size_t count) {
    const mssi_host *host = ((const lent_host *)context)->host;
    host->parallel_for(host->context, task, task_context, count);
}

mssi_host host_lend(lent_host *lent, int sharers) {
    const mssi_host *host = lent->host;
    mssi_host services = *host;
    services.context = lent;
    services.allocate = lent_allocate;
    services.release = lent_release;
    services.progress = host->progress ? lent_progress : NULL;
    services.parallel_for = host->parallel_for && sharers == 1 ? lent_parallel_for : NULL;
    services.max_memory = host->max_memory / (size_t)sharers;
    return services;
}
