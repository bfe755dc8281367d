#include "trial.h"

#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#ifdef __APPLE__
enum { RESIDENT_UNIT = 1 };
#else
enum { RESIDENT_UNIT = 1024 };
#endif

bool has_answer(const outcome *found) {
    return found->end == FINISHED || found->end == UNRESOLVED;
}

double clock_seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

typedef union block_header {
    size_t bytes;
    max_align_t alignment;
} block_header;

static void *metered_allocate(void *context, size_t bytes) {
    heap_meter *meter = context;
    block_header *header = malloc(sizeof *header + bytes);
    if (!header)
        return NULL;
    header->bytes = bytes;
    meter->now += bytes;
    if (meter->now > meter->peak)
        meter->peak = meter->now;
    return header + 1;
}

static void metered_release(void *context, void *memory) {
    if (!memory)
        return;
    block_header *header = (block_header *)memory - 1;
    ((heap_meter *)context)->now -= header->bytes;
    free(header);
}

void meter_heap(mssi_host *host, heap_meter *meter) {
    host->context = meter;
    host->allocate = metered_allocate;
    host->release = metered_release;
}

static size_t peak_resident(void) {
    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
    return (size_t)usage.ru_maxrss * RESIDENT_UNIT;
}

static outcome run_limited(contender *run, const job *task, bool thorough, effort allowed) {
    alarm(allowed.time_limit);
    return run(task, thorough);
}

static outcome best_run(contender *run, const job *task, effort allowed) {
    const double start = clock_seconds();
    const size_t resident = peak_resident();
    outcome best = run_limited(run, task, false, allowed);
    const size_t growth = peak_resident() - resident;
    while (has_answer(&best) && clock_seconds() - start < allowed.repeat_seconds) {
        const outcome next = run_limited(run, task, false, allowed);
        if (next.seconds < best.seconds)
            best = next;
    }
    /* Measuring an answer is no part of the time that is limited. */
    allowed.time_limit *= 4;
    outcome whole = has_answer(&best) ? run_limited(run, task, true, allowed) : best;
    whole.seconds = best.seconds;
    memcpy(whole.stage_seconds, best.stage_seconds, sizeof whole.stage_seconds);
    whole.resident = growth;
    return whole;
}

_Noreturn static void be_child(contender *run, const job *task, effort allowed, int pipe) {
    setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
    /* The peers print their complaints, which would land in the middle of a table. */
    if (!freopen("/dev/null", "w", stdout) || !freopen("/dev/null", "w", stderr))
        _exit(EXIT_FAILURE);
    const outcome found = best_run(run, task, allowed);
    _exit(write(pipe, &found, sizeof found) == sizeof found ? EXIT_SUCCESS : EXIT_FAILURE);
}

outcome run_trial(contender *run, const job *task, effort allowed) {
    int ends[2];
    fflush(stdout);
    const pid_t child = pipe(ends) == 0 ? fork() : -1;
    if (child < 0) {
        perror("mssi-bench: cannot start a process");
        exit(EXIT_FAILURE);
    }
    if (child == 0)
        be_child(run, task, allowed, ends[1]);

    close(ends[1]);
    outcome found;
    const bool received = read(ends[0], &found, sizeof found) == sizeof found;
    close(ends[0]);
    int status = 0;
    waitpid(child, &status, 0);
    if (received)
        return found;
    if (WIFSIGNALED(status) && WTERMSIG(status) == SIGALRM)
        return (outcome){.end = TIMED_OUT, .seconds = allowed.time_limit};
    return (outcome){.end = FAILED};
}
