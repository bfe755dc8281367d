/* Independent pieces of work, on the host's threads if it lends any. */
#ifndef MSSI_BASE_TASKS_H
#define MSSI_BASE_TASKS_H

#include "base/arena.h"

/* Enough to keep many threads busy, where each task has a fixed cost. */
enum { MOST_TASKS = 64 };

typedef struct task_memory {
    arena *scratch, *stack; /* for the task alone, until it ends */
    arena *kept;            /* goes to the owner */
} task_memory;

typedef void task_work(void *context, int index, const task_memory *memory);

/* If tasks escape, this escapes from `owner` with the status of the first, once all have ended. */
void run_tasks(arena *owner, int count, task_work *work, void *context);

#endif
