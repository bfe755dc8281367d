/* The survey of a whole pair of panels. A large one is shared out in tasks; they depend on the
 * panels alone, so the sites are the same for any number of threads. */
#ifndef MSSI_ZOOM_SWEEP_H
#define MSSI_ZOOM_SWEEP_H

#include "zoom/survey.h"

/* `whole` holds the cell of each panel. */
findings sweep(pairing *pair, arena *stack, cell *whole[2], const errand *asked);

#endif
