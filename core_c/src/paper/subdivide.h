/* Uniform subdivision of both domains, keeping the pairs of cells whose affine forms may meet. */
#ifndef MSSI_PAPER_SUBDIVIDE_H
#define MSSI_PAPER_SUBDIVIDE_H

#include "result/request.h"

/* The paper's points are the centroids of the cells of A that are in some pair. Point i has the
 * pairs from first_pair[i] up to, but without, first_pair[i + 1]; in the first of them the two
 * cells are closest. */
typedef struct strips {
    int point_count;
    const double *centroids; /* u and v of each, with A's domain as the unit square */
    const int *first_pair;
    const mssi_cell *pairs;
} strips;

/* Counts its work in the result. If the budget runs out there are no points, and the result gets
 * one unresolved box round the pairs that were left. */
strips subdivide(const request *call);

#endif
