/* Input that is odd but valid gets the right answer, with floating-point traps on. */
#include "problem.h"
#include "testing.h"
#include "traps.h"

static problem pair;
static shape *const a = &pair.surface[0], *const b = &pair.surface[1];

static void start(int components, double length) {
    mssi_options_init(&pair.options, sizeof pair.options);
    pair.expected = (answer){.reach = 1e-5, .components = components, .length = {length}};
}

/* Checks both orders of the surfaces. */
#define EXPECT_RIGHT() expect_right(__LINE__)

static void expect_right(int line) {
    for (int swapped = 0; swapped < 2; swapped++) {
        traps_on();
        const finding found =
            check_pair(swapped ? b : a, swapped ? a : b, &pair.options, &pair.expected);
        assert_true(traps_off());
        if (found.verdict != VERDICT_RIGHT) {
            print_error("%s\n", found.text);
            _fail(__FILE__, line);
        }
    }
}

static double bowl(double x, double y) {
    return x * x + y * y - 0.25;
}

static double saddle(double x, double y) {
    return (x - 0.1) * (y + 0.2);
}

static void circle_on_a_bowl(int degree) {
    start(1, PI);
    shape_graph(a, bowl, degree, 1);
    shape_plane(b, 1.5);
}

static void cross_on_a_saddle(void) {
    static const vec3 ends[] = {{0.1, -1, 0}, {0.1, 1, 0}, {-1, -0.2, 0}, {1, -0.2, 0}};
    start(1, 4);
    shape_graph(a, saddle, 2, 1);
    shape_plane(b, 1.5);
    answer_add_node(&pair.expected, (vec3){0.1, -0.2, 0}, 4);
    for (int i = 0; i < COUNT_OF(ends); i++)
        answer_add_node(&pair.expected, ends[i], 1);
}

static void circles_on_a_torus(void) {
    start(2, 2 * PI * (2.4 + 1.6));
    shape_torus(a, 2, 0.5);
    shape_plane(b, 3);
    const pose lifted = pose_at((vec3){0, 0, 0.3});
    shape_move(b, &lifted);
}

static void sphere_on_a_plane(void) {
    start(1, 0);
    shape_sphere(a, 1);
    shape_plane(b, 3);
    const pose resting = pose_turned(0, 0.7, (vec3){0, 0, 1});
    shape_move(a, &resting);
    answer_add_node(&pair.expected, (vec3){0}, 0);
}

/* Each of four pairs, turned, scaled and shifted, at the default tolerance. */
static void expect_right_when_placed(double factor, vec3 origin) {
    dice roll = {1};
    for (int number = 0; number < 4; number++) {
        if (number == 0)
            circle_on_a_bowl(2);
        else if (number == 1)
            cross_on_a_saddle();
        else if (number == 2)
            circles_on_a_torus();
        else
            sphere_on_a_plane();
        pose move = dice_pose(&roll, 0);
        move.origin = origin;
        problem_move(&pair, move, factor);
        pair.options.tolerance = 1e-7;
        EXPECT_RIGHT();
    }
}

static void coordinates_near_a_million(void **state) {
    (void)state;
    expect_right_when_placed(1, (vec3){1e6, -0.9e6, 0.8e6});
}

static void a_model_of_size_1e_minus_3(void **state) {
    (void)state;
    expect_right_when_placed(1e-3, (vec3){0});
}

static void a_model_of_size_1e5(void **state) {
    (void)state;
    expect_right_when_placed(1e5, (vec3){0});
}

static void expect_one_overlap(const shape *of, size_t outline) {
    mssi_surface *surface = shape_surface(of);
    mssi_result *result = NULL;
    traps_on();
    const mssi_status status = mssi_intersect(surface, surface, NULL, &result, NULL);
    assert_true(traps_off());
    assert_int_equal(status, MSSI_OK);
    assert_int_equal(mssi_result_overlap_count(result), 1);
    assert_int_equal(mssi_result_overlap(result, 0)->segment_count, outline);
    assert_int_equal(mssi_result_segment_count(result), outline);
    assert_int_equal(mssi_result_vertex_count(result), outline);
    mssi_result_free(result);
    mssi_surface_free(surface);
}

static void the_same_surface_twice(void **state) {
    (void)state;
    shape_plane(a, 1);
    expect_one_overlap(a, 4);
    shape_random(a, &(dice){2}, (int[]){3, 4}, 4, 2);
    expect_one_overlap(a, 4);
    shape_cone(a, 1, 1, 1);
    expect_one_overlap(a, 2);
    shape_sphere(a, 1);
    expect_one_overlap(a, 0);
    shape_torus(a, 2, 0.5);
    expect_one_overlap(a, 0);
}

/* A strip that is 2 long, and crosses the plane with its length or, upright, with its width. */
static void strip(double width, bool upright) {
    shape_plane(a, 1);
    const vec3 axes[2] = {{1, 0, 0}, {0, 0, 1}};
    const pose thin = {{axes[upright], scale(axes[!upright], width / 2), {0, 1, 0}}, {0, 0, 0}};
    shape_move(a, &thin);
    shape_plane(b, 1.5);
    const double reach = upright ? width / 2 : 1;
    start(1, 2 * reach);
    pair.expected.reach = 1e-7;
    answer_add_node(&pair.expected, (vec3){-reach, 0, 0}, 1);
    answer_add_node(&pair.expected, (vec3){reach, 0, 0}, 1);
    problem_move(&pair, dice_pose(&(dice){3}, 1), 1);
}

static void slivers_cut_along_and_across(void **state) {
    (void)state;
    for (int digits = 3; digits <= 6; digits++)
        for (int upright = 0; upright < 2; upright++) {
            strip(pow(10, -digits), upright);
            EXPECT_RIGHT();
        }
}

static void knots_1e_minus_12_apart(void **state) {
    (void)state;
    for (int count = 2; count <= 5; count++) {
        circle_on_a_bowl(3);
        for (int i = 0; i < count; i++) {
            axis_add_knot(&a->axis[0], 0.2 + i * 1e-12, 1);
            axis_add_knot(&a->axis[1], -0.3 + i * 1e-12, 1);
        }
        /* The poles of a quadratic follow from its polar form, with no equations to solve. */
        for (int i = 0; i < 4 + count; i++)
            for (int j = 0; j < 4 + count; j++) {
                double *pole = a->poles[i][j];
                pole[2] = bowl(0, 0);
                pole[3] = 1;
                for (int k = 0; k < 2; k++) {
                    const double *t = a->axis[k].knots + (k ? j : i) + 1;
                    pole[k] = (t[0] + t[1] + t[2]) / 3;
                    pole[2] += (t[0] * t[1] + t[1] * t[2] + t[2] * t[0]) / 3;
                }
            }
        EXPECT_RIGHT();
    }
}

/* Weights in geometric progression change a Bezier patch's parameters, and not its shape. */
static void reweigh(shape *of, double factor_u, double factor_v) {
    for (int i = 0; i < 3; i++)
        for (int j = 0; j < 3; j++)
            for (int k = 0; k < 4; k++)
                of->poles[i][j][k] *= pow(factor_u, i - 1) * pow(factor_v, j - 1);
}

static void weights_from_1e_minus_4_to_1e4(void **state) {
    (void)state;
    static const double factors[][2] = {{100, 100}, {1e4, 1}, {1, 1e-4}, {0.01, 100}};
    for (int i = 0; i < COUNT_OF(factors); i++) {
        circle_on_a_bowl(2);
        reweigh(a, factors[i][0], factors[i][1]);
        EXPECT_RIGHT();
        cross_on_a_saddle();
        reweigh(a, factors[i][0], factors[i][1]);
        EXPECT_RIGHT();
    }
}

static void raise_to_the_top(shape *of) {
    for (int k = 0; k < 2; k++)
        while (of->axis[k].degree < MSSI_MAX_DEGREE) {
            const int degree = of->axis[k].degree + 1;
            const double *knots = of->axis[k].knots;
            of->axis[k] = axis_of_range(degree, knots[0], knots[degree]);
            for (int row = 0; row < 4 * of->axis[1 - k].pole_count; row++)
                for (int i = degree; i > 0; i--) {
                    double *pole = (k ? of->poles[row / 4][i] : of->poles[i][row / 4]) + row % 4;
                    const double *below = k ? of->poles[row / 4][i - 1] : of->poles[i - 1][row / 4];
                    *pole = mix(i < degree ? *pole : 0, below[row % 4], (double)i / degree);
                }
        }
}

static void degree_25(void **state) {
    (void)state;
    circle_on_a_bowl(2);
    raise_to_the_top(a);
    EXPECT_RIGHT();
    cross_on_a_saddle();
    raise_to_the_top(a);
    raise_to_the_top(b);
    EXPECT_RIGHT();
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_same_surface_twice),
        cmocka_unit_test(coordinates_near_a_million),
        cmocka_unit_test(a_model_of_size_1e_minus_3),
        cmocka_unit_test(a_model_of_size_1e5),
        cmocka_unit_test(slivers_cut_along_and_across),
        cmocka_unit_test(knots_1e_minus_12_apart),
        cmocka_unit_test(weights_from_1e_minus_4_to_1e4),
        cmocka_unit_test(degree_25),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
