/* The floor of a valley that runs about along x, near the origin of a relief. Across a valley of
 * order n, the floor is where the derivative of order n - 1 in y vanishes. */
#ifndef MSSI_GAP_FLOOR_H
#define MSSI_GAP_FLOOR_H

#include "gap/relief.h"

enum { FLOOR_TERMS = 9 };

/* The y of the floor. */
double floor_at(const relief *gap, int order, double x);

/* walls[j], up to j = order, is the coefficient of the jth power of the distance from the floor, as
 * a Taylor series in x. Unlike a fit, it holds however soon the valley dissolves. */
void floor_walls(const relief *gap, int order, polynomial walls[FIELD_ORDER]);

#endif
