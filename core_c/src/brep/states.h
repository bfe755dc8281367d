/* On which side of the other shape each piece, and each face that is whole, lies. */
#ifndef MSSI_BREP_STATES_H
#define MSSI_BREP_STATES_H

#include "brep/section_graph.h"

/* Pieces that edges off the other shape join are one region. Its split edges on the other shape say
 * where it lies, and must agree; a region without any is asked by a ray. */
void find_states(section *all);

/* Those of the faces. */
void publish_states(const publication *out);

#endif
