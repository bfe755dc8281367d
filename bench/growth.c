/* The sections in which one thing grows. */
#include "sections.h"
#include "table.h"

#include <stdio.h>

#define COUNT_OF(array) (sizeof(array) / sizeof *(array))

static size_t steps_of(const bench *run, size_t all) {
    enum { QUICK_STEPS = 2 };
    return run->quick ? QUICK_STEPS : all;
}

/* The cells of time, its growth, the peak heap and its growth. */
static void cost_cells(const outcome *now, outcome *before) {
    cell_time(now);
    cell_ratio(answer_seconds(now), answer_seconds(before));
    cell_bytes(now->heap);
    cell_ratio((double)now->heap, (double)before->heap);
    *before = *now;
}

/* A peer that fails, or runs out of time or memory, is spared the harder steps. */
static void peer_cells(const bench *run, const job *task, bool retired[PEERS]) {
    for (int peer = 0; peer < PEERS; peer++) {
        const outcome theirs = retired[peer] ? (outcome){0} : time_peer(run, peer, task);
        retired[peer] = !has_answer(&theirs);
        cell_time(&theirs);
    }
}

void net_section(bench *run) {
    static const size_t counts[] = {10, 32, 100, 316};
    static const char *const columns[] = {"poles", "length", "segments",  "cells",
                                          "time",  "growth", "peak heap", "growth",
                                          "OCCT",  "SISL",   NULL};
    table_begin("Growth with the control net",
                "Two random bicubic height fields. Each row has ten times the poles of the last.",
                columns);
    outcome before = {0};
    bool retired[PEERS] = {false};
    for (size_t i = 0; i < steps_of(run, COUNT_OF(counts)); i++) {
        pair both = terrain_pair(counts[i]);
        const job task = job_of(&both);
        const outcome ours = time_ours(run, run_mssi, &task);
        char label[48];
        snprintf(label, sizeof label, "%zu x %zu", counts[i], counts[i]);
        cell_text(label);
        cell_number(ours.length);
        cell_count(ours.segments);
        cell_count(ours.cells);
        cost_cells(&ours, &before);
        peer_cells(run, &task, retired);
        pair_free(&both);
    }
}

void degree_section(bench *run) {
    static const int degrees[] = {2, 3, 5, 7, 10, 15, MSSI_MAX_DEGREE};
    static const char *const columns[] = {"degree",    "length", "cells", "poles", "time", "growth",
                                          "peak heap", "growth", "OCCT",  "SISL",  NULL};
    table_begin("Growth with the degree", "Two waves of 6 by 6 spans.", columns);
    outcome before = {0};
    bool retired[PEERS] = {false};
    for (size_t i = 0; i < steps_of(run, COUNT_OF(degrees)); i++) {
        pair both = wave_pair(degrees[i]);
        const job task = job_of(&both);
        const outcome ours = time_ours(run, run_mssi, &task);
        cell_count((size_t)degrees[i]);
        cell_number(ours.length);
        cell_count(ours.cells);
        cell_count(ours.poles);
        cost_cells(&ours, &before);
        peer_cells(run, &task, retired);
        pair_free(&both);
    }
}

void tolerance_section(bench *run) {
    static const double tolerances[] = {1e-3, 1e-5, 1e-7, 1e-9, 1e-11};
    static const char *const columns[] = {"tolerance", "error",  "cells", "poles", "time", "growth",
                                          "peak heap", "growth", "OCCT",  "SISL",  NULL};
    table_begin("Growth with the tolerance",
                "Two height fields of 8 by 8 poles. OCCT fits to 1e-7, whatever it is asked.",
                columns);
    pair both = terrain_pair(8);
    job task = job_of(&both);
    outcome before = {0};
    bool retired[PEERS] = {false};
    for (size_t i = 0; i < steps_of(run, COUNT_OF(tolerances)); i++) {
        task.tolerance = tolerances[i];
        const outcome ours = time_ours(run, run_mssi, &task);
        cell_number(task.tolerance);
        cell_number(ours.error);
        cell_count(ours.cells);
        cell_count(ours.poles);
        cost_cells(&ours, &before);
        peer_cells(run, &task, retired);
    }
    pair_free(&both);
}

void mapper_section(bench *run) {
    static const size_t counts[] = {1000, 10000, 100000, 1000000};
    static const char *const columns[] = {"points", "nodes",     "pieces", "time",
                                          "growth", "peak heap", "growth", NULL};
    table_begin("The Mapper alone",
                "Noisy points along a closed curve that crosses itself seven times.", columns);
    outcome before = {0};
    for (size_t i = 0; i < steps_of(run, COUNT_OF(counts)); i++) {
        const outcome ours = time_ours(run, run_mapper, &(job){.point_count = counts[i]});
        cell_count(counts[i]);
        cell_count(ours.nodes);
        cell_count(ours.segments);
        cost_cells(&ours, &before);
    }
}
