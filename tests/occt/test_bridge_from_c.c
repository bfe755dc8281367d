/* The bridge as a program in C sees it. */
#include <mssi/occt.h>

#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdint.h>
#include <string.h>

#include <cmocka.h>

static const double KNOTS[] = {0, 0, 1, 1};

/* z = x y and z = 0, over squares around the origin. */
static const double SADDLE[] = {-1, -1, 1, -1, 1, -1, 1, -1, -1, 1, 1, 1};
static const double FLOOR[] = {-2, -2, 0, -2, 2, 0, 2, -2, 0, 2, 2, 0};

static mssi_surface_data bilinear(const double *poles) {
    return (mssi_surface_data){.size = sizeof(mssi_surface_data),
                               .degree = {1, 1},
                               .pole_count = {2, 2},
                               .poles = poles,
                               .knot_count = {4, 4},
                               .knots = {KNOTS, KNOTS}};
}

static mssi_status saddle_on_floor(const mssi_options *options, mssi_occt_result **result) {
    const mssi_surface_data data[2] = {bilinear(SADDLE), bilinear(FLOOR)};
    Geom_Surface *surface[2];
    for (int side = 0; side < 2; side++)
        assert_int_equal(mssi_occt_surface_create(&data[side], &surface[side], NULL), MSSI_OK);
    const mssi_status status = mssi_occt_intersect(surface[0], surface[1], options, result, NULL);
    mssi_occt_surface_free(surface[0]);
    mssi_occt_surface_free(surface[1]);
    return status;
}

static void a_saddle_gives_four_wires(void **state) {
    (void)state;
    mssi_occt_result *result = NULL;
    assert_int_equal(saddle_on_floor(NULL, &result), MSSI_OK);
    const mssi_result *graph = mssi_occt_result_graph(result);
    assert_int_equal(mssi_result_vertex_count(graph), 5);
    assert_int_equal(mssi_occt_result_wire_count(result), 4);
    for (size_t i = 0; i < 4; i++) {
        assert_true(fabs(mssi_result_segment(graph, i)->length - 1) < 1e-7);
        assert_non_null(mssi_occt_result_wire(result, i));
        assert_non_null(mssi_occt_result_face(result, i, MSSI_SIDE_B));
    }
    assert_null(mssi_occt_result_wire(result, 4));
    assert_null(mssi_occt_result_vertex(result, 5));
    assert_int_equal(mssi_result_cell_count(graph), 0);
    mssi_occt_result_free(result);
}

static void detail_gives_the_cells_and_the_mapper_graph(void **state) {
    (void)state;
    mssi_options options;
    mssi_options_init(&options, sizeof options);
    options.detail = 1;
    mssi_occt_result *result = NULL;
    assert_int_equal(saddle_on_floor(&options, &result), MSSI_OK);
    const mssi_result *graph = mssi_occt_result_graph(result);
    assert_true(mssi_result_cell_count(graph) > 0);
    assert_true(mssi_result_edge_count(graph) >= 4);
    mssi_occt_result_free(result);
}

static void bad_data_is_refused_before_occt_sees_it(void **state) {
    (void)state;
    const double weights[] = {1, 0, 1, 1};
    mssi_surface_data data = bilinear(SADDLE);
    data.weights = weights;
    Geom_Surface *surface = NULL;
    mssi_message message;
    assert_int_equal(mssi_occt_surface_create(&data, &surface, &message), MSSI_BAD_WEIGHT);
    assert_non_null(strstr(message.text, "weight (0, 1)"));
    assert_null(surface);
}

static void null_is_refused_or_empty(void **state) {
    (void)state;
    mssi_occt_result *result = NULL;
    mssi_message message;
    assert_int_equal(mssi_occt_intersect(NULL, NULL, NULL, &result, &message), MSSI_NULL_ARGUMENT);
    assert_string_equal(message.text, "surface A: is null");
    assert_int_equal(mssi_occt_intersect(NULL, NULL, NULL, NULL, &message), MSSI_NULL_ARGUMENT);
    assert_string_equal(message.text, "result: is null");
    assert_null(mssi_occt_result_shape(NULL));
    assert_int_equal(mssi_occt_result_wire_count(NULL), 0);
    mssi_occt_result_free(NULL);
    mssi_occt_surface_free(NULL);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_saddle_gives_four_wires),
        cmocka_unit_test(detail_gives_the_cells_and_the_mapper_graph),
        cmocka_unit_test(bad_data_is_refused_before_occt_sees_it),
        cmocka_unit_test(null_is_refused_or_empty),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
