/* The split vertices at which vertices and edges meet the other shape, by rising dimension. */
#ifndef MSSI_BREP_EDGE_MEETINGS_H
#define MSSI_BREP_EDGE_MEETINGS_H

#include "brep/section.h"

void find_edge_meetings(section *all);

/* An edge that lies on the other shape gets a pave at each split vertex on its way. */
void share_paves(section *all);

#endif
