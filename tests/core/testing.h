/* cmocka with what it needs before it, and a comparison of doubles. */
#ifndef MSSI_TESTS_TESTING_H
#define MSSI_TESTS_TESTING_H

#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#define PI 3.14159265358979323846
#define COUNT_OF(array) ((int)(sizeof(array) / sizeof *(array)))

#define assert_near(found, expected, allowed)                                                      \
    check_near(#found, (found), (expected), (allowed), __FILE__, __LINE__)

static inline void check_near(const char *what, double found, double expected, double allowed,
                              const char *file, int line) {
    if (fabs(found - expected) <= allowed)
        return;
    print_error("%s is %.17g, not within %g of %.17g\n", what, found, allowed, expected);
    _fail(file, line);
}

#endif
