#include "trial.h"

#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#ifdef __APPLE__
enum { RESIDENT_UNIT = 1 };
#else
enum { RESIDENT_UNIT = 1024 };
#endif

/* Memory is looked at after each so many microseconds of work, in which a process can fill some
 * tens of megabytes. */
enum { MEMORY_WATCH_INTERVAL = 10000, EXIT_OUT_OF_MEMORY = 3 };

bool has_answer(const outcome *found) {
    return found->end == FINISHED || found->end == UNRESOLVED;
}

double clock_seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

double stop_clock(double start) {
    const double seconds = clock_seconds() - start;
    alarm(LONGEST_WAIT);
    return seconds;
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

static size_t resident_limit;

static void check_memory(int signal_number) {
    (void)signal_number;
    if (peak_resident() > resident_limit)
        _exit(EXIT_OUT_OF_MEMORY);
}

/* RLIMIT_AS would count what threads and sanitizers merely reserve, and a contender that is refused
 * memory may go on to give half an answer. */
static void cap_memory(size_t growth) {
    resident_limit = peak_resident() + growth;
    const struct sigaction watch = {.sa_handler = check_memory, .sa_flags = SA_RESTART};
    const struct timeval interval = {.tv_usec = MEMORY_WATCH_INTERVAL};
    if (sigaction(SIGPROF, &watch, NULL) != 0 ||
        setitimer(ITIMER_PROF, &(struct itimerval){interval, interval}, NULL) != 0)
        _exit(EXIT_FAILURE);
}

static outcome run_limited(contender *run, const job *task, bool thorough, effort allowed) {
    alarm(allowed.time_limit);
    return run(task, thorough);
}

/* A pair's answer is measured in a last run, so that the first shows the contender's own growth. A
 * model's runs are too long for that, so its first one is measured. */
static outcome best_run(contender *run, const job *task, effort allowed) {
    const bool measured_first = task->solid != NULL;
    const double start = clock_seconds();
    const size_t resident = peak_resident();
    outcome whole = run_limited(run, task, measured_first, allowed);
    const size_t growth = peak_resident() - resident;
    outcome best = whole;
    while (has_answer(&best) && clock_seconds() - start < allowed.repeat_seconds) {
        const outcome next = run_limited(run, task, false, allowed);
        if (next.seconds < best.seconds)
            best = next;
    }
    allowed.time_limit = LONGEST_WAIT;
    if (has_answer(&best) && !measured_first)
        whole = run_limited(run, task, true, allowed);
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
    cap_memory(allowed.memory_limit);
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
    const bool too_large = WIFEXITED(status) && WEXITSTATUS(status) == EXIT_OUT_OF_MEMORY;
    return (outcome){.end = too_large ? OUT_OF_MEMORY : FAILED};
}
