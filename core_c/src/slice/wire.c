#include "slice/wire.h"

#include "base/gauss.h"
#include "conic/conic.h"

/* A chord for each so many poles, or this part of a turn, stays nearer to its curve than it is
 * long. */
enum { POLES_PER_CHORD = 2, CONIC_CHORDS = 8 };

static const mssi_curve *reversed_curve(arena *memory, const mssi_curve *curve) {
    const size_t count = curve->pole_count;
    const size_t last_knot = count + (size_t)curve->degree;
    double *knots = NEW(memory, double, last_knot + 1);
    double *poles = NEW(memory, double, 3 * count);
    for (size_t i = 0; i <= last_knot; i++)
        knots[i] = curve->knots[last_knot] - curve->knots[last_knot - i];
    for (size_t i = 0; i < count; i++)
        vec_store(vec_of(curve->poles + 3 * (count - 1 - i)), poles + 3 * i);
    return arena_copy(memory, &(mssi_curve){curve->degree, 3, count, knots, poles}, 1,
                      sizeof *curve);
}

mssi_layer_edge edge_reversed(arena *memory, const mssi_layer_edge *edge) {
    mssi_layer_edge made = *edge;
    made.xyz = reversed_curve(memory, edge->xyz);
    vec_store(vec_of(edge->end), made.start);
    vec_store(vec_of(edge->start), made.end);
    if (edge->exact) {
        mssi_conic *conic = arena_copy(memory, edge->exact, 1, sizeof *conic);
        conic_reverse(conic);
        conic->range[0] = -edge->exact->range[1];
        conic->range[1] = -edge->exact->range[0];
        conic_settle_range(conic);
        made.exact = conic;
    }
    return made;
}

void wire_reverse(arena *memory, mssi_layer_wire *wire) {
    mssi_layer_edge *edges = NEW(memory, mssi_layer_edge, wire->edge_count);
    for (size_t i = 0; i < wire->edge_count; i++)
        edges[i] = edge_reversed(memory, &wire->edges[wire->edge_count - 1 - i]);
    wire->edges = edges;
    wire->area = -wire->area;
}

vec3 edge_at(const mssi_layer_edge *edge, double share) {
    if (edge->exact)
        return conic_at(edge->exact, mix(edge->exact->range[0], edge->exact->range[1], share))
            .point;
    double point[3] = {0, 0, 0};
    (void)mssi_curve_point(edge->xyz, share * edge->xyz->knots[edge->xyz->pole_count], point);
    return vec_of(point);
}

static bool is_line(const mssi_layer_edge *edge) {
    return edge->exact && edge->exact->kind == MSSI_CONIC_LINE;
}

double edge_chord_end(const mssi_layer_edge *edge, size_t chord) {
    const mssi_curve *curve = edge->xyz;
    if (edge->exact)
        return is_line(edge) ? 1 : least(1, (double)chord / CONIC_CHORDS);
    if (chord >= curve->pole_count / POLES_PER_CHORD)
        return 1;
    /* A B-spline's chords are as dense as its knots. */
    const double *knots = curve->knots + POLES_PER_CHORD * chord;
    return (knots[0] + knots[curve->degree]) / (2 * curve->knots[curve->pole_count]);
}

/* Twice the area, as a vector, that a ray from `centre` sweeps along a conic from `start` to `end`.
 */
static vec3 conic_sweep(const mssi_conic *conic, vec3 centre, vec3 start, vec3 end) {
    const double *t = conic->range;
    const double own = conic->kind == MSSI_CONIC_PARABOLA
                           ? (t[0] * t[0] * t[0] - t[1] * t[1] * t[1]) / (12 * conic->radii[0])
                           : conic->radii[0] * conic->radii[1] * (t[1] - t[0]);
    return shift(cross(sub(vec_of(conic->origin), centre), sub(end, start)),
                 cross(vec_of(conic->axes[0]), vec_of(conic->axes[1])), own);
}

static vec3 spline_sweep(worker *own, const mssi_curve *spline, vec3 centre) {
    const arena_mark mark = arena_here(own->scratch);
    const path curve = path_of_curve(own->scratch, spline);
    vec3 sum = {0, 0, 0};
    for (int i = 0; i < 2 * curve.span_count; i++) {
        const double *span = curve.breaks + i / 2;
        for (int j = 0; j < GAUSS_POINTS; j++) {
            const path_point here =
                path_at(&curve, mix(span[0], span[1], 0.5 * (i % 2 + GAUSS_AT[j])));
            sum = shift(sum, cross(sub(here.point, centre), here.velocity),
                        0.5 * GAUSS_WEIGHT[j] * (span[1] - span[0]));
        }
        worker_spend(own, GAUSS_POINTS);
    }
    arena_rewind(own->scratch, mark);
    return sum;
}

double wire_area(worker *own, const slicing *all, const mssi_layer_wire *wire) {
    const vec3 centre = edge_at(&wire->edges[0], 0);
    vec3 last = centre;
    vec3 sum = {0, 0, 0};
    for (const mssi_layer_edge *edge = wire->edges; edge < wire->edges + wire->edge_count; edge++) {
        const vec3 start = edge_at(edge, 0);
        sum = add(sum, cross(sub(last, centre), sub(start, centre)));
        last = edge_at(edge, 1);
        sum = add(sum, edge->exact ? conic_sweep(edge->exact, centre, start, last)
                                   : spline_sweep(own, edge->xyz, centre));
    }
    return 0.5 * dot(sum, all->axis[2]);
}

vec3 wire_sample(const mssi_layer_wire *wire) {
    /* Not quite the middle, where symmetric wires touch each other. */
    const double share = 0.4621;
    const mssi_layer_edge *longest = wire->edges;
    for (size_t i = 1; i < wire->edge_count; i++)
        longest = wire->edges[i].length > longest->length ? &wire->edges[i] : longest;
    return edge_at(longest, share);
}

box wire_box(const slicing *all, const mssi_layer_wire *wire) {
    box bounds = EMPTY_BOX;
    for (const mssi_layer_edge *edge = wire->edges; edge < wire->edges + wire->edge_count; edge++)
        for (size_t i = 0; i < edge->xyz->pole_count; i++)
            bounds = box_with(bounds, in_plane(all, vec_of(edge->xyz->poles + 3 * i)));
    return box_grown(bounds, all->options.tolerance);
}

/* A ray along x, and the last point of the wire as seen from its start. */
typedef struct ray {
    const slicing *all;
    vec3 start, last;
    bool odd;
} ray;

static void follow_chord(ray *of, vec3 next) {
    const vec3 last = of->last;
    if ((last.y > 0) != (next.y > 0))
        of->odd ^= (cross(last, next).z > 0) == (next.y > 0);
    of->last = next;
}

static vec3 seen_from(const ray *of, vec3 point) {
    return in_plane(of->all, sub(point, of->start));
}

static void follow_curve(ray *of, const mssi_layer_edge *edge, double from, double to, vec3 end,
                         int halvings) {
    if (halvings == MOST_HALVINGS || norm(end) > 2 * distance(of->last, end)) {
        follow_chord(of, end);
        return;
    }
    const double centre = 0.5 * (from + to);
    follow_curve(of, edge, from, centre, seen_from(of, edge_at(edge, centre)), halvings + 1);
    follow_curve(of, edge, centre, to, end, halvings + 1);
}

bool wire_encloses(worker *own, const slicing *all, const mssi_layer_wire *wire, vec3 point) {
    ray test = {.all = all, .start = point};
    test.last = seen_from(&test, edge_at(&wire->edges[wire->edge_count - 1], 1));
    for (const mssi_layer_edge *edge = wire->edges; edge < wire->edges + wire->edge_count; edge++) {
        follow_chord(&test, seen_from(&test, edge_at(edge, 0)));
        if (is_line(edge)) {
            follow_chord(&test, seen_from(&test, edge_at(edge, 1)));
            continue;
        }
        double from = 0;
        for (size_t chord = 1; from < 1; chord++) {
            const double to = edge_chord_end(edge, chord);
            if (to > from)
                follow_curve(&test, edge, from, to, seen_from(&test, edge_at(edge, to)), 0);
            from = to;
            worker_spend(own, 1);
        }
    }
    return test.odd;
}
