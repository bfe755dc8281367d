#include "zoom/refine.h"

#include "band/pools.h"
#include "topology/connect.h"
#include "zoom/sweep.h"

#include <limits.h>

/* The gaps at which an outline may run, in contacts; the next is tried if the gap has a critical
 * point at one. A level is followed to the share below. */
static const double OUTLINE_LEVELS[] = {1.2, 1.13, 1.29};
#define LEVEL_SHARPNESS 1e-5

/* Each closer look quarters the tiles. If it leaves most of many places in doubt, the size of the
 * tiles is not the trouble. */
enum { MOST_LOOKS = 5, MANY_DOUBTS = 16 };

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

/* The band's borders and its two levels, once they have been followed. */
typedef struct rim {
    bool known;
    pairing band;
    borders ends;
    sketch levels[2];
} rim;

enum { RIMS = sizeof OUTLINE_LEVELS / sizeof *OUTLINE_LEVELS };

static void flood(refiner *task, pairing *pair, cell *whole[2], rim rims[RIMS], sketch *made);

static bool awaits_cuts(const refiner *task, const sketch *made) {
    return task->cuts && made->partings.count > 0;
}

/* Whether a closer look is due, and is likely to help. */
static bool looks_again(const refiner *task, const pairing *pair, const sketch *made, int look,
                        int doubts_before) {
    return made->refinements.count > 0 && !awaits_cuts(task, made) && look < MOST_LOOKS &&
           pair->work <= pair->budget / 2 &&
           (made->doubts.count <= MANY_DOUBTS || made->doubts.count <= doubts_before / 2);
}

/* Gives back the memory of a sketch that a closer look replaces, and gives its refinements. */
static refinement_list discard(pairing *pair, arena *stack, arena_mark before, const sketch *made) {
    const arena_mark top = arena_here(stack);
    refinement_list kept = made->refinements;
    KEEP(stack, kept);
    pairing_rewind(pair, before);
    KEEP(pair->memory, kept);
    arena_rewind(stack, top);
    return kept;
}

/* A parting that will not be cut is a doubt. */
static sketch map_sites(refiner *task, pairing *pair, site_list sites, const borders *ends,
                        refinement_list heeded) {
    sketch made =
        connect_sites(pair, task->job->call->stack, sites, ends, heeded, task->doubted.count > 0);
    for (int i = 0; i < made.partings.count && !task->cuts && pair->level == 0; i++)
        PUSH(pair->memory, made.doubts,
             doubt_around(pair, &made.partings.at[i].from, scales_width(&pair->scale),
                          MSSI_DOUBT_TOPOLOGY));
    return made;
}

/* Subdivides and maps, and works off the queue of refinements wherever the graph does not add up.
 * With `rims`, a band that is neither points nor curves may become an area: at once if the tiles
 * show near contact, and else after the last look. */
static sketch sketch_curves(refiner *task, pairing *pair, cell *whole[2], const borders *ends,
                            rim rims[RIMS]) {
    const size_t other_sites = pair->sites;
    errand asked = {0};
    for (int look = 1, before = INT_MAX;; look++) {
        const findings found = sweep(pair, task->job->call->stack, whole, &asked);
        assembly_end_stage(task->job, look == 1 ? MSSI_STAGE_SUBDIVISION : MSSI_STAGE_REFINEMENT);
        const arena_mark unmapped = arena_here(pair->memory);
        sketch made = map_sites(task, pair, found.sites, ends, asked.refinements);
        assembly_end_stage(task->job, look == 1 ? MSSI_STAGE_MAPPER : MSSI_STAGE_REFINEMENT);
        const int doubts = made.doubts.count;
        for (int i = 0; i < doubts; i++)
            pair->starved = pair->starved || made.doubts.at[i].why == MSSI_DOUBT_BUDGET;
        const bool floods_now = rims && made.near_contact;
        const bool again = looks_again(task, pair, &made, look, before);
        if (floods_now || (rims && !again && !awaits_cuts(task, &made)))
            flood(task, pair, whole, rims, &made);
        if (!again || (floods_now && !looks_again(task, pair, &made, look, before)))
            return made;
        before = doubts;
        /* The rims of a flood serve the later looks too, so their memory stays. */
        if (!floods_now) {
            made.refinements = discard(pair, task->job->call->stack, unmapped, &made);
            pair->sites = other_sites;
        }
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
    const sketch made = sketch_curves(task, pair, whole, &ends, NULL);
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

static void follow_rim(refiner *task, pairing *pair, cell *whole[2], double level, rim *made) {
    made->known = true;
    made->band = pairing_share(pair, pair->memory, 1);
    made->band.scale.contact = level;
    made->ends = find_borders_of_band(&made->band, task->job->call->stack, whole);
    for (int side = 0; side < 2; side++)
        made->levels[side] =
            sketch_level(task, pair, whole, made->ends.points, side ? level : -level);
}

/* Turns each wide part of the band that holds a doubt, of this sketch or of a later stage, into an
 * overlap. */
static void flood(refiner *task, pairing *pair, cell *whole[2], rim rims[RIMS], sketch *made) {
    spot_list doubted = {0};
    for (int i = 0; i < task->doubted.count; i++)
        if (lies_on(pair, &task->doubted.at[i]))
            PUSH(pair->memory, doubted, task->doubted.at[i]);
    bool open = doubted.count > 0;
    for (int i = 0; i < made->doubts.count; i++)
        open = open || made->doubts.at[i].why != MSSI_DOUBT_BUDGET;
    for (rim *edge = rims; open && edge < rims + RIMS; edge++) {
        if (!edge->known)
            follow_rim(task, pair, whole, OUTLINE_LEVELS[edge - rims] * pair->scale.contact, edge);
        if (!pairing_spend(pair, 1) || edge->ends.unsure.count > 0)
            break;
        outline lines = outline_make(&edge->band, &edge->ends, edge->levels);
        open = !flood_pools(pair, &lines, doubted, made);
        open = pairing_spend(pair, edge->band.work) && open;
        edge->band.work = edge->band.polled = 0;
    }
    assembly_end_stage(task->job, MSSI_STAGE_REFINEMENT);
}

sketch sketch_panels(refiner *task, pairing *pair, cell *whole[2]) {
    const borders ends = find_borders(pair, task->job->call->stack, whole);
    assembly_end_stage(task->job, MSSI_STAGE_BORDERS);
    rim rims[RIMS] = {{0}};
    return sketch_curves(task, pair, whole, &ends, task->floods ? rims : NULL);
}
