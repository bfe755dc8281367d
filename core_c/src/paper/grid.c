#include "paper/grid.h"

#include "base/tasks.h"
#include "enclose/crossing.h"
#include "enclose/pole.h"
#include "gap/explore.h"

/* The most cells that one node is zoomed into, about half a second of work. A tangent curve doubles
 * them at each zoom, and would else use up the budget of all other nodes. */
enum { MOST_ZOOMED_CELLS = 50000 };

/* Each task gets a share of the budget, and one node may need far more than the others. */
enum { GRID_TASKS = 8 };

/* The work that a cell counts as, with its witness and its share of the Mapper, and that of a gap
 * field. The default budget then ends after 300,000 plain cells, or in some two seconds. */
enum { WORK_PER_CELL = 64, WORK_PER_FIELD = 320 };

/* Radians. Cells with wider cones may be no graphs over each other, and so have no gap field. */
#define WIDEST_CONES 0.25

/* A width that was halved is that share of the range up to its rounding. */
#define WIDTH_ROUNDING (1 + 1e-6)

/* The feet of a cell lie within its size of any one of them; twice that allows for uneven speed. */
#define FOOT_REACH 2

/* The walk from the whole panel down to the cells. */
typedef struct descent {
    narrowing near;
    const grid *coarse;
    double width; /* of the cells, as a share of the ranges */
    arena *kept;
    field_basis *basis;
    grid made;
} descent;

/* The coarse points in a cell. Once the cell is one of those, `parent` names it. */
typedef struct errands {
    int *at, count;
    int parent;
} errands;

double grid_range(const pairing *pair, int parameter) {
    const spline_axis *axis = &pairing_panel(pair, parameter)->surface->axis[parameter % 2];
    return axis->breaks[axis->span_count] - axis->breaks[0];
}

void grid_add_border_point(arena *memory, grid *to, const site *point, int parent) {
    const double *at = point->witness.at;
    PUSH(memory, to->points, (grid_point){{at[0], at[1]}, {at[0], at[1]}, parent});
    PUSH(memory, to->seen, *point);
}

static probe probe_of_middle(pairing *pair, const cell *own, const cell *other) {
    double at[4];
    for (int k = 0; k < 2; k++) {
        at[k] = 0.5 * (own->low[k] + own->high[k]);
        at[2 + k] = 0.5 * (other->low[k] + other->high[k]);
    }
    probe here = probe_at(pair, NULL, at);
    if (other->regular)
        probe_foot(pair, NULL, &here, 1, here.on[0].point);
    return here;
}

/* A flat partner is never halved, so only its part round the foot belongs to the tile. */
static site site_of_cell(const descent *task, const cell *own, partners near, const probe *here,
                         site_kind kind) {
    const pairing *pair = task->near.pair;
    region tile = partners_region(&task->near, own, near);
    for (int k = 2; k < 4 && partners_regular(near); k++) {
        const double reach =
            FOOT_REACH * (own->size + pair->scale.contact) * norm(here->gradient[k]);
        const double foot =
            clamp(unwrap(here->at[k], 0.5 * (tile.low[k] + tile.high[k]), pair->period[k]),
                  tile.low[k], tile.high[k]);
        tile.low[k] = most(tile.low[k], foot - reach);
        tile.high[k] = least(tile.high[k], foot + reach);
    }
    return site_at(pair, here, kind, &tile, own->size);
}

/* A single patch may close on itself, and is then another polynomial on each side of its seam. */
static bool is_on_earlier_patch(const pairing *pair, partners sheet, int index) {
    const cell *own = sheet.at[index].cell;
    bool same = false;
    for (int i = 0; i < index && !same; i++) {
        const cell *other = sheet.at[i].cell;
        same = true;
        for (int k = 0; k < 2; k++)
            same = same && own->first[k] == other->first[k] &&
                   unwrap(own->low[k], other->low[k], pair->period[2 + k]) == own->low[k];
    }
    return same;
}

/* Where two curved surfaces are nearly parallel, each one's normals turn far more than the angle
 * between them. The gap field has the cone of their cross product itself. */
static field_content ask_fields(const descent *task, const cell *own, partners sheet, probe *here) {
    pairing *pair = task->near.pair;
    field_content all = FIELD_EMPTY;
    for (int i = 0; i < sheet.count && all != FIELD_UNSURE; i++) {
        const cell *other = sheet.at[i].cell;
        if (own->spread + other->spread > WIDEST_CONES)
            return FIELD_UNSURE;
        if (is_on_earlier_patch(pair, sheet, i))
            continue;
        field gap = {.on = {{view_patch(&pair->side[0], own->first[0], own->first[1]),
                             view_patch(&pair->side[1], other->first[0], other->first[1])},
                            {0}},
                     .low = {own->low[0], own->low[1]},
                     .high = {own->high[0], own->high[1]}};
        const probe start = probe_of_middle(pair, own, other);
        const double st[2] = {clamp(start.at[2], other->low[0], other->high[0]),
                              clamp(start.at[3], other->low[1], other->high[1])};
        pair->work += WORK_PER_FIELD;
        site found;
        const field_content one = field_build(pair, task->basis, st, &gap)
                                      ? field_glance(pair, &gap, &found)
                                      : FIELD_UNSURE;
        if (one == FIELD_CROSSED && all != FIELD_CROSSED)
            *here = probe_at(pair, NULL, found.witness.at);
        all = one > all ? one : all;
    }
    return all;
}

/* `here` is moved to the arc, if one is found. */
static field_content look_at(const descent *task, const cell *own, partners near, probe *here) {
    if (!own->regular || !partners_regular(near) ||
        partners_first_sheet(&task->near, near).count < near.count)
        return FIELD_UNSURE;
    if (!tile_is_steep(task->near.pair, own, near))
        return ask_fields(task, own, near, here);
    return tile_witness(task->near.pair, own, near, here) ? FIELD_CROSSED : FIELD_STEEP;
}

static void keep_cell(descent *task, const cell *own, partners near, int parent) {
    static const site_kind kinds[] = {
        [FIELD_STEEP] = SITE_PARTED, [FIELD_CROSSED] = SITE_CROSSING, [FIELD_UNSURE] = SITE_UNSURE};
    pairing *pair = task->near.pair;
    pair->work += WORK_PER_CELL;
    probe here;
    const field_content holds = look_at(task, own, near, &here);
    if (holds == FIELD_EMPTY)
        return;
    if (holds != FIELD_CROSSED)
        here = probe_of_middle(pair, own, near.at[0].cell);
    site seen = site_of_cell(task, own, near, &here, kinds[holds]);
    if (holds == FIELD_CROSSED)
        seen.size = least(own->size, SLENDER * own->width); /* the arc may pass it crosswise */
    PUSH(task->kept, task->made.points,
         (grid_point){{own->low[0], own->low[1]}, {own->high[0], own->high[1]}, parent});
    PUSH(task->kept, task->made.seen, seen);
    pair->sites++;
}

/* To the paper a pole is a border. The arcs have no cells in its core, so none may end there. */
static bool ends_at_pole(descent *task, const cell *own, partner *other, bool fresh) {
    pairing *pair = task->near.pair;
    const cell *both[2] = {own, other->cell};
    const int fan = own->regular;
    if (!both[1 - fan]->regular || both[fan]->regular ||
        !pole_is_plain(pair, fan, both[fan], both[1 - fan]))
        return false;
    const probe here = probe_of_middle(pair, own, other->cell);
    site core = site_of_cell(task, own, (partners){other, 1}, &here, SITE_CORE);
    const region around = region_grown(&core.tile, TILE_GROWTH);
    if (region_at_end(pair, &around))
        return false;
    core.band = own->size;
    core.order = 0;
    if (fresh)
        PUSH(task->kept, task->made.poles, core);
    return true;
}

static partners partners_of(descent *task, const cell *own, partners wider, bool fresh) {
    const partners near = partners_narrow(&task->near, own, wider);
    partners left = {near.at, 0};
    for (int i = 0; i < near.count; i++)
        if (!ends_at_pole(task, own, &near.at[i], fresh))
            left.at[left.count++] = near.at[i];
    return left;
}

/* Where the surfaces are nowhere parallel only exact zeros count, however wide the band is. */
static void mark_steep_sheets(const descent *task, const cell *own, partners rest) {
    while (rest.count > 0 && own->regular) {
        const partners sheet = partners_first_sheet(&task->near, rest);
        if (partners_regular(sheet) && tile_is_steep(task->near.pair, own, sheet))
            for (int i = 0; i < sheet.count; i++)
                sheet.at[i].steep = true;
        rest = partners_after(rest, sheet.count);
    }
}

static bool is_point(const cell *own, const grid_point *point) {
    return own->low[0] == point->low[0] && own->low[1] == point->low[1] &&
           own->high[0] == point->high[0] && own->high[1] == point->high[1];
}

/* Moves the points that start below `line` to the front, and counts them. */
static int sort_out(const descent *task, errands wanted, int axis, double line) {
    int below = 0;
    for (int i = 0; i < wanted.count; i++) {
        const int point = wanted.at[i];
        if (task->coarse->points.at[point].low[axis] < line) {
            wanted.at[i] = wanted.at[below];
            wanted.at[below++] = point;
        }
    }
    return below;
}

/* The halves of a cell do not depend on the depth, so each walk passes the coarse points again. */
static void descend(descent *task, const cell *own, partners wider, errands wanted) {
    pairing *pair = task->near.pair;
    arena *stack = task->near.stack;
    const bool zooms = task->coarse->points.count > 0;
    task->made.overrun |=
        !pairing_spend(pair, 1) || (zooms && task->made.points.count > MOST_ZOOMED_CELLS);
    if (task->made.overrun)
        return;
    const arena_mark mark = arena_here(stack);
    const partners near = partners_of(task, own, wider, wanted.count == 0);
    if (wanted.count == 1 && is_point(own, &task->coarse->points.at[wanted.at[0]]))
        wanted = (errands){.parent = wanted.at[0]};
    double share[2];
    for (int k = 0; k < 2; k++)
        share[k] = (own->high[k] - own->low[k]) / grid_range(pair, k);
    if (near.count > 0 && !cell_is_block(own) && most(share[0], share[1]) <= task->width) {
        keep_cell(task, own, near, wanted.parent);
    } else if (near.count > 0) {
        mark_steep_sheets(task, own, near);
        const int axis = cell_is_block(own) ? own->split_axis : share[1] > share[0];
        cell *halves = NEW(stack, cell, 2);
        cell_halve(&pair->side[0], stack, own, axis, halves);
        const int below = sort_out(task, wanted, axis, halves[1].low[axis]);
        if (wanted.count == 0 || below > 0)
            descend(task, &halves[0], near, (errands){wanted.at, below, wanted.parent});
        if (wanted.count == 0 || below < wanted.count)
            descend(task, &halves[1], near,
                    below ? (errands){wanted.at + below, wanted.count - below, NO_PARENT} : wanted);
    }
    arena_rewind(stack, mark);
}

typedef struct gridding {
    pairing *pair;
    cell **whole;
    const grid *coarse; /* without points, for one grid over all */
    point_sets parents;
    int depth, tasks;
    grid *made;
    size_t *work; /* of each task */
} gridding;

static errands cells_among(descent *task, point_set parents) {
    errands wanted = {NEW(task->near.pair->memory, int, parents.count), 0, NO_PARENT};
    for (int i = 0; i < parents.count; i++) {
        const site *one = &task->coarse->seen.at[parents.at[i]];
        if (one->kind == SITE_BORDER)
            grid_add_border_point(task->kept, &task->made, one, parents.at[i]);
        else
            wanted.at[wanted.count++] = parents.at[i];
    }
    return wanted;
}

/* In a task, so that the halves of B's cells are given back with its memory. */
static void make_share(void *context, int index, const task_memory *memory) {
    const gridding *all = context;
    pairing pair = pairing_share(all->pair, memory->scratch, all->tasks);
    cell other = *all->whole[1];
    other.halves = other.strips = NULL;
    field_basis basis = {0};
    for (int i = index; i < all->parents.count; i += all->tasks) {
        descent task = {.near = {&pair, 1, memory->stack, pairing_margin(&pair), 1},
                        .coarse = all->coarse,
                        .width = ldexp(WIDTH_ROUNDING, -all->depth),
                        .kept = memory->scratch,
                        .basis = &basis};
        const errands wanted = cells_among(&task, all->parents.at[i]);
        if (wanted.count > 0 || all->parents.at[i].count == 0)
            descend(&task, all->whole[0], (partners){&(partner){&other, false}, 1}, wanted);
        grid *made = &all->made[i];
        *made = task.made.overrun ? (grid){.overrun = true} : task.made;
        KEEP(memory->kept, made->points);
        KEEP(memory->kept, made->seen);
        KEEP(memory->kept, made->poles);
    }
    all->work[index] = pair.work;
}

grid *grids_within(pairing *pair, cell *whole[2], const grid *coarse, point_sets parents,
                   int depth) {
    const int tasks = (int)least(parents.count, GRID_TASKS);
    gridding all = {pair,
                    whole,
                    coarse,
                    parents,
                    depth,
                    tasks,
                    NEW(pair->memory, grid, parents.count),
                    NEW(pair->memory, size_t, tasks)};
    run_tasks(pair->memory, tasks, make_share, &all);
    for (int i = 0; i < tasks; i++)
        pair->work += all.work[i];
    for (int i = 0; i < parents.count; i++)
        pair->sites += (size_t)all.made[i].points.count;
    return all.made;
}

grid grid_of_panels(pairing *pair, cell *whole[2], int depth) {
    return *grids_within(pair, whole, &(grid){.overrun = false},
                         (point_sets){&(point_set){0}, 1, 1}, depth);
}
