#include "shape/worker.h"

#include "base/tasks.h"
#include "base/vec.h"

/* About a millisecond. */
enum { WORK_PER_POLL = 1024 };

typedef struct sharing {
    worker_job *job;
    void *context;
    int count, workers;
    double from, until;
    size_t work[MOST_WORKERS];
} sharing;

static void poll_host(worker *own) {
    const mssi_host *host = own->kept->host;
    own->polled = own->work;
    if (host->progress && host->progress(host->context, own->progress))
        escape_with(own->kept->escape, MSSI_CANCELLED);
}

void worker_spend(worker *own, size_t work) {
    own->work += work;
    if (own->work - own->polled >= WORK_PER_POLL)
        poll_host(own);
}

/* Neighbouring jobs tend to cost alike, so each worker takes them in turn. */
static void work_share(void *context, int index, const task_memory *memory) {
    sharing *all = context;
    worker own = {.kept = memory->kept, .scratch = memory->scratch};
    for (int i = index; i < all->count; i += all->workers) {
        const arena_mark mark = arena_here(own.scratch);
        own.progress = mix(all->from, all->until, (index + (double)i / all->count) / all->workers);
        if (i == index)
            poll_host(&own);
        all->job(all->context, i, &own);
        worker_spend(&own, 1);
        arena_rewind(own.scratch, mark);
    }
    all->work[index] = own.work;
}

void worker_share_out(worker *owner, int count, double until, worker_job *job, void *context) {
    sharing all = {
        job,   context, count, count < MOST_WORKERS ? count : MOST_WORKERS, owner->progress,
        until, {0}};
    run_tasks(owner->kept, all.workers, work_share, &all);
    for (int i = 0; i < all.workers; i++)
        owner->work += all.work[i];
    owner->progress = until;
    poll_host(owner);
}
