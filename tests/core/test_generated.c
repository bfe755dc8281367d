/* Generated pairs with known answers. Without arguments this is a quick test on fixed seeds.
 *
 *     core_generated [--exact] [--lattice] COUNT FIRST_SEED [FOLDER]
 *
 * is a longer run, which counts the verdicts and saves each pair that is not right in FOLDER: for
 * the command, and with its answer as SEED.pair. Such a file in tests/core/pairs is a test.
 * --exact takes the paper's method with exact curves, which may leave any pair unresolved. */
#include "problem.h"

#include <glob.h>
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

static void save(problem *of, const char *folder, unsigned long long seed) {
    char path[1024];
    (void)snprintf(path, sizeof path, "%s/%llu.pair", folder, seed);
    if (!problem_write(of, path))
        printf("cannot write %s\n", path);
    for (int side = 0; side < 2; side++) {
        (void)snprintf(path, sizeof path, "%s/%llu-%c.draw", folder, seed, side ? 'b' : 'a');
        if (!shape_save(&of->surface[side], path))
            printf("cannot write %s\n", path);
    }
}

static counts run(problem_maker *make, bool exact, long count, unsigned long long first,
                  const char *folder) {
    static problem made;
    counts all = {{0}, 0, 0};
    for (unsigned long long seed = first; count > 0; seed++, count--) {
        make(seed, &made);
        made.options.method = exact ? MSSI_METHOD_PAPER : MSSI_METHOD_ZOOM;
        made.options.exact = exact;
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
    const counts all = run(problem_make, false, QUICK_COUNT, 200, NULL);
    assert_int_equal(all.verdicts[VERDICT_RIGHT], QUICK_COUNT);
    assert_true(all.singular >= QUICK_COUNT / 2);
    assert_true(all.rational >= QUICK_COUNT / 4);
}

static void pairs_on_the_lattice_are_right(void **state) {
    (void)state;
    assert_int_equal(run(problem_make_lattice, false, QUICK_COUNT, 0, NULL).verdicts[VERDICT_RIGHT],
                     QUICK_COUNT);
}

/* Pairs of rare kinds, which once went wrong. */
static void saved_pairs_are_right(void **state) {
    (void)state;
    static problem saved;
    glob_t paths;
    assert_int_equal(glob(MSSI_SAMPLES "/../tests/core/pairs/*.pair", 0, NULL, &paths), 0);
    for (size_t i = 0; i < paths.gl_pathc; i++) {
        assert_true(problem_read(&saved, paths.gl_pathv[i]));
        const finding found =
            check_pair(&saved.surface[0], &saved.surface[1], &saved.options, &saved.expected);
        if (found.verdict != VERDICT_RIGHT)
            fail_msg("%s: %s", saved.name, found.text);
    }
    globfree(&paths);
}

static bool take_option(const char *name, int *argc, char ***argv) {
    const bool given = *argc > 1 && strcmp((*argv)[1], name) == 0;
    *argc -= given;
    *argv += given;
    return given;
}

int main(int argc, char **argv) {
    const bool exact = take_option("--exact", &argc, &argv);
    const bool lattice = take_option("--lattice", &argc, &argv);
    if (argc > 2) {
        const long count = strtol(argv[1], NULL, 10);
        const counts all = run(lattice ? problem_make_lattice : problem_make, exact, count,
                               strtoull(argv[2], NULL, 10), argc > 3 ? argv[3] : NULL);
        return all.verdicts[VERDICT_WRONG] > 0 ||
               (!exact && all.verdicts[VERDICT_UNRESOLVED] > count / CASES_PER_UNRESOLVED);
    }
    const struct CMUnitTest tests[] = {cmocka_unit_test(generated_pairs_are_right),
                                       cmocka_unit_test(pairs_on_the_lattice_are_right),
                                       cmocka_unit_test(saved_pairs_are_right)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
