/* Checks that the split edges add up, by counting alone. What does not becomes a doubt. */
#ifndef MSSI_BREP_AUDIT_H
#define MSSI_BREP_AUDIT_H

#include "brep/section.h"

void audit_section(section *all);

/* Adds a doubt at each split edge where the pieces that bound the common part of the solids, or
 * their union, do not close. */
void audit_states(section *all);

#endif
