#include "topology/centres.h"

#include "gap/centre.h"
#include "topology/stretches.h"

/* The centre of a ring is half its extent from the nearest site. */
#define HOLLOW 0.2
enum { FEWEST_IN_RING = 8 };

/* Members from which a search for the centre starts again. */
enum { MORE_STARTS = 4 };

unsigned move_to_poles(const pairing *pair, const region *tile, double at[4]) {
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

probe probe_at_pole(pairing *pair, const double at[4], unsigned polar) {
    probe here = probe_at(pair, NULL, at);
    if (polar != 3)
        probe_foot(pair, NULL, &here, polar == 1, here.on[polar != 1].point);
    return here;
}

static void set_centre(const layout *plan, hub *of, probe *here, site_kind kind) {
    pairing *pair = plan->pair;
    const double depth = probe_depth(pair, here);
    probe_into_panels(pair, here);
    const probe inside = probe_at(pair, NULL, here->at);
    const region tile = region_at(inside.at);
    of->centre = site_at(pair, &inside, kind, &tile, of->extent);
    of->centre.depth = least(of->centre.depth, depth);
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
    probe here = probe_at_pole(pair, at, polar);
    of->polar = true;
    of->hollow = of->hollow && of->extent > scales_width(&pair->scale);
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
        of->has_core = of->has_core || one->kind == SITE_CORE;
        of->at_end = of->at_end || one->kind == SITE_BORDER;
    }
    of->hollow = of->members.count >= FEWEST_IN_RING &&
                 distance(best->witness.point, mean) > HOLLOW * of->extent + best->size;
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

/* Arms that touch each other would cross a seam right beside their centre in one and the same
 * place. The seam is as good a centre, if the gap cannot tell the difference. */
static void snap_to_seams(pairing *pair, probe *here) {
    for (int k = 0; k < 4; k++) {
        const double seam = unwrap(pairing_bound(pair, k, 0), here->at[k], pair->period[k]);
        if (pair->period[k] == 0 ||
            fabs(seam - here->at[k]) > scales_width(&pair->scale) * norm(here->gradient[k]))
            continue;
        probe moved = *here;
        moved.at[k] = seam;
        probe_side(pair, NULL, &moved, k / 2);
        if (probe_foot(pair, NULL, &moved, 1 - k / 2, moved.on[k / 2].point) &&
            fabs(probe_gap(&moved) - probe_gap(here)) <= scales_level(&pair->scale))
            *here = moved;
    }
}

/* One band may hold several centres, and a thin patch gives a poor field. So unless the gap is
 * zero, some more members are tried as starts, spread over the list. */
static void search_centre(layout *plan, field_basis *basis, hub *of, probe *here) {
    /* Tiles at the level of rounding say nothing of how far the contact reaches. */
    const double extent = most(of->extent, scales_width(&plan->pair->scale));
    contact_centre best = centre_near(plan->pair, basis, here, extent);
    const int starts = (int)least(MORE_STARTS, of->members.count - 1);
    for (int i = 0; i < starts && (best.kind != CENTRE_FOUND ||
                                   probe_distance(&best.place) > 16 * plan->pair->scale.noise);
         i++) {
        const site *from = member(plan, of, (2 * i + 1) * of->members.count / (2 * starts));
        const probe start = probe_at(plan->pair, NULL, from->witness.at);
        const contact_centre other = centre_near(plan->pair, basis, &start, extent);
        if (other.kind == CENTRE_FOUND &&
            (best.kind != CENTRE_FOUND ||
             probe_distance(&other.place) < 0.5 * probe_distance(&best.place)))
            best = other;
    }
    *here = best.place;
    of->slanted = best.kind == CENTRE_SLANTED;
    of->lost = best.kind == CENTRE_LOST;
    /* Where a valley's walls flatten, its sites take the band for far wider than it is. */
    of->band = least(of->band, best.radius);
    snap_to_seams(plan->pair, here);
}

void find_centre(layout *plan, field_basis *basis, hub *of) {
    pairing_spend(plan->pair, 1);
    const site *middle = middle_member(plan, of);
    const site *critical = only_critical(plan, of);
    /* A tile shows an extremum only if that is not the pole itself. */
    if ((!critical || critical->kind != SITE_EXTREMUM) && centre_at_pole(plan, of)) {
        of->simple = false;
        return;
    }
    probe here = probe_at(plan->pair, NULL, (critical ? critical : middle)->witness.at);
    const bool irregular = middle->kind == SITE_CORE && middle->order == 0;
    of->degenerate = !critical && !irregular;
    if (of->degenerate)
        search_centre(plan, basis, of, &here);
    set_centre(plan, of, &here, critical ? critical->kind : SITE_CORE);
    of->genuine = of->genuine && !of->slanted;
}

/* Beside a pole the tiles are wedges, in which a round hollow passes for a valley or for cores. */
static void leave_pole(layout *plan, field_basis *basis, hub *of) {
    const site *lowest = &of->centre;
    for (int i = 0; i < of->members.count; i++) {
        const site *one = member(plan, of, i);
        lowest = one->kind != SITE_BORDER && fabs(one->gap) < fabs(lowest->gap) ? one : lowest;
    }
    const double nearer = 0.5 * fabs(of->centre.gap) - scales_level(&plan->pair->scale);
    if (fabs(lowest->gap) > nearer)
        return;
    const probe start = probe_at(plan->pair, NULL, lowest->witness.at);
    contact_centre found = centre_near(plan->pair, basis, &start, lowest->size);
    if (found.kind == CENTRE_FOUND && probe_distance(&found.place) <= nearer) {
        of->polar = false;
        set_centre(plan, of, &found.place, SITE_EXTREMUM);
    }
}

/* The band of a cusp or a tacnode may hold an ordinary critical point too. */
static void leave_critical_point(layout *plan, field_basis *basis, hub *of) {
    for (int i = 0, starts = 0; i < of->members.count && starts < MORE_STARTS; i++) {
        const site *floor = member(plan, of, i);
        if (floor->kind != SITE_VALLEY)
            continue;
        starts++;
        const probe start = probe_at(plan->pair, NULL, floor->witness.at);
        contact_centre found = centre_near(plan->pair, basis, &start, floor->size);
        if (found.degenerate && probe_distance(&found.place) <= plan->pair->scale.contact) {
            of->degenerate = true;
            snap_to_seams(plan->pair, &found.place);
            set_centre(plan, of, &found.place, SITE_CORE);
            return;
        }
    }
}

/* An ordinary critical point on a valley is only its floor wavering, and no end of it. */
static bool wavers_at_end(const layout *plan, const hub *of) {
    return of->at_end && is_critical(&of->centre) && hub_touches(plan, of, BY_VALLEY);
}

void choose_centre(layout *plan, field_basis *basis, hub *of) {
    if (of->polar)
        leave_pole(plan, basis, of);
    else if (is_critical(&of->centre) && !wavers_at_end(plan, of))
        leave_critical_point(plan, basis, of);
}

void prefer_border(layout *plan, hub *of) {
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
    if (of->genuine && !of->lost && !on_cut && !wavers_at_end(plan, of) &&
        (of->centre.depth > 0 || hypot(apart, of->centre.depth) <= SAME_CRITICAL * of->extent))
        return;
    const site_kind kind = of->centre.kind;
    of->centre = *nearest;
    of->centre.kind = kind;
    of->centre.size = most(nearest->size, of->extent);
    of->genuine = true;
    of->slanted = false;
}

void move_onto_stretch(layout *plan, hub *of) {
    site nearest;
    of->centre.order = of->polar ? 0 : 1;
    of->centre.band = of->extent;
    /* The size of a core tells how wide the band is; the length of a piece of valley does not. */
    site centre = of->centre;
    if (of->degenerate && !of->has_core) {
        centre.kind = SITE_VALLEY;
        centre.band = of->band;
    }
    of->stretch = stretch_near(plan, &centre, &nearest);
    if (of->stretch == NONE)
        return;
    of->at_end = true;
    of->slanted = false;
    if (!of->polar)
        of->centre.witness = nearest.witness;
}
