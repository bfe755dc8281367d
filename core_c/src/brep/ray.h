/* Whether a point is inside the solids of a shape, by the first face that a ray from it meets. */
#ifndef MSSI_BREP_RAY_H
#define MSSI_BREP_RAY_H

#include "brep/section.h"

/* False if no ray meets a face squarely, and clear of its edges. The shape has a solid. */
bool ray_decides(section *all, int side, vec3 point, bool *inside);

#endif
