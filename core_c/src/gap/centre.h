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

typedef struct contact_centre {
    centre_kind kind;
    probe place;
    double radius;   /* at which the gap's leading order leaves the band; FAR unless found */
    bool degenerate; /* found, and flatter than an ordinary critical point */

    /* Of a long contact whose floor has its centre at the place, found or not: how far the floor's
     * leading order stays in the band, and the order and band of the walls. Else all are 0. */
    double length, band;
    int order;
} contact_centre;

/* The contact reaches about `extent` from `start`. */
contact_centre centre_near(pairing *pair, field_basis *basis, const probe *start, double extent);

#endif
