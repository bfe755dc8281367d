/* Ordinary calls with floating-point traps on. The tests of bad and of odd input run so too. */
#include "testing.h"
#include "traps.h"
#include "workload.h"

enum { WORKLOADS = WORKLOAD_GENERATED + 300 };

static void traps_neither_spring_nor_change_the_answer(void **state) {
    (void)state;
    for (int number = 0; number < WORKLOADS; number++) {
        traps_on();
        workload call = workload_make(number);
        const outcome trapped = workload_run(&call, NULL);
        assert_true(traps_off());
        assert_true(trapped.has_result);
        if (number % 10 == 0)
            assert_int_equal(workload_run(&call, NULL).digest, trapped.digest);
        workload_free(&call);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(traps_neither_spring_nor_change_the_answer),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
