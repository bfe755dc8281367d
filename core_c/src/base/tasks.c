#include "base/tasks.h"

#ifndef __STDC_NO_ATOMICS__
#include <stdatomic.h>
typedef atomic_bool shared_flag;
#else
typedef volatile bool shared_flag; /* only a hint, so a late read does no harm */
#endif

typedef struct task {
    struct crew *crew;
    int index;
    arena scratch, stack, kept;
    mssi_status status;
} task;

typedef struct crew {
    const mssi_host *host;
    task_work *work;
    void *context;
    task *tasks;
    shared_flag stopped;
} crew;

static void work_guarded(void *context) {
    task *own = context;
    own->crew->work(own->crew->context, own->index,
                    &(task_memory){&own->scratch, &own->stack, &own->kept});
}

static void run_one(void *context, size_t index) {
    crew *all = context;
    task *own = &all->tasks[index];
    escape way_out;
    *own = (task){.crew = all, .index = (int)index, .status = MSSI_OK};
    if (all->stopped)
        return;
    own->scratch = own->stack = own->kept = arena_make(all->host, &way_out);
    own->status = guarded(&way_out, work_guarded, own);
    if (own->status != MSSI_OK)
        all->stopped = true;
    arena_free(&own->scratch);
    arena_free(&own->stack);
    own->scratch.escape = own->stack.escape = own->kept.escape = NULL;
}

void run_tasks(arena *owner, int count, task_work *work, void *context) {
    const mssi_host *host = owner->host;
    crew all = {host, work, context, NEW_ZEROED(owner, task, count), false};
    if (host->parallel_for && count > 1)
        host->parallel_for(host->context, run_one, &all, (size_t)count);
    else
        for (int i = 0; i < count; i++)
            run_one(&all, (size_t)i);
    for (int i = 0; i < count; i++)
        arena_adopt(owner, &all.tasks[i].kept);
    for (int i = 0; i < count; i++)
        if (all.tasks[i].status != MSSI_OK)
            escape_with(owner->escape, all.tasks[i].status);
}
