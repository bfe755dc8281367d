#include "topology/hubs.h"

#include "enclose/partners.h"
#include "topology/centres.h"

/* Near a centre with the gap e, the exact curve turns away where slope times distance is 2e. The
 * zone takes in that turn, and the small loop round an extremum up to 16 times as long as wide. */
#define ZONE 16

/* Zones leave the middle of the way between two hubs to the arms that join them. */
#define ROOM_SHARE 0.3

static bool is_material(const layout *plan, int index) {
    const site *of = &plan->sites.at[index];
    return plan->owner[index] == FREE &&
           (is_critical(of) || of->kind == SITE_CORE || of->kind == SITE_VALLEY);
}

/* A saddle's tile can be far wider than its contact, and a border point beside it is then
 * the end of an arm. */
static bool takes_in(const layout *plan, const site *own, int index) {
    const site *beside = &plan->sites.at[index];
    if (own->kind == SITE_BORDER || plan->owner[index] != FREE)
        return false;
    const double apart = distance(own->witness.point, beside->witness.point);
    if (beside->kind == SITE_BORDER)
        return own->kind != SITE_SADDLE ||
               (beside->slope * apart <= ZONE * plan->pair->scale.contact &&
                !ends_an_arm(&plan->pair->scale, beside, apart));
    return is_material(plan, index) &&
           (!is_critical(own) || !is_critical(beside) || one_critical_point(own, beside));
}

static void group_sites(layout *plan) {
    arena *memory = plan->pair->memory;
    for (int i = 0; i < plan->sites.count; i++) {
        if (!is_material(plan, i))
            continue;
        hub made = {.stretch = NONE, .junction = NONE};
        plan->owner[i] = plan->hubs.count;
        PUSH(memory, made.members, i);
        for (int next = 0; next < made.members.count; next++) {
            const site *own = &plan->sites.at[made.members.at[next]];
            EACH_NEIGHBOUR (other, plan->touching, made.members.at[next]) {
                if (!takes_in(plan, own, *other))
                    continue;
                plan->owner[*other] = plan->hubs.count;
                PUSH(memory, made.members, *other);
            }
        }
        PUSH(memory, plan->hubs, made);
    }
}

static void rank_hubs(layout *plan) {
    for (int i = 0; i < plan->hubs.count; i++)
        plan->hub_order[i] = (ranked){sweep_key(plan->hubs.at[i].centre.witness.point), i};
    ranking_sort(plan->hub_order, plan->hubs.count);
}

/* How far from its centre another part of the same contact may lie. */
static double merging_reach(const pairing *pair, const hub *of) {
    const double reach =
        of->simple ? 0
                   : most(of->has_core || (of->genuine && !of->lost) ? 4 * of->centre.size : 0,
                          of->polar ? 0 : SHARED_BANDS * of->band);
    /* Towards a pole the tiles shrink below any band, and show its contact in fragments. */
    return of->polar ? most(reach, 2 * scales_width(&pair->scale)) : reach;
}

/* Of two centres of one contact, the later kind is its vertex. A degenerate centre goes before an
 * ordinary one, since the band of a cusp may hold a saddle too. */
typedef enum centre_rank {
    RANK_STAND_IN,
    RANK_LOST,
    RANK_ORDINARY,
    RANK_DEGENERATE,
    RANK_POLE,
    RANK_EXTREMUM
} centre_rank;

static centre_rank standing(const hub *of) {
    if (!of->genuine)
        return RANK_STAND_IN;
    if (of->lost)
        return RANK_LOST;
    if (of->centre.kind == SITE_EXTREMUM)
        return RANK_EXTREMUM;
    if (of->polar)
        return RANK_POLE;
    return of->degenerate ? RANK_DEGENERATE : RANK_ORDINARY;
}

static void merge_into(layout *plan, int index, hub *part, double apart) {
    hub *whole = &plan->hubs.at[index];
    const bool better = standing(part) > standing(whole);
    hub merged = better ? *part : *whole;
    merged.members = whole->members;
    merged.simple = part->simple && whole->simple;
    merged.centre.size = most(part->centre.size, whole->centre.size);
    merged.has_core = part->has_core || whole->has_core;
    merged.at_end = part->at_end || whole->at_end;
    merged.band = most(part->band, whole->band);
    merged.extent = apart + most(part->extent, whole->extent);
    for (int k = 0; k < part->members.count; k++) {
        plan->owner[part->members.at[k]] = index;
        PUSH(plan->pair->memory, merged.members, part->members.at[k]);
    }
    *whole = merged;
    *part = (hub){.centre = part->centre, .stretch = NONE, .junction = NONE};
}

/* Parts of one contact need not touch: the cells round a pole, or tiles with none between. */
static void merge_alike(layout *plan) {
    pairing *pair = plan->pair;
    const double same_place = 4 * smallest_cell(pair) + 2 * pair->scale.contact;
    for (int i = 0; i < plan->hubs.count; i++) {
        hub *own = &plan->hubs.at[i];
        const double reach = most(same_place, merging_reach(pair, own));
        const double key = sweep_key(own->centre.witness.point);
        for (int j = ranking_from(plan->hub_order, plan->hubs.count, key - reach);
             j < plan->hubs.count && plan->hub_order[j].key <= key + reach &&
             own->members.count > 0;
             j++) {
            hub *other = &plan->hubs.at[plan->hub_order[j].index];
            const double apart = distance(own->centre.witness.point, other->centre.witness.point);
            pairing_spend(pair, 1);
            /* Along a valley any two hubs are in contact, so true centres must share a band. */
            const bool distinct =
                own->genuine && other->genuine && !own->polar &&
                apart > most(same_place, SHARED_BANDS * most(own->band, other->band));
            if (distinct || other == own || other->members.count == 0 || apart > reach ||
                !spots_on_one_sheet(pair, &own->centre.witness, &other->centre.witness))
                continue;
            if (apart <= same_place ||
                way_in_contact(pair, &(own->polar ? other : own)->centre,
                               (own->polar ? own : other)->centre.witness.point,
                               pair->scale.contact))
                merge_into(plan, i, other, apart);
        }
        /* It may have taken in a part that reaches further. */
        i -= own->members.count > 0 && merging_reach(pair, own) > reach;
    }
}

static int nearest_hub(const layout *plan, vec3 point, int except, double *apart) {
    const double key = sweep_key(point);
    const int start = ranking_from(plan->hub_order, plan->hubs.count, key);
    int nearest = NONE;
    *apart = FAR;
    for (int step = -1; step <= 1; step += 2)
        for (int j = step < 0 ? start - 1 : start;
             j >= 0 && j < plan->hubs.count && fabs(plan->hub_order[j].key - key) < *apart;
             j += step) {
            const hub *at = &plan->hubs.at[plan->hub_order[j].index];
            if (at->genuine && plan->hub_order[j].index != except &&
                distance(at->centre.witness.point, point) < *apart) {
                nearest = plan->hub_order[j].index;
                *apart = distance(at->centre.witness.point, point);
            }
        }
    return nearest;
}

static bool in_zone(pairing *pair, const hub *at, const site *of, double apart) {
    if (ends_an_arm(&pair->scale, of, apart))
        return false;
    /* Round a contact of high order the tiles may take parts of the arms for valleys, as far out
     * as the gap between two arms stays in the band. */
    const bool wide = at->degenerate && apart <= ROOM_SHARE * at->room;
    const double level = wide ? pair->scale.contact
                              : most(fabs(at->centre.gap) + (at->polar ? pole_scatter(pair) : 0),
                                     scales_level(&pair->scale) / 4);
    const bool at_pole = at->polar && of->kind == SITE_BORDER &&
                         apart <= POLE_REACH * smallest_cell(pair) + of->size;
    const bool midway = dot(sub(of->witness.point, at->centre.witness.point), at->to_next) >
                        ROOM_SHARE * dot(at->to_next, at->to_next);
    const bool near =
        !midway && (of->slope * apart <= ZONE * level || (wide && apart <= at->extent));
    return (at_pole || (near && way_in_contact(pair, of, at->centre.witness.point,
                                               1.25 * pair->scale.contact))) &&
           spots_on_one_sheet(pair, &of->witness, &at->centre.witness);
}

static void absorb_zones(layout *plan) {
    for (int i = 0; i < plan->hubs.count; i++) {
        hub *own = &plan->hubs.at[i];
        const int next = nearest_hub(plan, own->centre.witness.point, i, &own->room);
        if (next != NONE)
            own->to_next = sub(plan->hubs.at[next].centre.witness.point, own->centre.witness.point);
    }
    for (int i = 0; i < plan->sites.count; i++) {
        const site *one = &plan->sites.at[i];
        if (plan->owner[i] != FREE || (one->kind != SITE_CROSSING && one->kind != SITE_BORDER))
            continue;
        pairing_spend(plan->pair, 1);
        double apart;
        const int nearest = nearest_hub(plan, one->witness.point, NONE, &apart);
        if (nearest == NONE)
            return;
        hub *at = &plan->hubs.at[nearest];
        if (in_zone(plan->pair, at, one, apart)) {
            plan->owner[i] = nearest;
            at->at_end = at->at_end || one->kind == SITE_BORDER;
            PUSH(plan->pair->memory, at->members, i);
        }
    }
}

void find_hubs(layout *plan) {
    group_sites(plan);
    if (plan->hubs.count == 0)
        return;
    field_basis basis = {0};
    for (int i = 0; i < plan->hubs.count; i++)
        find_centre(plan, &basis, &plan->hubs.at[i]);
    plan->hub_order = NEW(plan->pair->memory, ranked, plan->hubs.count);
    rank_hubs(plan);
    merge_alike(plan);
    for (int i = 0; i < plan->hubs.count; i++)
        choose_centre(plan, &basis, &plan->hubs.at[i]);
    rank_hubs(plan);
    absorb_zones(plan);
    for (int i = 0; i < plan->hubs.count; i++)
        if (plan->hubs.at[i].members.count > 0) {
            prefer_border(plan, &plan->hubs.at[i]);
            move_onto_stretch(plan, &plan->hubs.at[i]);
        }
    rank_hubs(plan);
}
