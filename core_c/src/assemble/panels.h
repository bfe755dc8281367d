/* The pairs of panels that may meet, once both surfaces are cut. */
#ifndef MSSI_ASSEMBLE_PANELS_H
#define MSSI_ASSEMBLE_PANELS_H

#include "solve/pairing.h"

/* Where a surface is cut before anything is known: at creases, and at joints where its parameters
 * change their speed or stand still. */
cuts first_cuts(pairing *whole, int side);

/* Takes one pair, which is `share` of all there could be. Once the budget of the whole is spent,
 * it gets the rest as blocks of panels, with `spent` set. */
typedef void panel_visitor(void *context, const panel parts[2], double share, bool spent);

/* `whole` pairs the uncut surfaces. */
void visit_near_panels(pairing *whole, const cuts lines[2], panel_visitor *visit, void *context);

#endif
