/* The benchmark's sections. Each prints its tables. */
#ifndef MSSI_BENCH_SECTIONS_H
#define MSSI_BENCH_SECTIONS_H

#include "pairs.h"
#include "trial.h"

typedef struct bench {
    bool quick; /* few and small inputs, which show only that everything runs */
    bool alone; /* without the peers */
    effort peers;
    int threads;
    model **models;
    size_t model_count;
    int faults; /* how often mssi failed, or gave two answers to one job */
} bench;

/* At the default tolerance, on one thread. It borrows the surfaces. */
job job_of(const pair *both);

/* Counts a fault unless there is a whole answer. */
outcome time_ours(bench *run, contender *ours, const job *task);

/* A peer that is missing or left out gives NOT_RUN. */
outcome time_theirs(const bench *run, contender *theirs, const job *task);
enum { OCCT, SISL, PEERS };
outcome time_peer(const bench *run, int peer, const job *task);

/* A time to form a ratio with, or 0. */
double answer_seconds(const outcome *found);

/* race.c */
void race_section(bench *run);
void stages_section(bench *run);
void poles_section(bench *run);
void vector_section(bench *run);
void threads_section(bench *run);

/* growth.c */
void net_section(bench *run);
void degree_section(bench *run);
void tolerance_section(bench *run);
void mapper_section(bench *run);

/* shapes.c */
void sections_section(bench *run);
void slices_section(bench *run);
void booleans_section(bench *run);

#endif
