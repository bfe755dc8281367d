/* The tests of a Mapper node. Its members are sites of a grid; see grid_point. */
#ifndef MSSI_PAPER_TRIALS_H
#define MSSI_PAPER_TRIALS_H

#include "enclose/site.h"
#include "gap/field.h"
#include "mapper/run.h"

/* Whether the node holds one arc at most, which then runs along `axis`. */
bool node_is_arc(pairing *pair, arena *stack, const site *seen, point_set node, vec3 *axis);

/* Whether all that the node holds is one point of contact and the arms that leave it. That point
 * is then given as a site: a saddle, an extremum, or the core of a flatter contact. */
bool node_is_contact(pairing *pair, field_basis *basis, const site *seen, point_set node,
                     site *centre);

/* The box round the members' tiles. */
region node_hull(const pairing *pair, const site *seen, point_set node);

#endif
