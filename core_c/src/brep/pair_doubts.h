/* Which of the places that two whole surfaces left undecided concern their faces. */
#ifndef MSSI_BREP_PAIR_DOUBTS_H
#define MSSI_BREP_PAIR_DOUBTS_H

#include "brep/pair_places.h"

/* Adds the place, which is in the parameters of the B-splines, to the pair's doubts, if it reaches
 * into both faces or if that is `certain`. */
void keep_doubt(const pair_view *view, const mssi_unresolved *place, bool certain);

#endif
