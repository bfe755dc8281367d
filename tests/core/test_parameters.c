/* The same shapes with other knots and weights give the same answer at about the same cost. */
#include "answer.h"
#include "testing.h"

/* More pieces and some fixed cost for each, but no growth with the ratios. */
enum { COST_FACTOR = 8, COST_MARGIN = 5000, ROUNDS = 12 };

static shape plain[2];

/* Gives each Bezier arc its own range, and moves its parameter by a linear fraction. */
static void disguise_axis(shape *of, int k, dice *roll, double unevenness, double offset) {
    shape_axis *axis = &of->axis[k];
    const shape_axis before = *axis;
    axis->knots[0] = offset;
    for (int i = 1; i <= axis->pole_count + axis->degree; i++)
        axis->knots[i] = axis->knots[i - 1] + (before.knots[i] > before.knots[i - 1]
                                                   ? pow(unevenness, dice_between(roll, -1, 1))
                                                   : 0);
    const int arcs = (axis->pole_count - 1) / axis->degree;
    double factor = 1;
    double step = 1;
    for (int i = 1; i < axis->pole_count; i++) {
        const int arc = (i - 1) / axis->degree;
        if ((i - 1) % axis->degree == 0) /* a seam keeps its weights */
            step = arc % 2 ? 1 / step : arc + 1 < arcs ? dice_between(roll, 0.7, 1.4) : 1;
        factor *= step;
        for (int j = 0; j < 4 * of->axis[1 - k].pole_count; j++)
            (k ? of->poles[j / 4][i] : of->poles[i][j / 4])[j % 4] *= factor;
    }
}

static void expect_in_disguise(answer expected) {
    static shape changed[2];
    expected.reach = 1e-5;
    const finding usual = check_pair(&plain[0], &plain[1], NULL, &expected);
    assert_int_equal(usual.verdict, VERDICT_RIGHT);
    dice roll = {3};
    for (int round = 0; round < ROUNDS; round++) {
        for (int k = 0; k < 4; k++) {
            if (k % 2 == 0)
                changed[k / 2] = plain[k / 2];
            const bool far = round % 3 == 0;
            disguise_axis(&changed[k / 2], k % 2, &roll, far ? 3 : 1000, far ? 1e5 : 0);
        }
        const finding found =
            check_pair(&changed[round % 2], &changed[1 - round % 2], NULL, &expected);
        if (found.verdict != VERDICT_RIGHT || found.work > COST_FACTOR * usual.work + COST_MARGIN)
            fail_msg("round %d: work %zu for %zu; %s", round, found.work, usual.work, found.text);
    }
}

static void place(shape *of, int axis, double angle, vec3 origin) {
    const pose move = pose_turned(axis, angle, origin);
    shape_move(of, &move);
}

static void an_ellipse_stays_closed(void **state) {
    (void)state;
    shape_cone(&plain[0], 1, 1, 2);
    shape_plane(&plain[1], 3);
    place(&plain[1], 0, PI / 3, (vec3){0});
    expect_in_disguise((answer){.components = 1, .length = {9.688448}});
}

static void an_overlap_keeps_its_outline(void **state) {
    (void)state;
    shape_cone(&plain[0], 1, 1, 2);
    shape_cone(&plain[1], 1, 1, 2);
    place(&plain[1], 2, 0.4, (vec3){0, 0, 1});
    expect_in_disguise((answer){.components = 2, .overlaps = 1, .length = {0, 0, 4 * PI}});
}

static void a_circle_of_contact_stays_whole(void **state) {
    (void)state;
    shape_torus(&plain[0], 2, 0.5);
    shape_plane(&plain[1], 3);
    place(&plain[1], 2, 0.3, (vec3){0, 0, 0.5});
    expect_in_disguise((answer){.components = 1, .length = {0, 4 * PI}});
}

static void two_pipes_keep_their_junctions(void **state) {
    (void)state;
    for (int side = 0; side < 2; side++) {
        shape_cone(&plain[side], 1, 1, 2);
        place(&plain[side], 2, 0.3 + side, (vec3){0});
    }
    place(&plain[1], 0, PI / 2, (vec3){0});
    expect_in_disguise(
        (answer){2, {{{1, 0, 0}, 4}, {{-1, 0, 0}, 4}}, .components = 1, .length = {15.280791}});
}

static size_t work_of_pipes(double length, bool on_plane) {
    shape_cone(&plain[0], 1, 1, length / 2);
    place(&plain[0], 2, 0.3, (vec3){0});
    if (on_plane) {
        shape_plane(&plain[1], length);
        place(&plain[1], 0, PI / 2, (vec3){0, 1, 0});
    } else {
        shape_cone(&plain[1], 1, 1, length / 4);
    }
    const answer line = {2,
                         {{{0, 1, length / 2}, 1}, {{0, 1, -length / 2}, 1}},
                         .reach = 1e-4,
                         .components = 1,
                         .length = {0, length}};
    const answer sleeve = {.components = 2, .overlaps = 1, .length = {0, 0, 4 * PI}};
    const finding found = check_pair(&plain[0], &plain[1], NULL, on_plane ? &line : &sleeve);
    if (found.verdict != VERDICT_RIGHT)
        fail_msg("length %g: %s", length, found.text);
    return found.work;
}

static void the_length_of_a_pipe_costs_nothing(void **state) {
    (void)state;
    for (int on_plane = 0; on_plane < 2; on_plane++)
        assert_true(work_of_pipes(2000, on_plane) <= 2 * work_of_pipes(20, on_plane));
}

/* The arc from 1 to 2 of the first axis shrinks to one row of poles, three times over. */
static void a_span_of_no_width_is_passed(void **state) {
    (void)state;
    shape_cone(&plain[0], 1, 1, 2);
    shape *pipe = &plain[0];
    axis_add_knot(&pipe->axis[0], 1.5, 2);
    for (int i = pipe->axis[0].pole_count - 1; i > 2; i--)
        for (int j = 0; j < 8; j++)
            pipe->poles[i][j / 4][j % 4] = pipe->poles[i > 4 ? i - 2 : 2][j / 4][j % 4];
    shape_plane(&plain[1], 3);
    place(&plain[1], 0, PI / 3, (vec3){0});
    const answer ellipse = {.components = 1, .length = {9.688448}};
    assert_string_equal(check_pair(&plain[0], &plain[1], NULL, &ellipse).text, "");
}

static void halting_point(const void *context, double u, double v, double point[4]) {
    vec_store((vec3){u * u, v, u * u * (*(const double *)context + u)}, point);
    point[3] = 1;
}

static void a_side_with_a_doubled_row_of_poles_may_lie_in_the_other_surface(void **state) {
    (void)state;
    const double slope = 0.4;
    plain[0].axis[0] = axis_of_range(3, 0, 1);
    plain[0].axis[1] = axis_of_range(1, -1, 1);
    shape_fit(&plain[0], halting_point, &slope);
    shape_plane(&plain[1], 2);
    const answer line = {
        2, {{{0, -1, 0}, 1}, {{0, 1, 0}, 1}}, .reach = 1e-7, .components = 1, .length = {2}};
    assert_string_equal(check_pair(&plain[0], &plain[1], NULL, &line).text, "");
    assert_string_equal(check_pair(&plain[1], &plain[0], NULL, &line).text, "");
}

static void a_pole_may_scatter_within_the_contact(void **state) {
    (void)state;
    dice roll = {4};
    for (int round = 0; round < ROUNDS; round++) {
        shape_sphere(&plain[0], 10);
        const int top = plain[0].axis[1].pole_count - 1;
        for (int i = 1; i + 1 < plain[0].axis[0].pole_count; i++)
            plain[0].poles[i][top][2] +=
                plain[0].poles[i][top][3] * dice_between(&roll, -2e-8, 2e-8);
        shape_plane(&plain[1], 20);
        place(&plain[1], 2, round, (vec3){0.3, 0.2, 10});
        const answer point = {1, {{{0, 0, 10}, 0}}, .reach = 2e-3, .components = 1};
        assert_string_equal(check_pair(&plain[0], &plain[1], NULL, &point).text, "");
    }
}

static void cones_may_share_their_apex(void **state) {
    (void)state;
    shape_cone(&plain[0], 10, 0, 10);
    shape_cone(&plain[1], 20, 0, 10);
    const answer point = {1, {{{0, 0, 10}, 0}}, .reach = 1e-6, .components = 1};
    assert_string_equal(check_pair(&plain[0], &plain[1], NULL, &point).text, "");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_ellipse_stays_closed),
        cmocka_unit_test(an_overlap_keeps_its_outline),
        cmocka_unit_test(a_circle_of_contact_stays_whole),
        cmocka_unit_test(two_pipes_keep_their_junctions),
        cmocka_unit_test(the_length_of_a_pipe_costs_nothing),
        cmocka_unit_test(a_span_of_no_width_is_passed),
        cmocka_unit_test(a_side_with_a_doubled_row_of_poles_may_lie_in_the_other_surface),
        cmocka_unit_test(a_pole_may_scatter_within_the_contact),
        cmocka_unit_test(cones_may_share_their_apex),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
