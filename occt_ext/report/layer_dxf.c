/* DXF of version 2000, the first with ellipses and splines. Each value follows its group code. */
#include "report/layer_drawing.h"
#include "report/layer_plane.h"

#include <math.h>

enum { UNIT_NONE = 0, UNIT_MILLIMETRE = 4, FIRST_HANDLE = 0x100, SPLINE_IS_PLANAR = 8 };

typedef struct sheet {
    layer_drawing *drawing;
    const mssi_layer *layer;
} sheet;

static void number(const sheet *on, int code, double value) {
    fprintf(on->drawing->out, "%d\n%.17g\n", code, value);
}

static void triple(const sheet *on, int code, plane_point at, double z) {
    number(on, code, at.x);
    number(on, code + 10, at.y);
    number(on, code + 20, z);
}

static void place(const sheet *on, int code, plane_point at) {
    triple(on, code, at, on->layer->offset);
}

static void entity(const sheet *on, const char *type, const char *class_name) {
    fprintf(on->drawing->out, "0\n%s\n5\n%zX\n100\nAcDbEntity\n8\nLAYER_%zu\n100\n%s\n", type,
            FIRST_HANDLE + on->drawing->entities++, on->layer->index + 1, class_name);
}

static double within_turn(double angle) {
    return angle - 2 * HALF_TURN * floor(angle / (2 * HALF_TURN));
}

/* DXF's arcs all run counter-clockwise. */
static void round_edge(const sheet *on, const mssi_conic *conic, bool whole) {
    const plane_point major = seen_in(on->layer, conic->axes[0]);
    const double start = turns_left(on->layer, conic) ? conic->range[0] : -conic->range[1];
    const double ends[2] = {start, start + (conic->range[1] - conic->range[0])};
    const bool circle = conic->kind == MSSI_CONIC_CIRCLE;
    entity(on,
           !circle ? "ELLIPSE"
           : whole ? "CIRCLE"
                   : "ARC",
           circle ? "AcDbCircle" : "AcDbEllipse");
    place(on, 10, seen_in(on->layer, conic->origin));
    if (!circle)
        triple(on, 11, (plane_point){conic->radii[0] * major.x, conic->radii[0] * major.y}, 0);
    number(on, 40, circle ? conic->radii[0] : conic->radii[1] / conic->radii[0]);
    if (circle && !whole)
        fputs("100\nAcDbArc\n", on->drawing->out);
    for (int end = 0; end < 2; end++)
        if (!circle)
            number(on, 41 + end, whole ? 2 * HALF_TURN * end : within_turn(ends[end]));
        else if (!whole)
            number(on, 50 + end,
                   within_turn(ends[end] + atan2(major.y, major.x)) * 180 / HALF_TURN);
}

static void spline_edge(const sheet *on, const mssi_curve *curve) {
    const size_t knot_count = curve->pole_count + (size_t)curve->degree + 1;
    entity(on, "SPLINE", "AcDbSpline");
    triple(on, 210, (plane_point){0, 0}, 1);
    fprintf(on->drawing->out, "70\n%d\n71\n%d\n72\n%zu\n73\n%zu\n74\n0\n", SPLINE_IS_PLANAR,
            curve->degree, knot_count, curve->pole_count);
    for (size_t i = 0; i < knot_count; i++)
        number(on, 40, curve->knots[i]);
    for (size_t i = 0; i < curve->pole_count; i++)
        place(on, 10, seen_in(on->layer, curve->poles + 3 * i));
}

static void write_wires(const sheet *on, const mssi_layer_wire *wires, size_t count) {
    for (size_t i = 0; i < count; i++)
        for (size_t j = 0; j < wires[i].edge_count; j++) {
            const mssi_layer_edge *edge = &wires[i].edges[j];
            if (is_of_kind(edge, MSSI_CONIC_LINE)) {
                entity(on, "LINE", "AcDbLine");
                for (int end = 0; end < 2; end++)
                    place(on, 10 + end,
                          conic_seen_at(on->layer, edge->exact, edge->exact->range[end]));
            } else if (is_of_kind(edge, MSSI_CONIC_CIRCLE) ||
                       is_of_kind(edge, MSSI_CONIC_ELLIPSE)) {
                round_edge(on, edge->exact, wires[i].closed && wires[i].edge_count == 1);
            } else {
                spline_edge(on, edge->xyz);
            }
        }
}

void layer_dxf(layer_drawing *drawing, const mssi_layer *layer) {
    const sheet on = {drawing, layer};
    /* The next free handle is stated before any is used, so it is one that no file reaches. */
    if (layer->index == 0)
        fprintf(drawing->out,
                "0\nSECTION\n2\nHEADER\n9\n$ACADVER\n1\nAC1015\n9\n$HANDSEED\n5\n7FFFFFF0\n"
                "9\n$INSUNITS\n70\n%d\n0\nENDSEC\n0\nSECTION\n2\nENTITIES\n",
                drawing->millimetres ? UNIT_MILLIMETRE : UNIT_NONE);
    for (size_t i = 0; i < layer->face_count; i++)
        write_wires(&on, layer->faces[i].wires, layer->faces[i].wire_count);
    write_wires(&on, layer->open_wires, layer->open_wire_count);
    if (layer->index + 1 == layer->count)
        fputs("0\nENDSEC\n0\nEOF\n", drawing->out);
}
