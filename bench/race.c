/* The sections that run through a list of pairs. */
#include "sections.h"
#include "table.h"

#include <math.h>
#include <stdio.h>

/* Two answers whose lengths differ by more are not the same curves. */
#define SAME_LENGTH 1e-3

/* A quick run takes one pair in five, which is one of each family. */
static size_t next_pair(const bench *run, size_t index) {
    return index + (run->quick ? 5 : 1);
}

static void race_row(bench *run, const pair *both, mean gains[PEERS]) {
    const job task = job_of(both);
    const outcome ours = time_ours(run, run_mssi, &task);
    cell_text(both->name);
    cell_time(&ours);
    cell_bytes(ours.resident);
    for (int peer = 0; peer < PEERS; peer++) {
        const outcome theirs = time_peer(run, peer, &task);
        cell_time(&theirs);
        cell_ratio(answer_seconds(&theirs), answer_seconds(&ours));
        cell_share(theirs.length, ours.length);
        cell_bytes(theirs.resident);
        mean_add(&gains[peer], answer_seconds(&theirs), answer_seconds(&ours));
    }
}

void race_section(bench *run) {
    static const char *const columns[] = {"pair",   "mssi", "memory", "OCCT",   "ratio",  "length",
                                          "memory", "SISL", "ratio",  "length", "memory", NULL};
    table_begin("Beside OCCT and SISL",
                "One thread, tolerance 1e-7. A peer's length is a share of mssi's. Memory is the\n"
                "growth of the process in a first run, code included.",
                columns);
    mean gains[PEERS] = {0};
    for (size_t i = 0; i < RACE_PAIRS; i = next_pair(run, i)) {
        pair both = race_pair(i);
        race_row(run, &both, gains);
        pair_free(&both);
    }
    mean_print("OCCT's time over mssi's", &gains[OCCT]);
    mean_print("SISL's time over mssi's", &gains[SISL]);
}

void stages_section(bench *run) {
    static const char *const columns[] = {
        "pair",     "time",  "borders", "subdivision", "Mapper", "zooming",   "curves",
        "assembly", "other", "visited", "cells",       "nodes",  "peak heap", NULL};
    table_begin(
        "Where the time goes",
        "Stages are in percent; other is mostly checking and preparing the surfaces. Of the\n"
        "cells that were visited, some are left for the Mapper to group into nodes.",
        columns);
    for (size_t i = 0; i < RACE_PAIRS; i = next_pair(run, i)) {
        pair both = race_pair(i);
        const job task = job_of(&both);
        const outcome ours = time_ours(run, run_mssi, &task);
        const double percent = has_answer(&ours) ? 100 / ours.seconds : 0;
        double other = ours.seconds;
        cell_text(both.name);
        cell_time(&ours);
        for (int stage = 0; stage < STAGES; stage++) {
            cell_number(round(percent * ours.stage_seconds[stage]));
            other -= ours.stage_seconds[stage];
        }
        cell_number(round(percent * other));
        cell_count(ours.work);
        cell_count(ours.cells);
        cell_count(ours.nodes);
        cell_bytes(ours.heap);
        pair_free(&both);
    }
}

static void poles_row(bench *run, const pair *both, mean *shares) {
    job task = job_of(both);
    const outcome theirs = time_peer(run, OCCT, &task);
    outcome ours = {.end = NOT_RUN};
    if (theirs.error > 0) {
        task.tolerance = theirs.error;
        ours = time_ours(run, run_mssi, &task);
    }
    const bool same = fabs(theirs.length - ours.length) <= SAME_LENGTH * ours.length;
    cell_text(both->name);
    cell_number(theirs.error);
    cell_count(theirs.poles);
    cell_number(ours.error);
    cell_count(ours.poles);
    cell_ratio(same ? (double)ours.poles : 0, (double)theirs.poles);
    if (same)
        mean_add(shares, (double)ours.poles, (double)theirs.poles);
}

void poles_section(bench *run) {
    static const char *const columns[] = {"pair",       "OCCT error", "OCCT poles", "mssi error",
                                          "mssi poles", "ratio",      NULL};
    table_begin(
        "Poles at equal accuracy",
        "The error is the largest gap between a 3-D curve and the images of its parameter\n"
        "curves. mssi's tolerance is OCCT's error. Answers of unequal length have no ratio.",
        columns);
    bench once = *run;
    once.peers.repeat_seconds = 0;
    mean shares = {0};
    for (size_t i = 0; i < RACE_PAIRS; i = next_pair(run, i)) {
        pair both = race_pair(i);
        poles_row(&once, &both, &shares);
        pair_free(&both);
    }
    run->faults = once.faults;
    mean_print("mssi's poles over OCCT's", &shares);
}

/* Two ways of doing one job, which must give the same bits. */
static void twins_row(bench *run, const char *name, const job *plain, const job *tuned,
                      mean *gains) {
    const outcome slow = time_ours(run, run_mssi, plain), fast = time_ours(run, run_mssi, tuned);
    run->faults += slow.digest != fast.digest;
    cell_text(name);
    cell_time(&slow);
    cell_time(&fast);
    cell_ratio(answer_seconds(&slow), answer_seconds(&fast));
    cell_text(slow.digest == fast.digest ? "same" : "DIFFERENT");
    mean_add(gains, answer_seconds(&slow), answer_seconds(&fast));
}

void vector_section(bench *run) {
    static const char *const columns[] = {"pair", "portable", "vector", "gain", "bits", NULL};
    table_begin("Vector kernels",
                "The kernels that are picked for this processor, beside their portable twins.",
                columns);
    mean gains = {0};
    for (size_t i = 0; i < RACE_PAIRS; i = next_pair(run, i)) {
        pair both = race_pair(i);
        const job vector = job_of(&both);
        job portable = vector;
        portable.portable = true;
        twins_row(run, both.name, &portable, &vector, &gains);
        pair_free(&both);
    }
    mean_print("Gain", &gains);
}

void threads_section(bench *run) {
    static const size_t terrains[] = {8, 16, 32, 64, 100};
    char several[32];
    snprintf(several, sizeof several, "%d threads", run->threads);
    const char *const columns[] = {"pair", "1 thread", several, "gain", "bits", NULL};
    table_begin("Threads within one pair", "The threads are OCCT's, through OSD_Parallel.",
                columns);
    mean gains = {0};
    for (size_t i = 0; i <= (run->quick ? 2 : sizeof terrains / sizeof *terrains); i++) {
        pair both = i == 0 ? race_pair(0) : terrain_pair(terrains[i - 1]);
        const job serial = job_of(&both);
        job parallel = serial;
        parallel.threads = run->threads;
        twins_row(run, both.name, &serial, &parallel, &gains);
        pair_free(&both);
    }
}
