/* Rays: parameter lines of the first panel, followed from inside the band to where it ends. */
#ifndef MSSI_BORDER_RAY_H
#define MSSI_BORDER_RAY_H

#include "solve/probe.h"

/* What stops a ray, if not a side of a panel: twice its parameter, plus 0 or 1. */
enum { RAY_AT_EDGE = -1, RAY_ENDLESS = -2, RAY_NOT_IN_BAND = -3 };

typedef struct ray {
    spot end;
    int stop;
    double length;
    bool monotone; /* the gap has no extremum on it */
} ray;

/* `along` is 0 or 1, and `way` +1 or -1. A ray into a pole, or once round, is endless. */
ray cast_ray(pairing *pair, const double from[4], int along, int way);

#endif
