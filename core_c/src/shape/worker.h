/* Counting work, polling the host, and sharing many small jobs out to its threads. */
#ifndef MSSI_SHAPE_WORKER_H
#define MSSI_SHAPE_WORKER_H

#include "base/arena.h"

/* So many jobs run at once at most, whatever the number of threads. */
enum { MOST_WORKERS = 16 };

typedef struct worker {
    arena *kept;    /* lasts as long as the call */
    arena *scratch; /* lasts as long as the job */
    size_t work, polled;
    double progress; /* of the whole call */
} worker;

/* A unit is about one point on a curve or a surface. Escapes if the host cancels. */
void worker_spend(worker *own, size_t work);

typedef void worker_job(void *context, int index, worker *own);

/* Runs the job for each index below `count`, during which the progress rises to `until`. */
void worker_share_out(worker *owner, int count, double until, worker_job *job, void *context);

#endif
