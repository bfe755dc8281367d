#include "enclose/cell.h"

#include <string.h>

/* Weights that are products to this share were so before they were rounded. */
#define LARGEST_DEFECT 1e-11

/* Tangent of the angle by which a regular cell's parameter lines may leave its edges. Up to here
 * the cell is one-to-one over its plane, and its affine form is a safe start for Newton steps. */
#define WIDEST_TURN 0.6

/* Sine of the angle below which two edges do not span a plane within rounding. */
#define FLATTEST_FRAME 1e-7

/* A direction is halved for its length times its turn; a straight one counts as turning so much,
 * which keeps cells from growing very thin. */
#define STRAIGHT_TURN 0.15

/* Strips that turn less are narrow enough for any gap field. */
#define STRIP_TURN 0.01

/* The share of a strip's turn that may come from its twist, which no cut along it lessens. */
#define TWIST_SHARE 0.5

/* The share of its width by which a side of a strip may lean; a fan round a pole is none. */
#define WIDEST_TAPER 0.25

/* Across a cell that is narrower than this share of its coordinates, rounding turns the steps. */
#define NARROWEST_CURL (1024 * DBL_EPSILON)

/* Two cells run along each other if they part by less than this share of a width. */
#define ALIGNED 0.125

static vec3 net_point(const net *points, int i, int j) {
    const quad *point = points->points + (ptrdiff_t)i * points->stride + j;
    return points->rational ? quad_point(point) : vec_of(point->at);
}

static quad quad_of(vec3 a) {
    return (quad){{a.x, a.y, a.z, 0}};
}

static void make_orthogonal(frame *axes, const net *points) {
    const int longer = axes->chord.at[1] > axes->chord.at[0];
    const vec3 lead =
        axes->chord.at[longer] > sqrt(TINY) ? vec_of(axes->axis[longer].at) : (vec3){1, 0, 0};
    const vec3 bulge =
        sub(net_point(points, points->order[0] / 2, points->order[1] / 2), vec_of(axes->centre.at));
    vec3 second = reject(vec_of(axes->axis[1 - longer].at), lead);
    if (norm(second) < FLATTEST_FRAME)
        second = reject(unit(bulge), lead);
    second = norm(second) < FLATTEST_FRAME ? any_across(lead) : unit(reject(unit(second), lead));
    axes->axis[longer] = quad_of(lead);
    axes->axis[1 - longer] = quad_of(second);
    axes->axis[2] = quad_of(longer ? cross(second, lead) : cross(lead, second));
    memcpy(axes->dual, axes->axis, sizeof axes->dual);
    axes->gain = 1;
}

/* Fills the form, and gives the ranges of the points and steps in the frame's coordinates. */
static void enclose(const kernels *lanes, const net *points, const frame *axes, cell *into,
                    quad_range range[3]) {
    /* The bound of a rational derivative is loose, and grows with the cell's length. But where the
     * weights are products, as on any extrusion or revolution, the derivatives lie in the cones of
     * the plain poles' steps; a defect counts as a step of the weight. */
    const step_kind steps = cell_is_block(into)              ? NO_STEPS
                            : into->defect <= LARGEST_DEFECT ? PLAIN_STEPS
                                                             : WEIGHTED_STEPS;
    lanes->enclose(points, axes, steps, &into->form, range);
    for (int k = 1; k < 3 && steps == PLAIN_STEPS; k++)
        range[k].high.at[3] = 4 * into->defect;
    into->normal = vec_of(axes->axis[2].at);
    into->regular = false;
    into->spread = FAR;
    into->halves = into->strips = NULL;
    into->straight_axis = NOT_STRAIGHT;
    into->strip = false;
    into->width = 0;
}

static double magnitude(const quad_range *range, int k) {
    return most(-range->low.at[k], range->high.at[k]);
}

/* How far the derivative along `axis` can lean towards the other axis and towards the normal. A
 * rational derivative is the homogeneous one less the weight's times the point. */
static inline bool lean_of(const quad_range range[3], int axis, double lean[2]) {
    const quad_range *step = &range[1 + axis];
    const double weight_step = magnitude(step, 3);
    const double forward = step->low.at[axis] - weight_step * magnitude(range, axis);
    const double aside = magnitude(step, 1 - axis) + weight_step * magnitude(range, 1 - axis);
    const double up = magnitude(step, 2) + weight_step * magnitude(range, 2);
    if (forward <= TINY || most(aside, up) > forward) {
        lean[0] = lean[1] = 1;
        return false;
    }
    const double inverse = 1 / forward;
    lean[0] = aside * inverse;
    lean[1] = up * inverse;
    return most(lean[0], lean[1]) <= WIDEST_TURN;
}

/* The longest of three control polygons along an axis; chords miss a cell that curls up. */
static double polygon_length(const net *points, int axis) {
    double longest = 0;
    for (int row = 0; row < 3; row++) {
        int at[2];
        at[1 - axis] = row * (points->order[1 - axis] - 1) / 2;
        at[axis] = 0;
        vec3 before = net_point(points, at[0], at[1]);
        double length = 0;
        while (++at[axis] < points->order[axis]) {
            const vec3 point = net_point(points, at[0], at[1]);
            length += distance(before, point);
            before = point;
        }
        longest = most(longest, length);
    }
    return longest;
}

/* Whether a row leaves its own chord by more than a regular cell's may, at one of its ends. Judged
 * by the longer of the two outer rows along the axis. */
static bool curls(const net *points, int axis) {
    double longest = 0;
    bool curled = false;
    for (int row = 0; row < 2; row++) {
        vec3 pole[4];
        for (int i = 0; i < 4; i++) {
            int at[2];
            at[1 - axis] = row * (points->order[1 - axis] - 1);
            at[axis] = i < 2 ? i : points->order[axis] + i - 4;
            pole[i] = net_point(points, at[0], at[1]);
        }
        const vec3 chord = sub(pole[3], pole[0]);
        const vec3 step[2] = {sub(pole[1], pole[0]), sub(pole[3], pole[2])};
        const double lengths = norm(step[0]) * norm(step[1]);
        if (lengths <= longest)
            continue;
        longest = lengths;
        curled = norm(cross(step[0], chord)) >= WIDEST_TURN * dot(step[0], chord) ||
                 norm(cross(step[1], chord)) >= WIDEST_TURN * dot(step[1], chord);
    }
    return curled;
}

static void bound_curve(cell *into, const frame *axes, const quad_range range[3]) {
    const int along = into->bezier.order[1] > 1;
    double lean[2];
    into->regular = lean_of(range, along, lean);
    into->normal = vec_of(axes->axis[along].at);
    into->tilt[0] = scale(vec_of(axes->axis[1 - along].at), lean[0]);
    into->tilt[1] = scale(vec_of(axes->axis[2].at), lean[1]);
    into->spread = into->regular ? lean[0] + lean[1] : FAR;
    into->size = into->regular ? axes->chord.at[along] : polygon_length(&into->bezier, along);
    into->split_axis = along;
    into->straight_axis = into->regular ? along : NOT_STRAIGHT;
}

static void bound_area(cell *into, const frame *axes, const quad_range range[3]) {
    double lean[2][2];
    const bool steady[2] = {lean_of(range, 0, lean[0]), lean_of(range, 1, lean[1])};
    into->regular = steady[0] && steady[1];
    double length[2];
    double need[2];
    for (int k = 0; k < 2; k++) {
        length[k] = into->regular ? axes->chord.at[k] : polygon_length(&into->bezier, k);
        need[k] = length[k] * (into->regular ? STRAIGHT_TURN + lean[k][0] + lean[k][1] : 1);
    }
    into->size = most(length[0], length[1]);
    into->width = least(length[0], length[1]);
    into->split_axis = need[1] > need[0];
    const int along = length[1] > length[0];
    const double turn = lean[1 - along][1];
    /* No cut across a thin cell makes it regular while it curls round its length, as on a horn. */
    if (!into->regular && steady[along] && into->size > SLENDER * into->width &&
        into->width > most(FLATTEST_FRAME * into->size, NARROWEST_CURL * norm(cell_centre(into))) &&
        curls(&into->bezier, 1 - along))
        into->split_axis = 1 - along;
    const bool tight = into->defect <= LARGEST_DEFECT || into->size <= 0.5 * SLENDER * into->width;
    const double twist = TWIST_SHARE * most(turn, STRIP_TURN / axes->gain);
    if (tight && steady[along] && lean[along][0] * into->size <= WIDEST_TAPER * into->width &&
        lean[along][1] * into->size <= twist * into->width)
        into->straight_axis = along;
    if (!into->regular)
        return;
    const double inverse = 1 / (1 - lean[0][0] * lean[1][0]);
    into->spread = 0;
    for (int k = 0; k < 2; k++) {
        const double slope = (lean[k][1] + lean[k][0] * lean[1 - k][1]) * inverse;
        into->tilt[k] = scale(vec_of(axes->dual[k].at), slope);
        into->spread += slope * axes->gain;
    }
}

/* The largest share by which a weight differs from that of its row times that of its column. */
static double product_defect(const net *points) {
    const quad *at = points->points;
    double defect = 0;
    for (int i = 1; i < points->order[0]; i++)
        for (int j = 1; j < points->order[1]; j++) {
            const quad *row = at + (ptrdiff_t)i * points->stride;
            defect = most(defect,
                          fabs(ratio(row[j].at[3] * at[0].at[3], row[0].at[3] * at[j].at[3]) - 1));
        }
    return defect;
}

/* Each step is a long chain of dependent operations, so two cells take their steps together. */
static void bound_beziers(const kernels *lanes, cell *cells, int count) {
    frame axes[2];
    quad_range range[2][3];
    for (int i = 0; i < count; i++)
        if (!lanes->find_frame(&cells[i].bezier, FLATTEST_FRAME, &axes[i]))
            make_orthogonal(&axes[i], &cells[i].bezier);
    for (int i = 0; i < count; i++)
        enclose(lanes, &cells[i].bezier, &axes[i], &cells[i], range[i]);
    for (int i = 0; i < count; i++)
        if (cells[i].bezier.order[0] == 1 || cells[i].bezier.order[1] == 1)
            bound_curve(&cells[i], &axes[i], range[i]);
        else
            bound_area(&cells[i], &axes[i], range[i]);
}

static void bound_block(const view *from, cell *into) {
    const mssi_surface *surface = from->panel.surface;
    net poles = surface->poles;
    for (int k = 0; k < 2; k++) {
        const spline_axis *axis = &surface->axis[k];
        const int first = axis->first_pole[into->first[k]];
        poles.points += (ptrdiff_t)first * (k == 0 ? poles.stride : 1);
        poles.order[k] = axis->first_pole[into->end[k] - 1] + axis->degree + 1 - first;
    }
    frame axes;
    from->kernels->find_frame(&poles, 1, &axes);
    make_orthogonal(&axes, &poles);
    quad_range range[3];
    into->bezier = (net){0};
    enclose(from->kernels, &poles, &axes, into, range);
    vec_store(add(cell_centre(into), from->offset), into->form.centre.at);
    const double *half = into->form.half.at;
    into->size = 2 * most(half[0], most(half[1], half[2]));
    const int spans[2] = {into->end[0] - into->first[0], into->end[1] - into->first[1]};
    into->split_axis = spans[0] == 1 || (spans[1] > 1 && half[1] > half[0]);
}

static net side_of_net(arena *memory, const net *bezier, int axis, int side) {
    const int count = bezier->order[1 - axis];
    const ptrdiff_t step[2] = {bezier->stride, 1};
    const quad *first = bezier->points + (side ? bezier->order[axis] - 1 : 0) * step[axis];
    quad *points = NEW(memory, quad, count);
    for (int i = 0; i < count; i++)
        points[i] = first[i * step[1 - axis]];
    const int columns = axis == 0 ? count : 1;
    return (net){points, {axis == 0 ? 1 : count, columns}, columns, bezier->rational};
}

/* Bounds a cell that consists of whole spans. */
static void bound_spans(view *from, arena *memory, cell *into) {
    if (into->end[0] - into->first[0] > 1 || into->end[1] - into->first[1] > 1) {
        bound_block(from, into);
        return;
    }
    const patch *piece = view_patch(from, into->first[0], into->first[1]);
    into->bezier = piece->bezier;
    into->defect = piece->bezier.rational ? product_defect(&piece->bezier) : 0;
    for (int k = 0; k < 2; k++)
        if (into->low[k] == into->high[k])
            into->bezier = side_of_net(memory, &piece->bezier, k, into->low[k] == piece->high[k]);
    bound_beziers(from->kernels, into, 1);
}

static void cover_panel(const panel *part, cell *whole) {
    for (int k = 0; k < 2; k++) {
        whole->low[k] = part->low[k];
        whole->high[k] = part->high[k];
        whole->first[k] = part->first[k];
        whole->end[k] = part->end[k];
        whole->halvings[k] = 0;
    }
}

void cell_of_panel(view *from, cell *whole) {
    cover_panel(&from->panel, whole);
    bound_spans(from, from->memory, whole);
}

void cell_of_side(view *from, arena *memory, int axis, int side, cell *whole) {
    cover_panel(&from->panel, whole);
    whole->low[axis] = whole->high[axis] = panel_bound(&from->panel, axis, side);
    whole->first[axis] = side ? whole->end[axis] - 1 : whole->first[axis];
    whole->end[axis] = whole->first[axis] + 1;
    bound_spans(from, memory, whole);
}

void cell_halve(view *from, arena *memory, const cell *whole, int axis, cell halves[2]) {
    for (int i = 0; i < 2; i++)
        for (int k = 0; k < 2; k++) {
            halves[i].low[k] = whole->low[k];
            halves[i].high[k] = whole->high[k];
            halves[i].first[k] = whole->first[k];
            halves[i].end[k] = whole->end[k];
            halves[i].halvings[k] = whole->halvings[k] + (k == axis && !cell_is_block(whole));
        }
    if (cell_is_block(whole)) {
        const int line = (whole->first[axis] + whole->end[axis]) / 2;
        halves[0].end[axis] = halves[1].first[axis] = line;
        halves[0].high[axis] = halves[1].low[axis] = from->panel.surface->axis[axis].breaks[line];
        bound_spans(from, memory, &halves[0]);
        bound_spans(from, memory, &halves[1]);
        return;
    }
    halves[0].high[axis] = halves[1].low[axis] = 0.5 * (whole->low[axis] + whole->high[axis]);
    const int count = whole->bezier.order[0] * whole->bezier.order[1];
    quad *points = NEW(memory, quad, 2 * count);
    from->kernels->halve(&whole->bezier, axis, points, points + count);
    for (int i = 0; i < 2; i++) {
        halves[i].bezier = whole->bezier;
        halves[i].defect = whole->defect;
        halves[i].bezier.points = i ? points + count : points;
    }
    bound_beziers(from->kernels, halves, 2);
    for (int i = 0; i < 2; i++)
        halves[i].strip = (whole->strip || axis != whole->split_axis) &&
                          halves[i].size > SLENDER * halves[i].width;
}

bool cell_runs_along(const cell *own, const cell *other) {
    if (own->straight_axis == NOT_STRAIGHT || own->spread <= STRIP_TURN || cell_is_block(other) ||
        SLENDER * other->size < own->size)
        return false;
    const vec3 edge = vec_of(own->form.edge[own->straight_axis].at);
    const double allowed = ALIGNED * 0.5 * own->width;
    if (other->width > 0 && other->regular && other->spread <= STRIP_TURN)
        return fabs(dot(other->normal, edge)) + cell_tilt(other, edge) <=
               allowed * least(1, own->spread);
    return other->straight_axis != NOT_STRAIGHT &&
           (other->width > 0 || other->spread * own->size <= allowed) &&
           norm(cross(edge, unit(vec_of(other->form.edge[other->straight_axis].at)))) <= allowed;
}

void cell_parameters(const cell *of, vec3 point, double uv[2]) {
    const vec3 offset = sub(point, cell_centre(of));
    for (int k = 0; k < 2; k++) {
        const double share = ratio(dot(cell_dual(of, k), offset), of->form.half.at[k]);
        uv[k] = mix(of->low[k], of->high[k], 0.5 + 0.5 * share);
    }
}
