/* Generated pairs with known answers. Without arguments this is a quick test on fixed seeds.
 *
 *     core_generated [--lattice] COUNT FIRST_SEED [FOLDER]
 *
 * is a longer run, which counts the verdicts and saves each pair that is not right in FOLDER. */
#include "problem.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

enum { QUICK_COUNT = 300, CASES_PER_UNRESOLVED = 200 };

typedef struct counts {
    long verdicts[3], singular, rational;
} counts;

static void save(const problem *of, const char *folder, unsigned long long seed) {
    for (int side = 0; side < 2; side++) {
        char path[1024];
        (void)snprintf(path, sizeof path, "%s/%llu-%c.draw", folder, seed, side ? 'b' : 'a');
        if (!shape_save(&of->surface[side], path))
            printf("cannot write %s\n", path);
    }
}

typedef void problem_maker(uint64_t seed, problem *made);

static counts run(problem_maker *make, long count, unsigned long long first, const char *folder) {
    static problem made;
    counts all = {{0}, 0, 0};
    for (unsigned long long seed = first; count > 0; seed++, count--) {
        make(seed, &made);
        const finding found =
            check_pair(&made.surface[0], &made.surface[1], &made.options, &made.expected);
        all.verdicts[found.verdict]++;
        all.singular += made.singular;
        all.rational += problem_is_rational_with_spans(&made);
        if (found.verdict == VERDICT_RIGHT)
            continue;
        printf("seed %llu, %s, tolerance %.17g: %s\n", seed, made.name, made.options.tolerance,
               found.text);
        if (folder)
            save(&made, folder, seed);
    }
    printf("%ld right, %ld unresolved, %ld wrong; %ld singular or tangent, %ld rational with "
           "several spans\n",
           all.verdicts[VERDICT_RIGHT], all.verdicts[VERDICT_UNRESOLVED],
           all.verdicts[VERDICT_WRONG], all.singular, all.rational);
    return all;
}

static void generated_pairs_are_right(void **state) {
    (void)state;
    const counts all = run(problem_make, QUICK_COUNT, 200, NULL);
    assert_int_equal(all.verdicts[VERDICT_RIGHT], QUICK_COUNT);
    assert_true(all.singular >= QUICK_COUNT / 2);
    assert_true(all.rational >= QUICK_COUNT / 4);
}

static void pairs_on_the_lattice_are_right(void **state) {
    (void)state;
    assert_int_equal(run(problem_make_lattice, QUICK_COUNT, 0, NULL).verdicts[VERDICT_RIGHT],
                     QUICK_COUNT);
}

/* Rare kinds: tacnodes and cusps next to other branches, junctions of valleys, a saddle whose tile
 * reaches a border, a point beside a valley, and knot lines right beside a junction. */
static void rare_pairs_are_right(void **state) {
    (void)state;
    const unsigned long long seeds[] = {77001793, 5008210, 5009292, 5011867, 5012300, 5013074,
                                        5016252,  5022133, 5022645, 5026956, 5037005, 6009686,
                                        6016013,  7001937, 7002060, 7021720, 20266097};
    for (size_t i = 0; i < sizeof seeds / sizeof *seeds; i++)
        assert_int_equal(run(problem_make, 1, seeds[i], NULL).verdicts[VERDICT_RIGHT], 1);
}

/* A border that pierces the other's border, a sliver between two borders, borders that run into
 * poles, and a curve just outside a border. */
static void rare_pairs_on_the_lattice_are_right(void **state) {
    (void)state;
    const unsigned long long seeds[] = {1374,   3598,   101962, 108635, 118895, 118981,
                                        201410, 202183, 202703, 204577, 211871};
    for (size_t i = 0; i < sizeof seeds / sizeof *seeds; i++)
        assert_int_equal(run(problem_make_lattice, 1, seeds[i], NULL).verdicts[VERDICT_RIGHT], 1);
}

int main(int argc, char **argv) {
    const bool lattice = argc > 1 && strcmp(argv[1], "--lattice") == 0;
    argc -= lattice;
    argv += lattice;
    if (argc > 2) {
        const long count = strtol(argv[1], NULL, 10);
        const counts all = run(lattice ? problem_make_lattice : problem_make, count,
                               strtoull(argv[2], NULL, 10), argc > 3 ? argv[3] : NULL);
        return all.verdicts[VERDICT_WRONG] > 0 ||
               all.verdicts[VERDICT_UNRESOLVED] > count / CASES_PER_UNRESOLVED;
    }
    const struct CMUnitTest tests[] = {cmocka_unit_test(generated_pairs_are_right),
                                       cmocka_unit_test(pairs_on_the_lattice_are_right),
                                       cmocka_unit_test(rare_pairs_are_right),
                                       cmocka_unit_test(rare_pairs_on_the_lattice_are_right)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
