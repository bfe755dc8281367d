/* mssi_surface_create() and mssi_intersect(), with traps on: any input gets a refusal with a
 * message or a well-formed result, within its budget and without a leak. */
#include "base/host.h"
#include "feed.h"
#include "target.h"
#include "traps.h"
#include "watch.h"

#include <mssi/mssi.h>

enum { MOST_POLES = MSSI_MAX_DEGREE + 5, MOST_KNOTS = 3 * MOST_POLES };

/* Small, so that many inputs are tried. */
enum { WORK = 6000, MEMORY = 64 << 20 };

typedef struct arrays {
    double poles[3 * MOST_POLES * MOST_POLES], weights[MOST_POLES * MOST_POLES];
    double knots[2][MOST_KNOTS], window[4];
} arrays;

/* Zeros give a valid axis, so that a mutation is one change to a valid surface. */
static void feed_axis(feed *from, mssi_surface_data *data, int k, double *knots) {
    const int code = feed_choice(from, 256);
    const int degree = code < 250 ? 1 + code % 4 : feed_choice(from, MSSI_MAX_DEGREE + 2);
    const int poles = degree + 1 + feed_choice(from, 4);
    const int form = feed_choice(from, 8);
    const bool clamped = form < 6;
    data->periodic[k] = form == 7;
    const int count = poles + degree + 1 + (data->periodic[k] ? degree : 0) + (code == 255);
    knots[0] = feed_number(from);
    for (int i = 1; i < count; i++)
        knots[i] =
            knots[i - 1] + (clamped && (i <= degree || i > poles) ? 0 : 1 + feed_number(from));
    data->degree[k] = degree;
    data->pole_count[k] = (size_t)poles;
    data->knot_count[k] = (size_t)count;
    data->knots[k] = knots;
}

static void feed_poles(feed *from, const mssi_surface_data *data, arrays *into) {
    const size_t *count = data->pole_count;
    const int flat_axis = feed_choice(from, 3);
    const bool closed = feed_choice(from, 8) == 7;
    for (size_t n = 0; n < count[0] * count[1]; n++) {
        const size_t index[3] = {n / count[1], n % count[1], 0};
        const bool repeats = closed && index[0] + 1 == count[0] && index[0] > 0;
        for (size_t k = 0; k < 3; k++)
            into->poles[3 * n + k] = repeats
                                         ? into->poles[3 * index[1] + k]
                                         : (double)index[(k + flat_axis) % 3] + feed_number(from);
        if (data->weights)
            into->weights[n] = repeats ? into->weights[index[1]] : 1 + feed_number(from);
    }
}

static mssi_surface *feed_surface(feed *from, const mssi_host *host) {
    static arrays store;
    mssi_surface_data data = {.size = sizeof data, .poles = store.poles};
    for (int k = 0; k < 2; k++)
        feed_axis(from, &data, k, store.knots[k]);
    data.weights = feed_choice(from, 2) ? store.weights : NULL;
    data.window = feed_choice(from, 8) == 7 ? store.window : NULL;
    for (int i = 0; data.window && i < 4; i++)
        store.window[i] = (i < 2 ? 0 : 2) + feed_number(from);
    feed_poles(from, &data, &store);
    mssi_surface *made = NULL;
    mssi_message message;
    traps_on();
    const mssi_status status = mssi_surface_create(&data, host, &made, &message);
    REQUIRE(traps_off());
    REQUIRE(status == MSSI_OK ? made != NULL : !made && message.text[0]);
    return made;
}

static void require_finite(const double *numbers, size_t count) {
    for (size_t i = 0; i < count; i++)
        REQUIRE(is_finite(numbers[i]));
}

static void require_curve(const mssi_curve *curve) {
    const size_t degree = (size_t)curve->degree;
    REQUIRE(degree >= 1 && degree <= MSSI_MAX_DEGREE && curve->pole_count > degree);
    require_finite(curve->poles, curve->pole_count * (size_t)curve->dimension);
    require_finite(curve->knots, curve->pole_count + degree + 1);
    for (size_t i = 0; i < curve->pole_count + degree; i++)
        REQUIRE(curve->knots[i] <= curve->knots[i + 1]);
    for (size_t i = 1; i < curve->pole_count; i++)
        REQUIRE(curve->knots[i] < curve->knots[i + degree]);
}

static void require_well_formed(const mssi_result *result) {
    const size_t vertices = mssi_result_vertex_count(result);
    const size_t segments = mssi_result_segment_count(result);
    size_t ends = 0;
    for (size_t i = 0; i < vertices; i++) {
        const mssi_vertex *vertex = mssi_result_vertex(result, i);
        require_finite(vertex->xyz, 3);
        require_finite(vertex->uv, 2);
        require_finite(vertex->st, 2);
        ends += vertex->valence;
    }
    REQUIRE(ends == 2 * segments);
    for (size_t i = 0; i < segments; i++) {
        const mssi_segment *segment = mssi_result_segment(result, i);
        REQUIRE(segment->start < vertices && segment->end < vertices);
        require_curve(segment->xyz);
        require_curve(segment->uv);
        require_curve(segment->st);
        for (size_t j = 0; j < segment->cell_count; j++)
            REQUIRE(segment->cells[j] < mssi_result_cell_count(result));
    }
    for (size_t i = 0; i < mssi_result_overlap_count(result); i++)
        for (size_t j = 0; j < mssi_result_overlap(result, i)->segment_count; j++)
            REQUIRE(mssi_result_overlap(result, i)->segments[j] < segments);
    for (size_t i = 0; i < 2 * mssi_result_edge_count(result); i++)
        REQUIRE(mssi_result_edge(result, i / 2)->nodes[i % 2] < mssi_result_node_count(result));
}

static mssi_options feed_options(feed *from, const mssi_host *host) {
    mssi_options options;
    mssi_options_init(&options, sizeof options);
    options.host = host;
    options.method = feed_choice(from, 8) == 7 ? MSSI_METHOD_PAPER : MSSI_METHOD_ZOOM;
    options.detail = feed_choice(from, 2);
    if (feed_choice(from, 4) == 3)
        options.tolerance = feed_number(from);
    if (feed_choice(from, 4) == 3)
        options.contact = feed_number(from);
    if (options.method == MSSI_METHOD_PAPER) {
        options.paper_depth = feed_choice(from, 8);
        options.paper_delta = feed_number(from);
        options.paper_overlap += feed_number(from);
        options.exact = options.paper_depth % 2;
    }
    return options;
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    feed from = {bytes, size};
    watch guest;
    watch_start(&guest, 0);
    guest.host.max_work = WORK;
    guest.host.max_memory = MEMORY;
    const mssi_options options = feed_options(&from, &guest.host);
    mssi_surface *a = feed_surface(&from, &guest.host);
    mssi_surface *b = feed_surface(&from, &guest.host);
    mssi_result *result = NULL;
    mssi_message message;
    traps_on();
    const mssi_status status = mssi_intersect(a, b, &options, &result, &message);
    REQUIRE(traps_off());
    REQUIRE(status <= MSSI_UNRESOLVED ? result != NULL : !result && message.text[0]);
    REQUIRE((status == MSSI_UNRESOLVED) == (mssi_result_unresolved_count(result) > 0));
    require_well_formed(result);
    mssi_result_free(result);
    mssi_surface_free(a);
    mssi_surface_free(b);
    REQUIRE(guest.held == 0);
    return 0;
}
