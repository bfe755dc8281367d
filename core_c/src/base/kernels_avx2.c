#define MSSI_LANES_AVX2
#include "base/kernels_body.h"

const kernels *kernels_avx2(void) {
    return &KERNELS;
}
