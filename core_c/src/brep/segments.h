/* The curves of the split edges that lie on both shapes, and their trims inside faces. */
#ifndef MSSI_BREP_SEGMENTS_H
#define MSSI_BREP_SEGMENTS_H

#include "brep/section.h"

/* The progress rises to `until`. */
void make_segments(section *all, double until);

#endif
