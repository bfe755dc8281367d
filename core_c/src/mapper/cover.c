#include "mapper/cover.h"

#include "base/graph.h"
#include "mapper/cluster.h"

#include <math.h>

/* The paper's alpha: intervals are longer than they must be by at least this share. */
static const double ALPHA = 0.001;

/* A change of the filter below this share of delta is rounding. Were it the largest, the formula
 * would ask for endless intervals, though one shows all there is. */
static const double NEGLIGIBLE_CHANGE = 1e-9;

/* The number of intervals falls as the filter's largest change between neighbours grows. Only that
 * number is wanted, so the search passes over every pair that could not lower it. */
typedef struct count_search {
    double overlap;
    double scaled_range; /* the filter's range times overlap / (1 + alpha) */
    int most_intervals;
    int count;
    double harmless; /* changes up to this leave the count as it is */
    bool settled;
} count_search;

/* S = floor((range - overlap l') / ((1 - overlap) l')), with l' = (1 + alpha) change / overlap. */
static void admit_change(count_search *search, double change) {
    const double overlap = search->overlap;
    const double count = floor((search->scaled_range / change - overlap) / (1 - overlap));
    search->count = (int)fmax(1, fmin(count, search->most_intervals));
    search->harmless =
        fmax(change, search->scaled_range / (search->count * (1 - overlap) + overlap));
    search->settled = search->count == 1;
}

static void search_leaves(const branch_walk *walk, branch_pair pair, count_search *search) {
    for (int i = pair.a->first; i < pair.a->end; i++) {
        const double value = point_tree_row(walk->tree, i)[POINT_ROW_VALUE];
        for (int j = pair.a == pair.b ? i + 1 : pair.b->first; j < pair.b->end; j++) {
            const double change = fabs(value - point_tree_row(walk->tree, j)[POINT_ROW_VALUE]);
            if (change > search->harmless &&
                point_tree_gap_square(walk->tree, i, j) < walk->reach_square)
                admit_change(search, change);
        }
    }
}

static int count_intervals(mapper_run *run, const point_tree *tree, double range) {
    count_search search = {
        .overlap = run->overlap,
        .scaled_range = range * run->overlap / (1 + ALPHA),
        .most_intervals = tree->count, /* only a scattered set asks for more */
        .count = 1,
        .harmless = NEGLIGIBLE_CHANGE * run->delta,
    };
    const double largest_possible = run->delta + tree->widest_point;
    branch_walk walk;
    branch_walk_start(&walk, run, tree, run->delta);
    branch_pair pair;
    while (!search.settled && search.harmless < largest_possible &&
           branch_walk_next(&walk, &pair)) {
        if (pair.a->most - pair.b->least <= search.harmless &&
            pair.b->most - pair.a->least <= search.harmless)
            continue;
        if (!branch_walk_open(&walk, pair))
            search_leaves(&walk, pair, &search);
    }
    return search.count;
}

uniform_cover mapper_cover(mapper_run *run, point_set set, const filter *along) {
    const arena_mark mark = arena_here(run->scratch);
    const point_tree tree = point_tree_build(run, set, along);
    uniform_cover cover = {.along = *along, .low = tree.branches.at[0].least};
    const double range = tree.branches.at[0].most - cover.low;
    cover.count = count_intervals(run, &tree, range);
    cover.length = range / (cover.count - (cover.count - 1) * run->overlap);
    cover.step = (1 - run->overlap) * cover.length;
    arena_rewind(run->scratch, mark);
    return cover;
}

/* The paper's intervals are open, which would leave the two extreme points uncovered. Here each
 * holds its lower end, and the last its upper end too. */
static adjacency preimages(mapper_run *run, point_set set, const uniform_cover *cover) {
    link_list links = {.at = NEW(run->scratch, index_link, 2 * (size_t)set.count)};
    for (int i = 0; i < set.count; i++) {
        const double offset = filter_value(&cover->along, run->points, set.at[i]) - cover->low;
        const int last = cover->count > 1 ? (int)fmin(offset / cover->step, cover->count - 1) : 0;
        links.at[links.count++] = (index_link){last, set.at[i]};
        if (last > 0 && offset < (last - 1) * cover->step + cover->length)
            links.at[links.count++] = (index_link){last - 1, set.at[i]};
    }
    mapper_spend(run, (size_t)set.count);
    return adjacency_one_way(run->scratch, cover->count, links);
}

void mapper_add_nodes(mapper_run *run, point_set set, const uniform_cover *cover,
                      point_sets *nodes) {
    const arena_mark mark = arena_here(run->scratch);
    const adjacency held = preimages(run, set, cover);
    for (int s = 0; s < cover->count; s++) {
        const point_set preimage = {held.to + held.first[s], held.first[s + 1] - held.first[s]};
        mapper_add_clusters(run, preimage, nodes);
    }
    arena_rewind(run->scratch, mark);
}
