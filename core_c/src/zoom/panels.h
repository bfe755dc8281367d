/* The pairs of panels that may meet, once both surfaces are cut. */
#ifndef MSSI_ZOOM_PANELS_H
#define MSSI_ZOOM_PANELS_H

#include "solve/pairing.h"

typedef struct panel_pair {
    panel parts[2];
} panel_pair;

typedef LIST(panel_pair) panel_pair_list;

/* `whole` pairs the uncut surfaces. */
panel_pair_list near_panels(pairing *whole, const cuts lines[2]);

#endif
