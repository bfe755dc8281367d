/* Whether a point is inside the solids of a shape, by the first face that a ray from it meets. */
#ifndef MSSI_BREP_RAY_H
#define MSSI_BREP_RAY_H

#include "brep/section.h"

/* True if the first two rays that meet a face squarely, and clear of its edges, tell the same. The
 * shape has a solid. */
bool rays_agree(section *all, int side, vec3 point, bool *inside);

#endif
