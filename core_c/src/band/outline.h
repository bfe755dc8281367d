/* The outline of the band: where the gap has a level just above the contact or its negative, and
 * the borders in between. It falls into the outlines of pools, the band's connected parts.
 *
 * The band also runs along each crossing, which is no area for that. So caps close it off wherever
 * it gets narrow. */
#ifndef MSSI_BAND_OUTLINE_H
#define MSSI_BAND_OUTLINE_H

#include "border/borders.h"
#include "topology/sketch.h"

/* A line of constant parameter across the band. Each of its two faces is a branch. */
typedef struct cap {
    int face[2]; /* backwards and forwards along its crossing */
    int rising;  /* the one of them that looks towards higher values of that parameter */
} cap;

typedef struct outline {
    pairing *band; /* its contact is the level */
    junction_list junctions;
    branch_list branches;
    LIST(cap) caps;
    int *pools; /* groups of junctions; see outline_find_pools() */
} outline;

/* `levels` holds the sketches of both offsets, which were given the points of `ends`. */
outline outline_make(pairing *band, const borders *ends, const sketch levels[2]);

/* Puts a cap through a site of a crossing, if the band is a plain strip there. */
bool outline_add_cap(outline *of, const site *on);

/* Once all caps are added. A pool is named after one of its junctions. */
void outline_find_pools(outline *of);

/* The pool that holds a place, or NONE. */
int outline_pool_at(outline *of, const spot *place);

/* Moves a place towards the middle of its pool, and gives the pool's width there. */
double outline_centre(outline *of, spot *place);

#endif
