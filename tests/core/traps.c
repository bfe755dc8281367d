#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier): glibc's switch for feenableexcept */

#include "traps.h"

#include <fenv.h>

#define TRAPPED (FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW)

void traps_on(void) {
    feclearexcept(FE_ALL_EXCEPT);
#ifdef __GLIBC__
    feenableexcept(TRAPPED);
#endif
}

bool traps_off(void) {
    const bool quiet = !fetestexcept(TRAPPED);
#ifdef __GLIBC__
    fedisableexcept(TRAPPED);
#endif
    return quiet;
}
