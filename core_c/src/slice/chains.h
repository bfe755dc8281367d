/* From the section of a plane and a shape to wires. */
#ifndef MSSI_SLICE_CHAINS_H
#define MSSI_SLICE_CHAINS_H

#include "slice/slicing.h"

/* Strings up the segments of each shell, and lays them in the plane at `offset`. False unless the
 * plane crosses the shape cleanly all along; the wires are then whatever was found. */
bool chain_section(worker *own, const slicing *all, const mssi_result *section, double offset,
                   wire_list *wires);

#endif
