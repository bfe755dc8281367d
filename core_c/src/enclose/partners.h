/* The cells of one panel that may meet a cell of the other. */
#ifndef MSSI_ENCLOSE_PARTNERS_H
#define MSSI_ENCLOSE_PARTNERS_H

#include "enclose/cell.h"
#include "solve/pairing.h"

/* A cell that is this many times the noise still has normals with five digits. */
#define CLEAR_OF_NOISE 1e5

typedef struct partner {
    cell *cell;
    bool steep; /* known to be nowhere parallel to the cell, so that only exact zeros count */
} partner;

typedef struct partners {
    partner *at;
    int count;
} partners;

typedef struct narrowing {
    pairing *pair;
    int side;       /* of the partners; their halves are kept in its view */
    arena *stack;   /* for the lists */
    double margin;  /* the distance at which cells still meet */
    double coarser; /* how many times as long as the cell a partner may stay */
} narrowing;

/* Leaves out the partners that are apart from `own`, and halves those that are too coarse. */
partners partners_narrow(const narrowing *task, const cell *own, partners wider);

/* Moves one sheet to the front, that is, cells that touch in their domain, and gives it. */
partners partners_first_sheet(const narrowing *task, partners all);

static inline partners partners_after(partners all, int count) {
    return (partners){all.at + count, all.count - count};
}

bool partners_regular(partners sheet);

/* Whether the cell is as short as a core, and lies beside a fold of the sheet that is narrower than
 * the smallest cell, as at a pinch point. No halving tells which side of that fold it meets. */
bool lies_at_fold(const narrowing *task, const cell *own, partners sheet, double smallest);

/* The box of a cell's and a sheet's parameters; `side` is the sheet's. */
region partners_region(const narrowing *task, const cell *own, partners sheet);

/* How far the sides that count as poles are from being points. */
double pole_scatter(const pairing *pair);

/* Cells that do not get regular, as at a pole, are not halved below this size. */
double smallest_cell(const pairing *pair);

#endif
