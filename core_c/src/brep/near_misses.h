/* An edge that misses the other shape by less than its tolerance touches it. */
#ifndef MSSI_BREP_NEAR_MISSES_H
#define MSSI_BREP_NEAR_MISSES_H

#include "brep/section.h"

/* Adds those as points of contact, unless the shapes meet right beside them. They split no edge. */
void add_near_misses(section *all);

#endif
