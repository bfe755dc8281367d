/* The gap of a field in powers of x and y, which suits derivatives and Newton steps. */
#ifndef MSSI_GAP_RELIEF_H
#define MSSI_GAP_RELIEF_H

#include "gap/field.h"
#include "solve/polynomial.h"

/* term[i][j] multiplies x to the i times y to the j. */
typedef struct relief {
    double term[FIELD_ORDER][FIELD_ORDER];
} relief;

/* y runs along `y_axis` of the net. */
relief relief_of(const quad *points, int y_axis);

/* The Taylor coefficients about a place. */
relief relief_about(const relief *of, double x, double y);

/* The polynomial in y at one x, and that of its derivative by x. */
polynomial relief_fibre(const relief *of, double x, polynomial *by_x);

#endif
