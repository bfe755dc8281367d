/* Square plots in an SVG file. Everything is styled by attributes, so that drawing programs and
 * converters show what a browser shows. Sizes are in pixels. The caller checks ferror(). */
#ifndef MSSI_REPORT_SVG_H
#define MSSI_REPORT_SVG_H

#include <mssi/mssi.h>

#include <stdbool.h>
#include <stdio.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The room that one plot takes with its title and axes, and that of a line of text. */
enum { SVG_PLOT_WIDTH = 380, SVG_PLOT_HEIGHT = 380, SVG_LINE_HEIGHT = 24 };

/* The square in a plot, and how far the data keep from its edge so that marks stay whole. */
enum { SVG_SQUARE_SIDE = 316, SVG_SQUARE_PADDING = 10 };

/* 0xRRGGBB */
typedef unsigned svg_colour;
enum { SVG_INK = 0x1F2430, SVG_GREY = 0x9AA0AA, SVG_FAINT = 0xD5D8DE, SVG_WHITE = 0xFFFFFF };

/* Neighbouring indices are far apart in hue. MSSI_NO_INDEX is grey. */
svg_colour svg_segment_colour(size_t index);

/* A whole <svg> element, fit both for a file and for an HTML page. */
void svg_begin(FILE *out, int width, int height, const char *title);
void svg_end(FILE *out);

/* One line of text with its baseline at y. */
void svg_caption(FILE *out, int x, int y, const char *text);

/* What a plot shows. */
typedef struct svg_frame {
    const char *title;   /* or NULL */
    const char *axes[2]; /* names; NULL for a plot without axes */
    double low[2], high[2];
    bool true_shape; /* one scale for both axes; otherwise the range fills the square */
} svg_frame;

typedef struct svg_plot {
    FILE *out;
    double centre[2], scale[2];
} svg_plot;

/* (x, y) is the top left corner. Until svg_plot_end(), points are in the frame's coordinates. */
svg_plot svg_plot_begin(FILE *out, int x, int y, const svg_frame *frame);
void svg_plot_end(const svg_plot *plot);

/* The height that a frame of true shape leaves unused above it, and again below it. */
int svg_spare_height(const svg_frame *frame);

/* In pixels: from the top left corner of the square, and between two points. */
void svg_square_place(const svg_plot *plot, const double point[2], double place[2]);
double svg_distance(const svg_plot *plot, const double a[2], const double b[2]);

/* A group of class `name` that ends at the edge of the frame's longer side. */
void svg_clip_begin(const svg_plot *plot, const char *name);
void svg_clip_end(const svg_plot *plot);

/* More groups, which end alike. In the first the square runs from 0 to `side`, from its top left
 * corner. The last has class="segment-INDEX", by which a page highlights it. */
void svg_square_begin(const svg_plot *plot, const char *name, int side);
void svg_faint_begin(const svg_plot *plot);
void svg_segment_begin(const svg_plot *plot, size_t index);
void svg_group_end(const svg_plot *plot);

/* `count` points of two numbers. Points that would not change the picture are left out, so a
 * million of them make a file of modest size. */
typedef struct svg_points {
    const double *first;
    size_t count;
} svg_points;

void svg_dots(const svg_plot *plot, svg_points points, svg_colour colour, double diameter);
void svg_polyline(const svg_plot *plot, svg_points points, svg_colour colour, double width);
void svg_line(const svg_plot *plot, const double from[2], const double to[2], svg_colour colour,
              double width);

/* Chords that are drawn as one element. Starts with its plot, and else as zeros. A hidden path is
 * thin and dashed. */
typedef struct svg_path {
    const svg_plot *plot;
    bool begun;
    double written[2], reached[2]; /* its last corner in the file, and its end */
} svg_path;

void svg_path_add(svg_path *path, const double from[2], const double to[2]);
void svg_path_add_box(svg_path *path, const double box[2][2]);
void svg_path_end(svg_path *path, svg_colour colour, double width, bool hidden);

/* A rectangle from its low corner to its high one, whose colour lets others show through. */
void svg_tint(const svg_plot *plot, const double box[2][2], svg_colour colour);

/* A number on a disc of its colour, with a line to `leader` unless that is NULL. */
void svg_badge(const svg_plot *plot, const double at[2], const double *leader, size_t number,
               svg_colour colour);

/* The radius of a regular node that leaves its edges in sight, if those are so many pixels long. */
double svg_node_radius(double edge_length);

/* A Mapper node or a vertex. Shapes tell the kinds apart, also in black and white: a disc with
 * `colour` and `radius`, a square for a boundary, a diamond for a singular and a ring for an
 * isolated one. */
void svg_node(const svg_plot *plot, const double at[2], mssi_node_kind kind, svg_colour colour,
              double radius);

/* One line that names those shapes, with its baseline at y. */
void svg_node_legend(FILE *out, int x, int y);

#ifdef __cplusplus
}
#endif

#endif
