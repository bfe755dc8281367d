/* Surfaces: their points, and the seams, poles and creases that are read from their geometry. */
#include "shapes.h"
#include "spline/panel.h"
#include "testing.h"

/* For surfaces of size 1: some hundred roundings, as degree 25 needs. */
static const double ROUNDING = 5e-14, TOLERANCE = 1e-7;

static vec3 point_of(const mssi_surface *surface, double u, double v) {
    double xyz[3];
    assert_int_equal(mssi_surface_point(surface, (double[]){u, v}, xyz), MSSI_OK);
    return vec_of(xyz);
}

static mssi_surface *create(const mssi_surface_data *data) {
    mssi_surface *surface = NULL;
    assert_int_equal(mssi_surface_create(data, NULL, &surface, NULL), MSSI_OK);
    return surface;
}

/* Frees the surface. */
static void expect_same_points(mssi_surface *surface, const shape *model, double allowed) {
    enum { STEPS = 24 };
    double domain[4];
    assert_int_equal(mssi_surface_domain(surface, domain), MSSI_OK);
    for (int i = 0; i <= STEPS; i++)
        for (int j = 0; j <= STEPS; j++) {
            const double uv[2] = {mix(domain[0], domain[2], (double)i / STEPS),
                                  mix(domain[1], domain[3], (double)j / STEPS)};
            assert_near(distance(point_of(surface, uv[0], uv[1]), shape_point(model, uv)), 0,
                        allowed);
        }
    mssi_surface_free(surface);
}

static void points_are_right_at_every_degree(void **state) {
    (void)state;
    dice roll = {1};
    for (int degree = 1; degree <= MSSI_MAX_DEGREE; degree++) {
        shape model;
        shape_random(&model, &roll, (int[]){degree, 1 + 7 * degree % MSSI_MAX_DEGREE},
                     1 + degree % 5, degree % 2 ? 1 : 10);
        expect_same_points(shape_surface(&model), &model, ROUNDING);
    }
}

static void a_window_keeps_the_parameters(void **state) {
    (void)state;
    dice roll = {2};
    for (int round = 0; round < 40; round++) {
        shape model;
        shape_arrays arrays;
        shape_random(&model, &roll, (int[]){1 + round % 5, 3}, 1 + round % 4, 3);
        shape_export(&model, &arrays);
        double window[4];
        for (int k = 0; k < 2; k++) {
            window[k] = (1 + round % 4) * dice_between(&roll, 0, 0.49);
            window[2 + k] = (1 + round % 4) * dice_between(&roll, 0.51, 1);
        }
        arrays.data.window = window;
        mssi_surface *surface = create(&arrays.data);
        double domain[4];
        mssi_surface_domain(surface, domain);
        assert_memory_equal(domain, window, sizeof domain);
        expect_same_points(surface, &model, ROUNDING);
    }
}

/* At a knot, a uniform cubic is (before + 4 * pole + after) / 6. */
static void uniform_knots_work_unclamped_and_periodic(void **state) {
    (void)state;
    static const double corners[5][2] = {{1, 0}, {0.5, 1}, {-1, 0.7}, {-1, -0.6}, {0.4, -1}};
    static const double knots[] = {-3, -2, -1, 0, 1, 2, 3, 4, 5, 6, 7, 8};
    static const double ends[] = {0, 0, 1, 1};
    double poles[10][3];
    for (int i = 0; i < 10; i++)
        vec_store((vec3){corners[i / 2][0], corners[i / 2][1], i % 2}, poles[i]);
    for (int periodic = 0; periodic < 2; periodic++) {
        const mssi_surface_data data = {.size = sizeof data,
                                        .degree = {3, 1},
                                        .pole_count = {5, 2},
                                        .poles = poles[0],
                                        .knot_count = {periodic ? 12 : 9, 4},
                                        .knots = {knots, ends},
                                        .periodic = {periodic, 0}};
        mssi_surface *surface = create(&data);
        for (int i = 0; i <= (periodic ? 5 : 2); i++) {
            const vec3 sides = add(vec_of(poles[2 * (i % 5)]), vec_of(poles[2 * ((i + 2) % 5)]));
            const vec3 expected = scale(shift(sides, vec_of(poles[2 * ((i + 1) % 5)]), 4), 1.0 / 6);
            assert_near(distance(point_of(surface, i, 0), expected), 0, ROUNDING);
        }
        assert_int_equal(surface_side(surface, 0, 0, TOLERANCE),
                         periodic ? SIDE_WRAP : SIDE_BORDER);
        assert_false(periodic && surface->axis[0].creased[0]);
        mssi_surface_free(surface);
    }
}

static void parameters_outside_move_to_the_edge(void **state) {
    (void)state;
    shape model;
    shape_plane(&model, 2);
    mssi_surface *surface = shape_surface(&model);
    assert_near(distance(point_of(surface, 1e300, -7), (vec3){2, -2, 0}), 0, 0);
    mssi_surface_free(surface);
}

static void knots_that_nearly_coincide_keep_the_shape(void **state) {
    (void)state;
    dice roll = {3};
    shape model;
    shape_random(&model, &roll, (int[]){3, 3}, 1, 2);
    for (int i = 0; i < 3; i++)
        shape_insert_knot(&model, 0, 0.5 + i * 1e-12);
    expect_same_points(shape_surface(&model), &model, 1e-11);
}

static int crease_count(const mssi_surface *surface, int axis) {
    int count = 0;
    for (int line = 0; line < surface->axis[axis].span_count; line++)
        count += surface->axis[axis].creased[line];
    return count;
}

/* `sides` are those of the profile, which runs along `axis`. */
static void expect_revolved(const shape *model, int axis, const side_kind sides[2]) {
    mssi_surface *surface = shape_surface(model);
    for (int side = 0; side < 2; side++) {
        assert_int_equal(surface_side(surface, axis, side, TOLERANCE), sides[side]);
        assert_int_equal(surface_side(surface, 1 - axis, side, TOLERANCE), SIDE_WRAP);
    }
    assert_int_equal(crease_count(surface, 0) + crease_count(surface, 1), 0);
    expect_same_points(surface, model, 1e3 * ROUNDING);
}

static void seams_and_poles_are_found_however_a_shape_is_written(void **state) {
    (void)state;
    static const side_kind sides[4][2] = {{SIDE_POLE, SIDE_POLE},
                                          {SIDE_WRAP, SIDE_WRAP},
                                          {SIDE_POLE, SIDE_BORDER},
                                          {SIDE_BORDER, SIDE_BORDER}};
    dice roll = {4};
    for (int round = 0; round < 120; round++) {
        shape model;
        if (round % 4 == 0)
            shape_sphere(&model, 1.5);
        else if (round % 4 == 1)
            shape_torus(&model, 2, 0.5);
        else
            shape_cone(&model, round % 2, 1, 1);
        const pose move = dice_pose(&roll, round);
        shape_move(&model, &move);
        expect_revolved(&model, 1, sides[round % 4]);
        shape_elevate(&model, round % 3 == 0);
        const double knot = dice_between(&roll, 0.01, 0.99);
        for (int i = 0; i < model.axis[1].degree; i++)
            shape_insert_knot(&model, 1, knot);
        shape_reverse(&model, 0);
        expect_revolved(&model, 1, sides[round % 4]);
        shape_transpose(&model);
        expect_revolved(&model, 0, sides[round % 4]);
    }
}

static void a_crease_is_a_jump_of_the_normal(void **state) {
    (void)state;
    static const double angles[] = {0, 0.5 * CREASE_ANGLE, 2 * CREASE_ANGLE, 1};
    for (int i = 0; i < COUNT_OF(angles); i++) {
        shape model;
        shape_plane(&model, 1);
        shape_insert_knot(&model, 0, 0);
        for (int j = 0; j < 2; j++) {
            /* The parameter lines kink within the plane too, which is no crease. */
            model.poles[2][j][1] += 0.5;
            model.poles[2][j][2] = tan(angles[i]);
        }
        mssi_surface *surface = shape_surface(&model);
        assert_int_equal(surface->axis[0].creased[1], angles[i] > CREASE_ANGLE);
        assert_int_equal(crease_count(surface, 1), 0);
        mssi_surface_free(surface);
    }
}

static void a_square_tube_is_cut_at_its_seam(void **state) {
    (void)state;
    shape model;
    shape_cone(&model, 1, 1, 1);
    for (int round = 0; round < 2; round++) {
        mssi_surface *surface = shape_surface(&model);
        const mssi_host *host = &surface->host;
        arena memory = arena_make(host, NULL);
        const cuts lines = cuts_at_creases(&memory, surface, ROUNDING);
        const panel part = panel_make(surface, lines, (int[]){0, 0}, (int[]){4, 1}, TOLERANCE);
        assert_int_equal(crease_count(surface, 0), round ? 4 : 0);
        assert_int_equal(part.side[0][1], round ? SIDE_CUT : SIDE_WRAP);
        assert_near(unwrap(3.75, 0.25, panel_period(&part, 0)), round ? 3.75 : -0.25, 0);
        arena_free(&memory);
        mssi_surface_free(surface);
        for (int i = 1; i < model.axis[0].pole_count; i += 2)
            for (int k = 0; k < 4; k++)
                model.poles[i][k / 2][k % 2] /= 2;
    }
}

static void a_curve_gives_its_points(void **state) {
    (void)state;
    /* (t, t^2) for t from 0 to 3, with a knot at 1 */
    static const double knots[] = {0, 0, 0, 1, 3, 3, 3};
    static const double poles[] = {0, 0, 0.5, 0, 2, 3, 3, 9};
    const mssi_curve curve = {2, 2, 4, knots, poles};
    for (int i = -2; i <= 14; i++) {
        double point[2];
        assert_int_equal(mssi_curve_point(&curve, i / 4.0, point), MSSI_OK);
        assert_near(point[0], clamp(i / 4.0, 0, 3), ROUNDING);
        assert_near(point[1], square(point[0]), ROUNDING);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(points_are_right_at_every_degree),
        cmocka_unit_test(a_window_keeps_the_parameters),
        cmocka_unit_test(uniform_knots_work_unclamped_and_periodic),
        cmocka_unit_test(parameters_outside_move_to_the_edge),
        cmocka_unit_test(knots_that_nearly_coincide_keep_the_shape),
        cmocka_unit_test(seams_and_poles_are_found_however_a_shape_is_written),
        cmocka_unit_test(a_crease_is_a_jump_of_the_normal),
        cmocka_unit_test(a_square_tube_is_cut_at_its_seam),
        cmocka_unit_test(a_curve_gives_its_points),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
