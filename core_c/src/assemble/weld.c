/* One place has one junction, whichever panels and parameters reach it. */
#include "assemble/web.h"

#include "base/ranking.h"

void web_add_sketch(web *all, const pairing *panels, const sketch *part) {
    for (int i = 0; i < part->branches.count; i++) {
        branch moved = part->branches.at[i];
        KEEP(all->memory, moved.sites);
        moved.end[0] += all->junctions.count;
        moved.end[1] += all->junctions.count;
        moved.area += moved.area == NONE ? 0 : all->areas.count;
        moved.panels = all->panels.count;
        PUSH(all->memory, all->branches, moved);
    }
    if (part->branches.count > 0)
        PUSH(all->memory, all->panels, pairing_copy(panels, all->memory));
    for (int i = 0; i < part->junctions.count; i++) {
        junction moved = part->junctions.at[i];
        moved.cells.count = all->detail ? moved.cells.count : 0;
        KEEP(all->memory, moved.cells);
        PUSH(all->memory, all->junctions, moved);
    }
    for (int i = 0; i < part->areas.count; i++)
        PUSH(all->memory, all->areas, part->areas.at[i]);
    for (int i = 0; i < part->doubts.count; i++)
        PUSH(all->memory, all->doubts, part->doubts.at[i]);
}

double weld_radius(const scales *scale) {
    return most(2 * scale->contact, scale->tolerance);
}

static ranked *rank_junctions(const web *all) {
    ranked *order = NEW(all->memory, ranked, all->junctions.count);
    for (int i = 0; i < all->junctions.count; i++)
        order[i] = (ranked){sweep_key(all->junctions.at[i].place.point), i};
    ranking_sort(order, all->junctions.count);
    return order;
}

static bool one_place(const web *all, const junction *a, const junction *b) {
    pairing_spend(all->whole, 1);
    /* Arms that touch at a hub may cross a seam next to it side by side, without meeting there. */
    if (a->seam_of && b->seam_of && (a->seam_of != b->seam_of || (a + 1 != b && b + 1 != a)))
        return false;
    /* A fitted curve no longer follows its junction, so that must stay within its error. */
    if (a->seam_of || b->seam_of) {
        const scales *scale = &all->whole->scale;
        if (distance(a->place.point, b->place.point) > most(scale->tolerance, scale->contact))
            return false;
    }
    const bool reaches = a->vague || b->vague || least(a->reach, b->reach) > 0;
    const double radius =
        most(weld_radius(&all->whole->scale), reaches ? most(a->reach, b->reach) : 0);
    return distance(a->place.point, b->place.point) <= radius &&
           spots_on_one_sheet(all->whole, &a->place, &b->place);
}

void weld_junctions(web *all) {
    const int count = all->junctions.count;
    junction *at = all->junctions.at;
    const ranked *order = rank_junctions(all);
    double widest = weld_radius(&all->whole->scale);
    for (int i = 0; i < count; i++)
        widest = most(widest, at[i].reach);
    all->same = groups_make(all->memory, count);
    for (int i = 0; i < count; i++)
        for (int j = i + 1; j < count && order[j].key - order[i].key <= widest; j++)
            if (group_of(all->same, order[i].index) != group_of(all->same, order[j].index) &&
                one_place(all, &at[order[i].index], &at[order[j].index]))
                groups_join(all->same, order[i].index, order[j].index);
    for (int i = 0; i < count; i++) {
        junction *first = &at[group_of(all->same, i)];
        const bool dangling = first->dangling || at[i].dangling;
        const bool clipped = first->clipped || at[i].clipped;
        if (first->vague && !at[i].vague)
            *first = at[i];
        first->dangling = dangling;
        first->clipped = clipped;
    }
    for (int end = 0; end < 2; end++) {
        for (int i = 0; i < all->branches.count; i++)
            all->branches.at[i].end[end] = group_of(all->same, all->branches.at[i].end[end]);
        for (int i = 0; i < all->strands.count; i++)
            all->strands.at[i].end[end] = group_of(all->same, all->strands.at[i].end[end]);
    }
}

/* The site of the stretch at a junction that lies on it, between its ends. Gives the index of the
 * first site after it, or NONE. */
static int place_on_stretch(const web *all, const branch *line, const junction *of, site *found) {
    pairing *pair = &all->panels.at[line->panels];
    const int along = line->along.parameter ^ 1;
    const site *sites = line->sites.at;
    const double first = sites[0].witness.at[along];
    const double last = LAST(line->sites).witness.at[along];
    const double value = unwrap(of->place.at[along], 0.5 * (first + last), pair->period[along]);
    if (value <= first || value >= last)
        return NONE;
    int after = 1;
    while (sites[after].witness.at[along] < value)
        after++;
    double at[4];
    const double share = ratio(value - sites[after - 1].witness.at[along],
                               sites[after].witness.at[along] - sites[after - 1].witness.at[along]);
    for (int k = 0; k < 4; k++)
        at[k] =
            mix(sites[after - 1].witness.at[k],
                unwrap(sites[after].witness.at[k], sites[after - 1].witness.at[k], pair->period[k]),
                share);
    at[along] = value;
    at[line->along.parameter] = line->along.value;
    const vec3 point = pairing_jet(pair, NULL, along / 2, at).point;
    const double radius = weld_radius(&pair->scale);
    if (distance(point, of->place.point) > radius ||
        distance(point, sites[0].witness.point) <= 2 * radius ||
        distance(point, LAST(line->sites).witness.point) <= 2 * radius)
        return NONE;
    probe here = probe_at(pair, NULL, at);
    probe_foot(pair, NULL, &here, 1 - along / 2, point);
    const region tile = region_at(here.at);
    *found = site_at(pair, &here, SITE_BORDER, &tile, 0);
    found->node = sites[after].node;
    return spots_on_one_sheet(all->whole, &found->witness, &of->place) ? after : NONE;
}

static bool at_pole(const pairing *pair, const spot *place) {
    for (int k = 0; k < 8; k++)
        if (pairing_side(pair, k / 2, k % 2) == SIDE_POLE &&
            place->at[k / 2] == pairing_bound(pair, k / 2, k % 2))
            return true;
    return false;
}

static void split_at(web *all, int index, int at) {
    branch *line = &all->branches.at[index];
    site cut;
    const bool own = group_of(all->same, at) != at || all->junctions.at[at].dropped ||
                     at == line->end[0] || at == line->end[1];
    const int after = own ? NONE : place_on_stretch(all, line, &all->junctions.at[at], &cut);
    if (after != NONE) {
        const branch rest =
            branch_split(all->memory, line, after, &cut, at, at_pole(all->whole, &cut.witness));
        PUSH(all->memory, all->branches, rest);
    }
}

void split_stretches(web *all) {
    const ranked *order = NULL;
    for (int i = 0; i < all->branches.count; i++) {
        const site_list sites = all->branches.at[i].sites;
        if (all->branches.at[i].kind != BRANCH_STRETCH)
            continue;
        order = order ? order : rank_junctions(all);
        double low = FAR;
        double high = -FAR;
        for (int j = 1; j < sites.count; j++) {
            const vec3 ends[2] = {sites.at[j - 1].witness.point, sites.at[j].witness.point};
            const double reach = distance(ends[0], ends[1]); /* a regular piece stays this near */
            low = least(low, sweep_key(middle(ends[0], ends[1])) - reach);
            high = most(high, sweep_key(middle(ends[0], ends[1])) + reach);
        }
        for (int j = ranking_from(order, all->junctions.count, low);
             j < all->junctions.count && order[j].key <= high; j++) {
            pairing_spend(all->whole, 1);
            split_at(all, i, order[j].index);
        }
    }
}
