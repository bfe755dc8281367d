/* Seeded random numbers, the same on every platform. */
#ifndef MSSI_TESTS_CHANCE_H
#define MSSI_TESTS_CHANCE_H

#include <math.h>
#include <stdint.h>

#define PI 3.14159265358979323846

/* Starts as {seed}. */
typedef struct chance {
    uint64_t state;
} chance;

/* SplitMix64, whose streams are unrelated even for neighbouring seeds. */
static inline uint64_t chance_bits(chance *dice) {
    uint64_t bits = dice->state += 0x9e3779b97f4a7c15U;
    bits = (bits ^ bits >> 30) * 0xbf58476d1ce4e5b9U;
    bits = (bits ^ bits >> 27) * 0x94d049bb133111ebU;
    return bits ^ bits >> 31;
}

static inline double chance_between(chance *dice, double low, double high) {
    return low + (high - low) * ldexp((double)(chance_bits(dice) >> 11), -53);
}

/* Each power of ten is as likely as any other. */
static inline double chance_magnitude(chance *dice, double low, double high) {
    return exp(chance_between(dice, log(low), log(high)));
}

static inline int chance_below(chance *dice, int count) {
    return (int)(chance_bits(dice) % (uint64_t)count);
}

static inline double chance_sign(chance *dice) {
    return chance_below(dice, 2) ? 1 : -1;
}

#endif
