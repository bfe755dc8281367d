#define MSSI_LANES_AVX2
#include "solve/batch_body.h"

const batch_kernels *batch_avx2(void) {
    return &BATCH_KERNELS;
}
