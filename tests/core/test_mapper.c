/* The Mapper through its public header, on clouds whose graph is known. */
#include "clouds.h"
#include "watch.h"

#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <string.h>

#include <cmocka.h>

static const double STEP = 0.01, DELTA = 0.025, ESTIMATED = 0;

typedef struct tally {
    int paths, cycles, isolated, singular, boundary;
} tally;

static mssi_mapper_result *build(mssi_mapper_data data, double delta, const mssi_host *host) {
    mssi_mapper_options options;
    mssi_mapper_options_init(&options, sizeof options);
    options.delta = delta;
    options.host = host;
    mssi_mapper_result *result = NULL;
    assert_int_equal(mssi_mapper_build(&data, &options, &result, NULL), MSSI_OK);
    return result;
}

static int joined(const mssi_mapper_result *result, size_t a, size_t b) {
    for (size_t i = 0; i < mssi_mapper_result_edge_count(result); i++) {
        const size_t *ends = mssi_mapper_result_edge(result, i)->nodes;
        if (ends[0] == (a < b ? a : b) && ends[1] == (a < b ? b : a))
            return 1;
    }
    return 0;
}

/* Also checks that each piece's nodes are in order, and frees the result. */
static void expect(mssi_mapper_result *result, tally expected) {
    tally found = {0};
    for (size_t i = 0; i < mssi_mapper_result_piece_count(result); i++) {
        const mssi_mapper_piece *piece = mssi_mapper_result_piece(result, i);
        found.paths += piece->kind == MSSI_MAPPER_PATH;
        found.cycles += piece->kind == MSSI_MAPPER_CYCLE;
        found.isolated += piece->kind == MSSI_MAPPER_ISOLATED;
        for (size_t j = 0; j < piece->node_count; j++) {
            assert_int_equal(mssi_mapper_result_node(result, piece->nodes[j])->piece, i);
            if (j + 1 < piece->node_count || piece->kind == MSSI_MAPPER_CYCLE)
                assert_true(
                    joined(result, piece->nodes[j], piece->nodes[(j + 1) % piece->node_count]));
        }
    }
    for (size_t i = 0; i < mssi_mapper_result_node_count(result); i++) {
        found.singular += mssi_mapper_result_node(result, i)->singular;
        found.boundary += mssi_mapper_result_node(result, i)->boundary;
    }
    mssi_mapper_result_free(result);
    assert_int_equal(found.paths, expected.paths);
    assert_int_equal(found.cycles, expected.cycles);
    assert_int_equal(found.isolated, expected.isolated);
    assert_int_equal(found.singular, expected.singular);
    assert_int_equal(found.boundary, expected.boundary);
}

static void parts_a_line_a_circle_and_a_point(void **state) {
    (void)state;
    drawing cloud = {0};
    draw_line(&cloud, -2, 2, 3, 1.5, STEP);
    const size_t on_line = cloud.count;
    draw_circle(&cloud, 0, 0, 1, STEP);
    draw_point(&cloud, 3, 0);
    mssi_mapper_result *result = build(drawing_data(&cloud), DELTA, NULL);
    const size_t firsts[] = {0, on_line, cloud.count - 1, cloud.count};
    for (size_t i = 0; i < 3; i++) {
        const mssi_mapper_piece *piece = mssi_mapper_result_piece(result, i);
        assert_int_equal(piece->point_count, firsts[i + 1] - firsts[i]);
        for (size_t j = 0; j < piece->point_count; j++)
            assert_int_equal(piece->points[j], firsts[i] + j);
    }
    assert_false(mssi_mapper_result_summary(result)->delta_estimated);
    expect(result, (tally){.paths = 1, .cycles = 1, .isolated = 1});
    drawing_free(&cloud);
}

static void cuts_a_cross_at_its_singular_and_boundary_nodes(void **state) {
    (void)state;
    drawing cloud = {0};
    draw_line(&cloud, -2, 0, 2, 0, STEP);
    draw_line(&cloud, 0, -1, 0, 1, STEP);
    mssi_mapper_data data = drawing_data(&cloud);
    expect(build(data, DELTA, NULL), (tally){.paths = 4, .singular = 1});
    data.domain = (const double[]){-2, -1, 2, 3};
    expect(build(data, DELTA, NULL), (tally){.paths = 4, .singular = 1, .boundary = 3});
    drawing_free(&cloud);
}

/* The line fixes the cover, and the circle slides through one interval's length of it. */
static void dropping_spurs_keeps_a_grazed_circle_whole(void **state) {
    (void)state;
    size_t spurs = 0;
    for (int shift = 0; shift < 20; shift++) {
        drawing cloud = {0};
        draw_line(&cloud, -4, 2, 4, 2, STEP);
        draw_circle(&cloud, 0.005 * shift, 0, 1, STEP);
        const mssi_mapper_data data = drawing_data(&cloud);
        expect(build(data, DELTA, NULL), (tally){.paths = 1, .cycles = 1});

        mssi_mapper_options literal;
        mssi_mapper_options_init(&literal, sizeof literal);
        literal.delta = DELTA;
        literal.drop_spurs = 0;
        mssi_mapper_result *result = NULL;
        assert_int_equal(mssi_mapper_build(&data, &literal, &result, NULL), MSSI_OK);
        for (size_t i = 0; i < mssi_mapper_result_piece_count(result); i++)
            spurs += mssi_mapper_result_piece(result, i)->kind == MSSI_MAPPER_ISOLATED;
        mssi_mapper_result_free(result);
        drawing_free(&cloud);
    }
    assert_true(spurs > 0);
}

/* Seen along z the ring would cross itself. The rows carry a fourth number that is no coordinate.
 */
static void follows_a_ring_in_space(void **state) {
    (void)state;
    enum { COUNT = 2000 };
    static double rows[COUNT][4];
    for (int i = 0; i < COUNT; i++) {
        const double angle = 8 * atan(1) * i / COUNT;
        memcpy(rows[i], (double[]){2 * cos(angle), 0.5 * sin(2 * angle), sin(angle), NAN},
               sizeof rows[i]);
    }
    const mssi_mapper_data data = {
        .size = sizeof data, .dimension = 3, .point_count = COUNT, .points = rows[0], .stride = 4};
    expect(build(data, DELTA, NULL), (tally){.cycles = 1});
}

static void boxes_are_neighbours_by_their_gaps(void **state) {
    (void)state;
    enum { COUNT = 50 };
    double centres[COUNT];
    double extents[COUNT];
    for (int i = 0; i < COUNT; i++) {
        centres[i] = i;
        extents[i] = i % 2 ? 0.9 : 0.1;
    }
    mssi_mapper_data data = {
        .size = sizeof data, .dimension = 1, .point_count = COUNT, .points = centres};
    expect(build(data, DELTA, NULL), (tally){.isolated = COUNT});
    data.extents = extents;
    expect(build(data, DELTA, NULL), (tally){.paths = 1});
}

static void copes_with_no_one_and_coincident_points(void **state) {
    (void)state;
    drawing cloud = {0};
    expect(build(drawing_data(&cloud), ESTIMATED, NULL), (tally){0});
    for (int i = 0; i < 40; i++) {
        draw_point(&cloud, 0.1, 0.7);
        expect(build(drawing_data(&cloud), ESTIMATED, NULL), (tally){.isolated = 1});
        expect(build(drawing_data(&cloud), DELTA, NULL), (tally){.isolated = 1});
    }
    drawing_free(&cloud);
}

/* Halving in space would take one level for each of these points. */
static void copes_with_points_that_crowd_towards_one_place(void **state) {
    (void)state;
    drawing cloud = {0};
    for (int i = 0; i < 300; i++)
        draw_point(&cloud, ldexp(1, -i), 0);
    expect(build(drawing_data(&cloud), 1e-99, NULL), (tally){.isolated = 300});
    drawing_free(&cloud);
}

static void estimates_delta_at_any_scale(void **state) {
    (void)state;
    for (int power = -60; power <= 60; power += 5) {
        const double unit = pow(7, power);
        drawing cloud = {0};
        draw_circle(&cloud, 0, 0, unit, STEP * unit);
        draw_point(&cloud, 2 * unit, 0);
        mssi_mapper_result *result = build(drawing_data(&cloud), ESTIMATED, NULL);
        const mssi_mapper_summary *summary = mssi_mapper_result_summary(result);
        assert_true(summary->delta_estimated);
        assert_true(summary->delta > 2 * STEP * unit && summary->delta < 3.5 * STEP * unit);
        expect(result, (tally){.cycles = 1, .isolated = 1});
        drawing_free(&cloud);
    }
}

static void estimated_delta_bridges_random_gaps_and_ignores_repeats(void **state) {
    (void)state;
    for (uint64_t trial = 0; trial < 20; trial++) {
        drawing cloud = {.seed = trial, .noise = 1e-9};
        for (int i = 0; i < 1000; i++) {
            const double x = cloud_random(&cloud.seed);
            for (uint64_t repeat = 0; repeat <= trial % 3; repeat++)
                draw_point(&cloud, x, 0.3 * x * x + 0.2 * (i % 2));
        }
        expect(build(drawing_data(&cloud), ESTIMATED, NULL), (tally){.paths = 2});
        drawing_free(&cloud);
    }
}

typedef struct cost {
    size_t work, bytes;
} cost;

static cost cost_of_circle(double step, double delta) {
    drawing cloud = {0};
    draw_circle(&cloud, 0, 0, 1, step);
    watch meter;
    watch_start(&meter, 0);
    mssi_mapper_result *result = build(drawing_data(&cloud), delta, &meter.host);
    const cost found = {mssi_mapper_result_summary(result)->work, meter.most_held};
    mssi_mapper_result_free(result);
    drawing_free(&cloud);
    return found;
}

/* With a fixed delta the neighbour pairs grow as the square of the points, and the cost must not.
 * Memory comes in blocks, so one pair of sizes could pass by luck. */
static void work_and_memory_grow_linearly(void **state) {
    (void)state;
    const double deltas[] = {ESTIMATED, DELTA};
    const double steps[] = {6e-3, 4e-3, 2.5e-3, 1.5e-3, 1e-3, 5e-4};
    for (size_t i = 0; i < sizeof deltas / sizeof *deltas; i++)
        for (size_t j = 0; j < sizeof steps / sizeof *steps; j++) {
            const cost few = cost_of_circle(steps[j], deltas[i]);
            const cost many = cost_of_circle(steps[j] / 10, deltas[i]);
            assert_in_range(many.work, few.work, 13 * few.work);
            assert_in_range(many.bytes, few.bytes, 11 * few.bytes);
        }
}

static void accessors_forgive_null_and_bad_indices(void **state) {
    (void)state;
    assert_int_equal(mssi_mapper_result_node_count(NULL), 0);
    assert_null(mssi_mapper_result_edge(NULL, 0));
    assert_null(mssi_mapper_result_piece(NULL, MSSI_NO_INDEX));
    assert_null(mssi_mapper_result_summary(NULL));
    assert_string_equal(mssi_mapper_piece_kind_text(MSSI_MAPPER_CYCLE), "cycle");
    mssi_mapper_result_free(NULL);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(parts_a_line_a_circle_and_a_point),
        cmocka_unit_test(cuts_a_cross_at_its_singular_and_boundary_nodes),
        cmocka_unit_test(dropping_spurs_keeps_a_grazed_circle_whole),
        cmocka_unit_test(follows_a_ring_in_space),
        cmocka_unit_test(boxes_are_neighbours_by_their_gaps),
        cmocka_unit_test(copes_with_no_one_and_coincident_points),
        cmocka_unit_test(copes_with_points_that_crowd_towards_one_place),
        cmocka_unit_test(estimates_delta_at_any_scale),
        cmocka_unit_test(estimated_delta_bridges_random_gaps_and_ignores_repeats),
        cmocka_unit_test(work_and_memory_grow_linearly),
        cmocka_unit_test(accessors_forgive_null_and_bad_indices),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
