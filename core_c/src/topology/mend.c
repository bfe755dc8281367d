#include "topology/mend.h"

/* Cosine of the angle up to which two valleys that meet are one. */
#define RUNS_ON 0.9

/* How many sites at one end only lead to the point, because the branch ends there. */
static int sites_leading_to(const branch *path, int end, vec3 point) {
    int count = 0;
    for (; path->loose[end] && count < path->sites.count; count++) {
        const site *one = &path->sites.at[end ? path->sites.count - 1 - count : count];
        if (distance(one->witness.point, point) > (count > 0 ? 2 * (one->band + one->size) : 0))
            break;
    }
    return count;
}

/* The index of the site after which the branch passes the point, or NONE. */
static int passes_after(pairing *pair, const branch *path, vec3 point) {
    pairing_spend(pair, 1 + (size_t)path->sites.count / 16);
    const int last = path->sites.count - 1 - sites_leading_to(path, 1, point);
    for (int i = sites_leading_to(path, 0, point); i < last; i++) {
        const site *a = &path->sites.at[i];
        const site *b = a + 1;
        const vec3 chord = sub(b->witness.point, a->witness.point);
        const double share = ratio(dot(sub(point, a->witness.point), chord), dot(chord, chord));
        if (share < 0 || share >= 1 || a->kind == SITE_CORE || b->kind == SITE_CORE)
            continue;
        /* The tangents give the bulge only roughly, so all of it counts as uncertain. */
        const double bulge = distance(a->tangent, b->tangent) * norm(chord) * share * (1 - share);
        if (distance(shift(a->witness.point, chord, share), point) > bulge + most(a->band, b->band))
            continue;
        /* At a junction there is no floor to be found; one that is found elsewhere passes by. */
        const site *near = share < 0.5 ? a : b;
        const gate through = gate_plane(point, unit(chord), norm(chord), pair->scale.noise);
        probe here = probe_at(pair, NULL, near->witness.at);
        if (!meet_floor(pair, NULL, &through, near->order, near->band, &here) ||
            distance(here.on[0].point, point) <= least(a->band, b->band))
            return i;
    }
    return NONE;
}

bool valley_passes(layout *plan, vec3 point) {
    const branch_list branches = plan->out.branches;
    for (int i = 0; i < branches.count; i++)
        if (branches.at[i].kind == BRANCH_VALLEY &&
            passes_after(plan->pair, &branches.at[i], point) != NONE)
            return true;
    return false;
}

void cut_valleys_at_hubs(layout *plan) {
    arena *memory = plan->pair->memory;
    branch_list *branches = &plan->out.branches;
    for (int index = 0; index < plan->hubs.count; index++) {
        const hub *at = &plan->hubs.at[index];
        /* What is cut off starts at the hub, and is not looked at again. */
        for (int i = 0, uncut = branches->count; i < uncut && at->genuine && !at->simple; i++) {
            branch *path = &branches->at[i];
            const int after = path->kind == BRANCH_VALLEY
                                  ? passes_after(plan->pair, path, at->centre.witness.point)
                                  : NONE;
            if (after == NONE || !spots_on_one_sheet(plan->pair, &path->sites.at[after].witness,
                                                     &at->centre.witness))
                continue;
            const branch rest = branch_split(memory, path, after + 1, &at->centre,
                                             layout_hub_junction(plan, index), true);
            PUSH(memory, *branches, rest);
        }
    }
    for (int i = 0; i < branches->count; i++)
        for (int index = 0; index < plan->hubs.count && branches->at[i].kind == BRANCH_VALLEY;
             index++) {
            hub *at = &plan->hubs.at[index];
            at->valleys +=
                (branches->at[i].end[0] == at->junction) + (branches->at[i].end[1] == at->junction);
        }
}

static void reverse(branch *path) {
    site *sites = path->sites.at;
    for (int i = 0, j = path->sites.count - 1; i <= j; i++, j--) {
        const site first = sites[i];
        sites[i] = sites[j];
        sites[j] = first;
        sites[i].tangent = scale(sites[i].tangent, i < j ? -1 : 1);
        sites[j].tangent = scale(sites[j].tangent, -1);
    }
    const branch before = *path;
    for (int end = 0; end < 2; end++) {
        path->end[end] = before.end[1 - end];
        path->loose[end] = before.loose[1 - end];
    }
}

static bool near_knot_line(pairing *pair, const hub *at) {
    const probe here = probe_at(pair, NULL, at->centre.witness.at);
    const patch_pair on = patch_pair_at(pair, here.at);
    for (int k = 0; k < 4; k++) {
        const patch *piece = on.piece[k / 2];
        const double own = here.at[k] - on.shift[k];
        if (least(own - piece->low[k % 2], piece->high[k % 2] - own) <=
            at->band * norm(here.gradient[k]))
            return true;
    }
    return false;
}

/* On one pair of patches a valley may turn back in a cusp, but it has no corner. */
static void doubt_corner(layout *plan, const hub *at, const site *before, const site *after) {
    if (fabs(dot(before->tangent, after->tangent)) >= RUNS_ON || near_knot_line(plan->pair, at))
        return;
    region around = before->tile;
    region_join(plan->pair, &around, &after->tile);
    layout_doubt(plan, before, &around, least(before->size, after->size) / 4);
}

/* `first` ends at the hub, and `second` starts there; they may be one. */
static void heal(layout *plan, const hub *of, branch *first, branch *second) {
    const site *before = &first->sites.at[first->sites.count - 2];
    const site *after = &second->sites.at[1];
    const vec3 chord = unit(sub(after->witness.point, before->witness.point));
    if (before->kind != SITE_VALLEY || after->kind != SITE_VALLEY)
        return;
    if (dot(chord, before->tangent) < RUNS_ON || dot(chord, after->tangent) < RUNS_ON) {
        doubt_corner(plan, of, before, after);
        return;
    }
    junction *at = &plan->out.junctions.at[first->end[1]];
    if (first == second) {
        LAST(first->sites) = *after;
        first->sites =
            (site_list){first->sites.at + 1, first->sites.count - 1, first->sites.count - 1};
        first->loose[0] = first->loose[1] = false;
        *at = (junction){.place = after->witness};
        return;
    }
    at->dropped = true;
    first->sites.count--;
    for (int i = 1; i < second->sites.count; i++)
        PUSH(plan->pair->memory, first->sites, second->sites.at[i]);
    first->end[1] = second->end[1];
    first->loose[1] = second->loose[1];
    *second = LAST(plan->out.branches);
    plan->out.branches.count--;
}

void heal_valleys(layout *plan) {
    for (int index = 0; index < plan->hubs.count; index++) {
        const hub *at = &plan->hubs.at[index];
        branch *found[2] = {NULL, NULL};
        int count = 0;
        for (int i = 0; i < 2 * plan->out.branches.count && at->valleys == 2 && !at->polar; i++)
            if (plan->out.branches.at[i / 2].end[i % 2] == at->junction && count++ < 2)
                found[count - 1] = &plan->out.branches.at[i / 2];
        if (count != 2 || found[0]->kind != BRANCH_VALLEY || found[1]->kind != BRANCH_VALLEY ||
            at->stretch != NONE || at->centre.depth <= plan->pair->scale.contact)
            continue;
        if (found[0]->end[1] != at->junction)
            reverse(found[0]);
        if (found[1]->end[0] != at->junction)
            reverse(found[1]);
        heal(plan, at, found[0], found[1]);
    }
}
