#include "cases/placement.h"

placement placement_scaled(vec3 origin, double factor) {
    return (placement){origin, {{factor, 0, 0}, {0, factor, 0}, {0, 0, factor}}};
}

placement placement_along(vec3 origin, vec3 direction, double spin) {
    const vec3 start = any_across(direction);
    const vec3 first = shift(scale(start, cos(spin)), cross(direction, start), sin(spin));
    return (placement){origin, {first, cross(direction, first), direction}};
}

vec3 chance_direction(chance *dice) {
    const double z = chance_between(dice, -1, 1);
    const double angle = chance_between(dice, 0, 2 * PI);
    return (vec3){sqrt(1 - z * z) * cos(angle), sqrt(1 - z * z) * sin(angle), z};
}

placement placement_random(chance *dice, vec3 origin) {
    const vec3 direction = chance_direction(dice);
    return placement_along(origin, direction, chance_between(dice, 0, 2 * PI));
}

vec3 placed(const placement *where, vec3 point) {
    const vec3 flat = shift(scale(where->axis[0], point.x), where->axis[1], point.y);
    return add(where->origin, shift(flat, where->axis[2], point.z));
}
