/* A box hierarchy over a set of points, and a walk over its pairs of nearby branches.
 *
 * It stands in for the delta-neighbourhood graph, whose edges are never listed: in a dense cloud
 * they number the square of the points. */
#ifndef MSSI_MAPPER_POINT_TREE_H
#define MSSI_MAPPER_POINT_TREE_H

#include "mapper/run.h"

enum {
    /* Branches are halved in space to this depth, and by count below it. That bounds the depth
     * on clouds that crowd towards one place. */
    POINT_TREE_SPATIAL_DEPTH = 64,
    POINT_TREE_MAX_DEPTH = POINT_TREE_SPATIAL_DEPTH + 32
};

typedef struct point_branch {
    double low[MAPPER_MAX_DIMENSION], high[MAPPER_MAX_DIMENSION];
    double least, most;   /* of the filter */
    double spread_square; /* no two of its points are farther apart */
    int first, end;       /* its rows */
    int children;         /* the first of two; 0 for a leaf */
} point_branch;

/* A row is a point's place in the set, its filter value, and its low corner; with extents the
 * high corner follows. Rows are copies, so that nearby points are nearby in memory. */
typedef struct point_tree {
    int count, dimension;
    int row_width, high_offset;
    double *rows;
    double widest_point;         /* the longest diagonal of a point's own box */
    LIST(point_branch) branches; /* the root first */
} point_tree;

enum { POINT_ROW_PLACE, POINT_ROW_VALUE, POINT_ROW_LOW };

/* In the run's scratch arena. The set is not empty; `along` may be NULL. */
point_tree point_tree_build(mapper_run *run, point_set set, const filter *along);

static inline double *point_tree_row(const point_tree *tree, int row) {
    return tree->rows + (size_t)row * (size_t)tree->row_width;
}

static inline double box_gap_square(const double *low_a, const double *high_a, const double *low_b,
                                    const double *high_b, int dimension) {
    double sum = 0;
    for (int k = 0; k < dimension; k++) {
        const double above = low_a[k] - high_b[k];
        const double below = low_b[k] - high_a[k];
        const double apart = above > below ? above : below;
        sum += apart > 0 ? apart * apart : 0;
    }
    return sum;
}

static inline double point_tree_gap_square(const point_tree *tree, int row_a, int row_b) {
    const double *a = point_tree_row(tree, row_a) + POINT_ROW_LOW;
    const double *b = point_tree_row(tree, row_b) + POINT_ROW_LOW;
    return box_gap_square(a, a + tree->high_offset, b, b + tree->high_offset, tree->dimension);
}

typedef struct branch_pair {
    const point_branch *a, *b;
} branch_pair;

/* Starts at the root paired with itself. All pairs within two siblings come before those between
 * them. */
typedef struct branch_walk {
    mapper_run *run;
    const point_tree *tree;
    double reach_square;
    int waiting;
    branch_pair stack[2 * POINT_TREE_MAX_DEPTH + 1];
} branch_walk;

void branch_walk_start(branch_walk *walk, mapper_run *run, const point_tree *tree, double reach);

/* Gives the next pair of branches that are closer than the reach; false at the end. */
bool branch_walk_next(branch_walk *walk, branch_pair *pair);

/* Makes the walk go into the pair. False for two leaves, whose rows the caller compares. */
bool branch_walk_open(branch_walk *walk, branch_pair pair);

#endif
