/* A fuzzer's bytes as choices and numbers. Past their end, all bytes are 0. */
#ifndef MSSI_FUZZ_FEED_H
#define MSSI_FUZZ_FEED_H

#include <stddef.h>
#include <stdint.h>

typedef struct feed {
    const uint8_t *bytes;
    size_t left;
} feed;

/* From 0 up to, but without, a count of at most 256. */
int feed_choice(feed *from, int count);

/* Mostly a small multiple of 1/4, since exact coincidences are the hard cases. Sometimes that with
 * a tiny change, sometimes of any magnitude, and sometimes any bits at all. */
double feed_number(feed *from);

#endif
