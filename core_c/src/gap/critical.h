/* The one critical point of a plot on which the gap is nearly quadratic. */
#ifndef MSSI_GAP_CRITICAL_H
#define MSSI_GAP_CRITICAL_H

#include "gap/plot.h"

typedef struct critical {
    double xy[2];
    double gap;
    double band;       /* how far the gap stays in the band, in its flattest direction */
    double inverse[3]; /* of the Hessian: xx, xy and yy */
    int bend;          /* +1 at a minimum, -1 at a maximum, 0 at a saddle */
} critical;

/* False unless the Hessian is certain and the point lies in the plot or next to it. */
bool plot_critical(const pairing *pair, const plot *of, critical *found);

/* The point on both patches, to more digits than the plot has. */
probe critical_probe(pairing *pair, const plot *of, critical *point);

#endif
