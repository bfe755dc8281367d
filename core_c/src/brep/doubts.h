/* The places that a section could not decide. */
#ifndef MSSI_BREP_DOUBTS_H
#define MSSI_BREP_DOUBTS_H

#include "brep/section.h"

/* The parts of two faces that are nearest to these points. A face may be -1. */
section_doubt doubt_near(const section *all, const int face[2], const vec3 *points, int count,
                         mssi_doubt why);

void doubt_at_vertex(section *all, int vertex);
void doubt_on_edge(section *all, const encounter *with);

#endif
