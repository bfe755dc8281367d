#include "mapper/cluster.h"

#include "base/graph.h"

static void join_leaves(const branch_walk *walk, branch_pair pair, bool both_whole, int *groups) {
    for (int i = pair.a->first; i < pair.a->end; i++) {
        for (int j = pair.a == pair.b ? i + 1 : pair.b->first; j < pair.b->end; j++) {
            if (groups[i] == groups[j] ||
                point_tree_gap_square(walk->tree, i, j) >= walk->reach_square)
                continue;
            groups_join(groups, i, j);
            if (both_whole)
                return;
        }
    }
}

void mapper_join_neighbours(mapper_run *run, const point_tree *tree, double reach, int *groups) {
    branch_walk walk;
    branch_walk_start(&walk, run, tree, reach);
    for (branch_pair pair; branch_walk_next(&walk, &pair);) {
        /* A branch narrower than the reach is whole: one group, for which any row can stand. */
        const bool both_whole =
            pair.a->spread_square < walk.reach_square && pair.b->spread_square < walk.reach_square;
        if (both_whole && pair.a == pair.b)
            for (int i = pair.a->first + 1; i < pair.a->end; i++)
                groups_join(groups, pair.a->first, i);
        if (both_whole && group_of(groups, pair.a->first) == group_of(groups, pair.b->first))
            continue;
        if (!branch_walk_open(&walk, pair))
            join_leaves(&walk, pair, both_whole, groups);
    }
}

void mapper_add_clusters(mapper_run *run, point_set set, point_sets *nodes) {
    if (set.count == 0)
        return;
    const arena_mark mark = arena_here(run->scratch);
    const point_tree tree = point_tree_build(run, set, NULL);
    int *groups = groups_make(run->scratch, set.count);
    mapper_join_neighbours(run, &tree, run->delta, groups);

    int *group_at_place = NEW(run->scratch, int, set.count);
    int *sizes = NEW_ZEROED(run->scratch, int, set.count);
    for (int row = 0; row < set.count; row++) {
        const int group = group_of(groups, row);
        group_at_place[(int)point_tree_row(&tree, row)[POINT_ROW_PLACE]] = group;
        sizes[group]++;
    }

    int *unused = NEW(run->memory, int, set.count);
    int **next = NEW_ZEROED(run->scratch, int *, set.count);
    for (int place = 0; place < set.count; place++) {
        const int group = group_at_place[place];
        if (!next[group]) {
            PUSH(run->memory, *nodes, (point_set){unused, sizes[group]});
            next[group] = unused;
            unused += sizes[group];
        }
        *next[group]++ = set.at[place];
    }
    arena_rewind(run->scratch, mark);
}
