/* What holds of a section whatever its operands are, unlike what the audit checks. */
#ifndef MSSI_BREP_INVARIANTS_H
#define MSSI_BREP_INVARIANTS_H

#include "brep/section.h"

/* Call it between any two stages, once there are split edges. */
void check_invariants(const section *all);

#endif
