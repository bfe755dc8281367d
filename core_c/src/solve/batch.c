#include "solve/batch_body.h"

const batch_kernels *batches_of(const pairing *pair) {
#ifdef MSSI_HAVE_AVX2
    if (pair->side[0].kernels->vectors)
        return batch_avx2();
#endif
    (void)pair;
    return &BATCH_KERNELS;
}
