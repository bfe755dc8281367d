/* A cell at a pole never gets regular. But with the vanishing factor divided out, it is a fan of
 * directions from the pole, and one can see whether the other surface cuts that fan cleanly. */
#ifndef MSSI_ENCLOSE_POLE_H
#define MSSI_ENCLOSE_POLE_H

#include "enclose/cell.h"
#include "solve/probe.h"

/* True if `fan`, a cell of `side`, ends in a pole that is in contact, and meets the regular cell
 * `other` in at most one arc, which starts there. */
bool pole_is_plain(pairing *pair, int side, const cell *fan, const cell *other);

#endif
