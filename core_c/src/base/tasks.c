#include "base/tasks.h"

#ifndef __STDC_NO_ATOMICS__
#include <stdatomic.h>
typedef atomic_bool shared_flag;
#else
typedef volatile bool shared_flag; /* only a hint, so a late read does no harm */
#endif

/* Memory that one task after another works in, so that its pages are touched only once. */
typedef struct bench {
    shared_flag busy;
    arena scratch, stack;
} bench;

typedef struct task {
    struct crew *crew;
    int index;
    bench *bench;
    arena kept;
    mssi_status status;
} task;

typedef struct crew {
    const mssi_host *host;
    task_work *work;
    void *context;
    task *tasks;
    bench *benches; /* as many as tasks, so that one is always free */
    int count;
    shared_flag stopped;
} crew;

static bench *take_bench(crew *all, size_t index) {
#ifndef __STDC_NO_ATOMICS__
    for (index = 0; atomic_exchange(&all->benches[index].busy, true);)
        index = (index + 1) % (size_t)all->count;
#endif
    return &all->benches[index];
}

static void clear_bench(bench *own) {
    own->scratch.escape = own->stack.escape = NULL;
#ifndef __STDC_NO_ATOMICS__
    arena_rewind(&own->scratch, (arena_mark){0});
    arena_rewind(&own->stack, (arena_mark){0});
    own->busy = false;
#else
    arena_free(&own->scratch);
    arena_free(&own->stack);
#endif
}

static void work_guarded(void *context) {
    task *own = context;
    own->crew->work(own->crew->context, own->index,
                    &(task_memory){&own->bench->scratch, &own->bench->stack, &own->kept});
}

static void run_one(void *context, size_t index) {
    crew *all = context;
    task *own = &all->tasks[index];
    escape way_out;
    if (all->stopped)
        return;
    *own = (task){all, (int)index, take_bench(all, index), arena_make_limited(all->host, &way_out),
                  MSSI_OK};
    own->bench->scratch.escape = own->bench->stack.escape = &way_out;
    own->status = guarded(&way_out, work_guarded, own);
    if (own->status != MSSI_OK)
        all->stopped = true;
    own->kept.escape = NULL;
    clear_bench(own->bench);
}

void run_tasks(arena *owner, int count, task_work *work, void *context) {
    if (count == 0)
        return;
    const mssi_host *host = owner->host;
    crew all = {
        host,  work, context, NEW_ZEROED(owner, task, count), NEW_ZEROED(owner, bench, count),
        count, false};
    for (int i = 0; i < count; i++)
        all.benches[i].scratch = all.benches[i].stack = arena_make_limited(host, NULL);
    if (host->parallel_for && count > 1)
        host->parallel_for(host->context, run_one, &all, (size_t)count);
    else
        for (int i = 0; i < count; i++)
            run_one(&all, (size_t)i);
    for (int i = 0; i < count; i++) {
        arena_free(&all.benches[i].scratch);
        arena_free(&all.benches[i].stack);
        arena_adopt(owner, &all.tasks[i].kept);
    }
    for (int i = 0; i < count; i++)
        if (all.tasks[i].status != MSSI_OK)
            escape_with(owner->escape, all.tasks[i].status);
}
