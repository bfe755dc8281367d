/* The subdivision of a pair of panels, down to tiles of which each tells what it holds. */
#ifndef MSSI_ZOOM_SURVEY_H
#define MSSI_ZOOM_SURVEY_H

#include "base/ranking.h"
#include "enclose/cell.h"
#include "enclose/site.h"

/* A cell of the first panel that is regular while no larger one is, with the sites in it. */
typedef struct surveyed_cell {
    region box; /* all of the second panel */
    int first, end;
} surveyed_cell;

typedef struct findings {
    site_list sites; /* in the order of the subdivision */
    LIST(surveyed_cell) cells;
} findings;

/* All that a survey is asked for. The cells of the one before are taken over, unless they meet a
 * refinement from `first_new` on. */
typedef struct errand {
    refinement_list refinements;
    int first_new;
    findings before;
    const ranked *order; /* of its cells, by where they start in u */
} errand;

/* What lies in `part` of the first panel. The halves of `other`, the whole second panel, are kept
 * for later calls. */
findings survey(pairing *pair, arena *stack, const cell *part, cell *other, const errand *asked);

#endif
