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

#define LANES_ARE_VECTORS true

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
#define lanes_sqrt _mm256_sqrt_pd
#define lanes_of _mm256_setr_pd

LANES_INLINE lanes lanes_abs(lanes a) {
    return _mm256_andnot_pd(_mm256_set1_pd(-0.0), a);
}

LANES_INLINE lanes lanes_last(lanes a) {
    return _mm256_permute4x64_pd(a, 0xff);
}

/* The first three lanes, each moved one down. */
LANES_INLINE lanes lanes_turned(lanes a) {
    return _mm256_permute4x64_pd(a, 0xc9);
}

/* One bit for each lane in which `a` is above `b`. */
LANES_INLINE unsigned lanes_above(lanes a, lanes b) {
    return (unsigned)_mm256_movemask_pd(_mm256_cmp_pd(a, b, _CMP_GT_OQ));
}

/* `a` where it is further from 0 than `limit`, and else 0. */
LANES_INLINE lanes lanes_beyond(lanes a, lanes limit) {
    return _mm256_and_pd(a, _mm256_cmp_pd(lanes_abs(a), limit, _CMP_GT_OQ));
}

LANES_INLINE void lanes_transpose(lanes rows[4]) {
    const lanes even[2] = {_mm256_unpacklo_pd(rows[0], rows[1]),
                           _mm256_unpacklo_pd(rows[2], rows[3])};
    const lanes odd[2] = {_mm256_unpackhi_pd(rows[0], rows[1]),
                          _mm256_unpackhi_pd(rows[2], rows[3])};
    rows[0] = _mm256_permute2f128_pd(even[0], even[1], 0x20);
    rows[1] = _mm256_permute2f128_pd(odd[0], odd[1], 0x20);
    rows[2] = _mm256_permute2f128_pd(even[0], even[1], 0x31);
    rows[3] = _mm256_permute2f128_pd(odd[0], odd[1], 0x31);
}

#else

#define LANES_ARE_VECTORS false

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

LANES_INLINE lanes lanes_of(double a, double b, double c, double d) {
    return (lanes){{a, b, c, d}};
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
LANES_OPERATION(lanes_beyond, fabs(a) > b ? a : 0)

LANES_INLINE lanes lanes_sqrt(lanes a) {
    return (lanes){{sqrt(a.at[0]), sqrt(a.at[1]), sqrt(a.at[2]), sqrt(a.at[3])}};
}

LANES_INLINE lanes lanes_abs(lanes a) {
    return (lanes){{fabs(a.at[0]), fabs(a.at[1]), fabs(a.at[2]), fabs(a.at[3])}};
}

LANES_INLINE lanes lanes_last(lanes a) {
    return lanes_all(a.at[3]);
}

LANES_INLINE lanes lanes_turned(lanes a) {
    return (lanes){{a.at[1], a.at[2], a.at[0], a.at[3]}};
}

LANES_INLINE unsigned lanes_above(lanes a, lanes b) {
    unsigned bits = 0;
    for (unsigned i = 0; i < 4; i++)
        bits |= a.at[i] > b.at[i] ? 1U << i : 0;
    return bits;
}

LANES_INLINE void lanes_transpose(lanes rows[4]) {
    const lanes given[4] = {rows[0], rows[1], rows[2], rows[3]};
    for (int i = 0; i < 4; i++)
        rows[i] = lanes_of(given[0].at[i], given[1].at[i], given[2].at[i], given[3].at[i]);
}

#endif

/* sum + a * factor */
LANES_INLINE lanes lanes_add_times(lanes sum, lanes a, double factor) {
    return lanes_add(sum, lanes_mul(a, lanes_all(factor)));
}

/* sum + a * b */
LANES_INLINE lanes lanes_add_product(lanes sum, lanes a, lanes b) {
    return lanes_add(sum, lanes_mul(a, b));
}

LANES_INLINE lanes lanes_clamp(lanes a, lanes low, lanes high) {
    return lanes_min(lanes_max(a, low), high);
}

/* The Bernstein polynomials of an order, at the parameter of each lane. */
LANES_INLINE void lanes_bernstein(int order, lanes t, lanes *value) {
    const lanes rest = lanes_sub(lanes_all(1), t);
    value[0] = lanes_all(1);
    for (int count = 1; count < order; count++) {
        lanes carried = lanes_all(0);
        for (int i = 0; i < count; i++) {
            const lanes lower = value[i];
            value[i] = lanes_add_product(carried, rest, lower);
            carried = lanes_mul(t, lower);
        }
        value[count] = carried;
    }
}

#endif
