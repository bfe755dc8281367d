#include "topology/touching.h"

#include "base/tasks.h"

/* Tiles along a curve touch. This share of their width allows for inexact feet. */
#define TOUCH_GROWTH 0.05

enum { LEAF_SITES = 4 };

/* Sites of one task, about half a millisecond of work. */
enum { TASK_SITES = 2048 };

/* A box tree over the sites in their own order, which is that of the subdivision. */
typedef struct tile_tree {
    const pairing *pair;
    region *tiles;
    double (*hull)[4]; /* u0 v0 u1 v1 of each node; the children of i are 2i and 2i + 1 */
} tile_tree;

typedef struct subtree {
    int node, first, end;
} subtree;

static subtree child(subtree of, int which) {
    const int half = (of.first + of.end) / 2;
    return (subtree){2 * of.node + which, which ? half : of.first, which ? of.end : half};
}

static bool is_leaf(subtree of) {
    return of.end - of.first <= LEAF_SITES;
}

static void include(double hull[4], const double low[2], const double high[2]) {
    for (int k = 0; k < 2; k++) {
        hull[k] = least(hull[k], low[k]);
        hull[2 + k] = most(hull[2 + k], high[k]);
    }
}

static void build(tile_tree *tree, subtree of) {
    double *hull = tree->hull[of.node];
    hull[0] = hull[1] = FAR;
    hull[2] = hull[3] = -FAR;
    for (int i = of.first; i < of.end && is_leaf(of); i++)
        include(hull, tree->tiles[i].low, tree->tiles[i].high);
    for (int which = 0; which < 2 && !is_leaf(of); which++) {
        const subtree part = child(of, which);
        build(tree, part);
        include(hull, tree->hull[part.node], tree->hull[part.node] + 2);
    }
}

/* The links within one subtree, or between two. */
typedef struct meeting {
    subtree a, b;
    link_list links;
} meeting;

typedef struct joiner {
    const tile_tree *tree;
    pairing *pair; /* counts the work, and holds the lists */
    link_list links;
    int deferred_sites; /* subtrees this small are left to tasks; 0 for none */
    LIST(meeting) deferred;
} joiner;

static void join(joiner *task, subtree a, subtree b) {
    const tile_tree *tree = task->tree;
    const double *first = tree->hull[a.node];
    const double *second = tree->hull[b.node];
    for (int k = 0; k < 2; k++)
        if (!ranges_meet(first[k], first[2 + k], second[k], second[2 + k], tree->pair->period[k]))
            return;
    if (a.end - a.first <= task->deferred_sites && b.end - b.first <= task->deferred_sites) {
        PUSH(task->pair->memory, task->deferred, (meeting){a, b, {0}});
    } else if (is_leaf(a) && is_leaf(b)) {
        pairing_spend(task->pair, 1);
        for (int i = a.first; i < a.end; i++)
            for (int j = a.node == b.node ? i + 1 : b.first; j < b.end; j++)
                if (regions_meet(tree->pair, &tree->tiles[i], &tree->tiles[j]))
                    PUSH(task->pair->memory, task->links, (index_link){i, j});
    } else if (a.node == b.node) {
        join(task, child(a, 0), child(a, 0));
        join(task, child(a, 0), child(a, 1));
        join(task, child(a, 1), child(a, 1));
    } else if (a.end - a.first > b.end - b.first) {
        join(task, child(a, 0), b);
        join(task, child(a, 1), b);
    } else {
        join(task, a, child(b, 0));
        join(task, a, child(b, 1));
    }
}

static void join_share(void *context, int index, const task_memory *memory) {
    const joiner *all = context;
    meeting *own = &all->deferred.at[index];
    pairing pair = pairing_copy(all->pair, memory->scratch);
    joiner task = {.tree = all->tree, .pair = &pair};
    join(&task, own->a, own->b);
    own->links = task.links;
    KEEP(memory->kept, own->links);
}

adjacency touching_sites(pairing *pair, site_list sites) {
    tile_tree tree = {.pair = pair,
                      .tiles = NEW(pair->memory, region, sites.count),
                      .hull = arena_take(pair->memory, (size_t)sites.count + 2, sizeof *tree.hull)};
    for (int i = 0; i < sites.count; i++)
        tree.tiles[i] = region_grown(&sites.at[i].tile, TOUCH_GROWTH);
    joiner all = {.tree = &tree, .pair = pair};
    if (sites.count > 2 * TASK_SITES)
        all.deferred_sites = (int)most(TASK_SITES, (double)sites.count / MOST_TASKS);
    const subtree root = {1, 0, sites.count};
    if (sites.count > 0) {
        build(&tree, root);
        join(&all, root, root);
    }
    run_tasks(pair->memory, all.deferred.count, join_share, &all);
    for (int i = 0; i < all.deferred.count; i++)
        for (int j = 0; j < all.deferred.at[i].links.count; j++)
            PUSH(pair->memory, all.links, all.deferred.at[i].links.at[j]);
    return adjacency_both_ways(pair->memory, sites.count, all.links);
}
