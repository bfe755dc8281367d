/* Each row of the contract, on surfaces whose answers are known in closed form. */
#include "answer.h"
#include "testing.h"

static shape first;
static shape second;

/* Both ways round, as given and in general position. */
static void expect_within(double tolerance, double contact, answer expected) {
    mssi_options options;
    mssi_options_init(&options, sizeof options);
    options.tolerance = tolerance;
    options.contact = contact;
    expected.reach = expected.reach > 0 ? expected.reach : 1e-5;
    dice roll = {7};
    for (int round = 0; round < 4; round++) {
        const finding found = round % 2 ? check_pair(&second, &first, &options, &expected)
                                        : check_pair(&first, &second, &options, &expected);
        if (found.verdict != VERDICT_RIGHT)
            fail_msg("round %d: %s", round, found.text);
        const pose move = round == 1 ? dice_pose(&roll, 1) : pose_at((vec3){0});
        shape_move(&first, &move);
        shape_move(&second, &move);
        for (int i = 0; i < expected.node_count; i++)
            expected.nodes[i].point = pose_apply(&move, expected.nodes[i].point);
    }
}

static void expect(answer expected) {
    expect_within(1e-7, 1e-7, expected);
}

static void over_plane(double (*height)(double x, double y), int degree) {
    shape_graph(&first, height, degree, 1);
    shape_plane(&second, 2);
}

static void place(shape *of, int axis, double angle, vec3 origin) {
    const pose move = pose_turned(axis, angle, origin);
    shape_move(of, &move);
}

typedef struct piecewise {
    double (*height)(double x, double y);
} piecewise;

static void piecewise_point(const void *context, double u, double v, double point[4]) {
    vec_store((vec3){u, v, ((const piecewise *)context)->height(u, v)}, point);
    point[3] = 1;
}

/* The height may change its polynomial at -0.5 and 0.5, and keeps `smooth` derivatives there. */
static void pieces_over_plane(double (*height)(double x, double y), int degree, int smooth) {
    for (int k = 0; k < 2; k++) {
        first.axis[k] = axis_of_range(degree, -1, 1);
        axis_add_knot(&first.axis[k], -0.5, degree - smooth);
        axis_add_knot(&first.axis[k], 0.5, degree - smooth);
    }
    shape_fit(&first, piecewise_point, &(piecewise){height});
    shape_plane(&second, 2);
}

static double beyond(double x) {
    return most(fabs(x) - 0.5, 0);
}

/* A number that the height functions share. */
static double lift;

static double bowl(double x, double y) {
    return square(x - 0.1) + square(y + 0.2) + lift;
}

static void an_extremum_is_a_point_a_loop_or_nothing(void **state) {
    (void)state;
    const double lifts[] = {0, 6e-8, -6e-8};
    for (int i = 0; i < 3; i++) {
        lift = lifts[i];
        over_plane(bowl, 2);
        expect((answer){1, {{{0.1, -0.2, 0}, 0}}, .components = 1});
    }
    lift = 2e-7;
    over_plane(bowl, 2);
    expect((answer){0});
    lift = -2e-7;
    over_plane(bowl, 2);
    expect((answer){.components = 1, .length = {2 * PI * sqrt(2e-7)}});
    lift = -1e-10;
    over_plane(bowl, 2);
    expect_within(1e-9, 0, (answer){.components = 1, .length = {2 * PI * 1e-5}});
}

static double saddle(double x, double y) {
    return x * x - 4 * y * y + lift;
}

static void a_saddle_is_a_junction_or_two_branches(void **state) {
    (void)state;
    answer ends = {4,
                   {{{1, 0.5, 0}, 1}, {{-1, 0.5, 0}, 1}, {{1, -0.5, 0}, 1}, {{-1, -0.5, 0}, 1}},
                   .components = 2,
                   .length = {2 * sqrt(5)}};
    lift = 2e-7;
    over_plane(saddle, 2);
    expect(ends);
    answer_add_node(&ends, (vec3){0, 0, 0}, 4);
    ends.components = 1;
    const double lifts[] = {0, 6e-8, -6e-8};
    for (int i = 0; i < 3; i++) {
        lift = lifts[i];
        over_plane(saddle, 2);
        expect(ends);
    }
}

static double trough(double x, double y) {
    return square(y - 0.3 * x) + lift * (1 + 0.5 * x * x * x);
}

static void a_valley_is_one_segment_two_or_none(void **state) {
    (void)state;
    const double lifts[] = {0, 6e-8, -6e-8};
    const answer floor = {2,
                          {{{1, 0.3, 0}, 1}, {{-1, -0.3, 0}, 1}},
                          .components = 1,
                          .length = {0, 2 * hypot(1, 0.3)}};
    for (int i = 0; i < 3; i++) {
        lift = lifts[i];
        over_plane(trough, 3);
        expect(floor);
    }
    lift = 3e-7;
    over_plane(trough, 3);
    expect((answer){0});
    lift = -3e-7;
    over_plane(trough, 3);
    expect((answer){4,
                    {floor.nodes[0], floor.nodes[0], floor.nodes[1], floor.nodes[1]},
                    .reach = 1e-3,
                    .components = 2,
                    .length = {2 * floor.length[1]}});
    lift = 1e-5;
    over_plane(trough, 3);
    expect_within(1e-7, 1e-4,
                  (answer){2,
                           {floor.nodes[0], floor.nodes[1]},
                           .reach = 1e-4,
                           .components = 1,
                           .length = {0, floor.length[1]}});
}

static double trough_and_arc(double x, double y) {
    return square(y - 0.3 * x) * (x - 0.2) + lift * (1 + x + y);
}

static void a_valley_that_is_not_exact_keeps_its_junction(void **state) {
    (void)state;
    const double lifts[] = {0, 2e-8, -2e-8};
    for (int i = 0; i < 3; i++) {
        lift = lifts[i];
        over_plane(trough_and_arc, 3);
        expect((answer){5,
                        {{{1, 0.3, 0}, 1},
                         {{-1, -0.3, 0}, 1},
                         {{0.2, 1, 0}, 1},
                         {{0.2, -1, 0}, 1},
                         {{0.2, 0.06, 0}, 4}},
                        .components = 1,
                        .length = {2, 2 * hypot(1, 0.3)}});
    }
}

static double high_power(double x, double y) {
    return pow(y - 0.2 * x, 5 + lift);
}

static double bent_trough(double x, double y) {
    return 2 * square(y - 0.3 * x * x - lift * x);
}

/* Like an imported fillet: the floor lies on a bent line, and wavers from span to span. */
static void a_floor_may_waver_within_the_band(void **state) {
    (void)state;
    dice roll = {5};
    for (int round = 0; round < 25; round++) {
        const int spans = 8 + dice_below(&roll, 30);
        const double contact = pow(10, dice_between(&roll, -6, -4));
        lift = dice_between(&roll, -0.3, 0.3);
        first.axis[0] = axis_of_range(4, -1, 1);
        first.axis[1] = axis_of_range(3, -1, 1);
        for (int i = 1; i < spans; i++)
            axis_add_knot(&first.axis[0], 2.0 * i / spans - 1, 1);
        shape_fit(&first, piecewise_point, &(piecewise){bent_trough});
        for (int i = 0; i < first.axis[0].pole_count; i++) {
            const double waver = contact * dice_between(&roll, -0.6, 0.6);
            for (int j = 0; j < first.axis[1].pole_count; j++)
                first.poles[i][j][2] += waver;
        }
        shape_plane(&second, 2);
        expect_within(contact, contact,
                      (answer){2,
                               {{{-1, 0.3 - lift, 0}, 1}, {{1, 0.3 + lift, 0}, 1}},
                               .reach = 2 * sqrt(contact),
                               .components = 1,
                               .length = {0, -1}});
    }
}

static void a_valley_of_high_order_is_one_segment(void **state) {
    (void)state;
    for (int order = 3; order <= 6; order++) {
        lift = order - 5;
        over_plane(high_power, order);
        expect((answer){2,
                        {{{1, 0.2, 0}, 1}, {{-1, -0.2, 0}, 1}},
                        .reach = 2e-3,
                        .components = 1,
                        .length = {0, 2 * hypot(1, 0.2)}});
    }
}

static double bathtub(double x, double y) {
    return y * y + pow(beyond(x), 2 + lift);
}

static void a_valley_may_end_at_a_knot_line(void **state) {
    (void)state;
    for (int smooth = 1; smooth <= 2; smooth++) {
        lift = smooth - 1;
        pieces_over_plane(bathtub, 3, smooth);
        expect(
            (answer){2, {{{0.5, 0, 0}, 1}, {{-0.5, 0, 0}, 1}}, .components = 1, .length = {0, 1}});
    }
}

static double tray(double x, double y) {
    return pow(beyond(x), 1 + lift) + pow(beyond(y), 1 + lift);
}

static void an_overlap_may_end_at_knot_lines_or_creases(void **state) {
    (void)state;
    for (int smooth = 0; smooth <= 2; smooth++) {
        lift = smooth;
        pieces_over_plane(tray, 3, smooth);
        expect((answer){
            4,
            {{{0.5, 0.5, 0}, 2}, {{-0.5, 0.5, 0}, 2}, {{0.5, -0.5, 0}, 2}, {{-0.5, -0.5, 0}, 2}},
            .components = 1,
            .overlaps = 1,
            .length = {0, 0, 4}});
    }
}

/* The rectangle from the origin to (width, height). */
static void rectangle(shape *made, double width, double height) {
    shape_plane(made, 0.5);
    const pose stretch = {{{width, 0, 0}, {0, height, 0}, {0, 0, 1}}, {width / 2, height / 2, 0}};
    shape_move(made, &stretch);
}

static void a_rectangle_inside_another_is_an_overlap(void **state) {
    (void)state;
    dice roll = {11};
    for (int round = 0; round < 200; round++) {
        /* Whole numbers put corners and middles on each other; the rest are small and thin. */
        const bool whole = round % 2;
        double size[2];
        double corner[2];
        for (int k = 0; k < 2; k++) {
            size[k] = whole ? 1 + dice_below(&roll, 6) : pow(10, dice_between(&roll, -3, 0.3));
            corner[k] = whole ? dice_below(&roll, 9 - (int)size[k]) : dice_between(&roll, 3.2, 3.5);
        }
        const pose move = pose_turned(2, whole ? 0 : round, (vec3){corner[0], corner[1], 0});
        rectangle(&first, 8, 8);
        rectangle(&second, size[0], size[1]);
        answer outline = {.components = 1, .overlaps = 1, .length[2] = 2 * (size[0] + size[1])};
        for (int i = 0; i < 4; i++)
            answer_add_node(&outline,
                            pose_apply(&move, (vec3){i & 1 ? size[0] : 0, i & 2 ? size[1] : 0, 0}),
                            2);
        shape_move(&second, &move);
        expect(outline);
    }
}

static double ramp(double x, double y) {
    return y + 1 + pow(beyond(x), 3);
}

static void a_border_may_leave_at_a_knot_line(void **state) {
    (void)state;
    pieces_over_plane(ramp, 3, 2);
    expect((answer){2, {{{0.5, -1, 0}, 1}, {{-0.5, -1, 0}, 1}}, .components = 1, .length = {1}});
}

static double wavy_fillet(double x, double y) {
    return square(y + 1) + lift * x * (x * x - 0.3) * (x * x - 0.8) * (6 + y);
}

static void a_border_in_the_band_is_one_segment(void **state) {
    (void)state;
    lift = 1e-7;
    over_plane(wavy_fillet, 5);
    expect((answer){2, {{{1, -1, 0}, 1}, {{-1, -1, 0}, 1}}, .components = 1, .length = {0, 2}});
}

static double corner_down(double x, double y) {
    return 2 + x + y + lift;
}

static double border_down(double x, double y) {
    return x * x + 1 + y + lift;
}

static void a_corner_or_a_border_touches_in_one_point(void **state) {
    (void)state;
    for (int i = -1; i <= 1; i++) {
        lift = 5e-8 * i;
        over_plane(corner_down, 1);
        expect((answer){1, {{{-1, -1, 0}, 0}}, .components = 1});
        over_plane(border_down, 2);
        expect((answer){1, {{{0, -1, 0}, 0}}, .components = 1});
    }
}

static double inscribed(double x, double y) {
    return x * x + y * y - 1 + lift;
}

static void a_loop_may_touch_the_border(void **state) {
    (void)state;
    for (int i = -1; i <= 1; i++) {
        lift = 5e-8 * i;
        over_plane(inscribed, 2);
        expect((answer){4,
                        {{{1, 0, 0}, 2}, {{0, 1, 0}, 2}, {{-1, 0, 0}, 2}, {{0, -1, 0}, 2}},
                        .components = 1,
                        .length = {2 * PI}});
    }
}

static double saddle_on_border(double x, double y) {
    return square(y + 1 - lift) - 4 * square(x);
}

static void a_saddle_may_lie_on_the_border_or_next_to_it(void **state) {
    (void)state;
    lift = 0;
    over_plane(saddle_on_border, 2);
    expect((answer){3,
                    {{{0, -1, 0}, 2}, {{1, 1, 0}, 1}, {{-1, 1, 0}, 1}},
                    .components = 1,
                    .length = {2 * sqrt(5)}});
    lift = 0.01;
    over_plane(saddle_on_border, 2);
    expect((answer){5,
                    {{{0, -0.99, 0}, 4},
                     {{0.995, 1, 0}, 1},
                     {{-0.995, 1, 0}, 1},
                     {{0.005, -1, 0}, 1},
                     {{-0.005, -1, 0}, 1}},
                    .components = 1,
                    .length = {2 * sqrt(5)}});
}

static double pyramid(double x, double y) {
    return beyond(x) + beyond(y) - 0.25;
}

static void a_curve_turns_at_creases(void **state) {
    (void)state;
    pieces_over_plane(pyramid, 1, 0);
    answer octagon = {.components = 1, .length = {4 + sqrt(2)}};
    for (int i = 0; i < 8; i++)
        answer_add_node(&octagon,
                        (vec3){(i & 1 ? 1 : -1) * (i & 4 ? 0.5 : 0.75),
                               (i & 2 ? 1 : -1) * (i & 4 ? 0.75 : 0.5), 0},
                        2);
    expect(octagon);
}

static double sliver(double x, double y) {
    return y * y + lift * (x * x - 0.25);
}

static void a_thin_loop_has_no_vertex_at_its_tips(void **state) {
    (void)state;
    for (int digits = 2; digits <= 5; digits++) {
        lift = pow(10, -digits);
        over_plane(sliver, 2);
        /* The length of a flat ellipse, to the second order of its width. */
        expect((answer){.components = 1, .length = {2 + lift * (log(4 / sqrt(lift)) - 0.5)}});
    }
}

static double parallel_arcs(double x, double y) {
    const double across = y - 0.3 * x;
    return across * (square(across) - square(lift));
}

static void close_branches_stay_apart(void **state) {
    (void)state;
    lift = 0.01;
    over_plane(parallel_arcs, 3);
    answer three = {.components = 3, .length = {6 * hypot(1, 0.3)}};
    for (int i = 0; i < 6; i++)
        answer_add_node(&three,
                        (vec3){i % 2 ? 1 : -1, (i % 2 ? 0.3 : -0.3) + lift * (i % 3 - 1), 0}, 1);
    expect(three);
}

static void a_touch_beside_a_pole_is_not_moved_to_it(void **state) {
    (void)state;
    shape_sphere(&first, 1);
    place(&first, 0, 3e-4, (vec3){0, 0, 1});
    shape_plane(&second, 2);
    expect((answer){1, {{{0, 0, 0}, 0}}, .components = 1});
}

static void surfaces_may_stay_close_all_over(void **state) {
    (void)state;
    shape_sphere(&first, 1);
    shape_sphere(&second, 1 + 1e-6);
    place(&second, 0, 1, (vec3){0});
    expect((answer){0});
}

static void a_long_thin_pipe_is_cut_once(void **state) {
    (void)state;
    shape_cone(&first, 0.01, 0.01, 50);
    shape_plane(&second, 20);
    place(&second, 0, 1, (vec3){0});
    expect((answer){.components = 1, .length = {0.0916031}});
}

/* Rounding gives each end a gap of its own, which must not cost spans. */
static void arcs_between_borders_have_few_poles(void **state) {
    (void)state;
    enum { MOST_POLES = 200 };
    dice roll = {3};
    for (int i = 0; i < 100; i++) {
        shape_cone(&first, 120, 120, 1200);
        shape_plane(&second, 100);
        place(&second, i % 2, dice_between(&roll, 0, 1),
              (vec3){dice_between(&roll, 50, 150), 9, 0});
        mssi_surface *surfaces[2] = {shape_surface(&first), shape_surface(&second)};
        mssi_result *result = NULL;
        assert_int_equal(mssi_intersect(surfaces[0], surfaces[1], NULL, &result, NULL), MSSI_OK);
        assert_true(mssi_result_segment_count(result) > 0);
        for (size_t j = 0; j < mssi_result_segment_count(result); j++)
            assert_in_range(mssi_result_segment(result, j)->xyz->pole_count, 2, MOST_POLES);
        mssi_result_free(result);
        mssi_surface_free(surfaces[0]);
        mssi_surface_free(surfaces[1]);
    }
}

static double wide_bowl(double x, double y) {
    return x * x + y * y - 0.49;
}

/* The widest angle between two of the node's cells, seen from the middle of the circle. */
static double angle_of_node(const mssi_result *result, const mssi_node *node) {
    double widest = 0;
    for (size_t i = 0; i < node->cell_count; i++)
        for (size_t j = 0; j < i; j++) {
            const double cosine = dot(unit(vec_of(mssi_result_cell(result, node->cells[i])->xyz)),
                                      unit(vec_of(mssi_result_cell(result, node->cells[j])->xyz)));
            widest = most(widest, acos(least(cosine, 1)));
        }
    return widest;
}

/* A tile whose witness duplicates its neighbour's is left out, so each stands for those too. */
static bool a_cell_holds(const mssi_result *result, double u, double v) {
    for (size_t i = 0; i < mssi_result_cell_count(result); i++) {
        const double(*box)[2] = mssi_result_cell(result, i)->uv_box;
        const double reach = most(box[1][0] - box[0][0], box[1][1] - box[0][1]);
        if (u >= box[0][0] - reach && u <= box[1][0] + reach && v >= box[0][1] - reach &&
            v <= box[1][1] + reach)
            return true;
    }
    return false;
}

/* Held against the circle itself. Neither one node for the segment nor one for each cell passes. */
static void the_cells_cover_a_circle_and_the_nodes_are_arcs_of_it(void **state) {
    (void)state;
    mssi_options options;
    mssi_options_init(&options, sizeof options);
    options.detail = 1;
    over_plane(wide_bowl, 2);
    mssi_surface *surfaces[2] = {shape_surface(&first), shape_surface(&second)};
    mssi_result *result = NULL;
    assert_int_equal(mssi_intersect(surfaces[0], surfaces[1], &options, &result, NULL), MSSI_OK);
    for (int i = 0; i < 1000; i++)
        assert_true(a_cell_holds(result, 0.7 * cos(i), 0.7 * sin(i)));
    const size_t nodes = mssi_result_node_count(result);
    assert_in_range(nodes, 4, 2 * mssi_result_cell_count(result) / 3);
    for (size_t i = 0; i < nodes; i++)
        assert_true(angle_of_node(result, mssi_result_node(result, i)) <= 2 * PI / 3);
    assert_int_equal(mssi_result_edge_count(result), nodes);
    mssi_result_free(result);
    mssi_surface_free(surfaces[0]);
    mssi_surface_free(surfaces[1]);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_extremum_is_a_point_a_loop_or_nothing),
        cmocka_unit_test(a_saddle_is_a_junction_or_two_branches),
        cmocka_unit_test(a_valley_is_one_segment_two_or_none),
        cmocka_unit_test(a_valley_that_is_not_exact_keeps_its_junction),
        cmocka_unit_test(a_floor_may_waver_within_the_band),
        cmocka_unit_test(a_valley_of_high_order_is_one_segment),
        cmocka_unit_test(a_valley_may_end_at_a_knot_line),
        cmocka_unit_test(an_overlap_may_end_at_knot_lines_or_creases),
        cmocka_unit_test(a_rectangle_inside_another_is_an_overlap),
        cmocka_unit_test(a_border_may_leave_at_a_knot_line),
        cmocka_unit_test(a_border_in_the_band_is_one_segment),
        cmocka_unit_test(a_corner_or_a_border_touches_in_one_point),
        cmocka_unit_test(a_loop_may_touch_the_border),
        cmocka_unit_test(a_saddle_may_lie_on_the_border_or_next_to_it),
        cmocka_unit_test(a_curve_turns_at_creases),
        cmocka_unit_test(a_thin_loop_has_no_vertex_at_its_tips),
        cmocka_unit_test(close_branches_stay_apart),
        cmocka_unit_test(a_touch_beside_a_pole_is_not_moved_to_it),
        cmocka_unit_test(surfaces_may_stay_close_all_over),
        cmocka_unit_test(a_long_thin_pipe_is_cut_once),
        cmocka_unit_test(arcs_between_borders_have_few_poles),
        cmocka_unit_test(the_cells_cover_a_circle_and_the_nodes_are_arcs_of_it),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
