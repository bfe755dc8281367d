/* Rigid motions and changes of scale. */
#ifndef MSSI_TESTS_PLACEMENT_H
#define MSSI_TESTS_PLACEMENT_H

#include "base/vec.h"
#include "cases/chance.h"

/* Takes (x, y, z) to origin + x * axis[0] + y * axis[1] + z * axis[2]. */
typedef struct placement {
    vec3 origin, axis[3];
} placement;

placement placement_scaled(vec3 origin, double factor);

/* Turns z onto a unit direction, after a turn of `spin` radians about z. */
placement placement_along(vec3 origin, vec3 direction, double spin);

placement placement_random(chance *dice, vec3 origin);
vec3 chance_direction(chance *dice);

vec3 placed(const placement *where, vec3 point);

#endif
