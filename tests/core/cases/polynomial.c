#include "cases/polynomial.h"

#include <stdlib.h>

polynomial polynomial_linear(real constant, real along_u, real along_v) {
    return (polynomial){{{constant, along_v}, {along_u}}};
}

static int degree_of(const polynomial *of, int axis) {
    int degree = 0;
    for (int i = 0; i < POLYNOMIAL_ORDER; i++)
        for (int j = 0; j < POLYNOMIAL_ORDER; j++)
            degree = (axis == 0 ? of->at[i][j] : of->at[j][i]) != 0 ? i : degree;
    return degree;
}

polynomial polynomial_product(polynomial a, polynomial b) {
    const int last[2][2] = {{degree_of(&a, 0), degree_of(&a, 1)},
                            {degree_of(&b, 0), degree_of(&b, 1)}};
    if (last[0][0] + last[1][0] >= POLYNOMIAL_ORDER || last[0][1] + last[1][1] >= POLYNOMIAL_ORDER)
        abort(); /* a mistake in the test */
    polynomial product = {0};
    for (int i = 0; i <= last[0][0]; i++)
        for (int j = 0; j <= last[0][1]; j++)
            for (int k = 0; k <= last[1][0]; k++)
                for (int l = 0; l <= last[1][1]; l++)
                    product.at[i + k][j + l] += a.at[i][j] * b.at[k][l];
    return product;
}

polynomial polynomial_sum(polynomial a, real factor, polynomial b) {
    for (int i = 0; i < POLYNOMIAL_ORDER; i++)
        for (int j = 0; j < POLYNOMIAL_ORDER; j++)
            a.at[i][j] += factor * b.at[i][j];
    return a;
}

/* The Bezier ordinate of each power: the mean product of that many of the pole's knots. */
static void power_ordinates(const nurbs_axis *axis, int pole, real ordinates[POLYNOMIAL_ORDER]) {
    for (int power = 0; power < POLYNOMIAL_ORDER; power++)
        ordinates[power] = power == 0;
    for (int count = 1; count <= axis->degree; count++)
        for (int power = count < POLYNOMIAL_ORDER ? count : POLYNOMIAL_ORDER - 1; power > 0;
             power--)
            ordinates[power] = ((count - power) * ordinates[power] +
                                power * axis->knots[pole + count] * ordinates[power - 1]) /
                               count;
}

static real ordinate(const polynomial *of, const real *along_u, const real *along_v) {
    real sum = 0;
    for (int i = 0; i < POLYNOMIAL_ORDER; i++)
        for (int j = 0; j < POLYNOMIAL_ORDER; j++)
            sum += of->at[i][j] * along_u[i] * along_v[j];
    return sum;
}

void polynomial_patch(const polynomial xyz[3], int lowest_degree, nurbs *patch) {
    *patch = (nurbs){0};
    real powers[2][MSSI_MAX_DEGREE + 1][POLYNOMIAL_ORDER];
    for (int k = 0; k < 2; k++) {
        nurbs_axis *axis = &patch->axis[k];
        axis->degree = lowest_degree;
        for (int i = 0; i < 3; i++)
            axis->degree = (int)most(axis->degree, degree_of(&xyz[i], k));
        axis->count = axis->degree + 1;
        for (int i = 0; i < 2 * axis->count; i++)
            axis->knots[i] = i < axis->count ? -1 : 1;
        for (int i = 0; i < axis->count; i++)
            power_ordinates(axis, i, powers[k][i]);
    }
    for (int i = 0; i < patch->axis[0].count; i++)
        for (int j = 0; j < patch->axis[1].count; j++)
            for (int k = 0; k < 4; k++)
                patch->poles[i][j].at[k] =
                    k < 3 ? ordinate(&xyz[k], powers[0][i], powers[1][j]) : 1;
}
