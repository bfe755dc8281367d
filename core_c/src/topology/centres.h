/* Where the vertex of a hub lies. */
#ifndef MSSI_TOPOLOGY_CENTRES_H
#define MSSI_TOPOLOGY_CENTRES_H

#include "gap/field.h"
#include "topology/layout.h"

/* Two sightings of one critical point differ by less than this share of its band. */
#define SAME_CRITICAL 0.25

static inline bool is_critical(const site *of) {
    return of->kind == SITE_EXTREMUM || of->kind == SITE_SADDLE;
}

static inline bool one_critical_point(const site *a, const site *b) {
    return distance(a->witness.point, b->witness.point) <= SAME_CRITICAL * least(a->band, b->band);
}

/* Puts the parameters on the poles that the tile touches, and gives those surfaces as bits. */
unsigned move_to_poles(const pairing *pair, const region *tile, double at[4]);

/* The pole at such parameters, and its foot on a surface that has none there. */
probe probe_at_pole(pairing *pair, const double at[4], unsigned polar);

/* At a pole if there is one, else at the critical point, or at the centre of a higher contact. */
void find_centre(layout *plan, field_basis *basis, hub *of);

/* Once a hub has all parts of its contact, their tiles may lead to a better centre than a pole or
 * an ordinary critical point. */
void choose_centre(layout *plan, field_basis *basis, hub *of);

/* A centre outside the panels, or none, gives way to the border point. So does one that is about
 * on a cut, since the neighbouring panel finds that same point. */
void prefer_border(layout *plan, hub *of);

void move_onto_stretch(layout *plan, hub *of);

#endif
