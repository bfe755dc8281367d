/* The paper's method, on curves that it is known to get right and on one that it gets wrong. */
#include "shapes.h"
#include "testing.h"

enum { POSES = 40, FIRST_DEPTH = 6, DEPTHS = 4 };

typedef struct tally {
    int open, closed, singular, isolated, boundary;
} tally;

typedef double height_of(double x, double y);

static double arc(double x, double y) {
    return y - 0.3 * x * x + 0.1;
}

static double loop(double x, double y) {
    return x * x + y * y - 0.36;
}

static double touch(double x, double y) {
    return x * x + y * y;
}

static double tiny_loop(double x, double y) {
    return x * x + y * y - 1e-4;
}

static double crossing(double x, double y) {
    return x * y;
}

typedef struct posed_height {
    height_of *height;
    pose move;
} posed_height;

static void graph_point(const void *context, double u, double v, double point[4]) {
    const posed_height *of = context;
    const vec3 moved = pose_apply(&of->move, (vec3){u, v, 0});
    vec_store((vec3){u, v, of->height(moved.x, moved.y)}, point);
    point[3] = 1;
}

/* The graph over the square from -1 to 1, with the height turned and shifted within it. */
static void pose_graph(shape *into, height_of *height, double turn, const double offset[2]) {
    into->axis[0] = into->axis[1] = axis_of_range(2, -1, 1);
    shape_fit(into, graph_point,
              &(posed_height){height, pose_turned(2, turn, (vec3){offset[0], offset[1], 0})});
}

static mssi_options paper_options(int depth) {
    mssi_options options;
    mssi_options_init(&options, sizeof options);
    options.method = MSSI_METHOD_PAPER;
    options.paper_depth = depth;
    options.detail = 1;
    return options;
}

static mssi_result *intersect(const shape *a, const shape *b, mssi_options options) {
    mssi_surface *surfaces[2] = {shape_surface(a), shape_surface(b)};
    mssi_result *result = NULL;
    assert_int_equal(mssi_intersect(surfaces[0], surfaces[1], &options, &result, NULL), MSSI_OK);
    mssi_surface_free(surfaces[0]);
    mssi_surface_free(surfaces[1]);
    return result;
}

static mssi_result *cut_by_plane(const shape *surface, mssi_options options) {
    shape plane;
    shape_plane(&plane, 1.3);
    return intersect(surface, &plane, options);
}

/* Frees the result. */
static void expect(mssi_result *result, tally expected) {
    tally found = {0};
    for (size_t i = 0; i < mssi_result_segment_count(result); i++) {
        const mssi_segment *segment = mssi_result_segment(result, i);
        found.closed += segment->start == segment->end;
        found.open += segment->start != segment->end;
    }
    for (size_t i = 0; i < mssi_result_vertex_count(result); i++) {
        const mssi_vertex_kind kind = mssi_result_vertex(result, i)->kind;
        found.singular += kind == MSSI_VERTEX_SINGULAR;
        found.isolated += kind == MSSI_VERTEX_ISOLATED;
        found.boundary += kind == MSSI_VERTEX_BOUNDARY && mssi_result_vertex(result, i)->valence;
    }
    mssi_result_free(result);
    assert_int_equal(found.open, expected.open);
    assert_int_equal(found.closed, expected.closed);
    assert_int_equal(found.singular, expected.singular);
    assert_int_equal(found.isolated, expected.isolated);
    assert_int_equal(found.boundary, expected.boundary);
}

static void expect_in_all_poses(height_of *height, uint64_t seed, tally expected) {
    dice roll = {seed};
    for (int trial = 0; trial < POSES; trial++) {
        const double turn = dice_between(&roll, 0, 2 * PI);
        double offset[2];
        for (int k = 0; k < 2; k++)
            offset[k] = dice_between(&roll, -0.1, 0.1);
        shape surface;
        pose_graph(&surface, height, turn, offset);
        expect(cut_by_plane(&surface, paper_options(FIRST_DEPTH + trial % DEPTHS)), expected);
    }
}

static void an_arc_is_one_path_in_every_pose(void **state) {
    (void)state;
    expect_in_all_poses(arc, 1, (tally){.open = 1, .boundary = 2});
}

static void a_loop_is_one_cycle_in_every_pose(void **state) {
    (void)state;
    expect_in_all_poses(loop, 2, (tally){.closed = 1});
}

static void a_touch_is_one_point_in_every_pose(void **state) {
    (void)state;
    expect_in_all_poses(touch, 3, (tally){.isolated = 1});
}

static void a_right_angled_crossing_falls_into_four_paths(void **state) {
    (void)state;
    shape surface;
    pose_graph(&surface, crossing, 0, (double[]){0.03, 0.05});
    expect(cut_by_plane(&surface, paper_options(8)),
           (tally){.open = 4, .singular = 1, .boundary = 4});
}

/* The arms of a slanted crossing stay within delta for longer than a node is wide. */
static double slanted_crossing(double x, double y) {
    return (y - 0.4 * x) * (y + 0.4 * x);
}

static void only_the_literal_method_counts_one_crossing_twice(void **state) {
    (void)state;
    shape surface;
    pose_graph(&surface, slanted_crossing, 0, (double[]){0.03, 0.05});
    mssi_options options = paper_options(8);
    expect(cut_by_plane(&surface, options), (tally){.open = 4, .singular = 1, .boundary = 4});
    options.literal = 1;
    expect(cut_by_plane(&surface, options), (tally){.open = 4, .singular = 2, .boundary = 4});
}

static void the_ranges_of_the_parameters_do_not_matter(void **state) {
    (void)state;
    shape surface;
    pose_graph(&surface, crossing, 0.3, (double[]){0.03, 0.05});
    surface.axis[0] = axis_of_range(2, 0, 1000);
    expect(cut_by_plane(&surface, paper_options(8)),
           (tally){.open = 4, .singular = 1, .boundary = 4});
}

/* The method has one resolution, and sees nothing below it. */
static void a_loop_within_one_node_passes_for_a_point(void **state) {
    (void)state;
    shape surface;
    pose_graph(&surface, tiny_loop, 0, (double[]){0.03, 0.05});
    expect(cut_by_plane(&surface, paper_options(8)), (tally){.isolated = 1});
    expect(cut_by_plane(&surface, paper_options(13)), (tally){.closed = 1});
}

static bool box_holds(const double box[2][2], double x, double y) {
    return x >= box[0][0] && x <= box[1][0] && y >= box[0][1] && y <= box[1][1];
}

static bool segment_covers(const mssi_result *result, double x, double y) {
    const mssi_segment *segment = mssi_result_segment(result, 0);
    for (size_t i = 0; i < segment->cell_count; i++) {
        const mssi_cell *pair = mssi_result_cell(result, segment->cells[i]);
        if (box_holds(pair->uv_box, x, y) && box_holds(pair->st_box, x, y))
            return true;
    }
    return false;
}

static void the_grid_is_uniform_across_knots_and_covers_the_curve_in_both_domains(void **state) {
    (void)state;
    shape surfaces[2];
    pose_graph(&surfaces[0], loop, 0, (double[]){0, 0});
    shape_plane(&surfaces[1], 1);
    for (int k = 0; k < 4; k++)
        for (int i = -3; i <= 3; i++)
            shape_insert_knot(&surfaces[k / 2], k % 2, i / 3.5 + 0.01);
    mssi_result *result = intersect(&surfaces[0], &surfaces[1], paper_options(7));
    const double width = 2.0 / 128;
    for (size_t i = 0; i < mssi_result_cell_count(result); i++) {
        const mssi_cell *pair = mssi_result_cell(result, i);
        for (int k = 0; k < 2; k++) {
            assert_near(pair->uv_box[1][k] - pair->uv_box[0][k], width, 0);
            assert_near(pair->st_box[1][k] - pair->st_box[0][k], width, 0);
            assert_near(pair->uv[k], pair->uv_box[0][k] + width / 2, 0);
        }
        assert_near(hypot(pair->uv[0], pair->uv[1]), 0.6, width);
    }
    for (int i = 0; i < 1000; i++)
        assert_true(segment_covers(result, 0.6 * cos(i), 0.6 * sin(i)));
    const mssi_segment *segment = mssi_result_segment(result, 0);
    assert_near(segment->length, 1.2 * PI, 0.05);
    assert_near(segment->error, width, width);
    assert_true(mssi_result_seconds(result, MSSI_STAGE_MAPPER) > 0);
    assert_true(mssi_result_seconds(result, MSSI_STAGE_REFINEMENT) > 0);
    expect(result, (tally){.closed = 1});
}

static void only_the_seam_of_the_first_surface_cuts(void **state) {
    (void)state;
    shape plane;
    shape pipe;
    shape_plane(&plane, 1.3);
    shape_cone(&pipe, 0.8, 0.8, 1);
    const pose tilted = pose_turned(1, 0.2, (vec3){0.1, 0, 0.1});
    shape_move(&pipe, &tilted);
    expect(intersect(&pipe, &plane, paper_options(8)), (tally){.open = 1, .boundary = 2});

    mssi_result *result = intersect(&plane, &pipe, paper_options(8));
    const mssi_curve *st = mssi_result_segment(result, 0)->st;
    assert_near(fabs(st->poles[2 * (st->pole_count - 1)] - st->poles[0]), 4, 1e-12);
    assert_near(mssi_result_segment(result, 0)->error, 0, 0.03);
    expect(result, (tally){.closed = 1});
}

static size_t node_count(const shape *surface, double delta, double overlap) {
    mssi_options options = paper_options(8);
    options.paper_delta = delta;
    options.paper_overlap = overlap;
    mssi_result *result = cut_by_plane(surface, options);
    const size_t count = mssi_result_node_count(result);
    mssi_result_free(result);
    return count;
}

static void delta_and_overlap_set_the_length_of_a_node(void **state) {
    (void)state;
    shape surface;
    pose_graph(&surface, arc, 0.4, (double[]){0, 0});
    const double diagonal = hypot(2, 2) / 256;
    const size_t usual = node_count(&surface, 0, 0.2);
    assert_int_equal(node_count(&surface, 2 * diagonal, 0.2), usual);
    assert_true(node_count(&surface, 4 * diagonal, 0.2) < usual);
    assert_true(node_count(&surface, 0, 0.1) < usual);
    assert_true(node_count(&surface, 0, 0.4) > usual);
}

static void surfaces_apart_give_nothing_and_detail_is_optional(void **state) {
    (void)state;
    shape surface;
    pose_graph(&surface, loop, 0, (double[]){0, 0});
    mssi_options options = paper_options(7);
    options.detail = 0;
    mssi_result *result = cut_by_plane(&surface, options);
    assert_int_equal(mssi_result_cell_count(result) + mssi_result_node_count(result), 0);
    assert_int_equal(mssi_result_segment(result, 0)->cell_count, 0);
    expect(result, (tally){.closed = 1});
    const pose lifted = pose_at((vec3){0, 0, 0.4});
    shape_move(&surface, &lifted);
    expect(cut_by_plane(&surface, options), (tally){0});
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_arc_is_one_path_in_every_pose),
        cmocka_unit_test(a_loop_is_one_cycle_in_every_pose),
        cmocka_unit_test(a_touch_is_one_point_in_every_pose),
        cmocka_unit_test(a_right_angled_crossing_falls_into_four_paths),
        cmocka_unit_test(only_the_literal_method_counts_one_crossing_twice),
        cmocka_unit_test(the_ranges_of_the_parameters_do_not_matter),
        cmocka_unit_test(a_loop_within_one_node_passes_for_a_point),
        cmocka_unit_test(the_grid_is_uniform_across_knots_and_covers_the_curve_in_both_domains),
        cmocka_unit_test(only_the_seam_of_the_first_surface_cuts),
        cmocka_unit_test(delta_and_overlap_set_the_length_of_a_node),
        cmocka_unit_test(surfaces_apart_give_nothing_and_detail_is_optional),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
