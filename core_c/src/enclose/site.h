/* Sites: what is known about each tile that survives. A tile is a cell of the first panel with
 * the part of one sheet of the second that is near it. */
#ifndef MSSI_ENCLOSE_SITE_H
#define MSSI_ENCLOSE_SITE_H

#include "solve/probe.h"

/* Tangent of 30 degrees, the half-angle of the cone that holds all tangents in a crossing's tile.
 * Neighbours then stay within the 60 degrees that certify a Mapper node. */
#define CONE_SLOPE 0.577

/* In a crossing's tile the slope keeps this share of its mean. A place where the surfaces are
 * parallel is then a third of the tile away, beyond where a witness may lie. */
#define STEADY_SLOPE 0.4

/* A witness may lie this far outside its tile, so that a curve along an edge needs no splitting. */
#define TILE_GROWTH 0.2

/* The largest core at a pole in flat contact, as a share of the smaller surface. */
#define LARGEST_LEVEL_CORE 1e-4

typedef enum site_kind {
    SITE_CROSSING, /* one arc; the witness is on it */
    SITE_VALLEY,   /* a floor in the band; the witness is on it, and the tangent has no sign */
    SITE_EXTREMUM, /* one critical point in the band, which is the witness */
    SITE_SADDLE,
    SITE_CORE,   /* in the band, and too flat or too small to show more */
    SITE_FLAT,   /* wholly in the band; the witness is as deep inside the panels as was found */
    SITE_PARTED, /* only a note that the gap leaves the band here, as at the witness */
    SITE_UNSURE, /* the search gave up */
    SITE_BORDER  /* no tile, but a point where a border meets the other panel */
} site_kind;

typedef struct site {
    spot witness;
    vec3 tangent;
    region tile;
    double size;  /* of the tile in space */
    double slope; /* the sine of the angle between the surfaces */
    double gap;
    double band;  /* how far from the witness, across a curve, the gap stays in the band */
    double depth; /* see probe_depth() */
    site_kind kind;
    mssi_doubt why; /* of an unsure one */
    bool alone;     /* a border point before and after which the side leaves the band */
    bool crosses;   /* and does so with opposite signs */
    int order;      /* of a valley; 0 for a core in which a surface has no normal */
    int node;       /* the Mapper node that took it, named after one of its sites */
} site;

typedef LIST(site) site_list;

/* A request to look at a window again, more closely. */
typedef struct refinement {
    region window;
    spot place;  /* in the band */
    double size; /* of the largest tile to accept */
    bool strict; /* follow the exact zeros: no valleys, and cores only at rounding */
    bool unflat; /* the area is no overlap */
} refinement;

typedef LIST(refinement) refinement_list;

site site_at(const pairing *pair, const probe *here, site_kind kind, const region *tile,
             double size);

void site_keep(pairing *pair, site_list *sites, site found);

/* All that the refinements ask of a tile. */
refinement refinements_on(const pairing *pair, refinement_list refinements, const region *tile);

#endif
