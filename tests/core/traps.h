/* The floating-point traps that OCCT's OSD::SetSignal() switches on. */
#ifndef MSSI_TESTS_TRAPS_H
#define MSSI_TESTS_TRAPS_H

#include <stdbool.h>

/* From here on, an invalid operation, a division by zero or an overflow raises SIGFPE where the
 * system can trap, and leaves a flag everywhere. */
void traps_on(void);

/* Gives whether no such flag was left. */
bool traps_off(void);

#endif
