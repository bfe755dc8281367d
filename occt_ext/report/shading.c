#include "report/shading.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* The page's colours, and the shares of them that the darkest and the lightest shade have over
 * white. Both are pale enough for any line to stand out. */
static const double COLOURS[2][3] = {{88, 130, 190}, {206, 152, 78}};
static const double DARKEST = 0.8, LIGHTEST = 0.22;

/* In dots: how far an outline may be from the steps of the raster that it stands for. */
static const double OUTLINE_SLACK = 1.1;

/* The dots of one input that are at least so light. Each such area is painted over the last. */
typedef struct area {
    const raster *seen;
    int input, shade;
    bool *passed;    /* the upper sides of dots that an outline has run along */
    double *corners; /* of one outline, with room for every corner of the raster twice */
} area;

static bool holds(const area *of, int column, int row) {
    if (column < 0 || row < 0 || column >= RASTER_SIDE || row >= RASTER_SIDE)
        return false;
    const raster_dot *dot = &of->seen->dots[row * RASTER_SIDE + column];
    return dot->input == of->input && dot->shade >= of->shade;
}

/* Goes round with the area on the right, from the upper left corner of a dot. Gives the number of
 * corners, of which the last is the first again. */
static size_t follow_outline(const area *of, int column, int row) {
    static const int steps[4][2] = {{1, 0}, {0, 1}, {-1, 0}, {0, -1}};
    /* The dot on the right of each step, from the corner where it starts. */
    static const int beside[4][2] = {{0, 0}, {-1, 0}, {-1, -1}, {0, -1}};
    size_t count = 0;
    int x = column, y = row, way = 0;
    for (int before = -1; count == 0 || x != column || y != row || way != 0;) {
        if (way != before) {
            of->corners[2 * count] = x;
            of->corners[2 * count++ + 1] = y;
        }
        if (way == 0)
            of->passed[y * RASTER_SIDE + x] = true;
        x += steps[way][0];
        y += steps[way][1];
        before = way;
        const int left = (way + 3) % 4;
        if (!holds(of, x + beside[way][0], y + beside[way][1]))
            way = (way + 1) % 4;
        else if (holds(of, x + beside[left][0], y + beside[left][1]))
            way = left;
    }
    memcpy(of->corners + 2 * count, of->corners, 2 * sizeof *of->corners);
    return count + 1;
}

/* Douglas and Peucker's rule: writes the corners after `first` that the outline needs. */
static void write_corners(const area *of, size_t first, size_t last) {
    while (first < last) {
        const double *from = of->corners + 2 * first, *to = of->corners + 2 * last;
        const double chord[2] = {to[0] - from[0], to[1] - from[1]};
        const double length = hypot(chord[0], chord[1]);
        size_t bend = last;
        double farthest = OUTLINE_SLACK;
        for (size_t i = first + 1; i < last; i++) {
            const double x = of->corners[2 * i] - from[0], y = of->corners[2 * i + 1] - from[1];
            const double aside =
                length > 0 ? fabs(x * chord[1] - y * chord[0]) / length : hypot(x, y);
            bend = aside > farthest ? i : bend;
            farthest = fmax(farthest, aside);
        }
        if (bend == last)
            fprintf(of->seen->plot.out, " %g %g", to[0], to[1]);
        else
            write_corners(of, first, bend);
        first = bend;
    }
}

static svg_colour colour_of(int input, int shade) {
    const double share = DARKEST + (LIGHTEST - DARKEST) * shade / (RASTER_SHADES - 1);
    svg_colour colour = 0;
    for (int k = 0; k < 3; k++)
        colour = colour << 8 | (unsigned)lround(255 + share * (COLOURS[input - 1][k] - 255));
    return colour;
}

static void paint_area(const area *of) {
    FILE *out = of->seen->plot.out;
    memset(of->passed, 0, (size_t)RASTER_SIDE * RASTER_SIDE * sizeof *of->passed);
    fprintf(out, "<path fill=\"#%06x\" d=\"", colour_of(of->input, of->shade));
    for (int row = 0; row < RASTER_SIDE; row++)
        for (int column = 0; column < RASTER_SIDE; column++) {
            if (!holds(of, column, row) || holds(of, column, row - 1) ||
                of->passed[row * RASTER_SIDE + column])
                continue;
            fprintf(out, "M%d %d", column, row);
            write_corners(of, 0, follow_outline(of, column, row) - 1);
            fputc('z', out);
        }
    fputs("\"/>\n", out);
}

bool shading_paint(const raster *seen, const char *name) {
    const size_t corners = 2 * (size_t)(RASTER_SIDE + 1) * (RASTER_SIDE + 1);
    area next = {.seen = seen,
                 .passed = malloc((size_t)RASTER_SIDE * RASTER_SIDE * sizeof *next.passed),
                 .corners = malloc(2 * corners * sizeof *next.corners)};
    const bool room = next.passed && next.corners;
    bool used[3][RASTER_SHADES] = {{false}};
    for (int i = 0; i < RASTER_SIDE * RASTER_SIDE; i++)
        used[seen->dots[i].input][seen->dots[i].shade] = true;
    svg_square_begin(&seen->plot, name, RASTER_SIDE);
    for (next.input = 1; next.input <= 2 && room; next.input++)
        for (next.shade = 0; next.shade < RASTER_SHADES; next.shade++)
            if (used[next.input][next.shade])
                paint_area(&next);
    svg_group_end(&seen->plot);
    free(next.passed);
    free(next.corners);
    return room;
}
