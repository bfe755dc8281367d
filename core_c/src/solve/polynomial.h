/* Polynomials of one variable and low degree, by their coefficients from the constant up. */
#ifndef MSSI_SOLVE_POLYNOMIAL_H
#define MSSI_SOLVE_POLYNOMIAL_H

enum { POLYNOMIAL_ROOM = 10 };

typedef struct polynomial {
    int count;
    double term[POLYNOMIAL_ROOM];
} polynomial;

static inline double polynomial_at(const polynomial *of, double x) {
    double value = 0;
    for (int i = of->count - 1; i >= 0; i--)
        value = value * x + of->term[i];
    return value;
}

static inline polynomial polynomial_derived(const polynomial *of, int order) {
    polynomial derived = *of;
    for (int step = 0; step < order && derived.count > 0; step++) {
        derived.count--;
        for (int i = 0; i < POLYNOMIAL_ROOM - 1; i++)
            derived.term[i] = derived.term[i + 1] * (i + 1);
    }
    return derived;
}

/* The Taylor coefficients about `centre`. */
polynomial polynomial_about(const polynomial *of, double centre);

/* Through `count` points with distinct x. */
polynomial polynomial_through(const double *x, const double *y, int count);

/* The root of a polynomial that is monotone from low to high, or the end that is nearest to it. */
double polynomial_root(const polynomial *of, double low, double high);

#endif
