#include "topology/hubs.h"

#include "enclose/partners.h"
#include "gap/centre.h"
#include "topology/stretches.h"

/* Near a centre with the gap e, the exact curve turns away where slope times distance is 2e. The
 * zone takes in that turn, and the small loop round an extremum up to 16 times as long as wide. */
#define ZONE 16

/* Two sightings of one critical point differ by less than this share of its band. */
#define SAME_CRITICAL 0.25

/* A string of cores so many tiles long with no centre may be a curve that rounding hides. */
#define LONGEST_SLANT 16

static bool is_critical(const site *of) {
    return of->kind == SITE_EXTREMUM || of->kind == SITE_SADDLE;
}

static bool is_material(const layout *plan, int index) {
    const site *of = &plan->sites.at[index];
    return plan->owner[index] == FREE &&
           (is_critical(of) || of->kind == SITE_CORE || of->kind == SITE_VALLEY);
}

static bool one_critical_point(const site *a, const site *b) {
    return distance(a->witness.point, b->witness.point) <= SAME_CRITICAL * least(a->band, b->band);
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
            EACH_NEIGHBOUR(other, plan->touching, made.members.at[next]) {
                const site *beside = &plan->sites.at[*other];
                const bool border = beside->kind == SITE_BORDER && plan->owner[*other] == FREE;
                if (own->kind == SITE_BORDER || !(border || is_material(plan, *other)) ||
                    (is_critical(own) && is_critical(beside) && !one_critical_point(own, beside)))
                    continue;
                plan->owner[*other] = plan->hubs.count;
                PUSH(memory, made.members, *other);
            }
        }
        PUSH(memory, plan->hubs, made);
    }
}

static const site *member(const layout *plan, const hub *of, int index) {
    return &plan->sites.at[of->members.at[index]];
}

/* Puts the parameters on the poles that the tile touches, and gives those sides as bits. */
static unsigned move_to_poles(const pairing *pair, const region *tile, double at[4]) {
    unsigned polar = 0;
    for (int k = 0; k < 4; k++)
        for (int side = 0; side < 2; side++) {
            const double bound = pairing_bound(pair, k, side);
            if (pairing_side(pair, k, side) == SIDE_POLE &&
                (side ? tile->high[k] >= bound : tile->low[k] <= bound)) {
                at[k] = bound;
                polar |= k < 2 ? 1U : 2U;
            }
        }
    return polar;
}

static void set_centre(const layout *plan, hub *of, probe *here, site_kind kind) {
    pairing *pair = plan->pair;
    for (int k = 0; k < 4; k++)
        if (pair->period[k] == 0)
            here->at[k] = clamp(here->at[k], pairing_bound(pair, k, 0), pairing_bound(pair, k, 1));
    const probe inside = probe_at(pair, NULL, here->at);
    const region tile = region_at(inside.at);
    of->centre = site_at(pair, &inside, kind, &tile, of->extent);
    of->centre.gap = copysign(probe_distance(&inside), of->centre.gap);
    of->genuine = probe_distance(&inside) <= 1.01 * pair->scale.contact + pair->scale.noise;
}

static bool centre_at_pole(const layout *plan, hub *of) {
    pairing *pair = plan->pair;
    unsigned polar = 0;
    double at[4];
    for (int i = 0; i < of->members.count && polar != 3; i++) {
        const site *one = member(plan, of, i);
        spot place = one->witness;
        const unsigned sides =
            one->kind == SITE_CORE ? move_to_poles(pair, &one->tile, place.at) : 0;
        for (int k = 0; k < 4 && sides > polar; k++)
            at[k] = place.at[k];
        polar = sides > polar ? sides : polar;
    }
    if (!polar)
        return false;
    probe here = probe_at(pair, NULL, at);
    if (polar != 3)
        probe_foot(pair, NULL, &here, polar == 1, here.on[polar != 1].point);
    of->polar = true;
    set_centre(plan, of, &here, SITE_CORE);
    of->centre.size = least(of->extent, LARGEST_LEVEL_CORE * pair->scale.size);
    return true;
}

/* The member nearest to the mean of all witnesses; sets how far the hub reaches from it. */
static const site *middle_member(const layout *plan, hub *of) {
    vec3 mean = {0};
    for (int i = 0; i < of->members.count; i++)
        mean = shift(mean, member(plan, of, i)->witness.point, 1.0 / of->members.count);
    const site *best = member(plan, of, 0);
    for (int i = 1; i < of->members.count; i++)
        if (distance(member(plan, of, i)->witness.point, mean) <
            distance(best->witness.point, mean))
            best = member(plan, of, i);
    for (int i = 0; i < of->members.count; i++) {
        const site *one = member(plan, of, i);
        const double own = is_critical(one) ? least(one->band, one->size) : one->size;
        of->extent = most(of->extent, distance(one->witness.point, best->witness.point) + own);
        of->band = most(of->band, one->kind == SITE_BORDER ? 0 : one->band);
        of->at_end =
            of->at_end || one->kind == SITE_BORDER || region_at_end(plan->pair, &one->tile);
    }
    return best;
}

/* The critical point that all critical members agree on, or NULL. */
static const site *only_critical(const layout *plan, hub *of) {
    const site *found = NULL;
    of->simple = true;
    for (int i = 0; i < of->members.count; i++) {
        const site *one = member(plan, of, i);
        of->simple = of->simple && is_critical(one) && one->kind == member(plan, of, 0)->kind;
        if (is_critical(one) && found && !one_critical_point(found, one)) {
            of->simple = false;
            return NULL;
        }
        if (is_critical(one) && (!found || one->kind == SITE_SADDLE))
            found = one;
    }
    return found;
}

/* One band may hold several centres, and a thin patch gives a poor field. So unless the gap is
 * zero, some more members are tried as starts, spread over the list. */
static void search_centre(layout *plan, field_basis *basis, hub *of, probe *here) {
    enum { MORE_STARTS = 4 };
    of->slanted = contact_centre(plan->pair, basis, of->extent, here) == CENTRE_SLANTED;
    const int starts = (int)least(MORE_STARTS, of->members.count - 1);
    for (int i = 0;
         i < starts && (of->slanted || probe_distance(here) > 16 * plan->pair->scale.noise); i++) {
        const site *start = member(plan, of, (2 * i + 1) * of->members.count / (2 * starts));
        probe other = probe_at(plan->pair, NULL, start->witness.at);
        if (contact_centre(plan->pair, basis, of->extent, &other) == CENTRE_FOUND &&
            (of->slanted || probe_distance(&other) < 0.5 * probe_distance(here))) {
            *here = other;
            of->slanted = false;
        }
    }
}

static void find_centre(layout *plan, field_basis *basis, hub *of) {
    pairing_spend(plan->pair, 1);
    const site *middle = middle_member(plan, of);
    if (centre_at_pole(plan, of))
        return;
    const site *critical = only_critical(plan, of);
    probe here = probe_at(plan->pair, NULL, (critical ? critical : middle)->witness.at);
    const bool irregular = middle->kind == SITE_CORE && middle->order == 0;
    of->degenerate = !critical && !irregular;
    if (of->degenerate)
        search_centre(plan, basis, of, &here);
    set_centre(plan, of, &here, critical ? critical->kind : SITE_CORE);
    of->genuine = of->genuine && !of->slanted;
}

/* A centre outside the panels, or none, gives way to the border point. So does one that is about
 * on a cut, since the neighbouring panel finds that same point. */
static void prefer_border(layout *plan, hub *of) {
    const site *nearest = NULL;
    double apart = FAR;
    for (int i = 0; i < of->members.count; i++) {
        const site *one = member(plan, of, i);
        if (one->kind == SITE_BORDER &&
            distance(one->witness.point, of->centre.witness.point) < apart) {
            nearest = one;
            apart = distance(one->witness.point, of->centre.witness.point);
        }
    }
    if (!nearest || of->polar)
        return;
    bool on_cut = false;
    for (int k = 0; k < 8; k++)
        on_cut = on_cut || (pairing_side(plan->pair, k / 2, k % 2) == SIDE_CUT &&
                            nearest->witness.at[k / 2] == pairing_bound(plan->pair, k / 2, k % 2));
    if (of->genuine && !on_cut && (of->centre.depth > 0 || apart <= SAME_CRITICAL * of->extent))
        return;
    const site_kind kind = of->centre.kind;
    of->centre = *nearest;
    of->centre.kind = kind;
    of->centre.size = most(nearest->size, of->extent);
    of->genuine = true;
    of->slanted = false;
}

static void rank_hubs(layout *plan) {
    for (int i = 0; i < plan->hubs.count; i++)
        plan->hub_order[i] = (ranked){sweep_key(plan->hubs.at[i].centre.witness.point), i};
    ranking_sort(plan->hub_order, plan->hubs.count);
}

/* How far from its centre another part of the same contact may lie. */
static double merging_reach(const pairing *pair, const hub *of) {
    const double reach = of->simple ? 0 : 4 * of->centre.size;
    /* Towards a pole the tiles shrink below any band, and show its contact in fragments. */
    return of->polar ? most(reach, 2 * sqrt(pair->scale.contact * pair->scale.size)) : reach;
}

static void merge_into(layout *plan, int index, hub *part, double apart) {
    hub *whole = &plan->hubs.at[index];
    hub merged = part->genuine > whole->genuine || (part->genuine && part->polar) ? *part : *whole;
    merged.members = whole->members;
    merged.simple = part->simple && whole->simple;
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
            if (other != own && other->members.count > 0 && apart <= reach && !distinct &&
                spots_on_one_sheet(pair, &own->centre.witness, &other->centre.witness) &&
                (apart <= same_place ||
                 way_in_contact(pair, &(own->polar ? other : own)->centre,
                                (own->polar ? own : other)->centre.witness.point,
                                pair->scale.contact)))
                merge_into(plan, i, other, apart);
        }
    }
}

static int nearest_hub(const layout *plan, vec3 point, double *apart) {
    const double key = sweep_key(point);
    const int start = ranking_from(plan->hub_order, plan->hubs.count, key);
    int nearest = NONE;
    *apart = FAR;
    for (int step = -1; step <= 1; step += 2)
        for (int j = step < 0 ? start - 1 : start;
             j >= 0 && j < plan->hubs.count && fabs(plan->hub_order[j].key - key) < *apart;
             j += step) {
            const hub *at = &plan->hubs.at[plan->hub_order[j].index];
            if (at->genuine && distance(at->centre.witness.point, point) < *apart) {
                nearest = plan->hub_order[j].index;
                *apart = distance(at->centre.witness.point, point);
            }
        }
    return nearest;
}

static bool in_zone(pairing *pair, const hub *at, const site *of, double apart) {
    /* Round a contact of high order the tiles may take parts of the arms for valleys, as far out
     * as the gap between two arms stays in the band. */
    const double level = at->degenerate
                             ? pair->scale.contact
                             : most(fabs(at->centre.gap), scales_level(&pair->scale) / 4);
    const bool at_pole =
        at->polar && of->kind == SITE_BORDER && apart <= 4 * smallest_cell(pair) + of->size;
    const bool near =
        of->slope * apart <= ZONE * level || (!at->simple && !at->polar && apart <= at->extent);
    return (at_pole || (near && way_in_contact(pair, of, at->centre.witness.point,
                                               1.25 * pair->scale.contact))) &&
           spots_on_one_sheet(pair, &of->witness, &at->centre.witness);
}

static void absorb_zones(layout *plan) {
    for (int i = 0; i < plan->sites.count; i++) {
        const site *one = &plan->sites.at[i];
        if (plan->owner[i] != FREE || (one->kind != SITE_CROSSING && one->kind != SITE_BORDER))
            continue;
        pairing_spend(plan->pair, 1);
        double apart;
        const int nearest = nearest_hub(plan, one->witness.point, &apart);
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

static void move_onto_stretch(layout *plan, hub *of) {
    site nearest;
    of->centre.order = of->polar ? 0 : 1;
    of->centre.band = of->extent;
    of->stretch = stretch_near(plan, &of->centre, &nearest);
    if (of->stretch == NONE)
        return;
    of->at_end = true;
    of->slanted = false;
    if (!of->polar)
        of->centre.witness = nearest.witness;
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
    rank_hubs(plan);
    absorb_zones(plan);
    for (int i = 0; i < plan->hubs.count; i++)
        if (plan->hubs.at[i].members.count > 0) {
            prefer_border(plan, &plan->hubs.at[i]);
            move_onto_stretch(plan, &plan->hubs.at[i]);
        }
    rank_hubs(plan);
}

static bool arms_add_up(const hub *of) {
    if (of->at_end || of->has_valley)
        return true;
    if (of->simple)
        return of->arms[0] == of->arms[1] &&
               of->arms[0] == (of->centre.kind == SITE_SADDLE ? 2 : 0);
    return of->arms[0] == of->arms[1];
}

/* A contact that joins two distant border points should have been a segment. */
static bool spans_the_panels(const layout *plan, const hub *of) {
    const site *first = NULL;
    for (int i = 0; i < of->members.count && of->stretch == NONE; i++) {
        const site *one = member(plan, of, i);
        if (one->kind != SITE_BORDER)
            continue;
        if (first && of->arms[0] + of->arms[1] == 0 &&
            distance(first->witness.point, one->witness.point) >
                4 * SHARED_BANDS * of->band + first->size + one->size)
            return true;
        first = first ? first : one;
    }
    return false;
}

static bool touches(const layout *plan, const hub *of, int owner) {
    for (int i = 0; i < of->members.count; i++)
        EACH_NEIGHBOUR(other, plan->touching, of->members.at[i])
    if (plan->owner[*other] == owner)
        return true;
    return false;
}

static bool touches_arm(const layout *plan, const hub *of) {
    for (int i = 0; i < of->members.count; i++)
        EACH_NEIGHBOUR(other, plan->touching, of->members.at[i])
    if (plan->owner[*other] == FREE && plan->sites.at[*other].kind == SITE_CROSSING &&
        plan->sites.at[*other].depth > 0)
        return true;
    return false;
}

void account_for_hubs(layout *plan) {
    for (int i = 0; i < plan->hubs.count; i++) {
        hub *of = &plan->hubs.at[i];
        if (of->members.count == 0 || touches(plan, of, BY_DOUBT) || touches(plan, of, BY_AREA))
            continue;
        region hull = member(plan, of, 0)->tile;
        double size = 0;
        for (int j = 0; j < of->members.count; j++) {
            region_join(plan->pair, &hull, &member(plan, of, j)->tile);
            size = most(size, member(plan, of, j)->size);
        }
        if (of->slanted && touches_arm(plan, of) &&
            !closeups_on(plan->pair, plan->heeded, &hull).strict)
            PUSH(plan->pair->memory, plan->out.wishes,
                 (closeup){.window = hull, .size = FAR, .strict = true});
        else if (!arms_add_up(of) || spans_the_panels(plan, of) ||
                 (of->slanted && of->extent > LONGEST_SLANT * size))
            layout_doubt(plan, &hull, size / 4);
        if (of->genuine && of->stretch == NONE && !touches(plan, of, BY_VALLEY))
            layout_hub_junction(plan, i);
    }
}
