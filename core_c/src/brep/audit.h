/* Checks that the split edges add up, by counting alone. What does not becomes a doubt. */
#ifndef MSSI_BREP_AUDIT_H
#define MSSI_BREP_AUDIT_H

#include "brep/section.h"

void audit_section(section *all);

#endif
