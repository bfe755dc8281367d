#include "topology/areas.h"

#include "topology/parting.h"

enum { DIRECTIONS = 8 };

/* The share of the gap that extended patches may miss and still be said to give it. */
#define CONTINUED 0.25

/* Flat tiles within this many widths of a point of contact round a pole are its cores. */
#define COMPACT 8

/* The share of that width within which the surfaces must be parallel for the pole to be the centre.
 */
#define AT_POLE 0.3

typedef struct flat_group {
    int deepest; /* site */
    region hull;
    vec3 first;
    double reach; /* from the first witness */
    bool met, polar, decided, fades, compact;
    interval gap;
    int_list flats, parted; /* its sites, and those beside it at which the gap leaves the band */
    int area;
} flat_group;

static void walk_all_ways(layout *plan, flat_group *group) {
    const site *from = &plan->sites.at[group->deepest];
    const probe here = probe_at(plan->pair, NULL, from->witness.at);
    const vec3 first = unit(here.on[0].along[0]);
    const vec3 second = cross(here.normal[0], first);
    for (int i = 0; i < DIRECTIONS; i++) {
        const double angle = 2 * acos(-1) * (i + 0.3) / DIRECTIONS; /* off the knot lines */
        const vec3 direction = shift(scale(first, cos(angle)), second, sin(angle));
        group->fades |= walk_until_apart(plan, from, direction, NULL, FAR) != WALK_IN_CONTACT;
    }
}

static bool is_parallel(const scales *scale, const site *core) {
    return core->slope * scales_width(scale) <= AT_POLE * scale->contact;
}

static void note_neighbours(layout *plan, int flat, flat_group *group) {
    PUSH(plan->pair->memory, group->flats, flat);
    EACH_NEIGHBOUR (other, plan->touching, flat) {
        const site *next = &plan->sites.at[*other];
        group->polar = group->polar || (next->kind == SITE_CORE && next->order == 0 &&
                                        is_parallel(&plan->pair->scale, next));
        group->fades = group->fades || next->crosses || next->kind == SITE_PARTED;
        if (next->kind == SITE_PARTED)
            PUSH(plan->pair->memory, group->parted, *other);
    }
}

/* Finds the knot lines at which the contact ends. */
static void walk_to_neighbours(layout *plan, const flat_group *group) {
    for (int i = 0; i < group->flats.count; i++) {
        const site *from = &plan->sites.at[group->flats.at[i]];
        EACH_NEIGHBOUR (other, plan->touching, group->flats.at[i])
            if (plan->sites.at[*other].kind == SITE_PARTED && from->depth > 0)
                walk_until_apart(plan, from,
                                 sub(plan->sites.at[*other].witness.point, from->witness.point),
                                 NULL, FAR);
    }
}

/* A band of up to so many times an area's least width may be that of one shallow critical point. */
#define PLAIN_AREA 4

/* The tile of a thin span may be flat all along a narrow valley. */
static bool band_is_wide_at(pairing *pair, const site *flat) {
    const probe here = probe_at(pair, NULL, flat->witness.at);
    const vec3 first = scale(unit(here.on[0].along[0]), scales_area_width(&pair->scale));
    const vec3 ways[2] = {first, cross(here.normal[0], first)};
    const vec3 from = flat->witness.point;
    const double contact = pair->scale.contact;
    for (int k = 0; k < 2; k++)
        if (!way_in_contact(pair, flat, shift(from, ways[k], PLAIN_AREA), contact) &&
            !way_in_contact(pair, flat, shift(from, ways[k], -PLAIN_AREA), contact))
            return false;
    return true;
}

/* An exact contact is level up to a knot line, or else the patches in its middle, extended, give
 * the gap at its rim. A wide band that is neither is one of fitted surfaces, and no closer look
 * would show a point or a curve in it. */
static bool is_near_contact(layout *plan, const flat_group *group) {
    pairing *pair = plan->pair;
    const site *middle = NULL;
    const site *rim = NULL;
    double widest = PLAIN_AREA * scales_area_width(&pair->scale);
    for (int i = 0; i < group->flats.count && group->parted.count > 0; i++) {
        const site *flat = &plan->sites.at[group->flats.at[i]];
        const site *nearest = NULL;
        double apart = FAR;
        for (int j = 0; j < group->parted.count && apart > widest; j++) {
            const site *other = &plan->sites.at[group->parted.at[j]];
            const double way = distance(flat->witness.point, other->witness.point);
            nearest = way < apart ? other : nearest;
            apart = least(apart, way);
        }
        pairing_spend(pair, 1 + (size_t)group->parted.count / SITES_PER_WORK);
        if (apart > widest) {
            widest = apart;
            middle = flat;
            rim = nearest;
        }
    }
    if (!middle || !rim || group->gap.high - group->gap.low <= scales_level(&pair->scale) ||
        !band_is_wide_at(pair, middle))
        return false;
    const patch_pair on = patch_pair_at(pair, middle->witness.at);
    probe extended = probe_at(pair, &on, middle->witness.at);
    return !meet_under(pair, &on, rim->witness.point, &extended) ||
           fabs(probe_gap(&extended) - rim->gap) > CONTINUED * fabs(rim->gap);
}

/* Better a large tile than a deep one: the point of an overlap should be nowhere special. */
static double merit(const site *of) {
    return least(of->depth, of->size);
}

/* Where an overlap reaches a border, that border stays in contact. A sliver between two borders
 * that merely touch is all in the band too, but has no outline. */
static bool lacks_outline(const layout *plan, const flat_group *group) {
    const region around = region_grown(&group->hull, TILE_GROWTH);
    for (int i = 0; i < plan->borders->stretches.count; i++) {
        const site_list sites = plan->borders->stretches.at[i].sites;
        region along = region_at(sites.at[0].witness.at);
        for (int j = 1; j < sites.count; j++)
            region_join(plan->pair, &along, &sites.at[j].tile);
        if (regions_meet(plan->pair, &along, &around))
            return false;
    }
    return region_at_end(plan->pair, &group->hull);
}

static void decide(layout *plan, flat_group *group) {
    const site *inside = &plan->sites.at[group->deepest];
    group->decided = true;
    if (inside->depth <= plan->pair->scale.contact && !group->fades)
        return;
    if (is_near_contact(plan, group))
        plan->out.near_contact = true;
    else
        walk_to_neighbours(plan, group);
    if (!group->fades)
        walk_all_ways(plan, group);
    if (!group->fades && !lacks_outline(plan, group)) {
        group->area = plan->out.areas.count;
        PUSH(plan->pair->memory, plan->out.areas, inside->witness);
        return;
    }

    group->compact = group->polar && group->reach <= COMPACT * scales_width(&plan->pair->scale);
    if (group->compact)
        return;
    PUSH(plan->pair->memory, plan->out.doubts,
         (doubt){group->hull, MSSI_DOUBT_TOPOLOGY, inside->witness});
    PUSH(plan->pair->memory, plan->out.refinements,
         (refinement){.window = region_grown(&group->hull, 1),
                      .size = FAR,
                      .unflat = true,
                      .place = inside->witness});
}

static flat_group *gather(layout *plan, int *groups) {
    flat_group *all = NEW_ZEROED(plan->pair->memory, flat_group, plan->sites.count);
    for (int i = 0; i < plan->sites.count; i++) {
        const site *one = &plan->sites.at[i];
        if (one->kind != SITE_FLAT)
            continue;
        flat_group *group = &all[group_of(groups, i)];
        if (!group->met)
            *group = (flat_group){.met = true,
                                  .first = one->witness.point,
                                  .deepest = i,
                                  .hull = one->tile,
                                  .gap = {FAR, -FAR},
                                  .area = NONE};
        region_join(plan->pair, &group->hull, &one->tile);
        group->reach = most(group->reach, distance(group->first, one->witness.point) + one->size);
        if (merit(one) > merit(&plan->sites.at[group->deepest]))
            group->deepest = i;
        group->gap = (interval){least(group->gap.low, one->gap), most(group->gap.high, one->gap)};
        note_neighbours(plan, i, group);
    }
    return all;
}

/* Poles, and what the extended surfaces do beyond the outline, belong to the overlap. */
static void absorb_around(layout *plan, const int *area_of) {
    int_list queue = {0};
    for (int i = 0; i < plan->sites.count; i++)
        if (area_of[i] != NONE)
            PUSH(plan->pair->memory, queue, i);
    for (int next = 0; next < queue.count; next++)
        EACH_NEIGHBOUR (other, plan->touching, queue.at[next]) {
            const site *one = &plan->sites.at[*other];
            if (plan->owner[*other] != FREE || (one->kind == SITE_CORE && one->order == 0))
                continue;
            plan->owner[*other] = BY_AREA;
            if (one->depth > 0)
                PUSH(plan->pair->memory, queue, *other);
        }
}

/* An overlap goes on through the cells round a pole. */
static bool carries_area(const site *of) {
    return of->kind == SITE_FLAT || (of->kind == SITE_CORE && of->order == 0);
}

int *find_areas(layout *plan) {
    bool flat = false;
    for (int i = 0; i < plan->sites.count; i++)
        flat = flat || plan->sites.at[i].kind == SITE_FLAT;
    if (!flat)
        return NULL;
    int *groups = groups_make(plan->pair->memory, plan->sites.count);
    for (int i = 0; i < plan->sites.count; i++)
        EACH_NEIGHBOUR (other, plan->touching, i)
            if (carries_area(&plan->sites.at[i]) && carries_area(&plan->sites.at[*other]))
                groups_join(groups, i, *other);
    flat_group *all = gather(plan, groups);
    int *area_of = NEW(plan->pair->memory, int, plan->sites.count);
    for (int i = 0; i < plan->sites.count; i++) {
        area_of[i] = NONE;
        if (plan->sites.at[i].kind != SITE_FLAT)
            continue;
        if (!all[group_of(groups, i)].decided)
            decide(plan, &all[group_of(groups, i)]);
        area_of[i] = all[group_of(groups, i)].area;
        if (all[group_of(groups, i)].compact)
            plan->sites.at[i].kind = SITE_CORE;
        else
            plan->owner[i] = area_of[i] == NONE ? BY_NOTHING : BY_AREA;
    }
    absorb_around(plan, area_of);
    return area_of;
}
