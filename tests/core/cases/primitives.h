/* Standard surfaces round the origin. Those of revolution turn about z with u, from a seam at +x.
 */
#ifndef MSSI_TESTS_PRIMITIVES_H
#define MSSI_TESTS_PRIMITIVES_H

#include "cases/nurbs.h"

/* z = 0, with x and y up to `reach`. */
void nurbs_plane(nurbs *into, double reach);

/* From z = -reach to z = reach. */
void nurbs_cylinder(nurbs *into, double radius, double reach);

/* From its apex at the origin to a circle at z = height. */
void nurbs_cone(nurbs *into, double radius, double height);

void nurbs_sphere(nurbs *into, double radius);
void nurbs_torus(nurbs *into, double ring, double tube);

/* A wavy sheet of about 2 by 2 with uneven knots, and weights from 1 / heaviest to heaviest. */
void nurbs_random(nurbs *into, chance *dice, const int degree[2], int spans, double heaviest);

#endif
