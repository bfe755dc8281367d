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
    const char *title;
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

/* What is drawn between the two has class="segment-INDEX", by which a page highlights it. */
void svg_segment_begin(const svg_plot *plot, size_t index);
void svg_segment_end(const svg_plot *plot);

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

/* The triangles between the two hide each other, and as a whole let what lies below show through.
 * They end at the edge of the plot. `corners` holds three points. */
void svg_sheet_begin(const svg_plot *plot, const char *name, double opacity);
void svg_triangle(const svg_plot *plot, const double *corners, svg_colour colour);
void svg_sheet_end(const svg_plot *plot);

/* A number on a disc of its colour. */
void svg_badge(const svg_plot *plot, const double at[2], size_t number, svg_colour colour);

/* A Mapper node or a vertex. Shapes tell the kinds apart, also in black and white: a small disc
 * in `colour`, a square for a boundary, a diamond for a singular and a ring for an isolated one. */
void svg_node(const svg_plot *plot, const double at[2], mssi_node_kind kind, svg_colour colour);

/* One line that names those shapes, with its baseline at y. */
void svg_node_legend(FILE *out, int x, int y);

#ifdef __cplusplus
}
#endif

#endif
