/* What a fuzz target is, and how it reports a broken promise. */
#ifndef MSSI_FUZZ_TARGET_H
#define MSSI_FUZZ_TARGET_H

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

#ifdef __cplusplus
extern "C"
#endif
    int
    LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

#define REQUIRE(promise)                                                                           \
    ((promise)                                                                                     \
         ? (void)0                                                                                 \
         : ((void)fprintf(stderr, "%s:%d: broken: %s\n", __FILE__, __LINE__, #promise), abort()))

#endif
