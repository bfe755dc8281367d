/* What the library promises its host: no leak when memory fails, prompt cancelling, and budgets. */
#include "base/arena.h"
#include "testing.h"
#include "watch.h"
#include "workload.h"

#include <time.h>

enum { WORKLOADS = WORKLOAD_GENERATED + 40 };

static void expect_nothing_left(const watch *host, outcome found, mssi_status status) {
    assert_int_equal(found.status, status);
    assert_string_equal(found.message.text, mssi_status_text(status));
    assert_false(found.has_result);
    assert_int_equal(host->held, 0);
}

static void every_allocation_of_a_surface_may_fail(void **state) {
    (void)state;
    static shape sheet;
    static shape_arrays arrays;
    shape_random(&sheet, &(dice){1}, (int[]){3, 2}, 40, 2);
    shape_export(&sheet, &arrays);
    for (size_t refused = 1;; refused++) {
        watch host;
        watch_start(&host, 0);
        host.refused_allocation = refused;
        mssi_surface *surface = NULL;
        outcome found = {0};
        found.status = mssi_surface_create(&arrays.data, &host.host, &surface, &found.message);
        found.has_result = surface != NULL;
        mssi_surface_free(surface);
        if (host.allocations >= refused) {
            expect_nothing_left(&host, found, MSSI_OUT_OF_MEMORY);
            continue;
        }
        assert_int_equal(found.status, MSSI_OK);
        assert_int_equal(host.held, 0);
        assert_true(refused > 3);
        return;
    }
}

static void every_allocation_of_a_call_may_fail(void **state) {
    (void)state;
    for (int number = 0; number < WORKLOADS; number++) {
        workload call = workload_make(number);
        for (size_t refused = 1;; refused++) {
            watch host;
            watch_start(&host, number % 2 ? 0 : 2);
            host.refused_allocation = refused;
            const outcome found = workload_run(&call, &host.host);
            if (host.allocations >= refused) {
                expect_nothing_left(&host, found, MSSI_OUT_OF_MEMORY);
                continue;
            }
            assert_int_equal(found.digest, workload_run(&call, NULL).digest);
            assert_int_equal(host.held, 0);
            assert_true(refused > 2);
            break;
        }
        workload_free(&call);
    }
}

static void any_poll_may_cancel_and_is_the_last(void **state) {
    (void)state;
    for (int number = 0; number < WORKLOADS; number++) {
        workload call = workload_make(number);
        watch whole;
        watch_start(&whole, 0);
        assert_true(workload_run(&call, &whole.host).has_result);
        assert_int_equal(whole.polls_out_of_range, 0);
        for (size_t poll = whole.polls; poll > 0; poll = 2 * poll / 3) {
            watch host;
            watch_start(&host, 0);
            host.cancelling_poll = poll;
            expect_nothing_left(&host, workload_run(&call, &host.host), MSSI_CANCELLED);
            assert_int_equal(host.polls, poll);
        }
        workload_free(&call);
    }
}

static void cancelling_ends_all_threads(void **state) {
    (void)state;
    for (int number = 0; number < WORKLOAD_GENERATED; number++) {
        workload call = workload_make(number);
        watch host;
        watch_start(&host, 4);
        host.cancelling_poll = 3;
        expect_nothing_left(&host, workload_run(&call, &host.host), MSSI_CANCELLED);
        workload_free(&call);
    }
}

static void polls_keep_up_with_the_work(void **state) {
    (void)state;
    for (int number = 0; number < WORKLOADS; number++) {
        /* The Mapper's units are single points, and the others' whole cells. */
        const size_t most_per_poll = number == WORKLOAD_MAPPER ? 100000 : 10000;
        workload call = workload_make(number);
        watch host;
        watch_start(&host, 0);
        const size_t work = workload_run(&call, &host.host).work;
        assert_in_range(work, 0, most_per_poll * (host.polls + 1));
        assert_true(number >= WORKLOAD_GENERATED || host.polls >= 3);
        workload_free(&call);
    }
}

typedef struct stopwatch {
    clock_t last, longest;
} stopwatch;

static int take_lap(void *context, double fraction) {
    (void)fraction;
    stopwatch *laps = context;
    const clock_t now = clock();
    laps->longest = now - laps->last > laps->longest ? now - laps->last : laps->longest;
    laps->last = now;
    return 0;
}

/* Counting cannot see a stage that counts no work, but the processor's time can. */
static void no_stage_runs_unpolled(void **state) {
    (void)state;
    for (int number = 0; number < WORKLOAD_GENERATED; number++) {
        workload call = workload_make(number);
        double share = 1;
        for (int attempt = 0; attempt < 3; attempt++) {
            const clock_t start = clock();
            stopwatch laps = {start, 0};
            mssi_host host;
            mssi_host_init(&host, sizeof host);
            host.context = &laps;
            host.progress = take_lap;
            workload_run(&call, &host);
            take_lap(&laps, 1);
            share = least(share, (double)laps.longest / (double)(laps.last - start));
        }
        assert_near(share, 0, 0.5);
        workload_free(&call);
    }
}

static bool is_in_doubt(const mssi_result *result, const double uv[2]) {
    for (size_t i = 0; i < mssi_result_unresolved_count(result); i++) {
        const mssi_unresolved *place = mssi_result_unresolved(result, i);
        if (uv[0] >= place->uv[0][0] && uv[0] <= place->uv[1][0] && uv[1] >= place->uv[0][1] &&
            uv[1] <= place->uv[1][1])
            return true;
    }
    return false;
}

/* Whether some segment passes the point, as far as samples along it can tell. */
static bool is_passed(const mssi_result *result, const double xyz[3]) {
    enum { SAMPLES = 200 };
    for (size_t i = 0; i < mssi_result_segment_count(result); i++) {
        const mssi_segment *segment = mssi_result_segment(result, i);
        const double range = segment->xyz->knots[segment->xyz->pole_count];
        for (int j = 0; j <= SAMPLES; j++) {
            double point[3];
            mssi_curve_point(segment->xyz, range * j / SAMPLES, point);
            if (distance(vec_of(point), vec_of(xyz)) < 2 * segment->length / SAMPLES)
                return true;
        }
    }
    return false;
}

/* Each segment of the whole answer is there or in doubt, and some doubt blames the budget. */
static void expect_partial(const workload *call, const mssi_host *host) {
    mssi_options options = call->options;
    mssi_result *whole = NULL;
    mssi_result *part = NULL;
    mssi_intersect(call->surface[0], call->surface[1], &options, &whole, NULL);
    options.host = host;
    assert_int_equal(mssi_intersect(call->surface[0], call->surface[1], &options, &part, NULL),
                     MSSI_UNRESOLVED);
    bool blamed = false;
    for (size_t i = 0; i < mssi_result_unresolved_count(part); i++)
        blamed = blamed || mssi_result_unresolved(part, i)->why == MSSI_DOUBT_BUDGET;
    assert_true(blamed);
    for (size_t i = 0; i < mssi_result_segment_count(whole); i++) {
        const mssi_segment *segment = mssi_result_segment(whole, i);
        const double halfway = 0.5 * segment->xyz->knots[segment->xyz->pole_count];
        double xyz[3];
        double uv[2];
        mssi_curve_point(segment->xyz, halfway, xyz);
        mssi_curve_point(segment->uv, halfway, uv);
        assert_true(is_in_doubt(part, uv) || is_passed(part, xyz));
    }
    mssi_result_free(part);
    mssi_result_free(whole);
}

static void a_work_budget_leaves_the_rest_unresolved(void **state) {
    (void)state;
    for (int number = WORKLOAD_PAPER; number < WORKLOAD_GENERATED; number++) {
        workload call = workload_make(number);
        const size_t needed = workload_run(&call, NULL).work;
        for (size_t budget = 1; budget < needed / 3; budget *= 7) {
            watch host;
            watch_start(&host, 0);
            host.host.max_work = budget;
            expect_partial(&call, &host.host);
            assert_in_range(workload_run(&call, &host.host).work, 0, budget + needed / 2);
        }
        workload_free(&call);
    }
}

static void a_memory_budget_holds_and_leaves_the_rest_unresolved(void **state) {
    (void)state;
    for (int number = WORKLOAD_PAPER; number < WORKLOAD_GENERATED; number++) {
        workload call = workload_make(number);
        watch host;
        watch_start(&host, 0);
        workload_run(&call, &host.host);
        /* A call reserves more than it needs, so the first budgets may still be enough. */
        size_t budget = host.most_held;
        for (mssi_status status = MSSI_OK; status == MSSI_OK;) {
            watch_start(&host, 0);
            host.host.max_memory = budget /= 2;
            status = workload_run(&call, &host.host).status;
            assert_in_range(host.most_held, 0, budget);
        }
        expect_partial(&call, &host.host);
        workload_free(&call);
    }
}

static void take_for_ever(void *memory) {
    for (;;)
        arena_take(memory, 1 << 20, 1);
}

static void a_runaway_stage_fails_before_it_takes_all_memory(void **state) {
    (void)state;
    watch host;
    watch_start(&host, 0);
    host.host.max_memory = 64 << 20;
    escape way_out;
    arena memory = arena_make_limited(&host.host, &way_out);
    assert_int_equal(guarded(&way_out, take_for_ever, &memory), MSSI_OUT_OF_MEMORY);
    assert_in_range(host.most_held, host.host.max_memory, 330 << 20);
    arena_free(&memory);
    assert_int_equal(host.held, 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_allocation_of_a_surface_may_fail),
        cmocka_unit_test(every_allocation_of_a_call_may_fail),
        cmocka_unit_test(any_poll_may_cancel_and_is_the_last),
        cmocka_unit_test(cancelling_ends_all_threads),
        cmocka_unit_test(polls_keep_up_with_the_work),
        cmocka_unit_test(no_stage_runs_unpolled),
        cmocka_unit_test(a_work_budget_leaves_the_rest_unresolved),
        cmocka_unit_test(a_memory_budget_holds_and_leaves_the_rest_unresolved),
        cmocka_unit_test(a_runaway_stage_fails_before_it_takes_all_memory),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
