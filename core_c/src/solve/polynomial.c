#include "solve/polynomial.h"

#include "base/vec.h"

#include <float.h>

polynomial polynomial_about(const polynomial *of, double centre) {
    polynomial moved = *of;
    for (int i = 0; i < moved.count; i++)
        for (int j = moved.count - 2; j >= i; j--)
            moved.term[j] += centre * moved.term[j + 1];
    return moved;
}

polynomial polynomial_through(const double *x, const double *y, int count) {
    polynomial fit = {.count = count};
    for (int i = 0; i < count; i++)
        fit.term[i] = y[i];
    for (int order = 1; order < count; order++)
        for (int i = count - 1; i >= order; i--)
            fit.term[i] = ratio(fit.term[i] - fit.term[i - 1], x[i] - x[i - order]);
    for (int i = count - 2; i >= 0; i--)
        for (int j = i; j < count - 1; j++)
            fit.term[j] -= x[i] * fit.term[j + 1];
    return fit;
}

double polynomial_root(const polynomial *of, double low, double high) {
    const double at_low = polynomial_at(of, low);
    const double at_high = polynomial_at(of, high);
    if ((at_low > 0) == (at_high > 0))
        return fabs(at_low) < fabs(at_high) ? low : high;
    const polynomial slope = polynomial_derived(of, 1);
    const double settled = (high - low) * sqrt(DBL_EPSILON); /* one more step squares it */
    double x = mix(low, high, ratio(at_low, at_low - at_high));
    for (int i = 0; i < DBL_MANT_DIG; i++) {
        const double value = polynomial_at(of, x);
        *((value > 0) == (at_low > 0) ? &low : &high) = x;
        const double rate = polynomial_at(&slope, x);
        if (fabs(value) <= settled * fabs(rate))
            return clamp(x - ratio(value, rate), low, high);
        const double next = fabs(value) < (high - low) * fabs(rate) ? x - value / rate : low;
        x = next > low && next < high ? next : 0.5 * (low + high);
    }
    return x;
}
