#include "topology/arms.h"

#include "topology/ties.h"
#include "topology/valleys.h"

static int junction_of(layout *plan, const tie *end) {
    if (end->kind == TIE_HUB)
        return layout_hub_junction(plan, end->index);
    if (end->kind == TIE_SITE && plan->junction[end->index] != NONE)
        return plan->junction[end->index];
    const int made = layout_junction(plan, &end->place);
    plan->out.junctions.at[made].dangling = end->kind == TIE_NONE || end->kind == TIE_DOUBT;
    if (end->kind == TIE_SITE)
        plan->junction[end->index] = made;
    return made;
}

static void add_branch(layout *plan, site_kind kind, const chain *part, const tie ends[2]) {
    arena *memory = plan->pair->memory;
    branch made = {.kind = kind == SITE_VALLEY ? BRANCH_VALLEY : BRANCH_CROSSING, .area = NONE};
    for (int end = 0; end < 2; end++) {
        made.loose[end] = ends[end].kind == TIE_HUB || ends[end].kind == TIE_STRETCH;
        if (ends[end].kind == TIE_NONE) {
            const site *last = &ends[end].place;
            layout_doubt(plan, last, &last->tile, last->size / 4);
        }
    }
    if (part->count + made.loose[0] + made.loose[1] < 2)
        return;
    made.sites = (site_list){NEW(memory, site, part->count + 2), 0, part->count + 2};
    if (made.loose[0])
        PUSH(memory, made.sites, ends[0].place);
    for (int i = 0; i < part->count; i++)
        PUSH(memory, made.sites, *site_in(plan, part, i));
    if (made.loose[1])
        PUSH(memory, made.sites, ends[1].place);
    for (int end = 0; end < 2; end++)
        made.end[end] = junction_of(plan, &ends[end]);
    PUSH(memory, plan->out.branches, made);
}

static void doubt_chain(layout *plan, const chain *part) {
    for (int i = 1; i < part->count; i++) {
        const site *a = site_in(plan, part, i - 1);
        const site *b = site_in(plan, part, i);
        region both = a->tile;
        region_join(plan->pair, &both, &b->tile);
        layout_doubt(plan, a->depth > b->depth ? a : b, &both, most(a->size, b->size) / 4);
    }
}

/* Both ends of a chain that only the contact keeps on the panels are one place. */
static void collapse(layout *plan, const tie ends[2]) {
    const int drop =
        ends[0].kind != TIE_SITE ||
        (ends[1].kind == TIE_SITE && fabs(ends[1].place.gap) > fabs(ends[0].place.gap));
    if (ends[drop].kind == TIE_SITE && plan->junction[ends[drop].index] == NONE &&
        ends[1 - drop].kind != TIE_STRETCH)
        plan->junction[ends[drop].index] = junction_of(plan, &ends[1 - drop]);
}

/* Tiles beside a hub may hold a short piece of an arm that other tiles have led into it. */
static bool within_hub(const layout *plan, const chain *part, const tie ends[2]) {
    const int held = ends[1].kind == TIE_HUB;
    const bool returns = ends[0].kind == TIE_HUB && held && ends[0].index == ends[1].index;
    if (ends[held].kind != TIE_HUB || (ends[1 - held].kind != TIE_NONE && !returns))
        return false;
    const hub *at = &plan->hubs.at[ends[held].index];
    const double band = at->polar ? scales_width(&plan->pair->scale) : at->band;
    const double reach = returns ? least(at->extent, SHARED_BANDS * band) : at->extent;
    double furthest = 0;
    for (int i = 0; i < part->count; i++)
        furthest = most(furthest,
                        distance(site_in(plan, part, i)->witness.point, at->centre.witness.point));
    /* Round a pole the tiles are as small as rounding allows, and some may be missing. */
    if (at->polar && !returns && furthest <= least(band, 2 * at->extent))
        return true;
    if (furthest > reach)
        return false;
    const int_list beyond = beyond_end(plan, part, 1 - held);
    for (int i = 0; i < beyond.count; i++)
        if (plan->owner[beyond.at[i]] == ends[held].index)
            return !returns || at->polar || at->degenerate;
    return false;
}

void add_branches(layout *plan, site_kind kind, chain_list chains) {
    tie(*ends)[2] = arena_take(plan->pair->memory, (size_t)chains.count, sizeof *ends);
    position *where = NEW(plan->pair->memory, position, chains.count);
    for (int i = 0; i < chains.count; i++) {
        const chain *part = &chains.at[i];
        const site *places[2];
        for (int end = 0; end < 2; end++) {
            const tie *held = &ends[i][end];
            ends[i][end] = tie_of(plan, part, end);
            places[end] = held->kind == TIE_NONE || held->kind == TIE_DOUBT ? NULL : &held->place;
        }
        where[i] = OUTSIDE;
        const bool in_hub = within_hub(plan, part, ends[i]);
        for (int j = 0; j < part->count && in_hub && kind == SITE_VALLEY; j++)
            for (int own = part->sites[j]; own != NONE; own = plan->twin[own])
                plan->owner[own] = ends[i][ends[i][1].kind == TIE_HUB].index;
        if (in_hub || (kind == SITE_CROSSING && lies_in_valley(plan, part)))
            continue;
        for (int end = 0; end < 2; end++)
            if (ends[i][end].kind == TIE_HUB && kind == SITE_CROSSING)
                plan->hubs.at[ends[i][end].index].arms[end]++;
        where[i] = position_of(plan, kind, part, places);
        if (where[i] == ON_BORDER)
            collapse(plan, ends[i]);
    }
    for (int i = 0; i < chains.count; i++)
        if (where[i] == INSIDE)
            add_branch(plan, kind, &chains.at[i], ends[i]);
        else if (where[i] == BOTH)
            doubt_chain(plan, &chains.at[i]);
}
