#include "shape/loop.h"

/* A third of a chord has about a ninth of its sag, so this many steps reach rounding. It is given
 * all that its ends show, since a trim that bends both ways keeps more. */
enum { DEEPEST = 16 };

static loop_corner corner_at(const trim *along, double t) {
    const int chord = trim_chord_of(along, t);
    for (const trim_point *end = &along->points[chord]; end <= &along->points[chord + 1]; end++)
        if (end->t == t)
            return (loop_corner){.uv = {end->uv[0], end->uv[1]}, .from = t};
    const foot found = trim_foot(along, t);
    return (loop_corner){.uv = {found.at[0], found.at[1]}, .from = t};
}

void corners_add(arena *memory, corner_list *corners, const trim *along, double from, double to) {
    const int step = to > from ? 1 : -1;
    const int last = trim_chord_of(along, to);
    loop_corner corner = corner_at(along, from);
    for (int i = trim_chord_of(along, from); i != last + step; i += step) {
        const trim_point *chord = &along->points[i];
        corner.to = i == last ? to : chord[step > 0].t;
        if (corner.to == corner.from)
            continue;
        corner.along = along;
        const double share = fabs(ratio(corner.to - corner.from, chord[1].t - chord[0].t));
        for (int k = 0; k < 2; k++)
            corner.sag[k] = least(1, 3 * share) * chord->sag[k];
        PUSH(memory, *corners, corner);
        corner = corner_at(along, corner.to);
    }
    PUSH(memory, *corners, corner);
}

static const double *corner_uv(const loop *of, int index) {
    return of->corners[index == of->count ? 0 : index].uv;
}

/* The box of a chain stands before those of its first half, and then come those of the second. */
static int second_half(int node, int first, int centre) {
    return node + 2 * (centre - first);
}

static const loop_box *bound_chain(loop *of, int node, int first, int end) {
    loop_box *made = &of->boxes[node];
    if (end - first == 1) {
        const loop_corner *start = &of->corners[first];
        for (int k = 0; k < 2; k++) {
            made->low[k] = least(start->uv[k], corner_uv(of, end)[k]) - start->sag[k];
            made->high[k] = most(start->uv[k], corner_uv(of, end)[k]) + start->sag[k];
        }
        return made;
    }
    const int centre = (first + end) / 2;
    const loop_box *a = bound_chain(of, node + 1, first, centre);
    const loop_box *b = bound_chain(of, second_half(node, first, centre), centre, end);
    for (int k = 0; k < 2; k++) {
        made->low[k] = least(a->low[k], b->low[k]);
        made->high[k] = most(a->high[k], b->high[k]);
    }
    return made;
}

/* Twice the area of the triangle, above 0 if it runs counter-clockwise. */
static double turn_of(const double a[2], const double b[2], const double c[2]) {
    return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
}

/* The largest turn_of() that a point of the trim makes with its chord. */
static double turn_within(const double a[2], const double b[2], const double sag[2]) {
    return fabs(b[0] - a[0]) * sag[1] + fabs(b[1] - a[1]) * sag[0];
}

loop loop_make(arena *memory, corner_list corners) {
    KEEP(memory, corners);
    loop made = {corners.count, corners.at, NEW(memory, loop_box, 2 * corners.count - 1), 0, 0};
    bound_chain(&made, 0, 0, made.count);
    for (int i = 0; i < made.count; i++) {
        const loop_corner *start = &made.corners[i];
        made.area += 0.5 * turn_of(made.corners[0].uv, start->uv, corner_uv(&made, i + 1));
        /* A parabola bulges by 4/3 of the triangle on its chord. */
        if (start->along && start->sag[0] + start->sag[1] > 0)
            made.area +=
                turn_of(start->uv, trim_foot(start->along, 0.5 * (start->from + start->to)).at,
                        corner_uv(&made, i + 1)) *
                2 / 3;
        made.doubt += 0.125 * turn_within(start->uv, corner_uv(&made, i + 1), start->sag);
    }
    return made;
}

/* Whether the chord crosses the ray from `uv` towards higher u. */
static bool chord_crosses(const double a[2], const double b[2], const double uv[2]) {
    return (a[1] > uv[1]) != (b[1] > uv[1]) && (turn_of(a, b, uv) > 0) == (b[1] > a[1]);
}

static bool trim_crosses(loop_corner start, const double end[2], const double uv[2], int depth) {
    bool beside = start.along && depth < DEEPEST &&
                  fabs(turn_of(start.uv, end, uv)) < turn_within(start.uv, end, start.sag);
    for (int k = 0; k < 2; k++)
        beside = beside && uv[k] >= least(start.uv[k], end[k]) - start.sag[k] &&
                 uv[k] <= most(start.uv[k], end[k]) + start.sag[k];
    if (!beside)
        return chord_crosses(start.uv, end, uv);
    loop_corner thirds[3] = {start, start, start};
    double sag[2] = {start.sag[0] / 9, start.sag[1] / 9};
    for (int i = 1; i < 3; i++) {
        thirds[i].from = thirds[i - 1].to = mix(start.from, start.to, i / 3.0);
        const foot found = trim_foot(start.along, thirds[i].from);
        for (int k = 0; k < 2; k++) {
            thirds[i].uv[k] = found.at[k];
            sag[k] = most(sag[k], fabs(found.at[k] - mix(start.uv[k], end[k], i / 3.0)));
        }
    }
    bool odd = false;
    for (int i = 0; i < 3; i++) {
        thirds[i].sag[0] = sag[0];
        thirds[i].sag[1] = sag[1];
        odd ^= trim_crosses(thirds[i], i < 2 ? thirds[i + 1].uv : end, uv, depth + 1);
    }
    return odd;
}

static bool box_meets(const loop_box *of, const double low[2], const double high[2]) {
    return of->low[0] <= high[0] && low[0] <= of->high[0] && of->low[1] <= high[1] &&
           low[1] <= of->high[1];
}

/* Seen from outside its box, a chain crosses the ray as its chord does. */
static bool chain_crosses(const loop *of, int node, int first, int end, const double uv[2]) {
    if (!box_meets(&of->boxes[node], uv, uv))
        return chord_crosses(corner_uv(of, first), corner_uv(of, end), uv);
    if (end - first == 1)
        return trim_crosses(of->corners[first], corner_uv(of, end), uv, 0);
    const int centre = (first + end) / 2;
    return chain_crosses(of, node + 1, first, centre, uv) !=
           chain_crosses(of, second_half(node, first, centre), centre, end, uv);
}

bool loop_encloses(const loop *of, const double uv[2]) {
    return chain_crosses(of, 0, 0, of->count, uv);
}

void loop_sample(const loop *of, double uv[2]) {
    /* Off centre, where no symmetric neighbour touches. */
    const double share = 0.37;
    const loop_corner *start = of->corners;
    const foot found = start->along ? trim_foot(start->along, mix(start->from, start->to, share))
                                    : (foot){.at = {start->uv[0], start->uv[1]}};
    uv[0] = found.at[0];
    uv[1] = found.at[1];
}

loop_set loop_set_make(arena *memory, arena *scratch, const loop *loops, int count) {
    box *boxes = NEW(scratch, box, count);
    for (int i = 0; i < count; i++)
        boxes[i] = plane_box(loops[i].boxes->low, loops[i].boxes->high);
    return (loop_set){count, loops, box_tree_make(memory, scratch, boxes, count)};
}

bool loop_set_encloses(const loop_set *set, const double uv[2]) {
    bool odd = false;
    EACH_IN_BOX (i, &set->tree, plane_box(uv, uv))
        odd ^= loop_encloses(&set->loops[i], uv);
    return odd;
}

static bool chain_meets(const loop *of, int node, int first, int end, const double low[2],
                        const double high[2]) {
    const int centre = (first + end) / 2;
    return box_meets(&of->boxes[node], low, high) &&
           (end - first == 1 || chain_meets(of, node + 1, first, centre, low, high) ||
            chain_meets(of, second_half(node, first, centre), centre, end, low, high));
}

bool loop_set_may_cross(const loop_set *set, const double low[2], const double high[2]) {
    EACH_IN_BOX (i, &set->tree, plane_box(low, high))
        if (chain_meets(&set->loops[i], 0, 0, set->loops[i].count, low, high))
            return true;
    return false;
}
