/* The layers lie on each other, each in a group. SVG's y runs downwards, so it is negated. */
#include "report/layer_drawing.h"
#include "report/layer_plane.h"

#include <math.h>

/* Shares of the drawing's size. Viewers compute in single precision, which limits the first. */
#define CUBIC_ERROR 1e-7
#define STROKE 1e-3
#define MARGIN 0.02

/* The darkness of a place that all layers cover is about this. */
#define FILL 0.4

enum { MOST_HALVINGS = 12 };

typedef struct pen {
    FILE *out;
    const mssi_layer *layer;
    double size;
} pen;

static void point(const pen *with, plane_point at) {
    fprintf(with->out, " %.12g %.12g", at.x, 0 - at.y);
}

static plane_point spline_seen_at(const pen *with, const mssi_curve *curve, double t) {
    double xyz[3] = {0, 0, 0};
    mssi_curve_point(curve, t, xyz);
    return seen_in(with->layer, xyz);
}

static plane_point blend(const plane_point at[4], const double shares[4], double total) {
    plane_point sum = {0, 0};
    for (int i = 0; i < 4; i++) {
        sum.x += shares[i] * at[i].x / total;
        sum.y += shares[i] * at[i].y / total;
    }
    return sum;
}

/* A cubic through four points at equal steps errs most in the middles of the outer steps. */
static void cubics(const pen *with, const mssi_curve *curve, double from, double to, int halvings) {
    static const double sixths[2][4] = {{5, 15, -5, 1}, {1, -5, 15, 5}};
    static const double poles[2][4] = {{-5, 18, -9, 2}, {2, -9, 18, -5}};
    plane_point at[4];
    for (int i = 0; i < 4; i++)
        at[i] = spline_seen_at(with, curve, from + (to - from) * i / 3);
    double error = 0;
    for (int i = 0; i < 2; i++) {
        const plane_point truth = spline_seen_at(with, curve, from + (to - from) * (1 + 4 * i) / 6);
        const plane_point drawn = blend(at, sixths[i], 16);
        error = fmax(error, hypot(truth.x - drawn.x, truth.y - drawn.y));
    }
    if (error > CUBIC_ERROR * with->size && halvings < MOST_HALVINGS) {
        cubics(with, curve, from, 0.5 * (from + to), halvings + 1);
        cubics(with, curve, 0.5 * (from + to), to, halvings + 1);
        return;
    }
    fputs(" C", with->out);
    point(with, blend(at, poles[0], 6));
    point(with, blend(at, poles[1], 6));
    point(with, at[3]);
}

/* An arc is given by its ends, which fix its centre badly near half a turn, and not at all at a
 * whole one. */
static void arcs(const pen *with, const mssi_conic *conic) {
    const plane_point major = seen_in(with->layer, conic->axes[0]);
    const double sweep = conic->range[1] - conic->range[0];
    const int count = 1 + (int)(sweep / (0.75 * HALF_TURN));
    for (int i = 1; i <= count; i++) {
        fprintf(with->out, " A %.12g %.12g %.12g 0 %d", conic->radii[0], conic->radii[1],
                0 - atan2(major.y, major.x) * 180 / HALF_TURN, !turns_left(with->layer, conic));
        point(with, conic_seen_at(with->layer, conic, conic->range[0] + sweep * i / count));
    }
}

static void wire_path(const pen *with, const mssi_layer_wire *wire) {
    fputs(" M", with->out);
    point(with, seen_in(with->layer, wire->edges[0].start));
    for (const mssi_layer_edge *edge = wire->edges; edge < wire->edges + wire->edge_count; edge++) {
        const mssi_curve *curve = edge->xyz;
        if (is_of_kind(edge, MSSI_CONIC_LINE)) {
            fputs(" L", with->out);
            point(with, seen_in(with->layer, edge->end));
        } else if (is_of_kind(edge, MSSI_CONIC_CIRCLE) || is_of_kind(edge, MSSI_CONIC_ELLIPSE)) {
            arcs(with, edge->exact);
        } else {
            for (size_t i = (size_t)curve->degree; i < curve->pole_count; i++)
                if (curve->knots[i] < curve->knots[i + 1])
                    cubics(with, curve, curve->knots[i], curve->knots[i + 1], 0);
        }
    }
    fputs(wire->closed ? " Z" : "", with->out);
}

static void begin(const layer_drawing *drawing, size_t layers, double size) {
    const double *x = drawing->extent[0];
    const double *y = drawing->extent[1];
    const double margin = MARGIN * size;
    const double width = x[1] - x[0] + 2 * margin;
    const double height = y[1] - y[0] + 2 * margin;
    fputs("<svg xmlns=\"http://www.w3.org/2000/svg\"", drawing->out);
    if (drawing->millimetres)
        fprintf(drawing->out, " width=\"%.12gmm\" height=\"%.12gmm\"", width, height);
    fprintf(drawing->out,
            " viewBox=\"%.12g %.12g %.12g %.12g\" stroke=\"black\" stroke-width=\"%.3g\" "
            "stroke-linejoin=\"round\" fill=\"steelblue\" fill-opacity=\"%.3g\">\n",
            x[0] - margin, -y[1] - margin, width, height, STROKE * size, FILL / (double)layers);
}

void layer_svg(layer_drawing *drawing, const mssi_layer *layer) {
    FILE *out = drawing->out;
    const pen with = {out, layer,
                      fmax(drawing->extent[0][1] - drawing->extent[0][0],
                           drawing->extent[1][1] - drawing->extent[1][0])};
    if (layer->index == 0)
        begin(drawing, layer->count, with.size);
    fprintf(out, "<g id=\"layer-%zu\" data-offset=\"%.17g\">\n", layer->index + 1, layer->offset);
    for (size_t i = 0; i < layer->face_count; i++) {
        fputs("<path d=\"", out);
        for (size_t j = 0; j < layer->faces[i].wire_count; j++)
            wire_path(&with, &layer->faces[i].wires[j]);
        fputs("\"/>\n", out);
    }
    for (size_t i = 0; i < layer->open_wire_count; i++) {
        fputs("<path fill=\"none\" stroke=\"red\" d=\"", out);
        wire_path(&with, &layer->open_wires[i]);
        fputs("\"/>\n", out);
    }
    fputs(layer->index + 1 == layer->count ? "</g>\n</svg>\n" : "</g>\n", out);
}
