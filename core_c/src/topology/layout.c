#include "topology/layout.h"

/* Tiles along a curve touch. This share of their width allows for inexact feet. */
#define TOUCH_GROWTH 0.05

enum { LEAF_SITES = 4 };

/* A box tree over the sites in their own order, which is that of the subdivision. */
typedef struct tile_tree {
    pairing *pair;
    region *tiles;
    double (*hull)[4]; /* u0 v0 u1 v1 of each node; the children of i are 2i and 2i + 1 */
    link_list links;
} tile_tree;

typedef struct branch {
    int node, first, end;
} branch;

static branch child(branch of, int which) {
    const int half = (of.first + of.end) / 2;
    return (branch){2 * of.node + which, which ? half : of.first, which ? of.end : half};
}

static bool is_leaf(branch of) {
    return of.end - of.first <= LEAF_SITES;
}

static void include(double hull[4], const double low[2], const double high[2]) {
    for (int k = 0; k < 2; k++) {
        hull[k] = least(hull[k], low[k]);
        hull[2 + k] = most(hull[2 + k], high[k]);
    }
}

static void build(tile_tree *tree, branch of) {
    double *hull = tree->hull[of.node];
    hull[0] = hull[1] = FAR;
    hull[2] = hull[3] = -FAR;
    for (int i = of.first; i < of.end && is_leaf(of); i++)
        include(hull, tree->tiles[i].low, tree->tiles[i].high);
    for (int which = 0; which < 2 && !is_leaf(of); which++) {
        const branch part = child(of, which);
        build(tree, part);
        include(hull, tree->hull[part.node], tree->hull[part.node] + 2);
    }
}

static void join(tile_tree *tree, branch a, branch b) {
    const double *first = tree->hull[a.node];
    const double *second = tree->hull[b.node];
    for (int k = 0; k < 2; k++)
        if (!ranges_meet(first[k], first[2 + k], second[k], second[2 + k], tree->pair->period[k]))
            return;
    if (is_leaf(a) && is_leaf(b)) {
        pairing_spend(tree->pair, 1);
        for (int i = a.first; i < a.end; i++)
            for (int j = a.node == b.node ? i + 1 : b.first; j < b.end; j++)
                if (regions_meet(tree->pair, &tree->tiles[i], &tree->tiles[j]))
                    PUSH(tree->pair->memory, tree->links, (index_link){i, j});
    } else if (a.node == b.node) {
        join(tree, child(a, 0), child(a, 0));
        join(tree, child(a, 0), child(a, 1));
        join(tree, child(a, 1), child(a, 1));
    } else if (a.end - a.first > b.end - b.first) {
        join(tree, child(a, 0), b);
        join(tree, child(a, 1), b);
    } else {
        join(tree, a, child(b, 0));
        join(tree, a, child(b, 1));
    }
}

adjacency touching_sites(pairing *pair, site_list sites) {
    tile_tree tree = {.pair = pair,
                      .tiles = NEW(pair->memory, region, sites.count),
                      .hull = arena_take(pair->memory, (size_t)sites.count + 2, sizeof *tree.hull)};
    for (int i = 0; i < sites.count; i++)
        tree.tiles[i] = region_grown(&sites.at[i].tile, TOUCH_GROWTH);
    const branch root = {1, 0, sites.count};
    if (sites.count > 0) {
        build(&tree, root);
        join(&tree, root, root);
    }
    return adjacency_both_ways(pair->memory, sites.count, tree.links);
}

int layout_junction(layout *plan, const site *at) {
    const pairing *pair = plan->pair;
    junction made = {.place = at->witness};
    for (int k = 0; k < 4; k++)
        for (int side = 0; side < 2; side++)
            if (pairing_side(pair, k, side) == SIDE_CUT &&
                at->witness.at[k] == pairing_bound(pair, k, side))
                made.reach = at->size + 16 * pair->scale.noise * at->band / pair->scale.contact;
    PUSH(pair->memory, plan->out.junctions, made);
    return plan->out.junctions.count - 1;
}

int layout_hub_junction(layout *plan, int index) {
    hub *at = &plan->hubs.at[index];
    if (at->junction == NONE) {
        at->junction = layout_junction(plan, &at->centre);
        for (int i = 0; i < at->members.count; i++)
            PUSH(plan->pair->memory, LAST(plan->out.junctions).cells,
                 plan->sites.at[at->members.at[i]]);
    }
    return at->junction;
}

void layout_doubt(layout *plan, const region *box, double size) {
    arena *memory = plan->pair->memory;
    const region window = region_grown(box, 0.5);
    PUSH(memory, plan->out.doubts, (doubt){region_grown(box, 1), MSSI_DOUBT_TOPOLOGY});
    PUSH(memory, plan->out.wishes, (closeup){.window = window, .size = size});
}

bool way_in_contact(pairing *pair, const site *from, vec3 to, double limit) {
    enum { STOPS = 3 };
    probe here = probe_at(pair, NULL, from->witness.at);
    for (int i = 1; i <= STOPS; i++) {
        const vec3 stop =
            shift(from->witness.point, sub(to, from->witness.point), i / (STOPS + 1.0));
        if (!meet_under(pair, NULL, stop, &here) || probe_distance(&here) > limit)
            return false;
    }
    return true;
}
