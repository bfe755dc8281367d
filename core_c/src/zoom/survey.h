/* The subdivision of a pair of panels, down to tiles of which each tells what it holds. */
#ifndef MSSI_ZOOM_SURVEY_H
#define MSSI_ZOOM_SURVEY_H

#include "enclose/cell.h"
#include "enclose/site.h"

/* The sites in `part` of the first panel, in the order of the subdivision. The halves of `other`,
 * the whole second panel, are kept for later calls. */
site_list survey(pairing *pair, arena *stack, const cell *part, cell *other, closeup_list wishes);

#endif
