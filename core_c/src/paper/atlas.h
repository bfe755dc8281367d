/* The paper's Mapper graph of one pair of panels, with each node tested. Adjacent nodes that are no
 * arcs become one. Unless that is a point of contact, its cells are halved and mapped again, and
 * the new nodes take its place. */
#ifndef MSSI_PAPER_ATLAS_H
#define MSSI_PAPER_ATLAS_H

#include "assemble/assembly.h"
#include "border/borders.h"
#include "paper/grid.h"

typedef struct arc_node {
    point_set points;
    vec3 axis;
} arc_node;

/* A singular or lone node. */
typedef struct contact_node {
    point_set points;
    site centre;
} contact_node;

/* The nodes hold only points that were not halved, so two are joined if they share one. */
typedef struct atlas {
    grid cells;        /* of all depths; if the first is overrun, there is only its failure */
    int *border_point; /* for each point, which of the borders' it is; else NONE */
    bool *halved;      /* for each point */
    LIST(arc_node) arcs;
    LIST(contact_node) contacts;
    doubt_list failures; /* the nodes that no zoom could decide */
} atlas;

/* The places at which an earlier attempt went wrong, and by how many depths more than their tests
 * ask for the nodes there are zoomed. */
typedef struct suspicion {
    doubt_list places;
    int depths;
} suspicion;

atlas map_panels(assembly *job, pairing *pair, cell *whole[2], const borders *ends,
                 const suspicion *wary);

#endif
