#include "compare/stretches.h"

#include "compare/vector3.h"

#include <float.h>
#include <limits.h>
#include <stdlib.h>

/* Places a stretch's end to a millionth of a chord. */
enum { END_BISECTIONS = 20 };

typedef struct chord {
    const double *from, *to;
} chord;

typedef struct box {
    double low[3], high[3];
} box;

/* Chords that follow each other lie close together, so halving the list is all the sorting that
 * is needed. Box i has the children 2i and 2i + 1, and chord k has box leaf_count + k. */
struct chord_tree {
    size_t leaf_count; /* a power of two; the spare leaves have empty boxes */
    chord *chords;
    box *boxes;
};

static const box empty_box = {{DBL_MAX, DBL_MAX, DBL_MAX}, {-DBL_MAX, -DBL_MAX, -DBL_MAX}};

static void include(box *bounds, const double low[3], const double high[3]) {
    for (int k = 0; k < 3; k++) {
        bounds->low[k] = fmin(bounds->low[k], low[k]);
        bounds->high[k] = fmax(bounds->high[k], high[k]);
    }
}

static void fill_boxes(chord_tree *tree, size_t chord_count) {
    for (size_t i = 2 * tree->leaf_count - 1; i > 0; i--) {
        box *bounds = &tree->boxes[i];
        *bounds = empty_box;
        if (i < tree->leaf_count) {
            include(bounds, tree->boxes[2 * i].low, tree->boxes[2 * i].high);
            include(bounds, tree->boxes[2 * i + 1].low, tree->boxes[2 * i + 1].high);
        } else if (i - tree->leaf_count < chord_count) {
            const chord *leaf = &tree->chords[i - tree->leaf_count];
            include(bounds, leaf->from, leaf->from);
            include(bounds, leaf->to, leaf->to);
        }
    }
}

chord_tree *chord_tree_make(const polyline *lines, size_t line_count, const double *points,
                            size_t point_count) {
    size_t chord_count = point_count;
    for (size_t i = 0; i < line_count; i++)
        chord_count += lines[i].count - 1;

    chord_tree *tree = malloc(sizeof *tree);
    if (!tree)
        return NULL;
    tree->leaf_count = 1;
    while (tree->leaf_count < chord_count)
        tree->leaf_count *= 2;
    tree->chords = calloc(tree->leaf_count, sizeof *tree->chords);
    tree->boxes = calloc(2 * tree->leaf_count, sizeof *tree->boxes);
    if (!tree->chords || !tree->boxes) {
        chord_tree_free(tree);
        return NULL;
    }

    size_t filled = 0;
    for (size_t i = 0; i < line_count; i++)
        for (size_t k = 1; k < lines[i].count; k++)
            tree->chords[filled++] = (chord){lines[i].xyz + 3 * (k - 1), lines[i].xyz + 3 * k};
    for (size_t i = 0; i < point_count; i++)
        tree->chords[filled++] = (chord){points + 3 * i, points + 3 * i};
    fill_boxes(tree, filled);
    return tree;
}

void chord_tree_free(chord_tree *tree) {
    if (!tree)
        return;
    free(tree->chords);
    free(tree->boxes);
    free(tree);
}

static bool box_reaches(const box *bounds, const double xyz[3], double distance) {
    for (int k = 0; k < 3; k++)
        if (xyz[k] + distance < bounds->low[k] || xyz[k] - distance > bounds->high[k])
            return false;
    return true;
}

static bool chord_reaches(const chord *leaf, const double xyz[3], double distance) {
    double shadow = 0, nearest[3];
    for (int k = 0; k < 3; k++)
        shadow += (xyz[k] - leaf->from[k]) * (leaf->to[k] - leaf->from[k]);
    const double squared_length = squared_distance3(leaf->from, leaf->to);
    const double share = shadow <= 0 ? 0 : shadow >= squared_length ? 1 : shadow / squared_length;
    blend3(leaf->from, leaf->to, share, nearest);
    return squared_distance3(nearest, xyz) <= distance * distance;
}

bool chord_tree_reaches(const chord_tree *tree, const double xyz[3], double distance) {
    size_t pending[sizeof(size_t) * CHAR_BIT + 1] = {1}, pending_count = 1;
    while (pending_count > 0) {
        const size_t i = pending[--pending_count];
        if (!box_reaches(&tree->boxes[i], xyz, distance))
            continue;
        if (i < tree->leaf_count) {
            pending[pending_count++] = 2 * i;
            pending[pending_count++] = 2 * i + 1;
        } else if (chord_reaches(&tree->chords[i - tree->leaf_count], xyz, distance)) {
            return true;
        }
    }
    return false;
}

/* Finds where the stretch ends between a sample in it and one that is not. Returns the length
 * from the first to that end. */
static double place_end(const polyline *line, size_t lone, size_t shared, const chord_tree *other,
                        double distance, double end[3]) {
    double inside = 0, outside = 1;
    for (int i = 0; i < END_BISECTIONS; i++) {
        const double middle = (inside + outside) / 2;
        blend3(line->xyz + 3 * lone, line->xyz + 3 * shared, middle, end);
        if (chord_tree_reaches(other, end, distance))
            outside = middle;
        else
            inside = middle;
    }
    return inside * fabs(line->along[shared] - line->along[lone]);
}

bool next_lone_stretch(const polyline *line, size_t start, const chord_tree *other, double distance,
                       lone_stretch *stretch) {
    size_t first = start;
    while (first < line->count && chord_tree_reaches(other, line->xyz + 3 * first, distance))
        first++;
    if (first >= line->count)
        return false;
    size_t last = first;
    while (last + 1 < line->count &&
           !chord_tree_reaches(other, line->xyz + 3 * (last + 1), distance))
        last++;

    const size_t before = first > 0 ? first - 1 : first;
    const size_t after = last + 1 < line->count ? last + 1 : last;
    stretch->first = first;
    stretch->last = last;
    stretch->length = line->along[last] - line->along[first] +
                      place_end(line, first, before, other, distance, stretch->from) +
                      place_end(line, last, after, other, distance, stretch->to);
    return true;
}
