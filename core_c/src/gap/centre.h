/* The centre of a contact of high order. There Newton's method on the gradient loses most digits,
 * but the derivatives just below the leading order still have a simple root. */
#ifndef MSSI_GAP_CENTRE_H
#define MSSI_GAP_CENTRE_H

#include "gap/field.h"

typedef enum centre_kind {
    CENTRE_FOUND,
    CENTRE_SLANTED, /* the gap passes through the band, with no critical point */
    CENTRE_LOST     /* the place given is in contact, but another start may find a better one */
} centre_kind;

/* Moves `here` to the centre of a contact that reaches about `extent` from it. */
centre_kind contact_centre(pairing *pair, field_basis *basis, double extent, probe *here);

#endif
