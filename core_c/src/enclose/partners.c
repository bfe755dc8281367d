#include "enclose/partners.h"

#include "enclose/site.h"

/* A partner need not shrink with the cell while its cone is this much narrower than the cell's,
 * or it is this much thinner than an irregular cell is long. */
#define NARROWER 0.5
#define THINNER 0.05

/* So many pairs of cells are tried for touching in the time of one unit of work. */
enum { TOUCHES_PER_WORK = 32 };

/* In smallest cells, which are a quarter of the contact: a cell that is no wider lies beside a fold
 * as a whole. A wider one is halved, and most of it comes clear. */
#define FOLD_REACH 64

typedef LIST(partner) partner_list;

static bool too_coarse(const narrowing *task, const cell *own, const cell *other) {
    if (cell_is_block(other))
        return other->size > (cell_is_block(own) ? own->size : 0.5 * own->size);
    if (other->size <= (own->strip ? 2 : task->coarser) * own->size)
        return false;
    if (!other->regular)
        return true;
    return own->regular ? other->spread > NARROWER * own->spread + 16 * TINY
                        : other->form.half.at[2] > THINNER * own->size;
}

/* A partner that runs along the cell is cut into strips as narrow as that; for a side, until they
 * are regular. */
static bool too_wide(const narrowing *task, const cell *own, const cell *other) {
    if (other->straight_axis == NOT_STRAIGHT ||
        other->width <= CLEAR_OF_NOISE * task->pair->scale.noise || !cell_runs_along(other, own))
        return false;
    if (own->width == 0)
        return !other->regular;
    return own->regular ? other->spread > own->spread : other->width > own->width;
}

static void collect(const narrowing *task, const cell *own, partner other, partner_list *into) {
    view *from = &task->pair->side[task->side];
    const double margin = other.steep ? 2 * task->pair->scale.noise : task->margin;
    task->pair->work++;
    if (cells_apart(from->kernels, own, other.cell, margin))
        return;
    /* The cone of a flat cell is rounding, which halving does not narrow. */
    const bool flat = other.cell->regular && other.cell->form.half.at[2] <= task->pair->scale.noise;
    /* A steep tile that is still here had no witness: its partner's form promised too much. */
    const bool misleads = other.steep && other.cell->size > 2 * own->size;
    const bool in_strips = !flat && too_wide(task, own, other.cell);
    const int axis = in_strips ? 1 - other.cell->straight_axis : other.cell->split_axis;
    cell **halves = in_strips ? &other.cell->strips : &other.cell->halves;
    if ((!in_strips && !misleads && (flat || !too_coarse(task, own, other.cell))) ||
        other.cell->size <= task->pair->scale.noise || cell_is_finest(other.cell) ||
        (!*halves && !pairing_spend(task->pair, 8))) {
        PUSH(task->stack, *into, other);
        return;
    }
    if (!*halves) {
        cell *made = NEW(from->memory, cell, 2);
        cell_halve(from, from->memory, other.cell, axis, made);
        *halves = made;
    }
    for (int i = 0; i < 2; i++)
        collect(task, own, (partner){&(*halves)[i], other.steep}, into);
}

partners partners_narrow(const narrowing *task, const cell *own, partners wider) {
    partner_list near = {0};
    for (int i = 0; i < wider.count; i++)
        collect(task, own, wider.at[i], &near);
    return (partners){near.at, near.count};
}

static bool cells_touch(const double period[2], const cell *a, const cell *b) {
    return ranges_meet(a->low[0], a->high[0], b->low[0], b->high[0], period[0]) &&
           ranges_meet(a->low[1], a->high[1], b->low[1], b->high[1], period[1]);
}

/* The latest members first: partners come in the order of the subdivision. */
static bool touches_any(const double period[2], const partner *members, int count, const cell *of) {
    while (count > 0 && !cells_touch(period, members[count - 1].cell, of))
        count--;
    return count > 0;
}

partners partners_first_sheet(const narrowing *task, partners all) {
    const double *period = task->pair->period + (task->side ? 2 : 0);
    int count = 1;
    /* A pass need not look at the members that the one before knew from its start. */
    for (int known = 0, before = 0; known < count && count < all.count; known = before) {
        before = count;
        task->pair->work +=
            (size_t)(count - known) * (size_t)(all.count - count) / TOUCHES_PER_WORK;
        for (int j = count; j < all.count; j++)
            if (touches_any(period, all.at + known, count - known, all.at[j].cell)) {
                const partner moved = all.at[j];
                all.at[j] = all.at[count];
                all.at[count++] = moved;
            }
    }
    return (partners){all.at, count};
}

bool partners_regular(partners sheet) {
    for (int i = 0; i < sheet.count; i++)
        if (!sheet.at[i].cell->regular)
            return false;
    return true;
}

/* The wedges round a pole are thin and irregular too, but they do not fold. */
static bool reaches_pole(const narrowing *task, const cell *of) {
    for (int k = 0; k < 4; k++) {
        const int parameter = 2 * task->side + k / 2;
        if (pairing_side(task->pair, parameter, k % 2) == SIDE_POLE &&
            (k % 2 ? of->high : of->low)[k / 2] == pairing_bound(task->pair, parameter, k % 2))
            return true;
    }
    return false;
}

bool lies_at_fold(const narrowing *task, const cell *own, partners sheet, double smallest) {
    if (own->width > FOLD_REACH * smallest ||
        own->size > LARGEST_LEVEL_CORE * task->pair->scale.size)
        return false;
    for (const partner *other = sheet.at; other < sheet.at + sheet.count; other++)
        if (!other->cell->regular && !cell_is_block(other->cell) &&
            other->cell->width <= smallest && other->cell->size > SLENDER * smallest &&
            !reaches_pole(task, other->cell))
            return true;
    return false;
}

region partners_region(const narrowing *task, const cell *own, partners sheet) {
    region all = {0};
    for (int i = 0; i < sheet.count; i++) {
        region one;
        for (int k = 0; k < 4; k++) {
            const cell *of = k / 2 == task->side ? sheet.at[i].cell : own;
            one.low[k] = of->low[k % 2];
            one.high[k] = of->high[k % 2];
        }
        if (i == 0)
            all = one;
        else
            region_join(task->pair, &all, &one);
    }
    return all;
}

double pole_scatter(const pairing *pair) {
    double scatter = 0;
    for (int k = 0; k < 4; k++)
        for (int side = 0; side < 2; side++)
            if (pairing_side(pair, k, side) == SIDE_POLE)
                scatter =
                    most(scatter, pairing_panel(pair, k)->surface->axis[k % 2].side_extent[side]);
    return scatter;
}

double smallest_cell(const pairing *pair) {
    return most(most(0.25 * pair->scale.contact, CLEAR_OF_NOISE * pair->scale.noise),
                4 * pole_scatter(pair));
}
