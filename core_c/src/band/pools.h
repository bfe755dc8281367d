/* Near contact: a wide part of the band that is neither a point nor a curve is an overlap. */
#ifndef MSSI_BAND_POOLS_H
#define MSSI_BAND_POOLS_H

#include "band/outline.h"

/* Makes an overlap of each wide pool that holds a doubted place, instead of all that the sketch
 * has there. False, with the sketch as it was, if the outline of one is not closed. */
bool flood_pools(pairing *pair, outline *edge, spot_list doubted, sketch *made);

#endif
