/* An overlap is a connected set of pieces of one face that lie on one face of the other shape. */
#ifndef MSSI_BREP_OVERLAPS_H
#define MSSI_BREP_OVERLAPS_H

#include "brep/section.h"

/* Also tells each piece on which face it lies, and each segment whether it is in an outline. */
void find_overlaps(section *all);

#endif
