/* Shapes as plain arrays: a sheet with a row of square holes, against a wall through all of them.
 */
#include "testing.h"
#include "traps.h"
#include "watch.h"

#include <mssi/brep.h>

#include <string.h>

typedef struct line {
    double poles[2][3];
} line;

typedef struct sheet {
    mssi_shape_data data;
    mssi_face_data face;
    mssi_vertex_data *vertices;
    mssi_edge_data *edges;
    mssi_coedge_data *coedges;
    line *lines;
    double bounds[2][2];
} sheet;

static const double UNIT_KNOTS[] = {0, 0, 1, 1};

/* Points of the sheet that were asked for, in all and between two polls. */
static size_t points, points_at_poll, longest_silence;

static int flat(const void *context, const double uv[2], double jet[3][3]) {
    (void)context;
    points++;
    memcpy(jet, (double[3][3]){{uv[0], uv[1], 0}, {1, 0, 0}, {0, 1, 0}}, 9 * sizeof(double));
    return 0;
}

static int listen(void *context, double fraction) {
    (void)context;
    (void)fraction;
    longest_silence =
        points - points_at_poll > longest_silence ? points - points_at_poll : longest_silence;
    points_at_poll = points;
    return 0;
}

static void add_rectangle(sheet *of, double from, double to, double half, mssi_orientation way) {
    const double corners[4][2] = {{from, -half}, {to, -half}, {to, half}, {from, half}};
    const size_t first = of->data.edge_count;
    for (size_t i = 0; i < 4; i++) {
        const double *a = corners[i];
        const double *b = corners[(i + 1) % 4];
        of->lines[first + i] = (line){{{a[0], a[1], 0}, {b[0], b[1], 0}}};
        const mssi_curve_data curve = {1,    3,          2,      of->lines[first + i].poles[0],
                                       NULL, UNIT_KNOTS, {0, 1}, MSSI_MAP_SAME};
        of->vertices[first + i] = (mssi_vertex_data){{a[0], a[1], 0}, 1e-7};
        of->edges[first + i] = (mssi_edge_data){curve, {first + i, first + (i + 1) % 4}, 1e-7, 0};
        of->coedges[first + i] = (mssi_coedge_data){first + i, way, curve};
    }
    of->data.vertex_count = of->data.edge_count = of->face.coedge_count = first + 4;
}

static void sheet_make(sheet *made, size_t holes) {
    const size_t count = 4 * (holes + 1);
    *made = (sheet){.bounds = {{-1, (double)holes + 1}, {-2, 2}}};
    made->vertices = test_calloc(count, sizeof *made->vertices);
    made->edges = test_calloc(count, sizeof *made->edges);
    made->coedges = test_calloc(count, sizeof *made->coedges);
    made->lines = test_calloc(count, sizeof *made->lines);
    made->face = (mssi_face_data){
        .surface = {.knot_count = {2, 2}, .knots = {made->bounds[0], made->bounds[1]}},
        .evaluate = flat,
        .coedges = made->coedges};
    made->data =
        (mssi_shape_data){sizeof made->data, 0, 0, 1, made->vertices, made->edges, &made->face};
    add_rectangle(made, 0, (double)holes, 1, MSSI_FACE_ON_LEFT);
    for (size_t i = 0; i < holes; i++)
        add_rectangle(made, (double)i + 0.25, (double)i + 0.75, 0.25, MSSI_FACE_ON_RIGHT);
}

static void sheet_free(sheet *of) {
    test_free(of->vertices);
    test_free(of->edges);
    test_free(of->coedges);
    test_free(of->lines);
}

static mssi_status cut(const sheet *of, const mssi_host *host, mssi_result **result,
                       mssi_message *message) {
    const double end = of->bounds[0][1];
    const double poles[] = {-1, 0.1, -1, -1, 0.1, 1, end, 0.1, -1, end, 0.1, 1};
    const mssi_face_data face = {.surface = {sizeof face.surface,
                                             {1, 1},
                                             {2, 2},
                                             poles,
                                             NULL,
                                             {4, 4},
                                             {UNIT_KNOTS, UNIT_KNOTS},
                                             {0, 0},
                                             NULL}};
    mssi_shape *shapes[2] = {NULL, NULL};
    mssi_options options;
    mssi_options_init(&options, sizeof options);
    options.host = host;
    *result = NULL;
    traps_on();
    mssi_status status = mssi_shape_create(&of->data, host, &shapes[0], message);
    if (status == MSSI_OK)
        status = mssi_shape_create(
            &(mssi_shape_data){.size = sizeof(mssi_shape_data), .face_count = 1, .faces = &face},
            host, &shapes[1], message);
    if (status == MSSI_OK)
        status = mssi_split(shapes[0], shapes[1], &options, result, message);
    mssi_shape_free(shapes[0]);
    mssi_shape_free(shapes[1]);
    assert_true(traps_off());
    return status;
}

static void the_sheet_falls_into_two_pieces(void **state) {
    (void)state;
    sheet holed;
    sheet_make(&holed, 3);
    mssi_result *result = NULL;
    assert_int_equal(cut(&holed, NULL, &result, NULL), MSSI_OK);
    assert_int_equal(mssi_result_segment_count(result), 4);
    assert_int_equal(mssi_result_piece_count(result), 2);
    for (size_t i = 0; i < 2; i++) {
        const mssi_piece *piece = mssi_result_piece(result, i);
        assert_int_equal(piece->loop_count, 1);
        assert_int_equal(piece->loops->use_count, 4 + 3 * 3 + 3);
        for (size_t j = 0; j < piece->loops->use_count; j++)
            assert_true((piece->loops->uses[j].uv[0][1] - 0.1) * (piece->xyz[1] - 0.1) >= -1e-12);
    }
    for (size_t i = 0; i < mssi_result_vertex_count(result); i++) {
        const mssi_origin *origin = mssi_result_origin(result, MSSI_PART_VERTEX, i);
        const line *edge = &holed.lines[origin->edge[MSSI_SIDE_A]];
        assert_near(edge->poles[0][1] +
                        origin->range[MSSI_SIDE_A][0] * (edge->poles[1][1] - edge->poles[0][1]),
                    0.1, 1e-12);
    }
    mssi_result_free(result);
    sheet_free(&holed);
}

static void a_box_is_ruled_out_only_where_the_shape_is_not(void **state) {
    (void)state;
    sheet holed;
    sheet_make(&holed, 3);
    mssi_shape *shape = NULL;
    assert_int_equal(mssi_shape_create(&holed.data, NULL, &shape, NULL), MSSI_OK);
    const double on_face[3] = {1, 0.5, 0};
    const double corner[3] = {3, 1, 0};
    assert_true(mssi_shape_may_meet(shape, on_face, on_face));
    assert_true(mssi_shape_may_meet(shape, corner, (double[3]){4, 2, 1}));
    assert_false(mssi_shape_may_meet(shape, (double[3]){0, -1, 0.1}, (double[3]){3, 1, 1}));
    assert_false(mssi_shape_may_meet(shape, (double[3]){9, -1, -1}, (double[3]){10, 1, 1}));
    mssi_shape_free(shape);
    sheet_free(&holed);
}

static void the_host_is_polled_however_many_holes_there_are(void **state) {
    (void)state;
    size_t all[2];
    for (int step = 0; step < 2; step++) {
        const size_t holes = step ? 2000 : 200;
        sheet holed;
        sheet_make(&holed, holes);
        mssi_host host;
        mssi_host_init(&host, sizeof host);
        host.progress = listen;
        mssi_result *result = NULL;
        points = points_at_poll = longest_silence = 0;
        assert_int_equal(cut(&holed, &host, &result, NULL), MSSI_OK);
        listen(NULL, 1);
        assert_int_equal(mssi_result_segment_count(result), holes + 1);
        assert_in_range(longest_silence, 1, 4096);
        all[step] = points;
        mssi_result_free(result);
        sheet_free(&holed);
    }
    assert_in_range(all[1], all[0], 13 * all[0]);
}

static void each_allocation_may_fail_and_each_poll_cancel(void **state) {
    (void)state;
    sheet holed;
    sheet_make(&holed, 1);
    for (int cancels = 0; cancels < 2; cancels++) {
        mssi_status status = MSSI_FAILED;
        for (size_t turn = 1; status != MSSI_OK; turn++) {
            watch guest;
            watch_start(&guest, 0);
            *(cancels ? &guest.cancelling_poll : &guest.refused_allocation) = turn;
            mssi_result *result = NULL;
            status = cut(&holed, &guest.host, &result, NULL);
            assert_true(status == MSSI_OK ||
                        status == (cancels ? MSSI_CANCELLED : MSSI_OUT_OF_MEMORY));
            assert_int_equal(mssi_result_segment_count(result), status == MSSI_OK ? 2 : 0);
            mssi_result_free(result);
            assert_int_equal(guest.held + guest.polls_out_of_range, 0);
        }
    }
    sheet_free(&holed);
}

#define REFUSED(spoil, status, words)                                                              \
    do {                                                                                           \
        sheet_make(&bad, 1);                                                                       \
        spoil;                                                                                     \
        assert_int_equal(cut(&bad, NULL, &result, &message), status);                              \
        assert_string_equal(message.text, words);                                                  \
        sheet_free(&bad);                                                                          \
    } while (0)

static void bad_arrays_are_refused(void **state) {
    (void)state;
    sheet bad;
    mssi_result *result = NULL;
    mssi_message message;
    REFUSED(bad.data.size = 0, MSSI_BAD_ARGUMENT, "data: its size field is not set");
    REFUSED(bad.data.edges = NULL, MSSI_NULL_ARGUMENT, "edge list: null pointer");
    REFUSED(bad.vertices[1].xyz[2] = NAN, MSSI_NOT_FINITE,
            "vertex 2 of 8: a number is NaN or infinite");
    REFUSED(bad.edges[0].tolerance = -1, MSSI_BAD_TOLERANCE,
            "edge 1 of 8: the tolerance is negative");
    REFUSED(bad.edges[2].vertices[0] = 8, MSSI_BAD_ARGUMENT,
            "edge 3 of 8: a vertex is out of range");
    REFUSED(bad.edges[2].curve.range[1] = 0, MSSI_BAD_KNOTS,
            "edge 3 of 8: a curve's range is empty");
    REFUSED(bad.edges[2].curve.degree = 2, MSSI_BAD_DEGREE,
            "edge 3 of 8: a curve's degree does not fit its poles");
    REFUSED(bad.coedges[3].edge = 8, MSSI_BAD_ARGUMENT, "face 1 of 1: a coedge is out of range");
    REFUSED(bad.bounds[1][1] = -2, MSSI_BAD_KNOTS, "face 1 of 1: the knot lines are out of order");
    REFUSED(bad.face.elementary.kind = MSSI_SURFACE_PLANE, MSSI_BAD_ARGUMENT,
            "face 1 of 1: the axes are not orthonormal");
    assert_int_equal(mssi_section(NULL, NULL, NULL, &result, &message), MSSI_NULL_ARGUMENT);
    assert_null(mssi_result_piece(NULL, 0));
}

static void an_edge_is_measured_unless_it_is_marked(void **state) {
    (void)state;
    sheet lifted;
    sheet_make(&lifted, 0);
    lifted.lines[0].poles[1][2] = 1e-3;
    for (int unmeasured = 0; unmeasured < 2; unmeasured++) {
        lifted.edges[0].unmeasured = unmeasured;
        mssi_shape *made = NULL;
        assert_int_equal(mssi_shape_create(&lifted.data, NULL, &made, NULL), MSSI_OK);
        assert_int_equal(mssi_shape_edge_tolerance(made, 0) < 1e-3, unmeasured);
        mssi_shape_free(made);
    }
    sheet_free(&lifted);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_sheet_falls_into_two_pieces),
        cmocka_unit_test(a_box_is_ruled_out_only_where_the_shape_is_not),
        cmocka_unit_test(the_host_is_polled_however_many_holes_there_are),
        cmocka_unit_test(each_allocation_may_fail_and_each_poll_cancel),
        cmocka_unit_test(an_edge_is_measured_unless_it_is_marked),
        cmocka_unit_test(bad_arrays_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
