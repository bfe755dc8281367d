/* Checks that any right graph passes, whichever way it was found. */
#ifndef MSSI_ASSEMBLE_AUDIT_H
#define MSSI_ASSEMBLE_AUDIT_H

#include "assemble/web.h"

/* Adds a doubt at each vertex that is off the surfaces or off its segments, at which an outline
 * stops, or which more crossings leave than reach. */
void audit_web(web *all);

#endif
