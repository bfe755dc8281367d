/* Views, kernels and cells: what they promise holds at sampled points of many surfaces. */
#include "enclose/cell.h"
#include "shapes.h"
#include "testing.h"

enum { SURFACES = 120, DEPTH = 18, STEPS = 4 };

/* For surfaces of size 1, and for the tests' slopes, which are differences. */
static const double ROUNDING = 1e-13, SLOPE_ERROR = 2e-5;

static const vec3 ORIGIN = {0.25, -0.5, 0.125};

typedef struct scene {
    shape model;
    mssi_surface *surface;
    arena memory;
    view whole;
} scene;

static void open_scene(scene *of, int number, const kernels *lanes) {
    dice roll = {(uint64_t)number};
    const int degree[2] = {1 + number % 8, number % 3 ? 1 + number % 8 : 1 + number % 25};
    if (number % 10 == 0)
        shape_sphere(&of->model, 1);
    else if (number % 10 == 1)
        shape_torus(&of->model, 1, 0.4);
    else if (number % 10 == 2)
        shape_cone(&of->model, 0, 1, 0.5);
    else
        shape_random(&of->model, &roll, degree, 1 + number % 7, number % 2 ? 1 : 4);
    const pose move = dice_pose(&roll, 0.1);
    shape_move(&of->model, &move);
    of->surface = shape_surface(&of->model);
    of->memory = arena_make(&of->surface->host, NULL);
    const int spans[2] = {of->surface->axis[0].span_count, of->surface->axis[1].span_count};
    const panel part = panel_make(of->surface, cuts_at_creases(&of->memory, of->surface, ROUNDING),
                                  (int[]){0, 0}, spans, ROUNDING);
    of->whole = view_make(&of->memory, &part, ORIGIN, lanes);
}

static void close_scene(scene *of) {
    arena_free(&of->memory);
    mssi_surface_free(of->surface);
}

static vec3 model_point(const scene *of, const double uv[2]) {
    return sub(shape_point(&of->model, uv), ORIGIN);
}

static vec3 model_slope(const scene *of, const double uv[2], int axis) {
    const double step = 1e-7;
    const double ahead[2] = {uv[0] + step * (1 - axis), uv[1] + step * axis};
    const double behind[2] = {uv[0] - step * (1 - axis), uv[1] - step * axis};
    return scale(sub(model_point(of, ahead), model_point(of, behind)), 0.5 / step);
}

static void views_give_points_and_slopes(void **state) {
    (void)state;
    dice roll = {1};
    for (int number = 0; number < SURFACES; number++) {
        scene at;
        open_scene(&at, number, kernels_best());
        const panel *part = &at.whole.panel;
        for (int i = 0; i < 60; i++) {
            double uv[2];
            for (int k = 0; k < 2; k++)
                uv[k] = dice_between(&roll, part->low[k], part->high[k]);
            double wrapped[2] = {uv[0] + (i % 3 - 1) * panel_period(part, 0), uv[1]};
            const patch *piece = view_locate(&at.whole, wrapped);
            assert_true(patch_holds(piece, wrapped));
            assert_ptr_equal(piece, view_patch(&at.whole, piece->span[0], piece->span[1]));
            const jet found = patch_jet(&at.whole, piece, wrapped);
            assert_near(distance(found.point, model_point(&at, uv)), 0, ROUNDING);
            vec3 gradient[2];
            jet_gradients(&found, gradient);
            for (int k = 0; k < 2; k++) {
                const vec3 slope = model_slope(&at, uv, k);
                assert_near(distance(found.along[k], slope), 0, SLOPE_ERROR * norm(slope));
                assert_near(dot(gradient[0], found.along[k]), k == 0, 1e-9);
            }
        }
        close_scene(&at);
    }
}

static void sample_cell(const cell *of, int sample, double inset, double uv[2]) {
    const int index[2] = {sample % (STEPS + 1), sample / (STEPS + 1)};
    for (int k = 0; k < 2; k++)
        uv[k] = mix(of->low[k], of->high[k], mix(inset, 1 - inset, (double)index[k] / STEPS));
}

static void expect_in_cone(const cell *of, vec3 direction, dice *roll) {
    const double height = dot(direction, of->normal);
    assert_true(height > 0);
    const vec3 lean = sub(scale(direction, 1 / height), of->normal);
    const vec3 probe = dice_pose(roll, 0).axes[0];
    assert_true(norm(lean) <= of->spread + SLOPE_ERROR);
    assert_true(fabs(dot(lean, probe)) <= cell_tilt(of, probe) + SLOPE_ERROR);
}

static void expect_enclosed(const scene *at, const cell *of, dice *roll) {
    for (int sample = 0; sample < (STEPS + 1) * (STEPS + 1); sample++) {
        double uv[2];
        sample_cell(of, sample, 0, uv);
        const vec3 offset = sub(model_point(at, uv), cell_centre(of));
        for (int k = 0; k < 3; k++)
            assert_near(dot(offset, cell_dual(of, k)), 0,
                        of->form.half.at[k] + ROUNDING * of->form.gain.at[k]);
        const vec3 probe = dice_pose(roll, 0).axes[0];
        assert_near(dot(offset, probe), 0, cell_reach(of, probe) + ROUNDING);
        if (!of->regular)
            continue;
        sample_cell(of, sample, 0.01, uv);
        if (of->low[0] < of->high[0] && of->low[1] < of->high[1])
            expect_in_cone(of, cross(model_slope(at, uv, 0), model_slope(at, uv, 1)), roll);
        else
            expect_in_cone(of, model_slope(at, uv, of->low[0] == of->high[0]), roll);
    }
}

static void descend(scene *at, cell *into, dice *roll) {
    cell halves[2];
    cell_halve(&at->whole, &at->memory, into, into->split_axis, halves);
    assert_true(halves[0].low[into->split_axis] < halves[0].high[into->split_axis]);
    *into = halves[dice_below(roll, 2)];
}

static void cells_enclose_their_points_and_normals(void **state) {
    (void)state;
    dice roll = {2};
    int regular = 0;
    for (int number = 0; number < SURFACES; number++) {
        scene at;
        open_scene(&at, number, kernels_best());
        cell part;
        cell_of_panel(&at.whole, &part);
        for (int depth = 0; depth < DEPTH; depth++, descend(&at, &part, &roll))
            expect_enclosed(&at, &part, &roll);
        regular += part.regular;
        double uv[2];
        double found[2];
        sample_cell(&part, 1, 0.2, uv);
        cell_parameters(&part, model_point(&at, uv), found);
        for (int k = 0; part.regular && k < 2; k++)
            assert_near(found[k], uv[k], 0.2 * (part.high[k] - part.low[k]));
        close_scene(&at);
    }
    assert_true(regular > 0.95 * SURFACES); /* all but those at a pole */
}

static void sides_enclose_their_points_and_tangents(void **state) {
    (void)state;
    dice roll = {3};
    for (int number = 0; number < SURFACES; number++) {
        scene at;
        open_scene(&at, number, kernels_best());
        const int axis = dice_below(&roll, 2);
        const int side = dice_below(&roll, 2);
        if (at.whole.panel.side[axis][side] != SIDE_POLE) {
            cell part;
            cell_of_side(&at.whole, &at.memory, axis, side, &part);
            for (int depth = 0; depth < DEPTH / 2; depth++, descend(&at, &part, &roll))
                expect_enclosed(&at, &part, &roll);
            assert_true(part.regular);
        }
        close_scene(&at);
    }
}

/* Halves a cell towards a pair of parameters. */
static void approach(scene *at, cell *into, const double uv[2]) {
    cell halves[2];
    const int axis = into->split_axis;
    cell_halve(&at->whole, &at->memory, into, axis, halves);
    *into = halves[uv[axis] > halves[0].high[axis]];
}

static void cells_are_apart_only_beyond_the_margin(void **state) {
    (void)state;
    dice roll = {4};
    for (int number = 0; number < SURFACES; number++) {
        scene at[2];
        cell part[2];
        double uv[2][2];
        for (int i = 0; i < 2; i++) {
            open_scene(&at[i], number + 13 * i, kernels_best());
            cell_of_panel(&at[i].whole, &part[i]);
            for (int k = 0; k < 2; k++)
                uv[i][k] = dice_between(&roll, part[i].low[k], part[i].high[k]);
        }
        const double gap = distance(model_point(&at[0], uv[0]), model_point(&at[1], uv[1]));
        for (int depth = 0; depth < 4 * DEPTH; depth++) {
            assert_false(cells_apart(kernels_best(), &part[0], &part[1], gap + ROUNDING));
            approach(&at[depth % 2], &part[depth % 2], uv[depth % 2]);
        }
        assert_true(cells_apart(kernels_best(), &part[0], &part[1], 0.1 * gap));
        close_scene(&at[0]);
        close_scene(&at[1]);
    }
}

static void both_kinds_of_lanes_agree_bit_for_bit(void **state) {
    (void)state;
    for (int number = 0; number < SURFACES; number++) {
        scene at[2];
        cell part[2];
        jet points[2];
        for (int i = 0; i < 2; i++) {
            dice roll = {5};
            open_scene(&at[i], number, i ? kernels_best() : kernels_portable());
            cell_of_panel(&at[i].whole, &part[i]);
            for (int depth = 0; depth < DEPTH; depth++)
                descend(&at[i], &part[i], &roll);
            points[i] =
                patch_jet(&at[i].whole, view_locate(&at[i].whole, part[i].low), part[i].low);
            close_scene(&at[i]);
        }
        assert_memory_equal(&part[0].form, &part[1].form, sizeof part[0].form);
        assert_memory_equal(&points[0], &points[1], sizeof points[0]);
    }
}

static void transforming_multiplies_rows_and_columns(void **state) {
    (void)state;
    enum { POINTS = GRID_ORDER * GRID_ORDER };
    double sums[POINTS]; /* each row adds up what lies before it, and itself */
    for (int i = 0; i < POINTS; i++)
        sums[i] = i % GRID_ORDER <= i / GRID_ORDER;
    for (int kind = 0; kind < 2; kind++) {
        quad grid[POINTS];
        for (int i = 0; i < POINTS; i++)
            grid[i] = (quad){{1, 2, 3, 4}};
        (kind ? kernels_best() : kernels_portable())->transform(sums, grid);
        for (int i = 0; i < POINTS; i++) {
            const int before = (i / GRID_ORDER + 1) * (i % GRID_ORDER + 1);
            assert_near(grid[i].at[i % 4], before * (i % 4 + 1), 0);
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(views_give_points_and_slopes),
        cmocka_unit_test(cells_enclose_their_points_and_normals),
        cmocka_unit_test(sides_enclose_their_points_and_tangents),
        cmocka_unit_test(cells_are_apart_only_beyond_the_margin),
        cmocka_unit_test(both_kinds_of_lanes_agree_bit_for_bit),
        cmocka_unit_test(transforming_multiplies_rows_and_columns),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
