/* One job, timed in a child process, which may therefore crash, hang or eat memory. */
#ifndef MSSI_BENCH_TRIAL_H
#define MSSI_BENCH_TRIAL_H

#include "models.h"

#include <mssi/mssi.h>

#include <stdbool.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef enum boolean_kind { CUT, FUSE, COMMON, BOOLEANS } boolean_kind;

typedef struct job {
    mssi_surface_data side[2];
    double tolerance;
    int threads; /* for mssi; 0 is one */
    bool portable;
    size_t point_count; /* for the Mapper alone, which takes no surfaces */

    const model *solid; /* in place of the surfaces */
    bool with_copy;     /* a section is with a moved copy, not with planes */
    size_t layers;
    boolean_kind operation;
} job;

/* From better to worse. */
typedef enum trial_end {
    NOT_RUN,
    FINISHED,
    UNRESOLVED,
    FAILED,
    TIMED_OUT,
    OUT_OF_MEMORY
} trial_end;

enum { STAGES = MSSI_STAGE_ASSEMBLY + 1 };

/* What a contender cannot tell stays 0. */
typedef struct outcome {
    trial_end end;
    double seconds, stage_seconds[STAGES];
    double length, error; /* error: from the 3-D curves to the images of their parameter curves */
    double volume;
    size_t segments, poles, cells, nodes, work;
    size_t heap;     /* the most bytes that were allocated at one time */
    size_t resident; /* by how many bytes the process grew, code included */
    uint64_t digest; /* of every number in the curves */
} outcome;

/* Does the job once. It need fill in more than `end` and the times only if `thorough`. */
typedef outcome contender(const job *task, bool thorough);

contender run_mssi, run_mapper, run_occt, run_sisl;
contender run_mssi_sections, run_mssi_slices, run_mssi_boolean;
contender run_occt_sections, run_occt_slices, run_occt_boolean;

/* Gives mssi_occt_parallel_for() this many threads. */
void set_occt_threads(int count);
const char *occt_version(void);

/* In seconds, for mssi and for measuring an answer. It is there only so that a hang ends. */
enum { LONGEST_WAIT = 600 };

typedef struct effort {
    double repeat_seconds; /* a job is repeated for this long, and its best time counts */
    unsigned time_limit;   /* in seconds, for one run */
    size_t memory_limit;   /* by how many resident bytes the process may grow */
} effort;

outcome run_trial(contender *run, const job *task, effort allowed);

bool has_answer(const outcome *found);
double clock_seconds(void);

/* The seconds since `start`. What the contender does from here on is no part of its time limit. */
double stop_clock(double start);

/* Points `host` at an allocator that keeps its high-water mark in `meter`. For one thread. */
typedef struct heap_meter {
    size_t now, peak;
} heap_meter;
void meter_heap(mssi_host *host, heap_meter *meter);

#ifdef __cplusplus
}
#endif

#endif
