/* A host that counts what the library asks of it, and can refuse, cancel and lend threads. */
#ifndef MSSI_TESTS_WATCH_H
#define MSSI_TESTS_WATCH_H

#include <mssi/base.h>

#include <stdatomic.h>

enum { WATCH_MOST_THREADS = 8 };

typedef struct watch {
    mssi_host host;
    size_t refused_allocation; /* counted from 1; 0 for none */
    size_t cancelling_poll;    /* this one and all later ones cancel; 0 for none */
    int thread_count;

    atomic_size_t allocations, polls, polls_out_of_range, tasks;
    atomic_size_t held, most_held; /* bytes */
} watch;

/* The host points to the watch, which therefore stays where it is. With no threads it has no
 * parallel_for. Threads take the tasks last first, so that even one changes their order. */
void watch_start(watch *made, int thread_count);

#endif
