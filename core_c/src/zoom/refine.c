#include "zoom/refine.h"

#include "band/pools.h"
#include "base/host.h"
#include "topology/connect.h"
#include "zoom/sweep.h"

#include <float.h>
#include <limits.h>

/* The gaps at which an outline may run, in contacts; the next is tried if the gap has a critical
 * point at one. A level is followed to the share below. */
static const double OUTLINE_LEVELS[] = {1.2, 1.13, 1.29};
#define LEVEL_SHARPNESS 1e-5

/* Each closer look quarters the tiles. If it leaves most of many places in doubt, the size of the
 * tiles is not the trouble. */
enum { MOST_LOOKS = 5, MANY_REFINEMENTS = 16 };

void end_stage(refiner *task, mssi_stage stage) {
    const double now = wall_clock();
    task->call->result->seconds[stage] += now - task->clock;
    task->clock = now;
}

/* A false flat area breaks the curves through it. Smaller tiles would not mend those, and might
 * hide a valley, so it is put right first. */
static void heed(arena *memory, refinement_list fresh, const findings *found, errand *asked) {
    ranked *order = NEW(memory, ranked, found->cells.count);
    for (int i = 0; i < found->cells.count; i++)
        order[i] = (ranked){found->cells.at[i].box.low[0], i};
    ranking_sort(order, found->cells.count);
    *asked = (errand){asked->refinements, asked->refinements.count, *found, order};
    bool unflat = false;
    for (int i = 0; i < fresh.count; i++)
        unflat = unflat || fresh.at[i].unflat;
    for (int i = 0; i < fresh.count; i++)
        if (fresh.at[i].unflat || !unflat)
            PUSH(memory, asked->refinements, fresh.at[i]);
}

/* Subdivides and maps, and zooms in wherever the graph does not add up. */
static sketch sketch_curves(refiner *task, pairing *pair, cell *whole[2], const borders *ends) {
    errand asked = {0};
    for (int look = 1, before = INT_MAX;; look++) {
        const findings found = sweep(pair, task->call->stack, whole, &asked);
        end_stage(task, look == 1 ? MSSI_STAGE_SUBDIVISION : MSSI_STAGE_REFINEMENT);
        const sketch made = connect_sites(pair, task->call->stack, found.sites, ends,
                                          asked.refinements, task->doubted.count > 0);
        end_stage(task, look == 1 ? MSSI_STAGE_MAPPER : MSSI_STAGE_REFINEMENT);
        if (made.refinements.count == 0 || (task->cuts && made.partings.count > 0) ||
            look == MOST_LOOKS || pair->work > pair->budget / 2 ||
            (made.refinements.count > MANY_REFINEMENTS && made.refinements.count > before / 2))
            return made;
        before = made.refinements.count;
        heed(pair->memory, made.refinements, &found, &asked);
    }
}

/* The curves on which the gap is `level`, as the crossings with an offset. */
static sketch sketch_level(refiner *task, pairing *pair, cell *whole[2], site_list points,
                           double level) {
    const scales plain = pair->scale;
    pair->level = level;
    pair->scale.contact = most(LEVEL_SHARPNESS * plain.contact, LEAST_CONTACT * plain.noise);
    borders ends = {0};
    for (int i = 0; i < points.count; i++) {
        if (points.at[i].gap * level < 0)
            continue;
        const probe here = probe_at(pair, NULL, points.at[i].witness.at);
        site point = site_at(pair, &here, SITE_BORDER, &points.at[i].tile, 0);
        point.gap = 0;
        PUSH(pair->memory, ends.points, point);
    }
    const sketch made = sketch_curves(task, pair, whole, &ends);
    pair->level = 0;
    pair->scale = plain;
    return made;
}

static bool lies_on(const pairing *pair, const spot *place) {
    for (int k = 0; k < 4; k++)
        if (pair->period[k] == 0 &&
            (place->at[k] < pairing_bound(pair, k, 0) || place->at[k] > pairing_bound(pair, k, 1)))
            return false;
    return true;
}

/* The places at which the band has been read as points and curves in vain. */
static spot_list places_in_doubt(const refiner *task, pairing *pair, const sketch *of) {
    spot_list places = {0};
    for (int i = 0; i < of->doubts.count; i++)
        if (of->doubts.at[i].why != MSSI_DOUBT_BUDGET)
            PUSH(pair->memory, places, of->doubts.at[i].place);
    for (int i = 0; i < task->doubted.count; i++)
        if (lies_on(pair, &task->doubted.at[i]))
            PUSH(pair->memory, places, task->doubted.at[i]);
    return places;
}

/* A band that is neither points nor curves may be an area. */
static void sketch_areas(refiner *task, pairing *pair, cell *whole[2], sketch *made) {
    const spot_list doubted = places_in_doubt(task, pair, made);
    for (size_t i = 0; doubted.count > 0 && i < sizeof OUTLINE_LEVELS / sizeof(double); i++) {
        const double level = OUTLINE_LEVELS[i] * pair->scale.contact;
        pairing band = pairing_share(pair, pair->memory, 1);
        band.scale.contact = level;
        const borders ends = find_borders_of_band(&band, task->call->stack, whole);
        const sketch levels[2] = {sketch_level(task, pair, whole, ends.points, -level),
                                  sketch_level(task, pair, whole, ends.points, level)};
        if (!pairing_spend(pair, 1) || ends.unsure.count > 0)
            return;
        outline edge = outline_make(&band, &ends, levels);
        const bool closed = flood_pools(pair, &edge, doubted, made);
        if (!pairing_spend(pair, band.work) || closed)
            return;
    }
}

/* A narrow span far from 0 has fewer parameters than points. */
static void allow_for_parameters(pairing *pair, cell *whole[2]) {
    scales *scale = &pair->scale;
    for (int k = 0; k < 4; k++) {
        const cell *own = whole[k / 2];
        const double low = own->low[k % 2];
        const double high = own->high[k % 2];
        const double step =
            DBL_EPSILON * most(-low, high) * own->form.half.at[k % 2] / (high - low);
        scale->noise = most(scale->noise, least(step, scale->contact / LEAST_CONTACT));
    }
}

sketch sketch_panels(refiner *task, pairing *pair) {
    cell *whole[2];
    for (int side = 0; side < 2; side++) {
        whole[side] = NEW(pair->memory, cell, 1);
        cell_of_panel(&pair->side[side], whole[side]);
    }
    allow_for_parameters(pair, whole);
    const borders ends = find_borders(pair, task->call->stack, whole);
    end_stage(task, MSSI_STAGE_BORDERS);
    sketch made = sketch_curves(task, pair, whole, &ends);
    for (int i = 0; i < made.partings.count && !task->cuts; i++)
        PUSH(pair->memory, made.doubts,
             doubt_around(pair, &made.partings.at[i].from, scales_width(&pair->scale),
                          MSSI_DOUBT_TOPOLOGY));
    if (task->floods && !(task->cuts && made.partings.count > 0)) {
        sketch_areas(task, pair, whole, &made);
        end_stage(task, MSSI_STAGE_REFINEMENT);
    }
    return made;
}
