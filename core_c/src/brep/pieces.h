/* The pieces into which the split edges cut a face. */
#ifndef MSSI_BREP_PIECES_H
#define MSSI_BREP_PIECES_H

#include "brep/section.h"

/* Those of each face that needs them, face by face. The progress rises to `until`. */
void find_pieces(section *all, double until);

#endif
