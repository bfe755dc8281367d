/* Surfaces that touch up to a fitting error. Such a pair has many right answers, so the checks are
 * what all of them share. A is a graph over the plane B, and its height is the gap. */
#include "answer.h"
#include "testing.h"

enum { PAIRS = 10, LINES = 9, STEPS = 200 };

#define CONTACT 1e-6

static shape graph;
static shape plane;

static double gap_at(double u, double v) {
    return shape_point(&graph, (double[]){u, v}).z / CONTACT;
}

static void flat_point(const void *context, double u, double v, double point[4]) {
    vec_store((vec3){u, v, *(const double *)context * pow(most(u + 0.3 * v, 0), 3)}, point);
    point[3] = 1;
}

/* With errors of up to so many contacts. */
static void make_graph(dice *roll, double error, shape_function *height, const void *context) {
    for (int k = 0; k < 2; k++) {
        graph.axis[k] = axis_of_range(3, -1, 1);
        for (int i = 1, spans = 3 + dice_below(roll, 4); i < spans; i++)
            axis_add_knot(&graph.axis[k], 2.0 * i / spans - 1, 1);
    }
    shape_fit(&graph, height, context);
    for (int i = 0; i < graph.axis[0].pole_count; i++)
        for (int j = 0; j < graph.axis[1].pole_count; j++)
            graph.poles[i][j][2] += CONTACT * error * dice_between(roll, -1, 1);
    shape_plane(&plane, 2);
}

/* A wall that is left with the third power if `rise` is not 0. */
static void make_pair(dice *roll, double error, double rise) {
    make_graph(roll, error, flat_point, &rise);
}

/* Where the segments cross a line of constant v: as bits for each step along it, of which 1 counts
 * outlines modulo 2, and 2 tells of any segment. */
static void mark_crossings(const mssi_result *result, double v, unsigned marks[STEPS]) {
    enum { SAMPLES_PER_POLE = 8 };
    for (size_t i = 0; i < mssi_result_segment_count(result); i++) {
        const mssi_segment *segment = mssi_result_segment(result, i);
        const int samples = SAMPLES_PER_POLE * (int)segment->uv->pole_count;
        double before[2] = {0};
        for (int j = 0; j <= samples; j++) {
            double uv[2];
            mssi_curve_point(segment->uv, segment->uv->knots[segment->uv->pole_count] * j / samples,
                             uv);
            if (j > 0 && (uv[1] > v) != (before[1] > v)) {
                const double u = mix(before[0], uv[0], (v - before[1]) / (uv[1] - before[1]));
                unsigned *mark = &marks[(int)clamp(0.5 * (u + 1) * STEPS, 0, STEPS - 1)];
                *mark = (*mark ^ (segment->contact == MSSI_CONTACT_OVERLAP)) | 2U;
            }
            before[0] = uv[0];
            before[1] = uv[1];
        }
    }
}

/* The gap does not leave the band inside an overlap, nor pass through it without a segment. */
static void check_line(const mssi_result *result, double v) {
    unsigned marks[STEPS] = {0};
    mark_crossings(result, v, marks);
    bool inside = false;
    double last_clear = 0;
    for (int i = 0; i < STEPS; i++) {
        inside ^= marks[i] & 1U;
        last_clear = marks[i] ? 0 : last_clear;
        const double gap = gap_at(2.0 * (i + 1) / STEPS - 1, v);
        if (fabs(gap) <= 1.5 || (i + 1 < STEPS && marks[i + 1]))
            continue;
        assert_false(inside);
        assert_true(gap * last_clear >= 0);
        last_clear = gap;
    }
    assert_false(inside);
}

static mssi_result *intersect_fitted(void) {
    mssi_options options;
    mssi_options_init(&options, sizeof options);
    options.contact = CONTACT;
    mssi_surface *surfaces[2] = {shape_surface(&graph), shape_surface(&plane)};
    mssi_result *result = NULL;
    assert_int_equal(mssi_intersect(surfaces[0], surfaces[1], &options, &result, NULL), MSSI_OK);
    mssi_surface_free(surfaces[0]);
    mssi_surface_free(surfaces[1]);
    return result;
}

/* Gives the number of overlaps. */
static size_t check_fitted(void) {
    mssi_result *result = intersect_fitted();
    for (int line = 0; line < LINES; line++)
        check_line(result, 2 * (line + 0.47) / LINES - 1);
    for (size_t i = 0; i < mssi_result_segment_count(result); i++)
        assert_true(mssi_result_segment(result, i)->error <= CONTACT);
    const size_t overlaps = mssi_result_overlap_count(result);
    for (size_t i = 0; i < overlaps; i++) {
        const double *uv = mssi_result_overlap(result, i)->uv;
        assert_true(fabs(gap_at(uv[0], uv[1])) <= 1.4);
    }
    mssi_result_free(result);
    return overlaps;
}

static void two_fits_of_one_wall_overlap_where_they_are_in_the_band(void **state) {
    (void)state;
    dice roll = {1};
    size_t overlaps = 0;
    for (int i = 0; i < PAIRS; i++) {
        make_pair(&roll, dice_between(&roll, 1.5, 6), 0);
        overlaps += check_fitted();
    }
    assert_true(overlaps >= PAIRS / 2);
}

static void a_blend_overlaps_its_wall_until_it_leaves(void **state) {
    (void)state;
    dice roll = {2};
    size_t overlaps = 0;
    for (int i = 0; i < PAIRS; i++) {
        make_pair(&roll, dice_between(&roll, 0.1, 2), 100 * CONTACT);
        overlaps += check_fitted();
    }
    assert_true(overlaps >= PAIRS / 2);
}

/* Either answer holds for a gap that is the contact but for rounding; a part of each does not. */
static void pipes_one_contact_apart_overlap_whole_or_not_at_all(void **state) {
    (void)state;
    shape_cone(&graph, 20, 20, 5);
    shape_cone(&plane, 20 + 1e-7, 20 + 1e-7, 2);
    const answer sleeve = {.components = 2, .overlaps = 1, .length = {0, 0, 80 * PI}};
    assert_true(check_pair(&graph, &plane, NULL, &sleeve).verdict == VERDICT_RIGHT ||
                check_pair(&graph, &plane, NULL, &(answer){0}).verdict == VERDICT_RIGHT);
}

typedef struct ledge {
    double line;
    int power;
    bool valley;
} ledge;

static void ledge_point(const void *context, double u, double v, double point[4]) {
    const ledge *of = context;
    vec_store((vec3){u, v, pow(most(u - of->line, 0), of->power) + (of->valley ? v * v : 0)},
              point);
    point[3] = 1;
}

static void an_exact_contact_ends_on_its_knot_line(void **state) {
    (void)state;
    dice roll = {3};
    for (int i = 0; i < 2 * PAIRS; i++) {
        const ledge made = {dice_between(&roll, -0.7, 0.7), 2 + dice_below(&roll, 2), i % 2};
        graph.axis[0] = axis_of_range(3, -1, 1);
        graph.axis[1] = axis_of_range(2, -1, 1);
        axis_add_knot(&graph.axis[0], made.line, 4 - made.power);
        shape_fit(&graph, ledge_point, &made);
        shape_plane(&plane, 2);
        const double length = made.line + 1;
        const answer line = {2,
                             {{{-1, 0, 0}, 1}, {{made.line, 0, 0}, 1}},
                             .reach = 1e-5,
                             .components = 1,
                             .length = {0, length}};
        answer area = {
            .reach = 1e-5, .components = 1, .overlaps = 1, .length = {0, 0, 4 + 2 * length}};
        for (int k = 0; k < 4; k++)
            answer_add_node(&area, (vec3){k / 2 ? made.line : -1, k % 2 ? 1 : -1, 0}, 2);
        assert_string_equal(check_pair(&graph, &plane, NULL, made.valley ? &line : &area).text, "");
    }
}

static void hill_point(const void *context, double u, double v, double point[4]) {
    const double *size = context; /* half the way between the passes, and their depth */
    const double hill = size[1] + 1.5 * square(1 - square(u / size[0]));
    vec_store((vec3){u, v, CONTACT * (square(2 * v / size[0]) - hill)}, point);
    point[3] = 1;
}

/* Both passes are in the band, and the hill between them is not. */
static void two_saddles_keep_the_arms_round_a_low_hill(void **state) {
    (void)state;
    dice roll = {4};
    for (int i = 0; i < PAIRS; i++) {
        const double size[2] = {dice_between(&roll, 0.04, 0.1), dice_between(&roll, 0.5, 0.9)};
        graph.axis[0] = graph.axis[1] = axis_of_range(4, -0.9, 1);
        shape_fit(&graph, hill_point, size);
        shape_plane(&plane, 2);
        mssi_result *result = intersect_fitted();
        int saddles = 0;
        for (size_t j = 0; j < mssi_result_vertex_count(result); j++)
            saddles += mssi_result_vertex(result, j)->valence == 4;
        assert_int_equal(saddles, 2);
        assert_int_equal(mssi_result_segment_count(result), 6);
        mssi_result_free(result);
    }
}

typedef struct trough {
    double rise, slant, offset;
} trough;

static void trough_point(const void *context, double u, double v, double point[4]) {
    const trough *of = context;
    vec_store((vec3){u, v, of->rise * square(u + of->slant * v + of->offset)}, point);
    point[3] = 1;
}

static void assert_one_segment_between_borders(void) {
    mssi_result *result = intersect_fitted();
    assert_int_equal(mssi_result_segment_count(result), 1);
    assert_int_equal(mssi_result_vertex_count(result), 2);
    for (size_t j = 0; j < 2; j++)
        assert_int_equal(mssi_result_vertex(result, j)->kind, MSSI_VERTEX_BOUNDARY);
    mssi_result_free(result);
}

/* On these seeds the floor has a critical point just inside a border. Beside it lies a flatter
 * centre, which would end the valley as a singular vertex. */
static void a_floor_that_wavers_runs_from_border_to_border(void **state) {
    (void)state;
    static const uint64_t seeds[] = {936, 2341, 7374, 10215, 12610, 13075};
    for (size_t i = 0; i < sizeof seeds / sizeof *seeds; i++) {
        dice roll = {seeds[i]};
        trough form = {.rise = CONTACT * pow(10, dice_between(&roll, 1, 5))};
        form.slant = dice_between(&roll, 0, 0.7);
        form.offset = dice_between(&roll, -0.2, 0.2);
        const double error = dice_between(&roll, 0.3, 1.2);
        make_graph(&roll, error, trough_point, &form);
        assert_one_segment_between_borders();
    }
    dice roll = {5};
    for (int i = 0; i < 10 * PAIRS; i++) {
        const trough form = {CONTACT * dice_between(&roll, 300, 3000), 0.1, 0};
        make_graph(&roll, 0.3, trough_point, &form);
        assert_one_segment_between_borders();
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(two_fits_of_one_wall_overlap_where_they_are_in_the_band),
        cmocka_unit_test(a_blend_overlaps_its_wall_until_it_leaves),
        cmocka_unit_test(pipes_one_contact_apart_overlap_whole_or_not_at_all),
        cmocka_unit_test(an_exact_contact_ends_on_its_knot_line),
        cmocka_unit_test(two_saddles_keep_the_arms_round_a_low_hill),
        cmocka_unit_test(a_floor_that_wavers_runs_from_border_to_border),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
