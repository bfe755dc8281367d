#include "topology/stretches.h"

#include "enclose/partners.h"

/* Between a stretch and a crossing beside it the gap peaks at a quarter of slope times distance,
 * so up to four bands away that peak is in the band. */
#define BANDS 4

/* Cosine of the angle within which a crossing heads for a stretch. */
#define HEAD_ON 0.9

/* A core is as small as its gap varies by 1/256 of the band; even at first order it lies within
 * this many of its sizes from the band's edge. */
#define CORE_SIZES 256

static double band_reach(const pairing *pair, const site *of) {
    const double least_reach = BANDS * pair->scale.contact;
    switch (of->kind) {
    case SITE_CORE:
        return most(least_reach, (of->order == 0 ? 2 : CORE_SIZES) * of->size);
    case SITE_BORDER:
        /* Where the surfaces are parallel its own band has no end, as along any valley. */
        return most(least_reach + of->size,
                    BANDS * least(of->band, of->size + scales_area_width(&pair->scale)));
    default:
        return most(least_reach, BANDS * of->band);
    }
}

/* The place of the stretch that has the site's parameter along it, or its nearer end. */
static bool place_beside(pairing *pair, const stretch *line, const site *of, double reach,
                         probe *here) {
    const int across = line->along.parameter;
    const int along = across ^ 1;
    const site *first = &line->sites.at[0];
    const site *last = &LAST(line->sites);
    double at[4];
    for (int k = 0; k < 4; k++)
        at[k] = of->witness.at[k];
    at[across] = line->along.value;
    at[along] = unwrap(at[along], 0.5 * (first->witness.at[along] + last->witness.at[along]),
                       pair->period[along]);
    at[along] = clamp(at[along], first->witness.at[along], last->witness.at[along]);
    const int own = across / 2;
    if (distance(pairing_jet(pair, NULL, own, at).point, of->witness.point) > reach)
        return false;
    *here = probe_at(pair, NULL, at);
    probe_foot(pair, NULL, here, 1 - own, here->on[own].point);
    const spot beside = probe_spot(here);
    return probe_distance(here) <= 2 * pair->scale.contact + of->size * (of->order == 0) &&
           spots_on_one_sheet(pair, &of->witness, &beside);
}

int stretch_near(layout *plan, const site *of, site *nearest) {
    pairing *pair = plan->pair;
    const double contact = pair->scale.contact;
    double reach = band_reach(pair, of);
    int found = NONE;
    for (int i = 0; i < plan->borders->stretches.count; i++) {
        probe here;
        if (!place_beside(pair, &plan->borders->stretches.at[i], of, reach, &here))
            continue;
        const spot beside = probe_spot(&here);
        const double apart = distance(beside.point, of->witness.point);
        /* A crossing that is only on its way to the stretch is in no band but its own. */
        const double ahead = fabs(dot(sub(beside.point, of->witness.point), of->tangent));
        if ((of->kind == SITE_CROSSING || of->crosses) && ahead > HEAD_ON * apart &&
            ahead > scales_area_width(&pair->scale))
            continue;
        if (apart > BANDS * contact && of->order != 0 &&
            !way_in_contact(pair, of, beside.point, 1.25 * contact))
            continue;
        found = i;
        reach = apart;
        if (!nearest)
            break;
        const region tile = region_at(here.at);
        *nearest = site_at(pair, &here, SITE_BORDER, &tile, apart + of->size);
    }
    return found;
}

void absorb_into_stretches(layout *plan) {
    for (int i = 0; i < plan->sites.count && plan->borders->stretches.count > 0; i++) {
        const site *one = &plan->sites.at[i];
        site nearest;
        if (one->kind != SITE_CROSSING && one->kind != SITE_VALLEY && one->kind != SITE_BORDER)
            continue;
        const int index = stretch_near(plan, one, &nearest);
        if (index == NONE)
            continue;
        plan->owner[i] = BY_STRETCH;
        /* With curves of its own so far from the side, the band is an area. */
        const double width = scales_area_width(&plan->pair->scale);
        if (plan->borders->stretches.at[index].wavers && one->kind == SITE_CROSSING &&
            one->depth > width && distance(nearest.witness.point, one->witness.point) > width)
            PUSH(plan->pair->memory, plan->out.doubts,
                 (doubt){one->tile, MSSI_DOUBT_TOPOLOGY, one->witness});
    }
}

static int area_beside(const layout *plan, const stretch *line, const int *area_of) {
    const int along = line->along.parameter ^ 1;
    const double centre =
        0.5 * (line->sites.at[0].witness.at[along] + LAST(line->sites).witness.at[along]);
    int after = 1;
    while (after + 1 < line->sites.count && line->sites.at[after].witness.at[along] < centre)
        after++;
    region middle = region_at(line->sites.at[after - 1].witness.at);
    const region next = region_at(line->sites.at[after].witness.at);
    region_join(plan->pair, &middle, &next);
    middle = region_grown(&middle, -0.25);
    for (int i = 0; i < plan->sites.count; i++) {
        if (area_of[i] == NONE)
            continue;
        const region tile = region_grown(&plan->sites.at[i].tile, 0.05);
        if (regions_meet(plan->pair, &tile, &middle))
            return area_of[i];
    }
    return NONE;
}

static int polar_hub_at(const layout *plan, const site *end, bool blind) {
    const double reach =
        most(POLE_REACH * smallest_cell(plan->pair), blind ? blind_reach(plan->pair) : 0);
    for (int i = 0; i < plan->hubs.count; i++) {
        const hub *at = &plan->hubs.at[i];
        if (at->polar && distance(at->centre.witness.point, end->witness.point) <= reach &&
            spots_on_one_sheet(plan->pair, &at->centre.witness, &end->witness))
            return i;
    }
    return NONE;
}

void add_stretch_branches(layout *plan, const int *area_of) {
    arena *memory = plan->pair->memory;
    for (int i = 0; i < plan->borders->stretches.count; i++) {
        const stretch *line = &plan->borders->stretches.at[i];
        branch made = {.kind = BRANCH_STRETCH, .sites = line->sites, .along = line->along};
        KEEP(memory, made.sites);
        made.area = area_of ? area_beside(plan, line, area_of) : NONE;
        for (int j = 0; j < made.sites.count; j++)
            made.sites.at[j].node = plan->sites.count + i;
        for (int end = 0; end < 2; end++) {
            site *last = &made.sites.at[end ? made.sites.count - 1 : 0];
            const int pole = polar_hub_at(plan, last, line->blind[end]);
            made.loose[end] = pole != NONE;
            if (pole != NONE) {
                last->witness = plan->hubs.at[pole].centre.witness;
                last->witness.at[line->along.parameter] = line->along.value;
            }
            made.end[end] =
                pole != NONE ? layout_hub_junction(plan, pole) : layout_junction(plan, last);
            if (pole == NONE && line->blind[end]) {
                LAST(plan->out.junctions).vague = true;
                LAST(plan->out.junctions).reach = POLE_REACH * smallest_cell(plan->pair);
            }
        }
        PUSH(memory, plan->out.branches, made);
    }
}
