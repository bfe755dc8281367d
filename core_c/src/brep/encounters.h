/* Where edges come close to the other shape, and how thick that makes them.
 *
 * Files state tolerances that are a thousand times the real gaps, and as large as whole features.
 * So an edge takes its tolerance only as far as it needs that to lie along the other shape. Where
 * it merely crosses, it is as thin as its fit to its own faces allows. */
#ifndef MSSI_BREP_ENCOUNTERS_H
#define MSSI_BREP_ENCOUNTERS_H

#include "brep/section.h"

/* Sets the section's thicknesses, encounters and near misses. The progress rises to `until`. */
void find_encounters(section *all, double until);

target target_of(const section *all, const encounter *with);

#endif
