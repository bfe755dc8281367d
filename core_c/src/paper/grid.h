/* The subdivision for exact curves. As in the paper, A's domain is halved to one depth, but along
 * its knot lines, so that each cell has a cone of normals. Parts of it can be halved further. */
#ifndef MSSI_PAPER_GRID_H
#define MSSI_PAPER_GRID_H

#include "enclose/cell.h"
#include "enclose/site.h"
#include "mapper/run.h"

enum { NO_PARENT = -1 };

/* One of the Mapper's points: a cell of A that may meet B, or a border point. What was seen there
 * is a site, whose kind tells the rest:
 *
 *     SITE_CROSSING  the normals allow one arc at most, and the witness is on it
 *     SITE_PARTED    the same, but no point of an arc was found
 *     SITE_UNSURE    the normals allow more
 *     SITE_BORDER    a border point, whose rectangle is that point */
typedef struct grid_point {
    double low[2], high[2];
    int parent;
} grid_point;

typedef struct grid {
    LIST(grid_point) points;
    site_list seen;  /* one for each point */
    site_list poles; /* cores at a pole that the other surface cuts cleanly; they are no points */
    bool overrun;    /* the budget ran out, so the lists are not complete */
} grid;

/* The length of one of the four parameters' ranges on the uncut surface. */
double grid_range(const pairing *pair, int parameter);

/* The cells at `depth` in both panels, whose cells are `whole`. */
grid grid_of_panels(pairing *pair, cell *whole[2], int depth);

/* For each set of the coarse grid's points, the cells at `depth` within them. Border points are
 * their own children. */
grid *grids_within(pairing *pair, cell *whole[2], const grid *coarse, point_sets parents,
                   int depth);

void grid_add_border_point(arena *memory, grid *to, const site *point, int parent);

#endif
