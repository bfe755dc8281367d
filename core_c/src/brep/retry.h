/* A gap that is about as wide as the contact distance may be judged one way at one place and the
 * other way at the next. The pairs of faces at such a doubt are tried again with a wider contact.
 */
#ifndef MSSI_BREP_RETRY_H
#define MSSI_BREP_RETRY_H

#include "brep/section.h"

/* Raises the contact of each pair in doubt by one step. False if no further try could help. */
bool raise_doubted_pairs(const section *tried, arena *memory, contact_table *contacts);

#endif
