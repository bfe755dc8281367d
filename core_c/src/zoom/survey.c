#include "zoom/survey.h"

#include "enclose/crossing.h"
#include "enclose/pole.h"
#include "gap/explore.h"

/* A field costs as much as some fifty cells. It pays where the angle between two cells is below
 * this share of their cones; and once the cones are this narrow, halving has had its chance. */
#define SHALLOW 0.5
#define NARROW_CONES 0.02

/* Radians. Wider cells are no graphs over each other with a margin. */
#define WIDEST_FIELD 0.25

/* The same over a plane, where only the cell's own turn counts and the field has no error. */
#define WIDEST_EXACT_FIELD 0.7

/* The feet of a cell lie within its diagonal of any one of them, or twice that where the speed of
 * the other parameters halves. */
#define TILE_REACH 3

/* A partner is halved until it is at most this share of the cell. It serves many cells, and so is
 * the cheaper of the two to halve. */
#define COARSEST_PARTNER 0.72

enum { MOST_PATCHES = 16 };

/* A cell that takes less work is looked at again sooner than looked up. */
enum { WORTH_KEEPING = 32 };

typedef struct surveyor {
    pairing *pair;
    narrowing near;
    exploration gaps;
    const errand *asked;
    findings found;
    double smallest;    /* see smallest_cell() */
    double field_cones; /* the widest for which a field is likely to be exact enough */
    bool has_poles, within_regular;
} surveyor;

/* A flat partner is never halved, so its box says little. Only the part round the foot counts. */
static void tighten(const surveyor *task, const cell *own, const probe *here, region *tile) {
    for (int k = 2; k < 4; k++) {
        const double reach =
            TILE_REACH * (own->size + task->pair->scale.contact) * norm(here->gradient[k]);
        if (reach > 0 && 2 * reach < tile->high[k] - tile->low[k] && task->pair->period[k] == 0) {
            const double foot = clamp(here->at[k], tile->low[k], tile->high[k]);
            tile->low[k] = most(tile->low[k], foot - reach);
            tile->high[k] = least(tile->high[k], foot + reach);
        }
    }
}

static site site_of_tile(surveyor *task, const cell *own, partners sheet, site_kind kind) {
    region tile = partners_region(&task->near, own, sheet);
    const cell *other = sheet.at[0].cell;
    double centre[4];
    for (int k = 0; k < 2; k++) {
        centre[k] = 0.5 * (own->low[k] + own->high[k]);
        centre[2 + k] = 0.5 * (other->low[k] + other->high[k]);
    }
    probe here = probe_at(task->pair, NULL, centre);
    if (kind == SITE_CORE && other->regular)
        probe_foot(task->pair, NULL, &here, 1, here.on[0].point);
    else if (kind == SITE_CORE && own->regular)
        probe_foot(task->pair, NULL, &here, 0, here.on[1].point);
    if (kind == SITE_CORE && sheet.count == 1 && other->regular)
        tighten(task, own, &here, &tile);
    site found = site_at(task->pair, &here, kind, &tile, own->size);
    found.band = own->size;
    found.order = 0;
    return found;
}

static void keep_tile(surveyor *task, const cell *own, partners sheet, site_kind kind) {
    site_keep(task->pair, &task->found.sites, site_of_tile(task, own, sheet, kind));
}

/* Over a plane, the gap of a polynomial patch is a polynomial of the same degrees. */
static bool gap_is_polynomial(const cell *own, const cell *other, double noise) {
    const quad *corner = other->bezier.points;
    return !own->bezier.rational && !other->bezier.rational &&
           most(own->bezier.order[0], own->bezier.order[1]) <= FIELD_ORDER &&
           other->bezier.order[0] * other->bezier.order[1] == 4 &&
           distance(add(vec_of(corner[0].at), vec_of(corner[3].at)),
                    add(vec_of(corner[1].at), vec_of(corner[2].at))) <= noise;
}

static bool field_is_due(const surveyor *task, const cell *own, partners sheet) {
    double cones = 0;
    double sine = FAR;
    bool exact = true;
    for (int i = 0; i < sheet.count; i++) {
        const cell *other = sheet.at[i].cell;
        cones = most(cones, own->spread + other->spread);
        sine = least(sine, norm(cross(own->normal, other->normal)));
        exact = exact && gap_is_polynomial(own, other, task->pair->scale.noise);
    }
    if (cones <= least(NARROW_CONES, task->field_cones))
        return sine <= 4 * NARROW_CONES;
    return cones <= (exact ? WIDEST_EXACT_FIELD : task->field_cones) && sine <= SHALLOW * cones;
}

/* A single patch may close on itself, and is then another polynomial on each side of its seam. */
static bool on_one_side(const pairing *pair, const cell *a, const cell *b) {
    for (int k = 0; k < 2; k++)
        if (unwrap(a->low[k], b->low[k], pair->period[2 + k]) != a->low[k])
            return false;
    return true;
}

static bool settle_by_field(surveyor *task, const cell *own, partners sheet) {
    pairing *pair = task->pair;
    field *fields[MOST_PATCHES];
    const cell *first_cells[MOST_PATCHES];
    int count = 0;
    for (int i = 0; i < sheet.count; i++) {
        const cell *other = sheet.at[i].cell;
        const patch *piece = view_patch(&pair->side[1], other->first[0], other->first[1]);
        int known = 0;
        while (known < count && !(fields[known]->on.piece[1] == piece &&
                                  on_one_side(pair, first_cells[known], other)))
            known++;
        if (known < count)
            continue;
        if (count == MOST_PATCHES)
            return false;
        first_cells[count] = other;
        field *made = fields[count++] = NEW(task->near.stack, field, 1);
        made->on =
            (patch_pair){{view_patch(&pair->side[0], own->first[0], own->first[1]), piece}, {0}};
        made->strip = own->strip;
        double st[2];
        cell_parameters(other, cell_centre(own), st);
        for (int k = 0; k < 2; k++) {
            made->low[k] = own->low[k];
            made->high[k] = own->high[k];
            st[k] = clamp(st[k], other->low[k], other->high[k]);
        }
        if (!field_build(pair, &task->gaps.basis, st, made) || !field_will_do(pair, made))
            return false;
    }
    for (int i = 0; i < count; i++)
        field_explore(&task->gaps, fields[i]);
    return true;
}

/* A thin cell is no larger than its arc suggests, which may pass it crosswise. */
static double size_along(const cell *own, vec3 tangent) {
    double rate = 1 / own->size;
    for (int k = 0; k < 2; k++)
        rate = most(rate,
                    ratio(fabs(dot(tangent, cell_dual(own, k))), SLENDER * own->form.half.at[k]));
    return 1 / rate;
}

static bool settle_steep(surveyor *task, const cell *own, partners sheet) {
    for (int i = 0; i < sheet.count; i++)
        sheet.at[i].steep = true;
    region tile = partners_region(&task->near, own, sheet);
    if (own->size > task->smallest &&
        own->size > refinements_on(task->pair, task->gaps.refinements, &tile).size)
        return false;
    probe here;
    if (!tile_witness(task->pair, own, sheet, &here))
        return own->size <= CLEAR_OF_NOISE * task->pair->scale.noise;
    tighten(task, own, &here, &tile);
    site_keep(task->pair, &task->found.sites,
              site_at(task->pair, &here, SITE_CROSSING, &tile,
                      size_along(own, unit(probe_crossing(&here)))));
    return true;
}

/* Whether the cells all lie in one plane, but for changes of the gap that are no structure. */
static bool tile_is_level(const surveyor *task, const cell *own, partners sheet) {
    const double level = scales_level(&task->pair->scale);
    for (int i = 0; i < sheet.count; i++)
        if (own->form.half.at[2] > level || cell_is_block(sheet.at[i].cell) ||
            cell_reach(own, sheet.at[i].cell->normal) + sheet.at[i].cell->form.half.at[2] > level)
            return false;
    return own->size <= LARGEST_LEVEL_CORE * task->pair->scale.size;
}

/* Whether the band round a crossing in this steep tile is far narrower than an area. */
static bool band_is_narrow(const pairing *pair, const cell *own, partners sheet) {
    const double sine = norm(cross(own->normal, sheet.at[0].cell->normal));
    return square(STEADY_SLOPE * sine) * pair->scale.size > fabs(pair->level);
}

/* Enclosures know nothing of an offset, so only fields follow a level. No outline needs the rest.
 */
static bool settle_at_level(surveyor *task, const cell *own, partners sheet) {
    const bool regular = own->regular && partners_regular(sheet);
    const bool narrow =
        regular && tile_is_steep(task->pair, own, sheet) && band_is_narrow(task->pair, own, sheet);
    if (regular && !narrow && field_is_due(task, own, sheet) && settle_by_field(task, own, sheet))
        return true;
    if (!narrow && own->size > most(task->smallest, LARGEST_LEVEL_CORE * task->pair->scale.size))
        return false;
    keep_tile(task, own, sheet, SITE_UNSURE);
    return true;
}

/* Too small to show more; or too thin, as at the tip of a horn, and as short as a core. */
static bool is_least(const surveyor *task, const cell *own) {
    return own->size <= task->smallest ||
           (own->width <= task->smallest &&
            own->size <= LARGEST_LEVEL_CORE * task->pair->scale.size);
}

/* True if the tile needs no more halving. */
static bool settle(surveyor *task, const cell *own, partners sheet) {
    if (task->pair->level != 0)
        return settle_at_level(task, own, sheet);
    if (own->regular && partners_regular(sheet)) {
        if (tile_is_steep(task->pair, own, sheet))
            /* A strip that its curve passes by would else be halved all along. */
            return settle_steep(task, own, sheet) ||
                   (own->strip && field_is_due(task, own, sheet) &&
                    settle_by_field(task, own, sheet));
        if (field_is_due(task, own, sheet) && settle_by_field(task, own, sheet))
            return true;
        if (!is_least(task, own))
            return false;
    } else if (!is_least(task, own) && !tile_is_level(task, own, sheet) &&
               !lies_at_fold(&task->near, own, sheet, task->smallest)) {
        return false;
    }
    keep_tile(task, own, sheet, SITE_CORE);
    return true;
}

static bool settle_at_pole(surveyor *task, const cell *own, partner *other) {
    const bool second = own->regular;
    if (second == other->cell->regular ||
        !pole_is_plain(task->pair, second, second ? other->cell : own, second ? own : other->cell))
        return false;
    /* The arcs have no sites in this tile, so none of them may end there. */
    const site core = site_of_tile(task, own, (partners){other, 1}, SITE_CORE);
    const region around = region_grown(&core.tile, TILE_GROWTH);
    if (region_at_end(task->pair, &around) ||
        own->size > refinements_on(task->pair, task->gaps.refinements, &core.tile).size)
        return false;
    site_keep(task->pair, &task->found.sites, core);
    return true;
}

static partners settle_poles(surveyor *task, const cell *own, partners near) {
    partners left = {near.at, 0};
    for (int i = 0; i < near.count; i++)
        if (!settle_at_pole(task, own, &near.at[i]))
            left.at[left.count++] = near.at[i];
    return left;
}

/* Settles what it can, and gives the partners that are left. */
static partners settle_sheets(surveyor *task, const cell *own, partners near) {
    const bool spent = !pairing_spend(task->pair, 1);
    const bool gives_up = spent || cell_is_finest(own);
    if (!gives_up &&
        (cell_is_block(own) ||
         (!own->regular &&
          own->size > most(task->smallest, LARGEST_LEVEL_CORE * task->pair->scale.size))))
        return near;
    partners left = {near.at, 0};
    for (partners rest = near; rest.count > 0;) {
        const partners sheet = partners_first_sheet(&task->near, rest);
        rest = partners_after(rest, sheet.count);
        if (gives_up) {
            keep_tile(task, own, sheet, SITE_UNSURE);
            LAST(task->found.sites).why = spent ? MSSI_DOUBT_BUDGET : MSSI_DOUBT_TOPOLOGY;
        } else if (!settle(task, own, sheet)) {
            for (int i = 0; i < sheet.count; i++)
                left.at[left.count++] = sheet.at[i];
        }
    }
    return left;
}

static int best_split(const surveyor *task, const cell *own, partners near) {
    for (int i = 0; i < near.count; i++)
        if (!cell_runs_along(own, near.at[i].cell))
            return own->split_axis;
    return own->width > task->smallest ? 1 - own->straight_axis : own->split_axis;
}

static region box_of(const cell *own) {
    return (region){{own->low[0], own->low[1], -FAR, -FAR}, {own->high[0], own->high[1], FAR, FAR}};
}

/* Takes the cell's sites from the survey before, if they still hold. */
static bool take_over(surveyor *task, const cell *own) {
    const errand *asked = task->asked;
    const region box = box_of(own);
    const int count = asked->before.cells.count;
    for (int i = asked->first_new; i < asked->refinements.count; i++)
        if (regions_meet(task->pair, &asked->refinements.at[i].window, &box))
            return false;
    for (int i = ranking_from(asked->order, count, box.low[0]);
         i < count && asked->order[i].key == box.low[0]; i++) {
        const surveyed_cell *known = &asked->before.cells.at[asked->order[i].index];
        if (known->box.high[0] != box.high[0] || known->box.low[1] != box.low[1] ||
            known->box.high[1] != box.high[1])
            continue;
        for (int j = known->first; j < known->end; j++)
            site_keep(task->pair, &task->found.sites, asked->before.sites.at[j]);
        return true;
    }
    return false;
}

static void subdivide(surveyor *task, const cell *own, partners wider, double progress_step);

static void visit(surveyor *task, const cell *own, partners wider, double progress_step) {
    if (!own->regular || task->within_regular) {
        subdivide(task, own, wider, progress_step);
        return;
    }
    const int first = task->found.sites.count;
    const size_t work = task->pair->work;
    const bool known = take_over(task, own);
    task->within_regular = true;
    if (!known)
        subdivide(task, own, wider, progress_step);
    task->within_regular = false;
    if (known || task->pair->work > work + WORTH_KEEPING)
        PUSH(task->pair->memory, task->found.cells,
             (surveyed_cell){box_of(own), first, task->found.sites.count});
}

static void subdivide(surveyor *task, const cell *own, partners wider, double progress_step) {
    arena *stack = task->near.stack;
    const arena_mark mark = arena_here(stack);
    partners near = partners_narrow(&task->near, own, wider);
    if (task->has_poles)
        near = settle_poles(task, own, near);
    if (near.count > 0)
        near = settle_sheets(task, own, near);
    if (near.count > 0) {
        cell *halves = NEW(stack, cell, 2);
        cell_halve(&task->pair->side[0], stack, own, best_split(task, own, near), halves);
        visit(task, &halves[0], near, progress_step / 2);
        visit(task, &halves[1], near, progress_step / 2);
    } else {
        task->pair->progress += progress_step;
    }
    arena_rewind(stack, mark);
}

findings survey(pairing *pair, arena *stack, const cell *part, cell *other, const errand *asked) {
    surveyor task = {.pair = pair,
                     .asked = asked,
                     .near = {pair, 1, stack, pairing_margin(pair), COARSEST_PARTNER},
                     .smallest = smallest_cell(pair)};
    task.gaps = (exploration){.pair = pair,
                              .stack = stack,
                              .refinements = asked->refinements,
                              .sites = &task.found.sites};
    /* The error of a field of degree 7 falls with the eighth power of a third of its angle. */
    const double exactness = ratio(scales_level(&pair->scale), pair->scale.size);
    task.field_cones = least(WIDEST_FIELD, 3 * sqrt(sqrt(sqrt(exactness))));
    for (int k = 0; k < 8 && pair->level == 0; k++)
        task.has_poles = task.has_poles || pairing_side(pair, k / 2, k % 2) == SIDE_POLE;
    partner whole = {other, false};
    visit(&task, part, (partners){&whole, 1}, pair->progress_step);
    pair->progress_step = 0; /* a closer look does not count again */
    return task.found;
}
