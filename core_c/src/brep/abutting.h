/* Two faces that go on from one another smoothly, like a fillet and its wall, meet only in their
 * edges. Their whole surfaces graze there, and would be costly to tell apart to no purpose. */
#ifndef MSSI_BREP_ABUTTING_H
#define MSSI_BREP_ABUTTING_H

#include "brep/face_pair.h"

/* Faces that meet at an angle with a larger sine cross there, whatever the gap at their edge. */
#define GRAZING_SINE 0.1

/* True if the faces graze at their common edges and vertices, and neither comes to lie over the
 * other anywhere. False leaves it open. */
bool faces_merely_abut(const section *all, face_pair *pair, worker *own);

#endif
