#include "base/kernels_body.h"

const kernels *kernels_portable(void) {
    return &KERNELS;
}

const kernels *kernels_best(void) {
#ifdef MSSI_HAVE_AVX2
    if (__builtin_cpu_supports("avx2"))
        return kernels_avx2();
#endif
    return kernels_portable();
}
