/* The reach climbs a ladder of round numbers. Gaps in the sampling close one after another, while
 * those between curves stay open much longer, so the count of clusters comes to rest. */
#include "mapper/estimate.h"

#include "base/graph.h"
#include "mapper/cluster.h"

#include <math.h>

enum {
    RUNGS_PER_DECADE = 6,
    RUNGS_AT_REST = 2, /* a little more than a doubling */
    LEAST_CLUSTER = 8, /* fewer points are strays, whose joining proves nothing */
    LOWEST_RUNG = -100 * RUNGS_PER_DECADE /* 1 / MSSI_MAPPER_MAX_LENGTH */
};

/* A cluster is a stretch of curve, and not one place sampled many times, once it is this many
 * reaches long. */
static const double STRETCH_LENGTH = 3;

/* Any delta gives coincident points one node. */
static const double DELTA_WITHOUT_SPREAD = 1;

static double rung_reach(int rung) {
    static const double tenths[RUNGS_PER_DECADE] = {10, 15, 22, 33, 47, 68};
    const int decade = (int)floor((double)rung / RUNGS_PER_DECADE);
    const double digits = tenths[rung - decade * RUNGS_PER_DECADE];
    return decade > 0 ? digits * pow(10, decade - 1) : digits / pow(10, 1 - decade);
}

/* The rung below the typical spacing within the smallest branches that have any spread. */
static int first_rung(const point_tree *tree) {
    double sum = 0;
    int count = 0;
    for (int i = 0; i < tree->branches.count; i++) {
        const point_branch *branch = &tree->branches.at[i];
        const point_branch *pair = &tree->branches.at[branch->children];
        if (branch->spread_square == 0 ||
            (branch->children && pair[0].spread_square + pair[1].spread_square > 0))
            continue;
        sum += log10(sqrt(branch->spread_square) / (branch->end - branch->first));
        count++;
    }
    return count ? (int)fmax(LOWEST_RUNG, floor(RUNGS_PER_DECADE * sum / count)) : 0;
}

/* The number of clusters that are no strays, or -1 while most points lie in no stretch of curve. */
static int count_clusters(mapper_run *run, const point_tree *tree, double reach, int *groups) {
    const arena_mark mark = arena_here(run->scratch);
    int *sizes = NEW_ZEROED(run->scratch, int, tree->count);
    bool *stretched = NEW_ZEROED(run->scratch, bool, tree->count);
    const double length = STRETCH_LENGTH * reach;
    for (int row = 0; row < tree->count; row++) {
        const int group = group_of(groups, row);
        sizes[group]++;
        stretched[group] =
            stretched[group] || point_tree_gap_square(tree, group, row) > length * length;
    }
    int clusters = 0;
    int in_stretches = 0;
    for (int group = 0; group < tree->count; group++) {
        clusters += sizes[group] >= LEAST_CLUSTER;
        in_stretches += stretched[group] && sizes[group] >= LEAST_CLUSTER ? sizes[group] : 0;
    }
    arena_rewind(run->scratch, mark);
    mapper_spend(run, (size_t)tree->count);
    return 2 * in_stretches > tree->count ? clusters : -1;
}

/* If the count never rests, the cloud shows no curve, and the result spans all of it. */
static double climb(mapper_run *run, const point_tree *tree) {
    const double span = sqrt(tree->branches.at[0].spread_square);
    int *groups = groups_make(run->scratch, tree->count);
    int previous = -1;
    int at_rest = 0;
    for (int rung = first_rung(tree);; rung++) {
        const double reach = rung_reach(rung);
        mapper_join_neighbours(run, tree, reach, groups);
        const int clusters = count_clusters(run, tree, reach, groups);
        at_rest = clusters > 0 && clusters == previous ? at_rest + 1 : 0;
        previous = clusters;
        if (at_rest == RUNGS_AT_REST || reach > span)
            return reach;
    }
}

double mapper_estimate_delta(mapper_run *run) {
    const arena_mark mark = arena_here(run->scratch);
    const double *extents = run->extents;
    run->extents = NULL;
    const point_set all = {groups_make(run->scratch, run->point_count), run->point_count};
    const point_tree tree = point_tree_build(run, all, NULL);
    run->extents = extents;
    const double delta =
        tree.branches.at[0].spread_square > 0 ? climb(run, &tree) : DELTA_WITHOUT_SPREAD;
    arena_rewind(run->scratch, mark);
    return delta;
}
