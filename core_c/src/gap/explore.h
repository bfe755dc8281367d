/* Turns a tile in which the surfaces are nearly parallel into sites, through its gap field. */
#ifndef MSSI_GAP_EXPLORE_H
#define MSSI_GAP_EXPLORE_H

#include "enclose/site.h"
#include "gap/field.h"

typedef struct exploration {
    pairing *pair;
    arena *stack;
    refinement_list refinements;
    site_list *sites; /* grows in the pairing's memory */
    field_basis basis;
} exploration;

/* Whether the field is exact enough to be explored, or shows at once that there is nothing. */
bool field_will_do(const pairing *pair, const field *of);

void field_explore(exploration *task, const field *of);

/* Each says more than those before it. The middle two hold one arc at most. */
typedef enum field_content { FIELD_EMPTY, FIELD_STEEP, FIELD_CROSSED, FIELD_UNSURE } field_content;

/* What the field holds, as far as that shows without halving it. With FIELD_CROSSED, `found` is a
 * point of the arc. */
field_content field_glance(pairing *pair, const field *of, site *found);

#endif
