#include "border/pieces.h"

/* Radians. Within such cones a few samples with slopes show every extremum of the gap. */
#define LEVEL_CONES 0.15

/* Distance times curvature up to which a foot is unique and quickly found. */
#define SAFE_FOOT 0.5

/* A piece may be this many times as long as a cell is wide, and a cell twice as long as it. */
#define WIDEST_OVERHANG 4
#define COARSER 2

typedef struct cutter {
    narrowing near;
    double smallest;
    piece_list pieces;
} cutter;

static bool over_cell(const cell *curve, const cell *area) {
    for (int k = 0; k < 2; k++) {
        const double half = area->form.half.at[k];
        const double aside = cell_reach(curve, cell_dual(area, k));
        const double reach = aside + 2 * cell_reach(curve, area->normal);
        if (aside > WIDEST_OVERHANG * half || reach * norm(area->tilt[k]) > SAFE_FOOT * half)
            return false;
    }
    return true;
}

/* False if the piece needs halving. */
static bool classify(const cutter *task, const cell *curve, partners sheet, piece_kind *kind) {
    const bool regular = partners_regular(sheet);
    if (curve->size <= task->smallest) {
        *kind = regular ? PIECE_LEVEL : PIECE_BLIND;
        return true;
    }
    if (cell_is_finest(curve) || lies_at_fold(&task->near, curve, sheet, task->smallest)) {
        *kind = PIECE_UNSURE;
        return true;
    }
    if (!regular || !curve->regular)
        return false;
    *kind = PIECE_STEEP;
    for (int i = 0; i < sheet.count; i++) {
        const cell *area = sheet.at[i].cell;
        const double cones = cell_tilt(curve, area->normal) + cell_tilt(area, curve->normal) +
                             curve->spread * area->spread;
        if (!over_cell(curve, area))
            return false;
        if (fabs(dot(curve->normal, area->normal)) > 1.5 * cones)
            continue;
        if (curve->spread + cell_tilt(area, curve->normal) > LEVEL_CONES)
            return false;
        *kind = PIECE_LEVEL;
    }
    return true;
}

static void keep(cutter *task, const cell *curve, partners sheet, piece_kind kind, mssi_doubt why) {
    piece made = {.kind = kind, .why = why, .tile = partners_region(&task->near, curve, sheet)};
    const int along = curve->low[0] == curve->high[0];
    const vec3 end = sub(cell_centre(curve), vec_of(curve->form.edge[along].at));
    const cell *nearest = sheet.at[0].cell;
    for (int i = 1; i < sheet.count; i++)
        if (distance(cell_centre(sheet.at[i].cell), end) < distance(cell_centre(nearest), end))
            nearest = sheet.at[i].cell;
    double foot[2];
    cell_parameters(nearest, end, foot);
    for (int k = 0; k < 4; k++) {
        const int axis = k % 2;
        const double margin = 0.05 * (nearest->high[axis] - nearest->low[axis]); /* off a pole */
        made.start[k] = k / 2 == task->near.side ? clamp(foot[axis], nearest->low[axis] + margin,
                                                         nearest->high[axis] - margin)
                                                 : curve->low[axis];
    }
    PUSH(task->near.pair->memory, task->pieces, made);
}

static partners settle_sheets(cutter *task, const cell *curve, partners near) {
    const bool spent = !pairing_spend(task->near.pair, 1);
    if (!spent && cell_is_block(curve))
        return near;
    partners left = {near.at, 0};
    for (partners rest = near; rest.count > 0;) {
        const partners sheet = partners_first_sheet(&task->near, rest);
        rest = partners_after(rest, sheet.count);
        piece_kind kind = PIECE_UNSURE;
        if (spent || classify(task, curve, sheet, &kind))
            keep(task, curve, sheet, kind, spent ? MSSI_DOUBT_BUDGET : MSSI_DOUBT_TOPOLOGY);
        else
            for (int i = 0; i < sheet.count; i++)
                left.at[left.count++] = sheet.at[i];
    }
    return left;
}

static void visit(cutter *task, const cell *curve, int along, partners wider) {
    arena *stack = task->near.stack;
    const arena_mark mark = arena_here(stack);
    partners near = partners_narrow(&task->near, curve, wider);
    if (near.count > 0)
        near = settle_sheets(task, curve, near);
    if (near.count > 0) {
        cell *halves = NEW(stack, cell, 2);
        cell_halve(&task->near.pair->side[1 - task->near.side], stack, curve, along, halves);
        visit(task, &halves[0], along, near);
        visit(task, &halves[1], along, near);
    }
    arena_rewind(stack, mark);
}

piece_list border_pieces(pairing *pair, arena *stack, int parameter, int side, cell *other) {
    const int own = parameter / 2;
    /* Twice the band, so that the pieces of a sheet end out of contact. */
    cutter task = {
        .near = {pair, 1 - own, stack, 2 * (pair->scale.contact + pair->scale.noise), COARSER},
        .smallest = smallest_cell(pair)};
    const arena_mark mark = arena_here(stack);
    cell curve;
    cell_of_side(&pair->side[own], stack, parameter % 2, side, &curve);
    partner whole = {other, false};
    visit(&task, &curve, 1 - parameter % 2, (partners){&whole, 1});
    arena_rewind(stack, mark);
    return task.pieces;
}
