#include "gap/explore.h"

#include "gap/critical.h"
#include "gap/fibres.h"
#include "solve/meet.h"

#include <float.h>

/* What one field may cost. The hardest contacts that end in a result take a tenth of it. */
enum { FIELD_BUDGET = 60000 };

/* A field is made anew on a plot whose gap varies by less than this many times its error, since
 * the error hides the higher derivatives long before it hides the values. */
#define BLURRED 1e5

/* A critical point this share of its band beyond a knot line belongs to both patches. */
#define PATCH_SLACK (1.0 / 16)

enum { ROOT_STEPS = 6 };

/* After so many halvings, neither parameter of a plot has a bit left. */
enum { MOST_HALVINGS = 2 * DBL_MANT_DIG };

static bool beyond_band(const pairing *pair, const plot *of) {
    const double band = pair->scale.contact + of->field->error;
    return of->gap.low > band || of->gap.high < -band;
}

bool field_will_do(const pairing *pair, const field *of) {
    if (of->error <= scales_level(&pair->scale))
        return true;
    const plot whole = plot_of_field(pair, of);
    return beyond_band(pair, &whole);
}

static site site_in(pairing *pair, const plot *of, const probe *here, site_kind kind) {
    const region tile = plot_tile(of);
    return site_at(pair, here, kind, &tile, of->size);
}

static void keep(exploration *task, site found) {
    site_keep(task->pair, task->sites, found);
}

static void keep_area(exploration *task, const plot *of, site_kind kind) {
    double xy[2];
    plot_middle(task->pair, of, xy);
    const probe here = plot_probe(task->pair, of, xy);
    site found = site_in(task->pair, of, &here, kind);
    found.band = of->size;
    keep(task, found);
}

/* Confirms a zero of the field on the true surfaces. */
static bool crossing_near(pairing *pair, const plot *of, const double xy[2], site *found) {
    double at[4];
    double beyond[8];
    plot_place(pair, of, xy, at, NULL);
    if (field_excess(of->field, at, beyond) > TILE_GROWTH * of->size)
        return false;
    probe here = plot_probe(pair, of, xy);
    const gate through =
        gate_plane(here.on[0].point, unit(probe_crossing(&here)), of->size, pair->scale.noise);
    here = probe_at(pair, NULL, here.at);
    if (!meet_crossing(pair, NULL, &through, 0, &here))
        return false;
    *found = site_in(pair, of, &here, SITE_CROSSING);
    return distance(found->witness.point, through.point) <= TILE_GROWTH * of->size &&
           norm(sub(found->tangent, through.normal)) <= CONE_SLOPE;
}

static bool has_no_zero(const plot *of) {
    return of->gap.low > of->field->error || of->gap.high < -of->field->error;
}

static bool crossing_in(pairing *pair, const plot *of, site *found) {
    double xy[2] = {0.5, 0.5};
    for (int i = 0; i < ROOT_STEPS; i++) {
        double at[4];
        double gradient[2];
        const double gap = plot_place(pair, of, xy, at, gradient);
        const double step = ratio(gap, square(gradient[0]) + square(gradient[1]));
        for (int k = 0; k < 2; k++) {
            xy[k] -= step * gradient[k];
            if (fabs(xy[k] - 0.5) > 0.5 + TILE_GROWTH)
                return false;
        }
    }
    return crossing_near(pair, of, xy, found);
}

static bool settle_steep(exploration *task, const plot *of) {
    site found;
    if (!crossing_in(task->pair, of, &found))
        return false;
    keep(task, found);
    return true;
}

static bool settle_valley(exploration *task, const plot *of, valley shape) {
    site found[2];
    switch (shape.kind) {
    case VALLEY_IN_BAND: {
        const probe here = plot_probe(task->pair, of, shape.xy[0]);
        found[0] = site_in(task->pair, of, &here, SITE_VALLEY);
        vec3 tangent = {0};
        for (int k = 0; k < 2; k++)
            tangent = shift(tangent, here.on[0].along[k],
                            shape.heading[k] * (of->tile.high[k] - of->tile.low[k]));
        found[0].tangent = unit(tangent);
        found[0].band = shape.band;
        found[0].order = shape.order;
        keep(task, found[0]);
        return true;
    }
    case VALLEY_SUNK:
        for (int i = 0; i < shape.count; i++)
            if (!crossing_near(task->pair, of, shape.xy[i], &found[i]) ||
                (i > 0 && dot(found[0].tangent, found[1].tangent) > 0))
                return false;
        for (int i = 0; i < shape.count; i++)
            keep(task, found[i]);
        return true;
    default:
        return shape.kind == VALLEY_EMPTY;
    }
}

static bool settle_critical(exploration *task, const plot *of) {
    critical point;
    if (!plot_critical(task->pair, of, &point))
        return false;
    if (fabs(point.gap) > task->pair->scale.contact)
        return point.bend * point.gap > 0;
    /* The arms of a saddle have no sites in its tile, so none of them may end there. */
    if (point.bend == 0 && region_at_end(task->pair, &of->tile))
        return false;
    const probe here = critical_probe(task->pair, of, &point);
    double beyond[8];
    const double excess = field_excess(of->field, here.at, beyond);
    const double slack = least(PATCH_SLACK * point.band, TILE_GROWTH * of->size);
    if (excess > slack)
        return false;
    site found = site_in(task->pair, of, &here, point.bend ? SITE_EXTREMUM : SITE_SADDLE);
    found.band = point.band;

    keep(task, found);
    return true;
}

static bool settle(exploration *task, const plot *of) {
    const scales *scale = &task->pair->scale;
    if (plot_misses_patch(task->pair, of) || beyond_band(task->pair, of))
        return true;
    const refinement wanted = refinements_on(task->pair, task->refinements, &of->tile);
    if (!of->field->parts && !wanted.unflat && !wanted.strict &&
        interval_magnitude(of->gap) <= scale->contact + of->field->error) {
        keep_area(task, of, SITE_FLAT);
        return true;
    }
    const double variation = of->gap.high - of->gap.low;
    /* A strip stands for one arc along it, and for nothing that lies at some place of it. */
    if (of->strip && (!plot_is_extruded(of) || variation <= scales_level(scale)))
        return has_no_zero(of) && plot_is_steep(of);
    const bool small = of->size <= wanted.size || variation <= 2 * scale->noise;
    if (plot_is_steep(of)) {
        if (has_no_zero(of) || (small && settle_steep(task, of)))
            return true;
        return variation <= 0.25 * scale->noise;
    }
    const valley shape =
        small ? plot_valley(task->pair, of, wanted.strict) : (valley){.kind = VALLEY_UNDECIDED};
    if (of->strip)
        return shape.kind != VALLEY_SUNK && settle_valley(task, of, shape);
    if (small && (settle_valley(task, of, shape) || settle_critical(task, of)))
        return true;
    const bool level = variation <= (wanted.strict ? 2 * scale->noise : scales_level(scale));
    if ((level || (small && shape.kind != VALLEY_LIKELY && has_no_zero(of))) &&
        variation > 2 * scale->noise && plot_is_sloped(of))
        return has_no_zero(of);
    if (!level)
        return false;
    keep_area(task, of, SITE_CORE);
    return true;
}

static plot sharpened(exploration *task, const plot *of) {
    const field *coarse = of->field;
    /* At a quarter of the width the error falls by four to the eighth. */
    if (coarse->error <= 2 * task->pair->scale.noise || most(of->share[0], of->share[1]) > 0.25 ||
        of->gap.high - of->gap.low > BLURRED * coarse->error)
        return *of;
    field *fine = NEW(task->stack, field, 1);
    fine->on = coarse->on;
    fine->strip = coarse->strip;
    double st[2];
    for (int k = 0; k < 2; k++) {
        fine->low[k] = of->tile.low[k];
        fine->high[k] = of->tile.high[k];
        st[k] = 0.5 * (of->tile.low[2 + k] + of->tile.high[2 + k]);
    }
    if (!field_build(task->pair, &task->basis, st, fine) || fine->error > coarse->error)
        return *of;
    fine->parts = fine->parts || coarse->parts;
    return plot_of_field(task->pair, fine);
}

static void explore(exploration *task, const plot *of, size_t last_work, int halvings) {
    if (!pairing_spend(task->pair, 4) || task->pair->work > last_work || halvings > MOST_HALVINGS) {
        if (!plot_misses_patch(task->pair, of) && !beyond_band(task->pair, of))
            keep_area(task, of, SITE_UNSURE);
        return;
    }
    if (settle(task, of))
        return;
    const arena_mark mark = arena_here(task->stack);
    const plot sharp = sharpened(task, of);
    plot halves[2];
    plot_halve(task->pair, task->stack, &sharp, halves);
    explore(task, &halves[0], last_work, halvings + 1);
    explore(task, &halves[1], last_work, halvings + 1);
    arena_rewind(task->stack, mark);
}

void field_explore(exploration *task, const field *of) {
    const plot whole = plot_of_field(task->pair, of);
    if (of->parts && !beyond_band(task->pair, &whole)) {
        const probe here = probe_at(task->pair, &of->on, of->widest);
        keep(task, site_in(task->pair, &whole, &here, SITE_PARTED));
    }
    explore(task, &whole, task->pair->work + (size_t)4 * FIELD_BUDGET, 0);
}

field_content field_glance(pairing *pair, const field *of, site *found) {
    const plot whole = plot_of_field(pair, of);
    if (plot_misses_patch(pair, &whole) || beyond_band(pair, &whole))
        return FIELD_EMPTY;
    if (of->error > scales_level(&pair->scale) || !plot_is_steep(&whole))
        return FIELD_UNSURE;
    if (has_no_zero(&whole))
        return FIELD_EMPTY;
    return crossing_in(pair, &whole, found) ? FIELD_CROSSED : FIELD_STEEP;
}
