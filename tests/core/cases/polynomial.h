/* Polynomials in two variables. */
#ifndef MSSI_TESTS_POLYNOMIAL_H
#define MSSI_TESTS_POLYNOMIAL_H

#include "cases/nurbs.h"

enum { POLYNOMIAL_ORDER = 13 };

typedef struct polynomial {
    real at[POLYNOMIAL_ORDER][POLYNOMIAL_ORDER]; /* of u^i v^j */
} polynomial;

polynomial polynomial_linear(real constant, real along_u, real along_v);
polynomial polynomial_product(polynomial a, polynomial b);

/* a + factor * b */
polynomial polynomial_sum(polynomial a, real factor, polynomial b);

/* The Bezier patch of x, y and z for u and v from -1 to 1, of no lower degree than given. */
void polynomial_patch(const polynomial xyz[3], int lowest_degree, nurbs *patch);

#endif
