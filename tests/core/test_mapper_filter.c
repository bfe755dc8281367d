#include "mapper/filter.h"

#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdint.h>

#include <cmocka.h>

static const int FIRST_SIX[] = {0, 1, 2, 3, 4, 5};

static double cosine(const double *a, const double *b) {
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

/* The ends of three orthogonal axes around (5, 5, 5), in rows of four numbers. */
static void finds_the_axes_of_a_tilted_star(void **state) {
    (void)state;
    const double axes[3][3] = {
        {2. / 7, 3. / 7, 6. / 7}, {3. / 7, -6. / 7, 2. / 7}, {6. / 7, 2. / 7, -3. / 7}};
    const double reach[3] = {1.001, 1, 0.5};
    double rows[6][4] = {{0}};
    for (int i = 0; i < 6; i++)
        for (int k = 0; k < 3; k++)
            rows[i][k] = 5 + (i % 2 ? 1 : -1) * reach[i / 2] * axes[i / 2][k];
    const cloud star = {&rows[0][0], 4, 3};

    const filter first = filter_principal(star, FIRST_SIX, 6, NULL);
    const filter second = filter_principal(star, FIRST_SIX, 6, &first);
    assert_true(fabs(cosine(first.direction, axes[0]) - 1) < 1e-12);
    assert_true(fabs(fabs(cosine(second.direction, axes[1])) - 1) < 1e-12);
    assert_true(fabs(filter_value(&first, star, 1) - reach[0]) < 1e-12);
}

static void points_without_spread_get_unit_directions(void **state) {
    (void)state;
    const double coincident[] = {1, 2, 3, 1, 2, 3, 1, 2, 3};
    const double collinear[] = {0.1, 0.2, 0.3, 0.2, 0.4, 0.6, 0.7, 1.4, 2.1};
    const double *const cases[] = {coincident, collinear};
    for (int i = 0; i < 2; i++) {
        for (int count = 0; count <= 3; count++) {
            const cloud points = {cases[i], 3, 3};
            const filter first = filter_principal(points, FIRST_SIX, count, NULL);
            const filter second = filter_principal(points, FIRST_SIX, count, &first);
            assert_true(fabs(cosine(first.direction, first.direction) - 1) < 1e-15);
            assert_true(fabs(cosine(second.direction, second.direction) - 1) < 1e-15);
            assert_true(fabs(cosine(first.direction, second.direction)) < 1e-15);
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(finds_the_axes_of_a_tilted_star),
        cmocka_unit_test(points_without_spread_get_unit_directions),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
