/* The survey of a whole pair of panels. A large one is shared out in tasks; they depend on the
 * panels alone, so the sites are the same for any number of threads. */
#ifndef MSSI_ZOOM_SWEEP_H
#define MSSI_ZOOM_SWEEP_H

#include "enclose/cell.h"
#include "enclose/site.h"

/* `whole` holds the cell of each panel. */
site_list sweep(pairing *pair, arena *stack, cell *whole[2], closeup_list wishes);

#endif
