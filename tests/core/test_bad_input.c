/* Each kind of bad input, at each entry point, with its status and its message. Traps are on, since
 * even comparing a NaN springs one. */
#include "testing.h"
#include "traps.h"
#include "watch.h"

#include <mssi/mapper.h>
#include <mssi/mssi.h>

#include <string.h>

/* Valid arguments for every call; each check spoils one. */
typedef struct arguments {
    double poles[4][2][3], weights[4][2], u[7], v[4], window[4];
    mssi_surface_data data;
    watch guest;
    mssi_options options;
    double points[3][2], extents[3][2], domain[4];
    mssi_mapper_data cloud;
    mssi_mapper_options mapping;
    mssi_message message;
} arguments;

static arguments in;

static void reset(void) {
    in = (arguments){.poles = {{{0, 0, 0}, {0, 1, 0}},
                               {{1, 0, 1}, {1, 1, 1}},
                               {{2, 0, 1}, {2, 1, 1}},
                               {{3, 0, 0}, {3, 1, 0}}},
                     .weights = {{1, 1}, {2, 2}, {1, 1}, {1, 1}},
                     .u = {0, 0, 0, 1, 2, 2, 2},
                     .v = {0, 0, 1, 1},
                     .window = {0, 0, 2, 1},
                     .data = {.size = sizeof in.data,
                              .degree = {2, 1},
                              .pole_count = {4, 2},
                              .poles = in.poles[0][0],
                              .weights = in.weights[0],
                              .knot_count = {7, 4},
                              .knots = {in.u, in.v},
                              .window = in.window},
                     .points = {{0, 0}, {1, 0}, {2, 1}},
                     .domain = {0, 0, 2, 1},
                     .cloud = {sizeof in.cloud, 2, 3, in.points[0], 0, in.extents[0], in.domain}};
    watch_start(&in.guest, 0);
    mssi_options_init(&in.options, sizeof in.options);
    mssi_mapper_options_init(&in.mapping, sizeof in.mapping);
    in.options.host = in.mapping.host = &in.guest.host;
}

/* These three also check that a result comes with success, and only then. */

static mssi_status create(void) {
    mssi_surface *surface = (mssi_surface *)&in;
    const mssi_status status = mssi_surface_create(&in.data, &in.guest.host, &surface, &in.message);
    assert_int_equal(surface != NULL, status == MSSI_OK);
    mssi_surface_free(surface);
    return status;
}

static mssi_status intersect(void) {
    mssi_surface *surface = NULL;
    assert_int_equal(mssi_surface_create(&in.data, NULL, &surface, NULL), MSSI_OK);
    mssi_result *result = (mssi_result *)&in;
    const mssi_status status = mssi_intersect(surface, surface, &in.options, &result, &in.message);
    assert_int_equal(result != NULL, status == MSSI_OK);
    mssi_result_free(result);
    mssi_surface_free(surface);
    return status;
}

static mssi_status map(void) {
    mssi_mapper_result *result = (mssi_mapper_result *)&in;
    const mssi_status status = mssi_mapper_build(&in.cloud, &in.mapping, &result, &in.message);
    assert_int_equal(result != NULL, status == MSSI_OK);
    mssi_mapper_result_free(result);
    return status;
}

/* `call` is an expression, which may first spoil an argument. */
#define EXPECT(call, status, words)                                                                \
    (reset(), traps_on(), expect((call), (status), (words), __LINE__))

static void expect(mssi_status found, mssi_status expected, const char *words, int line) {
    const bool quiet = traps_off();
    if (found != expected || strcmp(in.message.text, words) != 0 || !quiet || in.guest.held) {
        print_error("status %d, \"%s\"\n", (int)found, in.message.text);
        _fail(__FILE__, line);
    }
}

static void the_unspoilt_arguments_are_taken(void **state) {
    (void)state;
    EXPECT(create(), MSSI_OK, "");
    EXPECT(intersect(), MSSI_OK, "");
    EXPECT(map(), MSSI_OK, "");
}

static void null_pointers(void **state) {
    (void)state;
    const mssi_status null = MSSI_NULL_ARGUMENT;
    mssi_surface *surface = NULL;
    mssi_result *result = NULL;
    mssi_mapper_result *graph = NULL;
    EXPECT(mssi_surface_create(NULL, NULL, &surface, &in.message), null, "data: null pointer");
    EXPECT(mssi_surface_create(&in.data, NULL, NULL, &in.message), null, "surface: null pointer");
    EXPECT((in.data.poles = NULL, create()), null, "poles: null pointer");
    EXPECT((in.data.knots[1] = NULL, create()), null, "v knots: null pointer");
    EXPECT(mssi_mapper_build(NULL, NULL, &graph, &in.message), null, "data: null pointer");
    EXPECT(mssi_mapper_build(&in.cloud, NULL, NULL, &in.message), null, "result: null pointer");
    EXPECT((in.cloud.points = NULL, map()), null, "points: null pointer");

    assert_int_equal(mssi_surface_create(&in.data, NULL, &surface, NULL), MSSI_OK);
    EXPECT(mssi_intersect(NULL, surface, NULL, &result, &in.message), null,
           "surface a: null pointer");
    EXPECT(mssi_intersect(surface, NULL, NULL, &result, &in.message), null,
           "surface b: null pointer");
    EXPECT(mssi_intersect(surface, surface, NULL, NULL, &in.message), null, "result: null pointer");
    assert_int_equal(mssi_intersect(NULL, NULL, NULL, NULL, NULL), null);
    mssi_surface_free(surface);
}

static void numbers_that_are_not_finite(void **state) {
    (void)state;
    static const double values[] = {NAN, INFINITY, -INFINITY};
    const mssi_status status = MSSI_NOT_FINITE;
    for (const double *bad = values; bad < values + COUNT_OF(values); bad++) {
        EXPECT((in.poles[2][1][2] = *bad, create()), status,
               "poles: pole (2, 1) is NaN or infinite");
        EXPECT((in.weights[3][0] = *bad, create()), status,
               "weights: weight (3, 0) is NaN or infinite");
        EXPECT((in.u[3] = *bad, create()), status, "u knots: knot 3 is NaN or infinite");
        EXPECT((in.window[3] = *bad, create()), status, "window: a bound is NaN or infinite");
        EXPECT((in.options.tolerance = *bad, intersect()), status, "tolerance: NaN or infinite");
        EXPECT((in.options.contact = *bad, intersect()), status, "contact: NaN or infinite");
        EXPECT((in.points[2][1] = *bad, map()), status, "point 2: coordinate 1 is NaN or infinite");
        EXPECT((in.extents[1][0] = *bad, map()), status,
               "extent 1: coordinate 0 is NaN or infinite");
        EXPECT((in.domain[2] = *bad, map()), status,
               "domain corner 1: coordinate 0 is NaN or infinite");
        EXPECT((in.mapping.delta = *bad, map()), status, "delta: NaN or infinite");
        EXPECT((in.mapping.overlap = *bad, map()), status, "overlap: NaN or infinite");
    }
}

static void weights(void **state) {
    (void)state;
    const mssi_status status = MSSI_BAD_WEIGHT;
    EXPECT((in.weights[1][1] = 0, create()), status, "weights: weight (1, 1) is zero or less");
    EXPECT((in.weights[0][1] = -2, create()), status, "weights: weight (0, 1) is zero or less");
    EXPECT((in.weights[0][0] = 1e308, create()), status,
           "weights: they differ by a factor above 1e12");
}

static void degrees_and_knots(void **state) {
    (void)state;
    const mssi_status status = MSSI_BAD_KNOTS;
    EXPECT((in.data.degree[0] = 0, create()), MSSI_BAD_DEGREE, "u degree: 0 is not from 1 to 25");
    EXPECT((in.data.degree[1] = 26, create()), MSSI_BAD_DEGREE, "v degree: 26 is not from 1 to 25");
    EXPECT((in.data.degree[1] = 2, create()), MSSI_BAD_DEGREE,
           "v degree: 2 needs more poles than 2");
    EXPECT((in.data.knot_count[0] = 6, create()), status,
           "u knots: a count of 6 does not fit 4 poles of degree 2");
    EXPECT((in.data.periodic[0] = 1, in.data.knot_count[0] = 11, create()), status,
           "u knots: a count of 11 does not fit 4 poles of degree 2");
    EXPECT((in.u[3] = 3, create()), status, "u knots: knot 4 is out of order");
    EXPECT((in.u[3] = 0, create()), status, "u knots: knot 0 has a multiplicity above 3");
    EXPECT((in.data.degree[0] = 1, in.data.knot_count[0] = 6, in.u[2] = 1, create()), status,
           "u knots: knot 2 has a multiplicity above 1");
    EXPECT((in.u[3] = 1e-300, create()), status, "u knots: knot 3 is within 1e-30 of the last");
    EXPECT((in.v[2] = in.v[3] = 0, create()), status, "v knots: the parameter range is empty");
    EXPECT((in.window[0] = 2, create()), MSSI_BAD_ARGUMENT,
           "window: it holds nothing of the u range");
}

/* Moves the poles onto a slanting line, or onto one point of it. */
static mssi_status create_collapsed(int dimension) {
    for (int i = 0; i < 8; i++) {
        double *pole = in.poles[i / 2][i % 2];
        const double along = dimension ? pole[0] + pole[1] : 1;
        memcpy(pole, (double[]){0.1 * along, 0.7 * along, 3 - along}, sizeof in.poles[0][0]);
    }
    return create();
}

static void surfaces_without_area(void **state) {
    (void)state;
    EXPECT(create_collapsed(0), MSSI_DEGENERATE_SURFACE, "poles: the surface is a point");
    EXPECT(create_collapsed(1), MSSI_DEGENERATE_SURFACE, "poles: the surface is a curve");
    EXPECT((in.poles[0][1][1] = in.poles[1][1][1] = in.poles[2][1][1] = in.poles[3][1][1] = 0,
            create()),
           MSSI_DEGENERATE_SURFACE, "poles: the surface is a curve");
}

static void distances(void **state) {
    (void)state;
    const mssi_status status = MSSI_BAD_TOLERANCE;
    EXPECT((in.options.tolerance = -1, intersect()), status, "tolerance: -1 is not above 0");
    EXPECT((in.options.tolerance = 0, intersect()), status, "tolerance: 0 is not above 0");
    EXPECT((in.options.tolerance = 1e300, intersect()), status, "tolerance: it is beyond 1e15");
    EXPECT(
        (in.poles[3][1][0] = 1e9, in.options.tolerance = 1e-6, intersect()), status,
        "tolerance: 1e-06 is below 1.4e-05, the least that doubles hold at coordinates of 1e+09");
    EXPECT((in.options.contact = -0.5, intersect()), status, "contact: -0.5 is negative");
    EXPECT((in.options.contact = 1e300, intersect()), status, "contact: it is beyond 1e15");
    EXPECT((in.mapping.delta = -1, map()), status, "delta: -1 is not between 1e-100 and 1e+100");
}

static mssi_status by_paper(void) {
    in.options.method = MSSI_METHOD_PAPER;
    return intersect();
}

static void options(void **state) {
    (void)state;
    const mssi_status status = MSSI_BAD_ARGUMENT;
    EXPECT((in.options.method = (mssi_method)7, intersect()), status, "method: 7 is not known");
    EXPECT((in.options.paper_depth = 0, by_paper()), status, "paper_depth: 0 is not from 1 to 20");
    EXPECT((in.options.paper_depth = 21, by_paper()), status,
           "paper_depth: 21 is not from 1 to 20");
    EXPECT((in.window[1] = in.v[0] = in.v[1] = 1e14, in.window[3] = in.v[2] = in.v[3] = 1e14 + 1,
            by_paper()),
           status, "paper_depth: doubles cannot halve the range of v 10 times");
    EXPECT((in.options.paper_delta = NAN, by_paper()), MSSI_NOT_FINITE,
           "paper_delta: NaN or infinite");
    EXPECT((in.options.paper_overlap = 0.5, by_paper()), status,
           "paper_overlap: 0.5 is not above 0 and below 0.5");
    EXPECT((in.mapping.overlap = 0, map()), status, "overlap: 0 is not above 0 and below 0.5");
}

static void clouds(void **state) {
    (void)state;
    const mssi_status status = MSSI_BAD_ARGUMENT;
    EXPECT((in.cloud.dimension = 5, map()), status, "dimension: 5 is not between 1 and 4");
    EXPECT((in.cloud.stride = 1, map()), status, "stride: 1 is below the dimension, 2");
    EXPECT((in.points[1][0] = 1e200, map()), status,
           "point 1: coordinate 0 is 1e+200, not between -1e+100 and 1e+100");
    EXPECT((in.extents[0][1] = -1, map()), status,
           "extent 0: coordinate 1 is -1, not between 0 and 1e+100");
    EXPECT((in.domain[3] = 0, map()), status, "domain: axis 1 runs from 0 to 0");
}

static void structs_that_were_not_set_up(void **state) {
    (void)state;
    const mssi_status status = MSSI_BAD_ARGUMENT;
    EXPECT((in.data.size = 0, create()), status, "data: its size field is not set");
    EXPECT((in.cloud.size = 0, map()), status, "data: its size field is not set");
    EXPECT((in.options.size = 0, intersect()), status,
           "options: not set up by mssi_options_init()");
    EXPECT((in.mapping.size = 0, map()), status,
           "options: not set up by mssi_mapper_options_init()");
    mssi_status (*const calls[])(void) = {create, intersect, map};
    for (int i = 0; i < COUNT_OF(calls); i++) {
        EXPECT((in.guest.host.size = 0, calls[i]()), status,
               "host: not set up by mssi_host_init()");
        EXPECT((in.guest.host.release = NULL, calls[i]()), status,
               "host: allocate and release must be set together");
    }
}

/* The arrays are far shorter than claimed, so nothing may be read either. */
static void input_past_a_limit_is_refused_before_any_allocation(void **state) {
    (void)state;
    const mssi_status status = MSSI_LIMIT_EXCEEDED;
    EXPECT((in.data.pole_count[0] = 1000000000, create()), status,
           "poles: 1000000000 x 2 is above the limit of 4000000");
    assert_int_equal(in.guest.allocations, 0);
    EXPECT((in.data.pole_count[0] = in.data.pole_count[1] = 65536, create()), status,
           "poles: 65536 x 65536 is above the limit of 4000000");
    EXPECT((in.cloud.point_count = 1000000000, map()), status,
           "point_count: 1000000000 is above the limit of 50000000");
    assert_int_equal(in.guest.allocations, 0);
    EXPECT((in.guest.host.max_poles = 7, create()), status, "poles: 4 x 2 is above the limit of 7");
    EXPECT((in.guest.host.max_poles = 8, create()), MSSI_OK, "");
    EXPECT((in.guest.host.max_points = 2, map()), status, "point_count: 3 is above the limit of 2");
    EXPECT((in.guest.host.max_points = 3, map()), MSSI_OK, "");
    EXPECT((in.poles[1][0][0] = -1e16, create()), status, "poles: pole (1, 0) is beyond 1e15");
    EXPECT((in.v[3] = 1e300, create()), status, "v knots: knot 3 is beyond 1e15");
}

static void the_evaluators_give_a_status_alone(void **state) {
    (void)state;
    reset();
    mssi_surface *surface = NULL;
    double out[4];
    mssi_surface_create(&in.data, NULL, &surface, NULL);
    mssi_curve curve = {2, 3, 4, in.u, in.poles[0][0]};
    traps_on();
    assert_int_equal(mssi_surface_domain(NULL, out), MSSI_NULL_ARGUMENT);
    assert_int_equal(mssi_surface_domain(surface, NULL), MSSI_NULL_ARGUMENT);
    assert_int_equal(mssi_surface_point(NULL, in.v, out), MSSI_NULL_ARGUMENT);
    assert_int_equal(mssi_surface_point(surface, NULL, out), MSSI_NULL_ARGUMENT);
    assert_int_equal(mssi_surface_point(surface, in.v, NULL), MSSI_NULL_ARGUMENT);
    assert_int_equal(mssi_surface_point(surface, (double[]){0, NAN}, out), MSSI_NOT_FINITE);
    assert_int_equal(mssi_curve_point(NULL, 0, out), MSSI_NULL_ARGUMENT);
    assert_int_equal(mssi_curve_point(&curve, 0, NULL), MSSI_NULL_ARGUMENT);
    assert_int_equal(mssi_curve_point(&curve, NAN, out), MSSI_NOT_FINITE);
    in.u[3] = 2;
    assert_int_equal(mssi_curve_point(&curve, 2, out), MSSI_BAD_KNOTS);
    curve.dimension = -1;
    assert_int_equal(mssi_curve_point(&curve, 0, out), MSSI_BAD_ARGUMENT);
    curve.degree = 4;
    assert_int_equal(mssi_curve_point(&curve, 0, out), MSSI_BAD_DEGREE);
    assert_true(traps_off());
    mssi_surface_free(surface);
}

static void accessors_and_texts_forgive_anything(void **state) {
    (void)state;
    assert_int_equal(mssi_result_segment_count(NULL) + mssi_result_work(NULL), 0);
    assert_null(mssi_result_vertex(NULL, 0));
    assert_near(mssi_result_seconds(NULL, MSSI_STAGE_CURVES), 0, 0);
    assert_string_equal(mssi_status_text((mssi_status)99), "unknown status");
    assert_string_equal(mssi_vertex_kind_text((mssi_vertex_kind)99), "unknown");
    assert_string_equal(mssi_contact_text((mssi_contact)99), "unknown");
    assert_string_equal(mssi_doubt_text((mssi_doubt)99), "unknown");
    assert_string_equal(mssi_node_kind_text((mssi_node_kind)99), "unknown");
    mssi_options_init(NULL, sizeof(mssi_options));
    mssi_host_init(NULL, sizeof(mssi_host));
    mssi_surface_free(NULL);
    mssi_result_free(NULL);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_unspoilt_arguments_are_taken),
        cmocka_unit_test(null_pointers),
        cmocka_unit_test(numbers_that_are_not_finite),
        cmocka_unit_test(weights),
        cmocka_unit_test(degrees_and_knots),
        cmocka_unit_test(surfaces_without_area),
        cmocka_unit_test(distances),
        cmocka_unit_test(options),
        cmocka_unit_test(clouds),
        cmocka_unit_test(structs_that_were_not_set_up),
        cmocka_unit_test(input_past_a_limit_is_refused_before_any_allocation),
        cmocka_unit_test(the_evaluators_give_a_status_alone),
        cmocka_unit_test(accessors_and_texts_forgive_anything),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
