/* Trims the answer for two whole surfaces to their faces, at the split vertices that lie on both.
 */
#ifndef MSSI_BREP_BRANCHES_H
#define MSSI_BREP_BRANCHES_H

#include "brep/face_pair.h"

/* Fills the pair's branches, points, overlaps and doubts from its answer. */
void trim_answer(const section *all, face_pair *pair, worker *own);

#endif
