/* The pieces of one side of a panel that come near the other panel. */
#ifndef MSSI_BORDER_PIECES_H
#define MSSI_BORDER_PIECES_H

#include "enclose/partners.h"

typedef enum piece_kind {
    PIECE_STEEP, /* crosses the other panel once at most */
    PIECE_LEVEL, /* nearly straight, and nearly parallel to it */
    PIECE_BLIND, /* at a place where the other panel has no normal, such as a pole */
    PIECE_UNSURE /* the search gave up */
} piece_kind;

typedef struct piece {
    piece_kind kind;
    mssi_doubt why;  /* of an unsure one */
    region tile;     /* with one sheet of the other panel */
    double start[4]; /* near the low end and its foot */
} piece;

typedef LIST(piece) piece_list;

/* The side is the low (0) or high (1) end of `parameter`; `other` is the whole other panel. The
 * pieces of each sheet come in rising order. */
piece_list border_pieces(pairing *pair, arena *stack, int parameter, int side, cell *other);

#endif
