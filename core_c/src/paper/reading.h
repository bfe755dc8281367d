/* From the tested Mapper graph to a sketch. Arcs that overlap form a segment, whose witnesses they
 * put in order. It ends at a border point, at a pole, or in the singular node that it overlaps. */
#ifndef MSSI_PAPER_READING_H
#define MSSI_PAPER_READING_H

#include "paper/atlas.h"

sketch read_atlas(pairing *pair, arena *stack, const atlas *map, const borders *ends);

#endif
