/* Fitting one span, over one patch of each surface. */
#ifndef MSSI_CURVE_SPAN_H
#define MSSI_CURVE_SPAN_H

#include "curve/bezier.h"
#include "curve/station.h"

/* One span from the first station to the last. False if none within the tolerance is found. */
bool span_fit(const course *way, const patch_pair *on, const station *stations, int count,
              span *made);

#endif
