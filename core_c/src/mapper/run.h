/* What all steps of one Mapper run share: the points, the parameters, memory and the work count. */
#ifndef MSSI_MAPPER_RUN_H
#define MSSI_MAPPER_RUN_H

#include "base/arena.h"
#include "mapper/filter.h"

/* Under a millisecond of work. A pass over one set of points is never interrupted. */
enum { MAPPER_WORK_PER_POLL = 1 << 16 };

typedef struct point_set {
    const int *at;
    int count;
} point_set;

/* A Mapper node is nothing but its points. */
typedef LIST(point_set) point_sets;

typedef struct mapper_run {
    cloud points;
    int point_count;
    const double *extents; /* half-widths, laid out like the points; or NULL */
    const double *domain;  /* low corner, high corner; or NULL */
    double delta, overlap;

    arena *memory;   /* holds what the steps return */
    arena *scratch;  /* another arena; each step rewinds it */
    double fraction; /* told to the host */
    size_t work, polled_at;
} mapper_run;

/* Counts work, and escapes if the host cancels. */
static inline void mapper_spend(mapper_run *run, size_t work) {
    run->work += work;
    if (run->work - run->polled_at < MAPPER_WORK_PER_POLL)
        return;
    run->polled_at = run->work;
    const mssi_host *host = run->memory->host;
    if (host->progress && host->progress(host->context, run->fraction))
        escape_with(run->memory->escape, MSSI_CANCELLED);
}

static inline const double *mapper_point(const mapper_run *run, int index) {
    return run->points.coordinates + (size_t)index * run->points.stride;
}

static inline double mapper_extent(const mapper_run *run, int index, int axis) {
    return run->extents ? run->extents[(size_t)index * run->points.stride + (size_t)axis] : 0;
}

#endif
