#include "report/svg.h"

#include "report/markup.h"

#include <limits.h>
#include <math.h>
#include <string.h>

/* Where the square lies in a plot. */
enum { SQUARE_LEFT = 52, SQUARE_TOP = 30 };

/* Dots and corners of polylines are kept to half a pixel, which is still smooth in print. */
enum { STEPS_PER_PIXEL = 2, STEPS_PER_SIDE = STEPS_PER_PIXEL * SVG_SQUARE_SIDE };

static const double NODE_RADIUS = 3, SMALLEST_NODE_RADIUS = 0.8, BADGE_RADIUS = 7.5;

enum { BOUNDARY_COLOUR = 0x1F2430, SINGULAR_COLOUR = 0xE0162B };

typedef struct pixel {
    double x, y;
} pixel;

/* One channel of a colour given by hue (in turns), chroma and its darkest channel. */
static unsigned channel(double hue, double chroma, double darkest) {
    const double sextant = 6 * (hue - floor(hue));
    const double share = fmin(fmax(fabs(sextant - 3) - 1, 0), 1);
    return (unsigned)lround(255 * (darkest + chroma * share));
}

svg_colour svg_segment_colour(size_t index) {
    /* Steps of the golden angle never repeat a hue; three shades part those that come close. */
    static const double golden_turn = 0.381966011250105, first_hue = 0.58;
    static const double chroma[] = {0.72, 0.62, 0.5}, darkest[] = {0.08, 0.22, 0.05};
    if (index == MSSI_NO_INDEX)
        return SVG_GREY;
    const double hue = first_hue + golden_turn * (double)index;
    const size_t shade = index % 3;
    return channel(hue, chroma[shade], darkest[shade]) << 16 |
           channel(hue - 1.0 / 3, 0.85 * chroma[shade], darkest[shade]) << 8 |
           channel(hue + 1.0 / 3, chroma[shade], darkest[shade]);
}

void svg_begin(FILE *out, int width, int height, const char *title) {
    fprintf(out,
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%d\" "
            "viewBox=\"0 0 %d %d\" role=\"img\" font-family=\"sans-serif\" font-size=\"12\" "
            "fill=\"#%06x\" stroke-linecap=\"round\" stroke-linejoin=\"round\">\n<title>",
            width, height, width, height, SVG_INK);
    markup_text(out, title);
    fprintf(out, "</title>\n<rect width=\"%d\" height=\"%d\" fill=\"#fff\"/>\n", width, height);
}

void svg_end(FILE *out) {
    fputs("</svg>\n", out);
}

static void write_text(FILE *out, pixel at, const char *attributes, const char *text) {
    fprintf(out, "<text x=\"%.1f\" y=\"%.1f\"%s>", at.x, at.y, attributes);
    markup_text(out, text);
    fputs("</text>\n", out);
}

void svg_caption(FILE *out, int x, int y, const char *text) {
    write_text(out, (pixel){x, y}, "", text);
}

static pixel to_pixel(const svg_plot *plot, const double point[2]) {
    return (pixel){
        SQUARE_LEFT + 0.5 * SVG_SQUARE_SIDE + plot->scale[0] * (point[0] - plot->centre[0]),
        SQUARE_TOP + 0.5 * SVG_SQUARE_SIDE - plot->scale[1] * (point[1] - plot->centre[1])};
}

static void write_number(FILE *out, pixel at, const char *attributes, double number) {
    char text[32];
    snprintf(text, sizeof text, "%.4g", number);
    write_text(out, at, attributes, text);
}

static void write_axes(const svg_plot *plot, const svg_frame *frame) {
    static const char start[] = " font-size=\"10\"",
                      end[] = " font-size=\"10\" text-anchor=\"end\"",
                      name[] = " font-style=\"italic\" text-anchor=\"middle\"";
    const pixel low = to_pixel(plot, frame->low), high = to_pixel(plot, frame->high);
    const double below = low.y + 16, beside = low.x - 7;
    fprintf(plot->out, "<path d=\"M%.1f %.1fH%.1fV%.1fH%.1fz\" fill=\"none\" stroke=\"#%06x\"/>\n",
            low.x, low.y, high.x, high.y, low.x, SVG_GREY);
    write_number(plot->out, (pixel){low.x, below}, start, frame->low[0]);
    write_number(plot->out, (pixel){high.x, below}, end, frame->high[0]);
    write_number(plot->out, (pixel){beside, low.y}, end, frame->low[1]);
    write_number(plot->out, (pixel){beside, high.y + 8}, end, frame->high[1]);
    write_text(plot->out, (pixel){(low.x + high.x) / 2, below + 2}, name, frame->axes[0]);
    write_text(plot->out, (pixel){beside - 8, (low.y + high.y) / 2}, name, frame->axes[1]);
}

int svg_spare_height(const svg_frame *frame) {
    const double span[2] = {frame->high[0] - frame->low[0], frame->high[1] - frame->low[1]};
    const bool flat = frame->true_shape && span[0] > span[1];
    return flat ? (int)((0.5 * SVG_SQUARE_SIDE - SVG_SQUARE_PADDING) * (1 - span[1] / span[0])) : 0;
}

void svg_square_place(const svg_plot *plot, const double point[2], double place[2]) {
    const pixel at = to_pixel(plot, point);
    place[0] = at.x - SQUARE_LEFT;
    place[1] = at.y - SQUARE_TOP;
}

double svg_distance(const svg_plot *plot, const double a[2], const double b[2]) {
    return hypot(plot->scale[0] * (a[0] - b[0]), plot->scale[1] * (a[1] - b[1]));
}

svg_plot svg_plot_begin(FILE *out, int x, int y, const svg_frame *frame) {
    svg_plot plot = {.out = out};
    const double span[2] = {frame->high[0] - frame->low[0], frame->high[1] - frame->low[1]};
    for (int axis = 0; axis < 2; axis++) {
        const double shown = frame->true_shape ? fmax(span[0], span[1]) : span[axis];
        plot.centre[axis] = frame->low[axis] + span[axis] / 2;
        plot.scale[axis] = shown > 0 ? (SVG_SQUARE_SIDE - 2 * SVG_SQUARE_PADDING) / shown : 1;
    }
    fprintf(out, "<g transform=\"translate(%d %d)\">\n", x, y);
    const int top = SQUARE_TOP + (frame->axes[0] ? svg_spare_height(frame) : 0);
    if (frame->title)
        write_text(out, (pixel){SQUARE_LEFT + 0.5 * SVG_SQUARE_SIDE, top - 8},
                   " font-size=\"12\" font-weight=\"bold\" text-anchor=\"middle\"", frame->title);
    if (frame->axes[0] && frame->axes[1])
        write_axes(&plot, frame);
    return plot;
}

void svg_plot_end(const svg_plot *plot) {
    fputs("</g>\n", plot->out);
}

void svg_segment_begin(const svg_plot *plot, size_t index) {
    fprintf(plot->out, "<g class=\"segment-%zu\">\n", index);
}

static void end_path(FILE *out, svg_colour colour, double width) {
    fprintf(out, "\" fill=\"none\" stroke=\"#%06x\" stroke-width=\"%g\"/>\n", colour, width);
}

/* False for a place outside the square, and for one that has been taken before. */
static bool take_place(unsigned char *taken, pixel at) {
    const double column = (at.x - SQUARE_LEFT) * STEPS_PER_PIXEL;
    const double row = (at.y - SQUARE_TOP) * STEPS_PER_PIXEL;
    if (!(column >= 0 && column < STEPS_PER_SIDE && row >= 0 && row < STEPS_PER_SIDE))
        return false;
    const size_t place = (size_t)row * STEPS_PER_SIDE + (size_t)column;
    const unsigned bit = 1U << place % CHAR_BIT;
    const bool free_before = !(taken[place / CHAR_BIT] & bit);
    taken[place / CHAR_BIT] |= (unsigned char)bit;
    return free_before;
}

void svg_dots(const svg_plot *plot, svg_points points, svg_colour colour, double diameter) {
    if (points.count == 0)
        return;
    unsigned char taken[STEPS_PER_SIDE * STEPS_PER_SIDE / CHAR_BIT + 1] = {0};
    fputs("<path d=\"", plot->out);
    for (size_t i = 0; i < points.count; i++) {
        const pixel at = to_pixel(plot, points.first + 2 * i);
        /* Some converters drop a stroke of no length. */
        if (take_place(taken, at))
            fprintf(plot->out, "M%.1f %.1fh.01", at.x, at.y);
    }
    end_path(plot->out, colour, diameter);
}

static void write_corner(const svg_path *path, char command, const double point[2]) {
    const pixel at = to_pixel(path->plot, point);
    fprintf(path->plot->out, "%c%.2f %.2f", command, at.x, at.y);
}

/* Writes the end that the path has reached, if that is left over. */
static void catch_up(const svg_path *path) {
    if (path->begun && svg_distance(path->plot, path->written, path->reached) > 0)
        write_corner(path, 'L', path->reached);
}

void svg_path_add(svg_path *path, const double from[2], const double to[2]) {
    if (!path->begun || svg_distance(path->plot, path->reached, from) * STEPS_PER_PIXEL >= 1) {
        catch_up(path);
        fputs(path->begun ? "" : "<path d=\"", path->plot->out);
        write_corner(path, 'M', from);
        memcpy(path->written, from, sizeof path->written);
        path->begun = true;
    }
    memcpy(path->reached, to, sizeof path->reached);
    if (svg_distance(path->plot, path->written, to) * STEPS_PER_PIXEL >= 1) {
        write_corner(path, 'L', to);
        memcpy(path->written, to, sizeof path->written);
    }
}

/* Whole, however small it is. */
void svg_path_add_box(svg_path *path, const double box[2][2]) {
    const pixel low = to_pixel(path->plot, box[0]), high = to_pixel(path->plot, box[1]);
    catch_up(path);
    fprintf(path->plot->out, "%sM%.1f %.1fH%.1fV%.1fH%.1fz", path->begun ? "" : "<path d=\"", low.x,
            low.y, high.x, high.y, low.x);
    memcpy(path->written, box[0], sizeof path->written);
    memcpy(path->reached, box[0], sizeof path->reached);
    path->begun = true;
}

void svg_path_end(svg_path *path, svg_colour colour, double width, bool hidden) {
    static const double hidden_share = 0.55;
    if (!path->begun)
        return;
    catch_up(path);
    fputs(hidden ? "\" stroke-dasharray=\"3 3" : "", path->plot->out);
    end_path(path->plot->out, colour, hidden ? hidden_share * width : width);
    path->begun = false;
}

void svg_polyline(const svg_plot *plot, svg_points points, svg_colour colour, double width) {
    svg_path path = {.plot = plot};
    for (size_t i = 1; i < points.count; i++)
        svg_path_add(&path, points.first + 2 * i - 2, points.first + 2 * i);
    svg_path_end(&path, colour, width, false);
}

void svg_line(const svg_plot *plot, const double from[2], const double to[2], svg_colour colour,
              double width) {
    const double ends[] = {from[0], from[1], to[0], to[1]};
    svg_polyline(plot, (svg_points){ends, 2}, colour, width);
}

void svg_tint(const svg_plot *plot, const double box[2][2], svg_colour colour) {
    const pixel low = to_pixel(plot, box[0]), high = to_pixel(plot, box[1]);
    fprintf(plot->out, "<path d=\"M%.2f %.2fH%.2fV%.2fH%.2fz\" fill=\"#%06x\" opacity=\".45\"/>\n",
            low.x, low.y, high.x, high.y, low.x, colour);
}

void svg_clip_begin(const svg_plot *plot, const char *name) {
    /* A line on the edge keeps its width. */
    const int left = SQUARE_LEFT + SVG_SQUARE_PADDING - 1,
              top = SQUARE_TOP + SVG_SQUARE_PADDING - 1;
    const int side = SVG_SQUARE_SIDE - 2 * SVG_SQUARE_PADDING + 2;
    fprintf(plot->out,
            "<svg x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\" viewBox=\"%d %d %d %d\">"
            "<g class=\"%s\">\n",
            left, top, side, side, left, top, side, side, name);
}

void svg_clip_end(const svg_plot *plot) {
    fputs("</g></svg>\n", plot->out);
}

void svg_square_begin(const svg_plot *plot, const char *name, int side) {
    fprintf(plot->out, "<g class=\"%s\" transform=\"translate(%d %d) scale(%.6g)\">\n", name,
            SQUARE_LEFT, SQUARE_TOP, (double)SVG_SQUARE_SIDE / side);
}

void svg_faint_begin(const svg_plot *plot) {
    fputs("<g opacity=\".45\">\n", plot->out);
}

void svg_group_end(const svg_plot *plot) {
    fputs("</g>\n", plot->out);
}

static void write_disc(FILE *out, pixel at, double radius, svg_colour fill, svg_colour rim) {
    fprintf(out, "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"%g\" fill=\"#%06x\" stroke=\"#%06x\"/>\n",
            at.x, at.y, radius, fill, rim);
}

void svg_badge(const svg_plot *plot, const double at[2], const double *leader, size_t number,
               svg_colour colour) {
    const pixel centre = to_pixel(plot, at);
    if (leader)
        svg_line(plot, at, leader, colour, 0.7);
    write_disc(plot->out, centre, BADGE_RADIUS, colour, SVG_WHITE);
    write_number(plot->out, (pixel){centre.x, centre.y + 3.2},
                 " font-size=\"9\" fill=\"#fff\" text-anchor=\"middle\"", (double)number);
}

double svg_node_radius(double edge_length) {
    return fmin(fmax(0.33 * edge_length, SMALLEST_NODE_RADIUS), NODE_RADIUS);
}

static void write_node(FILE *out, pixel at, mssi_node_kind kind, svg_colour colour, double radius) {
    switch (kind) {
    case MSSI_NODE_REGULAR:
        fprintf(out, "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"%.2g\" fill=\"#%06x\"/>\n", at.x, at.y,
                radius, colour);
        break;
    case MSSI_NODE_BOUNDARY:
        fprintf(out, "<path d=\"M%.1f %.1fh7v7h-7z\" fill=\"#%06x\" stroke=\"#fff\"/>\n",
                at.x - 3.5, at.y - 3.5, BOUNDARY_COLOUR);
        break;
    case MSSI_NODE_SINGULAR:
        fprintf(out, "<path d=\"M%.1f %.1fl7 7l-7 7l-7-7z\" fill=\"#%06x\" stroke=\"#fff\"/>\n",
                at.x, at.y - 7, SINGULAR_COLOUR);
        break;
    case MSSI_NODE_ISOLATED:
        write_disc(out, at, 5.5, SVG_WHITE, SINGULAR_COLOUR);
        write_disc(out, at, 1.5, SINGULAR_COLOUR, SINGULAR_COLOUR);
        break;
    }
}

void svg_node(const svg_plot *plot, const double at[2], mssi_node_kind kind, svg_colour colour,
              double radius) {
    write_node(plot->out, to_pixel(plot, at), kind, colour, radius);
}

void svg_node_legend(FILE *out, int x, int y) {
    enum { ENTRY_WIDTH = 94 };
    for (int kind = MSSI_NODE_REGULAR; kind <= MSSI_NODE_ISOLATED; kind++) {
        const int left = x + kind * ENTRY_WIDTH;
        write_node(out, (pixel){left + 7, y - 4}, (mssi_node_kind)kind, SVG_GREY, NODE_RADIUS);
        svg_caption(out, left + 18, y, mssi_node_kind_text((mssi_node_kind)kind));
    }
}
