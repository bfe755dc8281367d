/* The test that a tile holds at most one arc, from the cones of its normals. */
#ifndef MSSI_ENCLOSE_CROSSING_H
#define MSSI_ENCLOSE_CROSSING_H

#include "enclose/partners.h"
#include "enclose/site.h"

/* Whether the cross product of the normals stays in a narrow cone. All cells are regular. */
bool tile_is_steep(const pairing *pair, const cell *own, partners sheet);

/* A point of the arc in a steep tile, or next to it. False if none is found. */
bool tile_witness(pairing *pair, const cell *own, partners sheet, probe *found);

#endif
