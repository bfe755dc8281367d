/* One answer, bit for bit, whoever computes it. The thread sanitizer runs this too. */
#include "testing.h"
#include "watch.h"
#include "workload.h"

#include <pthread.h>

enum { WORKLOADS = WORKLOAD_GENERATED + 30, SHARERS = 4 };

static void the_hash_is_the_same_for_every_thread_count(void **state) {
    (void)state;
    static const int counts[] = {1, 2, 3, WATCH_MOST_THREADS};
    uint64_t previous = 0;
    for (int number = 0; number < WORKLOADS; number++) {
        workload call = workload_make(number);
        const outcome alone = workload_run(&call, NULL);
        assert_true(alone.has_result);
        assert_true(number >= WORKLOAD_GENERATED || alone.digest != previous);
        previous = alone.digest;
        for (int i = 0; i < COUNT_OF(counts); i++) {
            watch host;
            watch_start(&host, counts[i]);
            assert_int_equal(workload_run(&call, &host.host).digest, alone.digest);
            assert_true(number != WORKLOAD_EGG_CRATE || host.tasks > 1);
        }
        workload_free(&call);
    }
}

static void the_hash_is_the_same_when_the_budget_runs_out(void **state) {
    (void)state;
    for (int number = WORKLOAD_PAPER; number < WORKLOAD_GENERATED; number++) {
        workload call = workload_make(number);
        const size_t budget = workload_run(&call, NULL).work / 3;
        outcome found[2];
        for (int i = 0; i < 2; i++) {
            watch host;
            watch_start(&host, 4 * i);
            host.host.max_work = budget;
            found[i] = workload_run(&call, &host.host);
        }
        assert_int_equal(found[0].status, MSSI_UNRESOLVED);
        assert_int_equal(found[1].digest, found[0].digest);
        workload_free(&call);
    }
}

static void the_hash_is_the_same_without_the_vector_unit(void **state) {
    (void)state;
    for (int number = WORKLOAD_PAPER; number < WORKLOADS; number++) {
        workload call = workload_make(number);
        const uint64_t digest = workload_run(&call, NULL).digest;
        call.options.portable = 1;
        assert_int_equal(workload_run(&call, NULL).digest, digest);
        workload_free(&call);
    }
}

typedef struct sharer {
    const workload *call;
    uint64_t digest;
    pthread_t thread;
} sharer;

static void *share(void *context) {
    sharer *own = context;
    own->digest = workload_run(own->call, NULL).digest;
    return NULL;
}

static void threads_may_share_surfaces_and_points(void **state) {
    (void)state;
    for (int number = 0; number < WORKLOADS; number++) {
        workload call = workload_make(number);
        sharer all[SHARERS];
        for (int i = 0; i < SHARERS; i++) {
            all[i].call = &call;
            assert_int_equal(pthread_create(&all[i].thread, NULL, share, &all[i]), 0);
        }
        for (int i = 0; i < SHARERS; i++)
            pthread_join(all[i].thread, NULL);
        const uint64_t alone = workload_run(&call, NULL).digest;
        for (int i = 0; i < SHARERS; i++)
            assert_int_equal(all[i].digest, alone);
        workload_free(&call);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_hash_is_the_same_for_every_thread_count),
        cmocka_unit_test(the_hash_is_the_same_when_the_budget_runs_out),
        cmocka_unit_test(the_hash_is_the_same_without_the_vector_unit),
        cmocka_unit_test(threads_may_share_surfaces_and_points),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
