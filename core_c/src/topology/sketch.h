/* The graph of the intersection before it has curves: junctions, and branches of sites between. */
#ifndef MSSI_TOPOLOGY_SKETCH_H
#define MSSI_TOPOLOGY_SKETCH_H

#include "enclose/site.h"
#include "solve/meet.h"

#include <mssi/mssi.h>

enum { NONE = -1 };

typedef struct junction {
    spot place;
    double reach;  /* on a cut, how far the neighbouring panel may see it from here */
    int seam_of;   /* one more than the branch that alone crosses a seam here; else 0 */
    bool dropped;  /* it turned out to be none */
    bool vague;    /* any junction within `reach` knows the place better */
    bool dangling; /* a branch stops here, at an unresolved place */
    bool clipped;  /* its contact reaches a border, which may cut arms off */
    bool weaves; /* it stands for a long floor that has no centre, as between two fitted surfaces */
    site_list cells;
} junction;

typedef enum branch_kind { BRANCH_CROSSING, BRANCH_VALLEY, BRANCH_STRETCH } branch_kind;

typedef struct branch {
    branch_kind kind;
    site_list sites; /* in order; the first and the last stand at the junctions */
    int end[2];
    bool loose[2]; /* the surfaces do not give the direction there */
    rail along;    /* of a stretch */
    double level;  /* the gap along a crossing; not 0 on an outline */
    int area;      /* the overlap that it bounds, or NONE */
    int panels;    /* which pair of panels it lies on */
} branch;

typedef struct doubt {
    region box;
    mssi_doubt why;
    spot place; /* in the band, where that is known */
} doubt;

/* A knot line at which the surfaces part, and which should therefore end a panel. */
typedef struct knot_line {
    int parameter, index;
    spot from; /* in contact before it */
} knot_line;

typedef LIST(junction) junction_list;
typedef LIST(branch) branch_list;
typedef LIST(doubt) doubt_list;
typedef LIST(knot_line) knot_line_list;

typedef struct sketch {
    junction_list junctions;
    branch_list branches;
    spot_list areas; /* a point inside each overlap */
    doubt_list doubts;
    bool near_contact; /* some doubt lies in a band that can only be an area */

    /* If there are any of these, a second attempt that heeds them will be better. */
    refinement_list refinements;
    knot_line_list partings;
} sketch;

/* A box that reaches so far from the place, in space. */
doubt doubt_around(pairing *pair, const spot *place, double reach, mssi_doubt why);

/* Ends the branch at a new site, which takes the place before site `after`, and gives the rest. */
branch branch_split(arena *memory, branch *first, int after, const site *cut, int junction_index,
                    bool loose);

#endif
