#include "paper/trials.h"

#include "enclose/partners.h"
#include "gap/centre.h"
#include "gap/critical.h"
#include "topology/arcs.h"
#include "topology/centres.h"

/* Tiles that are grown by so many widths meet if the paper's delta joins their cells. */
#define NEIGHBOUR_GROWTH 1.5

/* Round a corner of both surfaces' knot lines. A node over more is too large to be one contact. */
enum { MOST_PATCH_PAIRS = 16 };

/* No zoom parts the arms of a flat contact within its band, so a node is that contact once it
 * reaches no further than this many times the band's radius. */
#define FLAT_CONTACT_RADII 2

/* A floor that bends is followed in so many steps. A round contact is looked at in so many
 * directions, more than the zeros that its highest order has. */
enum { FLOOR_STEPS = 4, WALL_DIRECTIONS = 17 };

/* The factor by which the higher orders may change what the leading one predicts. */
#define RISE_SLACK 2.0

region node_hull(const pairing *pair, const site *seen, point_set node) {
    region hull = seen[node.at[0]].tile;
    for (int i = 1; i < node.count; i++)
        region_join(pair, &hull, &seen[node.at[i]].tile);
    return hull;
}

/* The Mapper sees only A's domain, in which two sheets of B may lie side by side. */
static bool lies_on_one_sheet(pairing *pair, arena *stack, const site *seen, point_set cells) {
    region *tiles = NEW(stack, region, cells.count);
    for (int i = 0; i < cells.count; i++)
        tiles[i] = region_grown(&seen[cells.at[i]].tile, NEIGHBOUR_GROWTH);
    int joined = 1;
    for (int next = 0; next < joined && joined < cells.count; next++) {
        pairing_spend(pair, 1 + (size_t)(cells.count - joined) / SITES_PER_WORK);
        for (int i = joined; i < cells.count; i++)
            if (regions_meet(pair, &tiles[next], &tiles[i])) {
                const region met = tiles[i];
                tiles[i] = tiles[joined];
                tiles[joined++] = met;
            }
    }
    return joined >= cells.count;
}

bool node_is_arc(pairing *pair, arena *stack, const site *seen, point_set node, vec3 *axis) {
    for (int i = 0; i < node.count; i++)
        if (seen[node.at[i]].kind == SITE_UNSURE)
            return false;
    const arena_mark mark = arena_here(stack);
    int *at = NEW(stack, int, node.count);
    point_set cells = {at, 0};
    for (int i = 0; i < node.count; i++)
        if (seen[node.at[i]].kind != SITE_BORDER)
            at[cells.count++] = node.at[i];
    const bool passes =
        tangents_fit_cone(seen, cells, axis) && lies_on_one_sheet(pair, stack, seen, cells);
    arena_rewind(stack, mark);
    return passes;
}

/* Of the cells that may hold a contact, the one nearest to their mean; or NULL. */
static const site *middle_of_unsure(const site *seen, point_set node) {
    vec3 sum = {0};
    int count = 0;
    for (int i = 0; i < node.count; i++)
        if (seen[node.at[i]].kind == SITE_UNSURE) {
            sum = add(sum, seen[node.at[i]].witness.point);
            count++;
        }
    const vec3 mean = scale(sum, ratio(1, count));
    const site *best = NULL;
    for (int i = 0; i < node.count; i++) {
        const site *one = &seen[node.at[i]];
        if (one->kind == SITE_UNSURE &&
            (!best || distance(one->witness.point, mean) < distance(best->witness.point, mean)))
            best = one;
    }
    return best;
}

static double reach_of(const site *one, vec3 point) {
    return distance(one->witness.point, point) + 0.5 * one->size;
}

static const site *farthest_from(const site *seen, point_set node, vec3 point) {
    const site *farthest = &seen[node.at[0]];
    for (int i = 1; i < node.count; i++)
        if (reach_of(&seen[node.at[i]], point) > reach_of(farthest, point))
            farthest = &seen[node.at[i]];
    return farthest;
}

static double reach_from(const site *seen, point_set node, vec3 point) {
    return reach_of(farthest_from(seen, node, point), point);
}

/* The patch pairs under a node. */
typedef struct underlay {
    patch_pair on[MOST_PATCH_PAIRS];
    int count;
} underlay;

static bool same_patch_pair(const pairing *pair, const patch_pair *a, const patch_pair *b) {
    for (int k = 0; k < 4; k++)
        if (fabs(a->shift[k] - b->shift[k]) > 0.5 * pair->period[k])
            return false;
    return a->piece[0] == b->piece[0] && a->piece[1] == b->piece[1];
}

static bool add_patch_pair(pairing *pair, underlay *all, const double at[4]) {
    const patch_pair on = patch_pair_at(pair, at);
    for (int i = 0; i < all->count; i++)
        if (same_patch_pair(pair, &all->on[i], &on))
            return true;
    if (all->count == MOST_PATCH_PAIRS)
        return false;
    all->on[all->count++] = on;
    return true;
}

/* Each cell of A lies in one patch, but its part of B may reach into others. */
static bool find_underlay(pairing *pair, const site *seen, point_set node, const double near[4],
                          underlay *all) {
    pairing_spend(pair, (size_t)node.count);
    for (int i = 0; i < 4 * node.count; i++) {
        const region *tile = &seen[node.at[i / 4]].tile;
        double at[4] = {0.5 * (tile->low[0] + tile->high[0]), 0.5 * (tile->low[1] + tile->high[1]),
                        (i & 1 ? tile->high : tile->low)[2], (i & 2 ? tile->high : tile->low)[3]};
        pairing_unwrap(pair, at, near);
        if (!add_patch_pair(pair, all, at))
            return false;
    }
    return true;
}

/* Whether the gap of each patch pair has a Hessian of one kind all over the node, and so one
 * critical point. Gives that of the pair which it lies on. */
static bool has_ordinary_centre(pairing *pair, field_basis *basis, const site *seen, point_set node,
                                const site *start, site *centre) {
    const region hull = node_hull(pair, seen, node);
    const region middle = region_grown(&hull, -0.5);
    spot from = start->witness;
    pairing_unwrap(pair, from.at, middle.low);
    underlay under = {.count = 0};
    if (!find_underlay(pair, seen, node, middle.low, &under))
        return false;
    double least_excess = FAR;
    for (int i = 0, bend = 0; i < under.count; i++) {
        field gap = {.on = under.on[i],
                     .low = {hull.low[0], hull.low[1]},
                     .high = {hull.high[0], hull.high[1]}};
        if (!field_build(pair, basis, from.at + 2, &gap) || gap.error > scales_level(&pair->scale))
            return false;
        const plot all = plot_of_field(pair, &gap);
        critical point;
        if (!plot_critical(pair, &all, &point) || (i > 0 && point.bend != bend))
            return false;
        bend = point.bend;
        const probe here = critical_probe(pair, &all, &point);
        double beyond[8];
        const double excess = field_excess(&gap, here.at, beyond);
        if (excess < least_excess) {
            const region tile = region_at(here.at);
            *centre = site_at(pair, &here, bend ? SITE_EXTREMUM : SITE_SADDLE, &tile, point.band);
            centre->band = point.band;
            least_excess = excess;
        }
    }
    return true;
}

/* The length of a long contact may come from rounding, or from the bend of a tangent curve. So its
 * floor is followed that far, where it must have risen by about the contact. */
static bool floor_rises(pairing *pair, const contact_centre *of, vec3 towards) {
    const vec3 from = of->place.on[0].point;
    const vec3 way = unit(sub(towards, from));
    probe here = of->place;
    for (int step = 1; step <= FLOOR_STEPS; step++) {
        const gate through = gate_plane(shift(from, way, of->length * step / FLOOR_STEPS), way,
                                        of->length, pair->scale.noise);
        if (!meet_floor(pair, NULL, &through, of->order, of->band, &here))
            return false;
    }
    const double rise = fabs(probe_gap(&here) - probe_gap(&of->place)) / pair->scale.contact;
    return rise >= 1 / RISE_SLACK && rise <= RISE_SLACK;
}

/* The same for a round contact, whose radius on an overlap is only rounding. That radius is the
 * largest term's, which the others may partly cancel, so the look goes as far as a node may. */
static bool walls_rise(pairing *pair, const contact_centre *of) {
    const vec3 first = any_across(of->place.normal[0]);
    const vec3 second = cross(of->place.normal[0], first);
    for (int i = 0; i < WALL_DIRECTIONS; i++) {
        const double angle = 2 * acos(-1) * i / WALL_DIRECTIONS;
        const vec3 way = shift(scale(first, cos(angle)), second, sin(angle));
        probe here = of->place;
        if (meet_under(pair, NULL,
                       shift(of->place.on[0].point, way, FLAT_CONTACT_RADII * of->radius), &here) &&
            fabs(probe_gap(&here) - probe_gap(&of->place)) >= pair->scale.contact / RISE_SLACK)
            return true;
    }
    return false;
}

/* A contact that is flatter than an ordinary one, or far longer than wide. A centre at which the
 * gap has a slope lies between critical points that a zoom can part. */
static bool has_flat_centre(pairing *pair, field_basis *basis, const site *seen, point_set node,
                            const site *start, site *centre) {
    const probe from = probe_at(pair, NULL, start->witness.at);
    const contact_centre found =
        centre_near(pair, basis, &from, reach_from(seen, node, start->witness.point));
    const double radius = most(found.kind == CENTRE_FOUND ? found.radius : 0, found.length);
    if ((!found.degenerate && found.length == 0) || radius > pair->scale.size)
        return false;
    const vec3 point = found.place.on[0].point;
    const site *farthest = farthest_from(seen, node, point);
    const double reach = reach_of(farthest, point);
    const region tile = region_at(found.place.at);
    *centre = site_at(pair, &found.place, SITE_CORE, &tile, least(reach, radius));
    centre->band = radius;
    return reach <= FLAT_CONTACT_RADII * radius &&
           centre->slope * (found.length > 0 ? found.band : radius) <= scales_level(&pair->scale) &&
           (found.length > 0 ? floor_rises(pair, &found, farthest->witness.point)
                             : walls_rise(pair, &found));
}

/* At a pole the gap has no derivatives to go by. One that is in exact contact stands for all that
 * lies within the width of an ordinary contact. */
static bool has_pole_as_centre(pairing *pair, const site *seen, point_set node, site *centre) {
    probe here = {.at = {0}};
    unsigned sides = 0;
    for (int i = 0; i < node.count; i++) {
        spot place = seen[node.at[i]].witness;
        const unsigned own = seen[node.at[i]].kind == SITE_UNSURE
                                 ? move_to_poles(pair, &seen[node.at[i]].tile, place.at)
                                 : 0;
        if (own > sides) {
            sides = own;
            here = probe_at_pole(pair, place.at, own);
        }
    }
    const double width = scales_width(&pair->scale);
    if (!sides || probe_distance(&here) > scales_level(&pair->scale) + pole_scatter(pair))
        return false;
    const region tile = region_at(here.at);
    *centre = site_at(pair, &here, SITE_CORE, &tile, width);
    centre->band = width;
    centre->order = 0;
    return reach_from(seen, node, centre->witness.point) <= FLAT_CONTACT_RADII * width;
}

/* The arms have no sites in the node, so none may end in it. A border may only pass through the
 * contact itself, whose tile then takes in that point. A flat contact that reaches a border
 * anywhere else may be an overlap. */
static bool explains_border_points(const pairing *pair, const site *seen, point_set node,
                                   site *centre) {
    const region hull = node_hull(pair, seen, node);
    bool on_panels = centre->depth >= -pair->scale.contact &&
                     (centre->kind != SITE_CORE || !region_at_end(pair, &hull));
    for (int i = 0; i < node.count; i++) {
        const site *one = &seen[node.at[i]];
        if (one->kind != SITE_BORDER)
            continue;
        const double apart = distance(one->witness.point, centre->witness.point);
        if (apart > least(centre->band, scales_area_width(&pair->scale)) ||
            ends_an_arm(&pair->scale, one, apart))
            return false;
        region_join(pair, &centre->tile, &one->tile);
        on_panels = true;
    }
    return on_panels;
}

bool node_is_contact(pairing *pair, field_basis *basis, const site *seen, point_set node,
                     site *centre) {
    const site *start = middle_of_unsure(seen, node);
    return start &&
           (has_ordinary_centre(pair, basis, seen, node, start, centre) ||
            has_flat_centre(pair, basis, seen, node, start, centre) ||
            has_pole_as_centre(pair, seen, node, centre)) &&
           fabs(centre->gap) <= pair->scale.contact &&
           explains_border_points(pair, seen, node, centre);
}
