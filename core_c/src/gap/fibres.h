/* Valleys of a plot. Where a derivative of the gap along one parameter keeps its sign, each line
 * in that direction, a fibre, has one floor, and the floors tell all that the plot holds. */
#ifndef MSSI_GAP_FIBRES_H
#define MSSI_GAP_FIBRES_H

#include "gap/plot.h"

typedef enum valley_kind {
    VALLEY_UNDECIDED,
    VALLEY_LIKELY, /* one in the band, which smaller plots will show */
    VALLEY_EMPTY,
    VALLEY_IN_BAND, /* one tangential arc */
    VALLEY_SUNK     /* a crossing on each side, if that is near the plot */
} valley_kind;

typedef struct valley {
    valley_kind kind;
    int count;
    double xy[2][2];   /* the floor, or the crossings */
    double heading[2]; /* of the floor, in the unit square */
    double band;
    int order;
} valley;

/* With `strict` a floor in the band is no reason to stop. */
valley plot_valley(const pairing *pair, const plot *of, bool strict);

#endif
