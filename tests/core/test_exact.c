/* The paper's method with exact curves, on what its polygons get wrong. The first depth is low, so
 * that the zooms do the work. */
#include "problem.h"
#include "testing.h"

#include <string.h>

enum { DEPTH = 6 };

/* Enough for the pairs here, and a tenth of a second for those that stay unresolved. */
enum { BUDGET = 3000000 };

static shape first;
static shape second;
static mssi_host host;

static mssi_options exact_options(void) {
    mssi_host_init(&host, sizeof host);
    host.max_work = BUDGET;
    mssi_options options;
    mssi_options_init(&options, sizeof options);
    options.method = MSSI_METHOD_PAPER;
    options.exact = 1;
    options.paper_depth = DEPTH;
    options.host = &host;
    return options;
}

/* Both ways round. The lengths are not checked, unless that of the crossings is given. */
static void expect(answer expected) {
    const mssi_options options = exact_options();
    expected.reach = 1e-5;
    expected.length[0] = expected.length[0] > 0 ? expected.length[0] : -1;
    for (int swapped = 0; swapped < 2; swapped++) {
        const finding found =
            check_pair(swapped ? &second : &first, swapped ? &first : &second, &options, &expected);
        if (found.verdict != VERDICT_RIGHT)
            fail_msg("%s: %s", swapped ? "swapped" : "as given", found.text);
    }
}

static void over_plane(double (*height)(double x, double y), int degree) {
    shape_graph(&first, height, degree, 1);
    shape_plane(&second, 1.3);
}

static mssi_result *intersect(mssi_options options, mssi_status expected) {
    mssi_surface *surfaces[2] = {shape_surface(&first), shape_surface(&second)};
    mssi_result *result = NULL;
    assert_int_equal(mssi_intersect(surfaces[0], surfaces[1], &options, &result, NULL), expected);
    mssi_surface_free(surfaces[0]);
    mssi_surface_free(surfaces[1]);
    return result;
}

static double tiny_loop(double x, double y) {
    return square(x - 0.03) + square(y - 0.05) - 1e-6;
}

static double near_touch(double x, double y) {
    return tiny_loop(x, y) + 2e-6;
}

static double touch(double x, double y) {
    return tiny_loop(x, y) + 1e-6;
}

static void a_lone_node_is_a_loop_a_point_or_nothing(void **state) {
    (void)state;
    over_plane(tiny_loop, 2);
    expect((answer){.components = 1, .length = {2e-3 * PI}});
    over_plane(touch, 2);
    expect((answer){1, {{{0.03, 0.05, 0}, 0}}, .components = 1});
    over_plane(near_touch, 2);
    expect((answer){.components = 0});
}

static double narrow_crossing(double x, double y) {
    return square(y) - square(0.05 * x);
}

static double near_miss(double x, double y) {
    return narrow_crossing(x, y) - 1e-6;
}

static void a_narrow_crossing_is_one_junction_and_a_near_miss_none(void **state) {
    (void)state;
    answer ends = {.components = 1};
    over_plane(narrow_crossing, 2);
    for (int i = 0; i < 4; i++)
        answer_add_node(&ends, (vec3){i & 1 ? 1 : -1, i & 2 ? 0.05 : -0.05, 0}, 1);
    answer crossing = ends;
    answer_add_node(&crossing, (vec3){0}, 4);
    expect(crossing);
    over_plane(near_miss, 2);
    ends.components = 2;
    for (int i = 0; i < 4; i++)
        ends.nodes[i].point.y = copysign(sqrt(0.0025 + 1e-6), ends.nodes[i].point.y);
    expect(ends);
}

static double cusp(double x, double y) {
    return y * y - 0.25 * x * x * x;
}

static double tacnode(double x, double y) {
    return y * y - 0.25 * square(x * x);
}

static double three_lines(double x, double y) {
    return y * (y * y - 3 * x * x);
}

static void a_flat_contact_is_one_vertex(void **state) {
    (void)state;
    over_plane(three_lines, 3);
    answer star = {3, {{{0, 0, 0}, 6}, {{1, 0, 0}, 1}, {{-1, 0, 0}, 1}}, .components = 1};
    for (int i = 0; i < 4; i++)
        answer_add_node(&star, (vec3){(i & 1 ? 1 : -1) / sqrt(3), i & 2 ? 1 : -1, 0}, 1);
    expect(star);
    over_plane(cusp, 3);
    expect((answer){3, {{{0, 0, 0}, 2}, {{1, 0.5, 0}, 1}, {{1, -0.5, 0}, 1}}, .components = 1});
    over_plane(tacnode, 4);
    answer expected = {1, {{{0, 0, 0}, 4}}, .components = 1};
    for (int i = 0; i < 4; i++)
        answer_add_node(&expected, (vec3){i & 1 ? 1 : -1, i & 2 ? 0.5 : -0.5, 0}, 1);
    expect(expected);
}

/* Seen from a little way off, they are one point of third order. */
static double close_crossings(double x, double y) {
    return y * x * (x - 0.01);
}

static void two_close_crossings_stay_two(void **state) {
    (void)state;
    over_plane(close_crossings, 2);
    answer expected = {2, {{{-1, 0, 0}, 1}, {{1, 0, 0}, 1}}, .components = 1, .length = {6}};
    for (int i = 0; i < 6; i++)
        answer_add_node(&expected,
                        (vec3){0.01 * (i % 2),
                               i < 2   ? 0
                               : i < 4 ? 1
                                       : -1,
                               0},
                        i < 2 ? 4 : 1);
    expect(expected);
}

static void seams_and_poles_part_nothing(void **state) {
    (void)state;
    shape_sphere(&first, 1);
    shape_plane(&second, 1.3);
    const pose upright = pose_turned(0, PI / 2, (vec3){0});
    const pose aside = pose_turned(2, 0.4, (vec3){0});
    shape_move(&second, &upright);
    shape_move(&second, &aside);
    expect((answer){.components = 1, .length = {2 * PI}});

    /* Each meets the other's seam. */
    shape_cone(&first, 1, 1, 2);
    shape_cone(&second, 1, 1, 2);
    const pose across = pose_turned(0, PI / 2, (vec3){0});
    shape_move(&second, &across);
    expect((answer){2, {{{1, 0, 0}, 4}, {{-1, 0, 0}, 4}}, .components = 1});
}

/* Two turns of a spiral, which cut the plane in curves that run the same way, within a cell. */
static void spiral_point(const void *context, double u, double v, double point[4]) {
    (void)context;
    const double radius = 0.5 + 1e-3 * u;
    vec_store((vec3){radius * cos(u), radius * sin(u), v}, point);
    point[3] = 1;
}

static void two_sheets_side_by_side_give_their_own_curves(void **state) {
    (void)state;
    shape_plane(&first, 1);
    second.axis[0] = axis_of_range(5, 0, 8);
    second.axis[1] = axis_of_range(1, -1, 1);
    for (int i = 1; i < 16; i++)
        axis_add_knot(&second.axis[0], 0.5 * i, 1);
    shape_fit(&second, spiral_point, NULL);
    answer expected = {.components = 1, .length = {8 * 0.504}};
    for (int end = 0; end < 2; end++)
        answer_add_node(&expected, shape_point(&second, (double[]){8 * end, 0}), 1);
    expect(expected);
}

static double trough_and_loop(double x, double y) {
    return square(y + 0.5) * (square(x) + square(y - 0.4) - 0.09);
}

static void a_tangent_curve_is_unresolved_and_the_rest_is_given(void **state) {
    (void)state;
    over_plane(trough_and_loop, 4);
    mssi_result *result = intersect(exact_options(), MSSI_UNRESOLVED);
    assert_int_equal(mssi_result_vertex_count(result), 1);
    assert_int_equal(mssi_result_segment_count(result), 1);
    assert_near(mssi_result_segment(result, 0)->length, 0.6 * PI, 1e-6);
    assert_int_equal(mssi_result_unresolved_count(result), 1);
    const mssi_unresolved *box = mssi_result_unresolved(result, 0);
    assert_true(box->uv[0][0] == -1 && box->uv[1][0] == 1);
    assert_true(box->uv[0][1] < -0.5 && box->uv[1][1] > -0.5 && box->uv[1][1] < -0.49);
    mssi_result_free(result);
}

static finding check_generated(problem_maker *make, uint64_t seed, int depth, size_t budget) {
    static problem made;
    make(seed, &made);
    mssi_options options = exact_options();
    options.tolerance = made.options.tolerance;
    options.contact = made.options.contact;
    options.paper_depth = depth;
    host.max_work = budget;
    return check_pair(&made.surface[0], &made.surface[1], &options, &made.expected);
}

/* Two equal sleeves. Their gap is rounding, which has some centre and some leading order. */
static void an_overlap_between_two_rims_is_no_point_of_contact(void **state) {
    (void)state;
    assert_int_equal(check_generated(problem_make, 12644, DEPTH + 1, 2 * (size_t)BUDGET).verdict,
                     VERDICT_UNRESOLVED);
}

/* Viviani's curve, in a pose for which the first attempt passes all tests and leaves a doubt. */
static void a_doubt_of_a_later_step_is_zoomed_too(void **state) {
    (void)state;
    assert_int_equal(check_generated(problem_make, 30146, DEPTH, BUDGET).verdict, VERDICT_RIGHT);
}

static double bowl(double x, double y) {
    return x * x + y * y - 0.36;
}

/* With a delta below a cell's side, no two cells are in one node, and nothing else joins them. */
static void without_the_mappers_edges_there_is_no_curve(void **state) {
    (void)state;
    over_plane(bowl, 2);
    mssi_options options = exact_options();
    mssi_result *result = intersect(options, MSSI_OK);
    assert_int_equal(mssi_result_segment_count(result), 1);
    mssi_result_free(result);
    options.paper_delta = 0.5 * ldexp(2, -DEPTH);
    result = intersect(options, MSSI_UNRESOLVED);
    assert_int_equal(mssi_result_segment_count(result), 0);
    mssi_result_free(result);
}

/* Release 0.2's options ended with `literal`, and a copy of them may have any padding. */
static void the_padding_of_older_options_does_not_ask_for_it(void **state) {
    (void)state;
    over_plane(bowl, 2);
    mssi_options options = exact_options();
    const size_t end = offsetof(mssi_options, literal) + sizeof options.literal;
    const size_t alignment = _Alignof(mssi_options);
    memset((char *)&options + end, 0xFF, sizeof options - end);
    options.size = (end + alignment - 1) / alignment * alignment;
    mssi_result *result = intersect(options, MSSI_OK);
    assert_int_equal(mssi_result_segment(result, 0)->xyz->degree, 1);
    mssi_result_free(result);
}

static void generated_pairs_are_right_or_unresolved(void **state) {
    (void)state;
    enum { COUNT = 60 };
    int right = 0;
    for (uint64_t seed = 0; seed < COUNT; seed++) {
        const finding found =
            check_generated(seed % 3 ? problem_make : problem_make_lattice, seed, DEPTH, BUDGET);
        if (found.verdict == VERDICT_WRONG)
            fail_msg("seed %d: %s", (int)seed, found.text);
        right += found.verdict == VERDICT_RIGHT;
    }
    assert_in_range(right, 2 * COUNT / 3, COUNT);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_lone_node_is_a_loop_a_point_or_nothing),
        cmocka_unit_test(a_narrow_crossing_is_one_junction_and_a_near_miss_none),
        cmocka_unit_test(a_flat_contact_is_one_vertex),
        cmocka_unit_test(two_close_crossings_stay_two),
        cmocka_unit_test(seams_and_poles_part_nothing),
        cmocka_unit_test(two_sheets_side_by_side_give_their_own_curves),
        cmocka_unit_test(a_tangent_curve_is_unresolved_and_the_rest_is_given),
        cmocka_unit_test(an_overlap_between_two_rims_is_no_point_of_contact),
        cmocka_unit_test(a_doubt_of_a_later_step_is_zoomed_too),
        cmocka_unit_test(without_the_mappers_edges_there_is_no_curve),
        cmocka_unit_test(the_padding_of_older_options_does_not_ask_for_it),
        cmocka_unit_test(generated_pairs_are_right_or_unresolved),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
