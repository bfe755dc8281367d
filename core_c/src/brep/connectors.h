/* A stretch stands for the part of a crossing that runs beside it, within the band. Where that part
 * begins at a vertex which the stretch does not reach, as at two poles that nearly coincide, a
 * short branch across the band connects the two. */
#ifndef MSSI_BREP_CONNECTORS_H
#define MSSI_BREP_CONNECTORS_H

#include "brep/course_parts.h"

void connect_stretches(const course *on, part_list parts);

#endif
