#include "mapper/point_tree.h"

#include <math.h>

/* Comparing two leaves of this size costs about as much as walking down to them. */
enum { LEAF_ROWS = 12 };

typedef struct cut {
    int axis;
    double at;
} cut;

static inline double smaller(double a, double b) {
    return a < b ? a : b;
}

static inline double larger(double a, double b) {
    return a > b ? a : b;
}

static void fill_rows(const mapper_run *run, point_set set, const filter *along, point_tree *tree) {
    double widest_square = 0;
    for (int i = 0; i < set.count; i++) {
        const double *point = mapper_point(run, set.at[i]);
        double *row = point_tree_row(tree, i);
        row[POINT_ROW_PLACE] = i;
        row[POINT_ROW_VALUE] = along ? filter_value(along, run->points, set.at[i]) : 0;
        double square = 0;
        for (int k = 0; k < tree->dimension; k++) {
            const double extent = mapper_extent(run, set.at[i], k);
            row[POINT_ROW_LOW + k] = point[k] - extent;
            row[POINT_ROW_LOW + tree->high_offset + k] = point[k] + extent;
            square += extent * extent;
        }
        widest_square = larger(widest_square, square);
    }
    tree->widest_point = 2 * sqrt(widest_square);
}

static void column_range(const point_tree *tree, const point_branch *branch, int column,
                         double *least, double *most) {
    double low = point_tree_row(tree, branch->first)[column];
    double high = low;
    for (int i = branch->first + 1; i < branch->end; i++) {
        low = smaller(low, point_tree_row(tree, i)[column]);
        high = larger(high, point_tree_row(tree, i)[column]);
    }
    *least = low;
    *most = high;
}

/* Sets the branch's box, and gives the cut that halves the longest range of low corners. */
static cut measure(const point_tree *tree, point_branch *branch) {
    cut best = {0};
    double longest = -1;
    for (int k = 0; k < tree->dimension; k++) {
        column_range(tree, branch, POINT_ROW_LOW + k, &branch->low[k], &branch->high[k]);
        const double last_low = branch->high[k];
        double first_high = branch->low[k];
        if (tree->high_offset)
            column_range(tree, branch, POINT_ROW_LOW + tree->high_offset + k, &first_high,
                         &branch->high[k]);
        const double apart = larger(0, last_low - first_high);
        branch->spread_square += apart * apart;
        if (last_low - branch->low[k] > longest) {
            longest = last_low - branch->low[k];
            best = (cut){k, 0.5 * (branch->low[k] + last_low)};
        }
    }
    return best;
}

/* Moves the rows below the cut to the front, and gives the first of the others. */
static int part_rows(const point_tree *tree, int first, int end, cut where) {
    const int column = POINT_ROW_LOW + where.axis;
    for (;;) {
        while (first < end && point_tree_row(tree, first)[column] < where.at)
            first++;
        while (first < end && point_tree_row(tree, end - 1)[column] >= where.at)
            end--;
        if (first == end)
            return first;
        double *front = point_tree_row(tree, first);
        double *back = point_tree_row(tree, end - 1);
        for (int k = 0; k < tree->row_width; k++) {
            const double kept = front[k];
            front[k] = back[k];
            back[k] = kept;
        }
    }
}

/* False if the branch is a leaf. */
static bool divide(mapper_run *run, point_tree *tree, int index, int depth) {
    point_branch *branch = &tree->branches.at[index];
    const int first = branch->first;
    const int end = branch->end;
    mapper_spend(run, (size_t)(end - first));
    const cut where = measure(tree, branch);
    if (end - first <= LEAF_ROWS)
        return false;
    int middle = depth < POINT_TREE_SPATIAL_DEPTH ? part_rows(tree, first, end, where) : first;
    if (middle == first || middle == end)
        middle = first + (end - first) / 2;
    branch->children = tree->branches.count;
    PUSH(run->scratch, tree->branches, (point_branch){.first = first, .end = middle});
    PUSH(run->scratch, tree->branches, (point_branch){.first = middle, .end = end});
    return true;
}

static void gather_filter_ranges(point_tree *tree) {
    for (int i = tree->branches.count - 1; i >= 0; i--) {
        point_branch *branch = &tree->branches.at[i];
        const point_branch *pair = &tree->branches.at[branch->children];
        if (branch->children) {
            branch->least = smaller(pair[0].least, pair[1].least);
            branch->most = larger(pair[0].most, pair[1].most);
        } else {
            column_range(tree, branch, POINT_ROW_VALUE, &branch->least, &branch->most);
        }
    }
}

point_tree point_tree_build(mapper_run *run, point_set set, const filter *along) {
    point_tree tree = {.count = set.count, .dimension = run->points.dimension};
    tree.high_offset = run->extents ? tree.dimension : 0;
    tree.row_width = POINT_ROW_LOW + tree.dimension + tree.high_offset;
    tree.rows = NEW(run->scratch, double, (size_t)set.count *(size_t)tree.row_width);
    fill_rows(run, set, along, &tree);

    /* Room for leaves that are half full, which spares most trees from growing. */
    tree.branches.room = 4 * (set.count / LEAF_ROWS + 1);
    tree.branches.at = NEW(run->scratch, point_branch, tree.branches.room);
    tree.branches.at[tree.branches.count++] = (point_branch){.end = set.count};

    struct pending {
        int branch, depth;
    } stack[POINT_TREE_MAX_DEPTH + 1];
    stack[0] = (struct pending){0, 0};
    for (int waiting = 1; waiting > 0;) {
        const struct pending next = stack[--waiting];
        if (!divide(run, &tree, next.branch, next.depth))
            continue;
        stack[waiting++] = (struct pending){tree.branches.count - 1, next.depth + 1};
        stack[waiting++] = (struct pending){tree.branches.count - 2, next.depth + 1};
    }
    if (along)
        gather_filter_ranges(&tree);
    return tree;
}

void branch_walk_start(branch_walk *walk, mapper_run *run, const point_tree *tree, double reach) {
    walk->run = run;
    walk->tree = tree;
    walk->reach_square = reach * reach;
    walk->waiting = 1;
    walk->stack[0] = (branch_pair){tree->branches.at, tree->branches.at};
}

bool branch_walk_next(branch_walk *walk, branch_pair *pair) {
    while (walk->waiting > 0) {
        *pair = walk->stack[--walk->waiting];
        mapper_spend(walk->run, 1);
        if (box_gap_square(pair->a->low, pair->a->high, pair->b->low, pair->b->high,
                           walk->tree->dimension) < walk->reach_square)
            return true;
    }
    return false;
}

bool branch_walk_open(branch_walk *walk, branch_pair pair) {
    if (!pair.a->children && !pair.b->children) {
        mapper_spend(walk->run,
                     (size_t)(pair.a->end - pair.a->first) * (size_t)(pair.b->end - pair.b->first));
        return false;
    }
    if (!pair.a->children || (pair.b->children && pair.b->spread_square > pair.a->spread_square))
        pair = (branch_pair){pair.b, pair.a};
    const point_branch *left = &walk->tree->branches.at[pair.a->children];
    const point_branch *right = left + 1;
    if (pair.a == pair.b) {
        walk->stack[walk->waiting++] = (branch_pair){left, right};
        walk->stack[walk->waiting++] = (branch_pair){right, right};
        walk->stack[walk->waiting++] = (branch_pair){left, left};
    } else {
        walk->stack[walk->waiting++] = (branch_pair){right, pair.b};
        walk->stack[walk->waiting++] = (branch_pair){left, pair.b};
    }
    return true;
}
