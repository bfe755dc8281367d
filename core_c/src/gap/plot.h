/* A plot is a rectangle of a gap field, again on the unit square, with bounds of what it holds. */
#ifndef MSSI_GAP_PLOT_H
#define MSSI_GAP_PLOT_H

#include "gap/field.h"

typedef struct plot {
    const field *field;
    net bezier;
    double share[2]; /* of the field's widths */
    region tile;     /* its s and t may reach beyond the second patch */
    interval gap, rate[2];
    vec3 edge[2];
    double size;
    bool strip; /* see cell */
} plot;

plot plot_of_field(const pairing *pair, const field *whole);

/* Whether the gap changes far less over the longer edge than over the shorter. */
bool plot_is_extruded(const plot *of);

/* Across its longer edge, but for a strip along which the gap hardly changes. The nets are taken
 * from `stack`. */
void plot_halve(const pairing *pair, arena *stack, const plot *whole, plot halves[2]);

/* The range of a derivative of the gap, widened by what the field's error can do to it. */
interval plot_derivative(const plot *of, int by_x, int by_y);

/* The four parameters at a place of the unit square. Gives the gap, and its gradient if wanted. */
double plot_place(const pairing *pair, const plot *of, const double xy[2], double at[4],
                  double gradient[2]);

/* Both patches at such a place. */
probe plot_probe(pairing *pair, const plot *of, const double xy[2]);

/* Whether the foot misses the second patch, or only grazes an end of its panel. */
bool plot_misses_patch(const pairing *pair, const plot *of);

/* The middle of the part that lies over the second patch, however small or thin that is. */
void plot_middle(const pairing *pair, const plot *of, double xy[2]);

/* Whether the gradient stays in a narrow cone, so that there is at most one arc. */
bool plot_is_steep(const plot *of);

/* Whether the gap rises in one direction all over the plot, so that it has no critical point. */
bool plot_is_sloped(const plot *of);

/* The tile without what lies beyond the second patch. */
region plot_tile(const plot *of);

static inline bool interval_has_sign(interval range) {
    return range.low > 0 || range.high < 0;
}

static inline double interval_magnitude(interval range) {
    return most(-range.low, range.high);
}

#endif
