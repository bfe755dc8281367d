/* Where the sides at which either panel ends meet the other panel: in points, or in stretches. */
#ifndef MSSI_BORDER_BORDERS_H
#define MSSI_BORDER_BORDERS_H

#include "enclose/cell.h"
#include "enclose/site.h"
#include "solve/meet.h"

/* A contact shorter than this many bands is a point. */
#define SHORTEST_STRETCH 4

/* Part of a side that stays in contact. Its sites rise in the parameter that varies. */
typedef struct stretch {
    rail along;
    site_list sites;
    bool wavers;   /* it goes up and down in the band, as on a fitted surface */
    bool blind[2]; /* it stops just short of a place where the other panel has no normal */
} stretch;

/* A long contact that fades where no border ends it: perhaps the surfaces part at a knot line. */
typedef struct fading {
    rail along;
    site inner;
    vec3 direction;
} fading;

typedef struct borders {
    site_list points; /* the size of each is how far the side stays in contact round it */
    LIST(stretch) stretches;
    LIST(fading) fadings;
    site_list unsure;
} borders;

/* How near to a pole the contact of a side may be lost: feet are unsure all over the pole's own
 * contact. */
double blind_reach(const pairing *pair);

/* `whole` holds the cell of each panel. */
borders find_borders(pairing *pair, arena *stack, cell *whole[2]);

/* For the outline of the band: each run in it is a stretch, and the points are the ends at which
 * the gap leaves it. */
borders find_borders_of_band(pairing *pair, arena *stack, cell *whole[2]);

#endif
