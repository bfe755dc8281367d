/* Four doubles at a time. Both twins round alike, so results agree bit for bit: there is no fused
 * multiply-add, and minimum and maximum break ties the same way. */
#ifndef MSSI_BASE_LANES_H
#define MSSI_BASE_LANES_H

#include <math.h>
#include <stdbool.h>

#ifdef __GNUC__
#define LANES_INLINE static inline __attribute__((always_inline))
#else
#define LANES_INLINE static inline
#endif

#ifdef MSSI_LANES_AVX2

#include <immintrin.h>

typedef __m256d lanes;

#define lanes_load _mm256_loadu_pd
#define lanes_store _mm256_storeu_pd
#define lanes_all _mm256_set1_pd
#define lanes_add _mm256_add_pd
#define lanes_sub _mm256_sub_pd
#define lanes_mul _mm256_mul_pd
#define lanes_div _mm256_div_pd
#define lanes_min _mm256_min_pd
#define lanes_max _mm256_max_pd

LANES_INLINE lanes lanes_abs(lanes a) {
    return _mm256_andnot_pd(_mm256_set1_pd(-0.0), a);
}

LANES_INLINE lanes lanes_last(lanes a) {
    return _mm256_permute4x64_pd(a, 0xff);
}

LANES_INLINE bool lanes_any_above(lanes a, lanes b) {
    return _mm256_movemask_pd(_mm256_cmp_pd(a, b, _CMP_GT_OQ)) != 0;
}

#else

typedef struct lanes {
    double at[4];
} lanes;

LANES_INLINE lanes lanes_load(const double *from) {
    return (lanes){{from[0], from[1], from[2], from[3]}};
}

LANES_INLINE void lanes_store(double *to, lanes a) {
    for (int i = 0; i < 4; i++)
        to[i] = a.at[i];
}

LANES_INLINE lanes lanes_all(double value) {
    return (lanes){{value, value, value, value}};
}

#define LANES_OPERATION(name, formula)                                                             \
    LANES_INLINE lanes name(lanes left, lanes right) {                                             \
        for (int i = 0; i < 4; i++) {                                                              \
            const double a = left.at[i];                                                           \
            const double b = right.at[i];                                                          \
            left.at[i] = (formula);                                                                \
        }                                                                                          \
        return left;                                                                               \
    }

LANES_OPERATION(lanes_add, a + b)
LANES_OPERATION(lanes_sub, a - b)
LANES_OPERATION(lanes_mul, (a) * (b))
LANES_OPERATION(lanes_div, a / b)
LANES_OPERATION(lanes_min, a < b ? a : b)
LANES_OPERATION(lanes_max, a > b ? a : b)

LANES_INLINE lanes lanes_abs(lanes a) {
    return (lanes){{fabs(a.at[0]), fabs(a.at[1]), fabs(a.at[2]), fabs(a.at[3])}};
}

LANES_INLINE lanes lanes_last(lanes a) {
    return lanes_all(a.at[3]);
}

LANES_INLINE bool lanes_any_above(lanes a, lanes b) {
    return a.at[0] > b.at[0] || a.at[1] > b.at[1] || a.at[2] > b.at[2] || a.at[3] > b.at[3];
}

#endif

/* sum + a * factor */
LANES_INLINE lanes lanes_add_times(lanes sum, lanes a, double factor) {
    return lanes_add(sum, lanes_mul(a, lanes_all(factor)));
}

#endif
