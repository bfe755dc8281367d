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

polynomial polynomial_derived(const polynomial *of, int order);

/* The Taylor coefficients about `centre`. */
polynomial polynomial_about(const polynomial *of, double centre);

/* Through `count` points with distinct x. */
polynomial polynomial_through(const double *x, const double *y, int count);

/* The root of a polynomial that is monotone from low to high, or the end that is nearest to it. */
double polynomial_root(const polynomial *of, double low, double high);

#endif
