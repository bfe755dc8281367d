/* The arrangement of the split edges in one face: the cycles that bound its pieces. */
#ifndef MSSI_BREP_CYCLES_H
#define MSSI_BREP_CYCLES_H

#include "brep/section.h"

typedef struct cycle {
    step_list steps;
    int cluster; /* cycles that are joined through split vertices have the same */
} cycle;

typedef struct cycle_list {
    cycle *at;
    int count, room;
    int stuck_at; /* a split vertex round which the steps do not take turns, or -1 */
} cycle_list;

/* Each step has the face on its left, so an edge inside the face is among them both ways. */
cycle_list find_cycles(const section *all, int side, int face, step_list steps, worker *own);

#endif
