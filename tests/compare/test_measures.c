/* The measures on polylines whose answers are known. */
#include "compare/joints.h"
#include "compare/stretches.h"

#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdint.h>

#include <cmocka.h>

enum { SAMPLES = 2001 };

typedef struct path {
    double xyz[3 * SAMPLES], tangents[3 * SAMPLES], along[SAMPLES];
} path;

/* Walks from (x, 0, 0) in the plane. The heading grows by `curvature` for each unit of length,
 * and by `corner` at the middle. */
static polyline walk(path *into, double x, double length, double curvature, double corner) {
    const double step = length / (SAMPLES - 1);
    double y = 0;
    for (int i = 0; i < SAMPLES; i++) {
        const double heading = curvature * step * i + (i > SAMPLES / 2 ? corner : 0);
        into->along[i] = step * i;
        into->xyz[3 * i] = x;
        into->xyz[3 * i + 1] = y;
        x += step * (into->tangents[3 * i] = cos(heading));
        y += step * (into->tangents[3 * i + 1] = sin(heading));
    }
    return (polyline){SAMPLES, into->xyz, into->tangents, into->along};
}

static void a_corner_is_told_from_bending(void **state) {
    (void)state;
    static path room;
    polyline line = walk(&room, 0, 1, 6, 0);
    assert_true(polyline_largest_corner(&line, 0.01) < 1e-9);
    line = walk(&room, 0, 1, 6, 0.7);
    assert_true(fabs(polyline_largest_corner(&line, 0.01) - 0.7) < 1e-9);
    /* A circle that is smaller than the reach. */
    line = walk(&room, 0, 6e-3, 1e3, 0);
    assert_true(polyline_largest_corner(&line, 0.01) < 1e-9);
}

static void close_ends_are_one_joint(void **state) {
    (void)state;
    const double ends[] = {0, 0, 0, 1, 0, 0, 1, 1e-4, 0, 2, 0, 0, 5, 5, 5, 5, 5, 5};
    size_t joints[6], components = 0;
    assert_true(join_ends(ends, 3, 1e-3, joints, &components));
    assert_memory_equal(joints, ((size_t[]){0, 1, 1, 2, 3, 3}), sizeof joints);
    assert_int_equal(components, 2);
    assert_true(join_ends(ends, 3, 0, joints, &components));
    assert_memory_equal(joints, ((size_t[]){0, 1, 2, 3, 4, 4}), sizeof joints);
    assert_int_equal(components, 3);
}

static void a_gap_is_a_lone_stretch(void **state) {
    (void)state;
    static path room[3];
    const polyline whole = walk(&room[0], 0, 1, 0, 0);
    const polyline parts[] = {walk(&room[1], 0, 0.3, 0, 0), walk(&room[2], 0.5, 0.5, 0, 0)};
    chord_tree *tree = chord_tree_make(parts, 2, NULL, 0);
    lone_stretch found;
    assert_true(next_lone_stretch(&whole, 0, tree, 0.01, &found));
    assert_true(fabs(found.from[0] - 0.31) < 1e-3 && fabs(found.to[0] - 0.49) < 1e-3);
    assert_true(fabs(found.length - 0.18) < 2e-3);
    assert_false(next_lone_stretch(&whole, found.last + 1, tree, 0.01, &found));
    chord_tree_free(tree);

    tree = chord_tree_make(&whole, 1, NULL, 0);
    assert_false(next_lone_stretch(&parts[1], 0, tree, 0.01, &found));
    chord_tree_free(tree);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(a_corner_is_told_from_bending),
                                       cmocka_unit_test(close_ends_are_one_joint),
                                       cmocka_unit_test(a_gap_is_a_lone_stretch)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
