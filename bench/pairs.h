/* The pairs of surfaces that are timed. */
#ifndef MSSI_BENCH_PAIRS_H
#define MSSI_BENCH_PAIRS_H

#include "nets.h"

typedef struct pair {
    char name[32];
    net side[2];
} pair;

/* Ordinary, singular and periodic pairs, in a pose that favours no axis. */
enum { RACE_PAIRS = 16 };
pair race_pair(size_t index);

/* Two height fields of about `count` by `count` poles. The curves' length grows as the area. */
pair terrain_pair(size_t count);

pair wave_pair(int degree);

void pair_free(pair *both);

#endif
