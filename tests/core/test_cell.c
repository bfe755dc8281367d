/* Views, kernels and cells: what they promise holds at sampled points of many surfaces. */
#include "cases/primitives.h"
#include "enclose/cell.h"
#include "testing.h"

enum { SURFACES = 120, DEPTH = 18, STEPS = 4 };

/* For surfaces of size 1, and for the tests' slopes, which are differences. */
static const double ROUNDING = 1e-13, SLOPE_ERROR = 2e-5;

static const vec3 ORIGIN = {0.25, -0.5, 0.125};

typedef struct scene {
    nurbs model;
    mssi_surface *surface;
    arena memory;
    view whole;
} scene;

static void open_scene(scene *of, int number, const kernels *lanes) {
    chance dice = {(uint64_t)number};
    const int degree[2] = {1 + number % 8, number % 3 ? 1 + number % 8 : 1 + number % 25};
    if (number % 10 == 0)
        nurbs_sphere(&of->model, 1);
    else if (number % 10 == 1)
        nurbs_torus(&of->model, 1, 0.4);
    else if (number % 10 == 2)
        nurbs_cone(&of->model, 1, 1);
    else
        nurbs_random(&of->model, &dice, degree, 1 + number % 7, number % 2 ? 1 : 4);
    const placement pose = placement_random(&dice, (vec3){0.1, 0, 0});
    nurbs_place(&of->model, &pose);
    of->surface = nurbs_create(&of->model, NULL);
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
    return sub(nurbs_point(&of->model, uv), ORIGIN);
}

static void views_give_points_and_slopes(void **state) {
    (void)state;
    chance dice = {1};
    for (int number = 0; number < SURFACES; number++) {
        scene at;
        open_scene(&at, number, kernels_best());
        const panel *part = &at.whole.panel;
        for (int i = 0; i < 60; i++) {
            double uv[2];
            for (int k = 0; k < 2; k++)
                uv[k] = chance_between(&dice, part->low[k], part->high[k]);
            double wrapped[2] = {uv[0] + (i % 3 - 1) * panel_period(part, 0), uv[1]};
            const patch *piece = view_locate(&at.whole, wrapped);
            assert_true(patch_holds(piece, wrapped));
            assert_ptr_equal(piece, view_patch(&at.whole, piece->span[0], piece->span[1]));
            const jet found = patch_jet(&at.whole, piece, wrapped);
            assert_near(distance(found.point, model_point(&at, uv)), 0, ROUNDING);
            vec3 gradient[2];
            jet_gradients(&found, gradient);
            for (int k = 0; k < 2; k++) {
                const vec3 slope = nurbs_slope(&at.model, uv, k);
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

static void expect_in_cone(const cell *of, vec3 direction, chance *dice) {
    const double height = dot(direction, of->normal);
    assert_true(height > 0);
    const vec3 lean = sub(scale(direction, 1 / height), of->normal);
    const vec3 probe = chance_direction(dice);
    assert_true(norm(lean) <= of->spread + SLOPE_ERROR);
    assert_true(fabs(dot(lean, probe)) <= cell_tilt(of, probe) + SLOPE_ERROR);
}

static void expect_enclosed(const scene *at, const cell *of, chance *dice) {
    for (int sample = 0; sample < (STEPS + 1) * (STEPS + 1); sample++) {
        double uv[2];
        sample_cell(of, sample, 0, uv);
        const vec3 offset = sub(model_point(at, uv), cell_centre(of));
        for (int k = 0; k < 3; k++)
            assert_near(dot(offset, cell_dual(of, k)), 0,
                        of->form.half.at[k] + ROUNDING * of->form.gain.at[k]);
        const vec3 probe = chance_direction(dice);
        assert_near(dot(offset, probe), 0, cell_reach(of, probe) + ROUNDING);
        if (!of->regular)
            continue;
        sample_cell(of, sample, 0.01, uv);
        if (of->low[0] < of->high[0] && of->low[1] < of->high[1])
            expect_in_cone(of, nurbs_normal(&at->model, uv), dice);
        else
            expect_in_cone(of, nurbs_slope(&at->model, uv, of->low[0] == of->high[0]), dice);
    }
}

static void descend(scene *at, cell *into, chance *dice) {
    cell halves[2];
    cell_halve(&at->whole, &at->memory, into, into->split_axis, halves);
    assert_true(halves[0].low[into->split_axis] < halves[0].high[into->split_axis]);
    *into = halves[chance_below(dice, 2)];
}

static void cells_enclose_their_points_and_normals(void **state) {
    (void)state;
    chance dice = {2};
    int regular = 0;
    for (int number = 0; number < SURFACES; number++) {
        scene at;
        open_scene(&at, number, kernels_best());
        cell part;
        cell_of_panel(&at.whole, &part);
        for (int depth = 0; depth < DEPTH; depth++, descend(&at, &part, &dice))
            expect_enclosed(&at, &part, &dice);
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
    chance dice = {3};
    for (int number = 0; number < SURFACES; number++) {
        scene at;
        open_scene(&at, number, kernels_best());
        const int axis = chance_below(&dice, 2);
        const int side = chance_below(&dice, 2);
        if (at.whole.panel.side[axis][side] != SIDE_POLE) {
            cell part;
            cell_of_side(&at.whole, &at.memory, axis, side, &part);
            for (int depth = 0; depth < DEPTH / 2; depth++, descend(&at, &part, &dice))
                expect_enclosed(&at, &part, &dice);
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
    chance dice = {4};
    for (int number = 0; number < SURFACES; number++) {
        scene at[2];
        cell part[2];
        double uv[2][2];
        for (int i = 0; i < 2; i++) {
            open_scene(&at[i], number + 13 * i, kernels_best());
            cell_of_panel(&at[i].whole, &part[i]);
            for (int k = 0; k < 2; k++)
                uv[i][k] = chance_between(&dice, part[i].low[k], part[i].high[k]);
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
            chance dice = {5};
            open_scene(&at[i], number, i ? kernels_best() : kernels_portable());
            cell_of_panel(&at[i].whole, &part[i]);
            for (int depth = 0; depth < DEPTH; depth++)
                descend(&at[i], &part[i], &dice);
            points[i] =
                patch_jet(&at[i].whole, view_locate(&at[i].whole, part[i].low), part[i].low);
            close_scene(&at[i]);
        }
        assert_memory_equal(&part[0].form, &part[1].form, sizeof part[0].form);
        assert_memory_equal(&points[0], &points[1], sizeof points[0]);
    }
}

static void combining_multiplies_by_a_matrix(void **state) {
    (void)state;
    const quad in[3] = {{{1, 2, 3, 4}}, {{9, 9, 9, 9}}, {{10, 20, 30, 40}}};
    const quad expected[2] = {{{21, 42, 63, 84}}, {{-2, -4, -6, -8}}};
    for (int i = 0; i < 2; i++) {
        quad out[2];
        (i ? kernels_best() : kernels_portable())
            ->combine((double[]){1, 2, 3, -0.5}, 2, 2, in, 2, out, 1);
        assert_memory_equal(out, expected, sizeof out);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(views_give_points_and_slopes),
        cmocka_unit_test(cells_enclose_their_points_and_normals),
        cmocka_unit_test(sides_enclose_their_points_and_tangents),
        cmocka_unit_test(cells_are_apart_only_beyond_the_margin),
        cmocka_unit_test(both_kinds_of_lanes_agree_bit_for_bit),
        cmocka_unit_test(combining_multiplies_by_a_matrix),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
