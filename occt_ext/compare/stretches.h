/* The parts of one answer that the other answer lacks. */
#ifndef MSSI_COMPARE_STRETCHES_H
#define MSSI_COMPARE_STRETCHES_H

#include "compare/polyline.h"

#include <stdbool.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The chords of some polylines and some lone points, under a hierarchy of boxes. */
typedef struct chord_tree chord_tree;

/* Borrows the coordinates. NULL without memory. */
chord_tree *chord_tree_make(const polyline *lines, size_t line_count, const double *points,
                            size_t point_count);
void chord_tree_free(chord_tree *tree);

bool chord_tree_reaches(const chord_tree *tree, const double xyz[3], double distance);

/* The samples from `first` to `last` are in it; its ends lie on the chords next to those. */
typedef struct lone_stretch {
    size_t first, last;
    double from[3], to[3];
    double length;
} lone_stretch;

/* Finds the first stretch of `line`, from sample `start` on, that is farther than `distance`
 * from all of `other`. */
bool next_lone_stretch(const polyline *line, size_t start, const chord_tree *other, double distance,
                       lone_stretch *stretch);

#ifdef __cplusplus
}
#endif

#endif
