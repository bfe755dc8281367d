#include "watch.h"

#include <pthread.h>
#include <stdlib.h>

typedef union block_head {
    size_t bytes;
    max_align_t alignment;
} block_head;

static void *allocate(void *context, size_t bytes) {
    watch *of = context;
    block_head *head =
        ++of->allocations == of->refused_allocation ? NULL : malloc(sizeof *head + bytes);
    if (!head)
        return NULL;
    head->bytes = bytes;
    const size_t held = atomic_fetch_add(&of->held, bytes) + bytes;
    size_t most = of->most_held;
    while (most < held && !atomic_compare_exchange_weak(&of->most_held, &most, held))
        continue;
    return head + 1;
}

static void release(void *context, void *memory) {
    block_head *head = (block_head *)memory - 1;
    ((watch *)context)->held -= head->bytes;
    free(head);
}

static int progress(void *context, double fraction) {
    watch *of = context;
    of->polls_out_of_range += !(fraction >= 0 && fraction <= 1);
    return ++of->polls >= of->cancelling_poll && of->cancelling_poll;
}

typedef struct batch {
    mssi_task *task;
    void *context;
    size_t count;
    atomic_size_t taken;
} batch;

static void *work_off(void *context) {
    batch *of = context;
    for (size_t taken = ++of->taken; taken <= of->count; taken = ++of->taken)
        of->task(of->context, of->count - taken);
    return NULL;
}

static void parallel_for(void *context, mssi_task *task, void *task_context, size_t count) {
    watch *of = context;
    batch all = {task, task_context, count, 0};
    pthread_t threads[WATCH_MOST_THREADS];
    int started = 0;
    while (started + 1 < of->thread_count &&
           pthread_create(&threads[started], NULL, work_off, &all) == 0)
        started++;
    work_off(&all);
    while (started > 0)
        pthread_join(threads[--started], NULL);
    of->tasks += count;
}

void watch_start(watch *made, int thread_count) {
    *made = (watch){.thread_count = thread_count};
    mssi_host_init(&made->host, sizeof made->host);
    made->host.context = made;
    made->host.allocate = allocate;
    made->host.release = release;
    made->host.progress = progress;
    made->host.parallel_for = thread_count ? parallel_for : NULL;
}
