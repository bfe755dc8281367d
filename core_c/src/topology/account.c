#include "topology/account.h"

#include "topology/centres.h"
#include "topology/mend.h"
#include "topology/neighbours.h"

/* A string of cores so many tiles long with no centre may be a curve that rounding hides. */
#define LONGEST_SLANT 16

/* In bands. A valley that runs further from its junction to a border is a segment. */
#define SHORTEST_ARM 2

static bool arms_add_up(const hub *of, const scales *scale) {
    /* A border may cut off arms that are still within the contact. But an odd number that stop
     * well short of it leaves a way from one sign of the gap to the other. */
    const double cut_off = of->valleys > 0 ? SHORTEST_ARM * of->band
                           : (of->arms[0] + of->arms[1]) % 2 && of->stretch == NONE
                               ? scales_width(scale)
                               : FAR;
    if (of->centre.depth <= scale->contact || (of->at_end && of->centre.depth <= cut_off))
        return true;
    /* Valleys pass through, and one of odd order is a crossing too. */
    if (of->valleys > 0)
        return of->polar || (of->valleys + of->arms[0] + of->arms[1]) % 2 == 0;
    if (of->simple)
        return of->arms[0] == of->arms[1] &&
               of->arms[0] == (of->centre.kind == SITE_SADDLE ? 2 : 0);
    return of->arms[0] == of->arms[1];
}

/* A contact that joins a border point to a distant one, or to a pole, should have been a segment.
 */
static bool spans_the_panels(const layout *plan, const hub *of) {
    if (of->stretch != NONE || of->arms[0] + of->arms[1] > 0)
        return false;
    const site *first = NULL;
    for (int i = 0; i < of->members.count; i++) {
        const site *one = member(plan, of, i);
        if (one->kind != SITE_BORDER)
            continue;
        first = first ? first : one;
        if (of->polar ? distance(of->centre.witness.point, one->witness.point) >
                            SHARED_BANDS * most(of->band, scales_width(&plan->pair->scale))
                      : distance(first->witness.point, one->witness.point) >
                            of->band + first->size + one->size)
            return true;
    }
    return false;
}

/* No arm could be fitted all along it to its centre. */
static bool is_fading_valley(const hub *of) {
    return !of->has_core && !of->simple && of->valleys == 0 && of->stretch == NONE &&
           of->extent > LONGEST_JUNCTION * of->band;
}

/* A long floor with no centre that turns more than an arc does, and from which nothing leads on,
 * may be a closed valley with a gap in it. */
static bool is_broken_valley(const layout *plan, const hub *of) {
    bool turns = false;
    for (int i = 1; i < of->members.count; i++)
        turns = turns ||
                fabs(dot(member(plan, of, i)->tangent, member(plan, of, 0)->tangent)) < ARC_CONE;
    return turns && is_fading_valley(of) && hub_weaves(plan, of) &&
           of->arms[0] + of->arms[1] == 0 && !hub_touches(plan, of, BY_VALLEY);
}

/* Whether the gap changes its sign along a border in the hub, and yet no curve ends in it. */
static bool hides_crossing(const layout *plan, const hub *of) {
    int changes = 0;
    for (int i = 0; i < of->members.count; i++) {
        const site *one = member(plan, of, i);
        if (one->kind == SITE_BORDER && !one->crosses)
            return false;
        changes += one->crosses;
    }
    return changes == 1 && of->stretch == NONE && of->arms[0] + of->arms[1] + of->valleys == 0 &&
           !hub_touches(plan, of, BY_VALLEY);
}

static bool has_swallowed_an_end(const layout *plan, const hub *of) {
    for (int i = 0; i < of->members.count && of->stretch == NONE && of->valleys == 0; i++) {
        const site *one = member(plan, of, i);
        if (ends_an_arm(&plan->pair->scale, one,
                        distance(one->witness.point, of->centre.witness.point) - one->size))
            return true;
    }
    return false;
}

/* No one point stands for a band with ordinary critical points so far apart. */
static bool sprawls(const layout *plan, const hub *of) {
    const site *first = NULL;
    for (int i = 0; i < of->members.count; i++) {
        const site *one = member(plan, of, i);
        if (!is_critical(one) || one->depth < 0)
            continue;
        first = first ? first : one;
        if (distance(first->witness.point, one->witness.point) >
                scales_area_width(&plan->pair->scale) &&
            fabs(first->gap - one->gap) > plan->pair->scale.contact / 16 && of->at_end)
            return true;
    }
    return false;
}

static bool touches_arm(const layout *plan, const hub *of) {
    for (int i = 0; i < of->members.count; i++)
        EACH_NEIGHBOUR (other, plan->touching, of->members.at[i])
            if (plan->owner[*other] == FREE && plan->sites.at[*other].kind == SITE_CROSSING &&
                plan->sites.at[*other].depth > 0)
                return true;
    return false;
}

/* A valley's floor has extrema of its own, but the tile of a lone point may touch a valley too. */
static bool is_part_of_valley(layout *plan, const hub *of) {
    bool any = false;
    for (int i = 0; i < plan->out.branches.count && !any; i++)
        any = plan->out.branches.at[i].kind == BRANCH_VALLEY;
    return any && hub_touches(plan, of, BY_VALLEY) &&
           (!of->simple || of->centre.depth <= of->band ||
            valley_passes(plan, of->centre.witness.point));
}

/* The rest of a valley that breaks off lies within some bands of it, perhaps without any tile. */
static void include_bands(pairing *pair, const hub *of, region *hull) {
    const probe here = probe_at(pair, NULL, of->centre.witness.at);
    region around;
    for (int k = 0; k < 4; k++) {
        const double reach = SHORTEST_ARM * of->band * norm(here.gradient[k]);
        around.low[k] = here.at[k] - reach;
        around.high[k] = here.at[k] + reach;
    }
    region_join(pair, hull, &around);
}

void account_for_hubs(layout *plan) {
    for (int i = 0; i < plan->hubs.count; i++) {
        hub *of = &plan->hubs.at[i];
        if (of->members.count == 0 || hub_touches(plan, of, BY_DOUBT) ||
            hub_touches(plan, of, BY_AREA))
            continue;
        region hull = member(plan, of, 0)->tile;
        double size = 0;
        for (int j = 0; j < of->members.count; j++) {
            region_join(plan->pair, &hull, &member(plan, of, j)->tile);
            size = most(size, member(plan, of, j)->size);
        }
        if (of->valleys > 0 && !of->polar)
            include_bands(plan->pair, of, &hull);
        plan->out.near_contact |= plan->wary && hub_weaves(plan, of);
        const bool hides = hides_crossing(plan, of);
        if ((hides ||
             ((of->slanted || (plan->wary && is_fading_valley(of))) && touches_arm(plan, of))) &&
            !refinements_on(plan->pair, plan->heeded, &hull).strict)
            PUSH(plan->pair->memory, plan->out.refinements,
                 (refinement){
                     .window = hull, .place = of->centre.witness, .size = FAR, .strict = true});
        else if (hides || sprawls(plan, of) || has_swallowed_an_end(plan, of) ||
                 !arms_add_up(of, &plan->pair->scale) || spans_the_panels(plan, of) || of->hollow ||
                 is_broken_valley(plan, of) || (of->slanted && of->extent > LONGEST_SLANT * size))
            layout_doubt(plan, of->genuine ? &of->centre : member(plan, of, 0), &hull, size / 4);
        if (of->genuine && of->stretch == NONE && !is_part_of_valley(plan, of))
            layout_hub_junction(plan, i);
    }
}

typedef struct border_tally {
    const site *point;
    int sum;     /* of its crossings and its changes of sign */
    bool exempt; /* a corner is there, or a curve that may or may not part the signs */
} border_tally;

void account_for_borders(layout *plan) {
    const sketch *made = &plan->out;
    border_tally *at = NEW_ZEROED(plan->pair->memory, border_tally, made->junctions.count);
    for (int i = 0; i < 2 * made->branches.count; i++) {
        border_tally *end = &at[made->branches.at[i / 2].end[i % 2]];
        end->sum++;
        end->exempt = end->exempt || made->branches.at[i / 2].kind != BRANCH_CROSSING;
    }
    for (int i = plan->sites.count - plan->borders->points.count; i < plan->sites.count; i++) {
        const hub *owner = plan->owner[i] >= 0 ? &plan->hubs.at[plan->owner[i]] : NULL;
        const int index = owner ? owner->junction : plan->junction[i];
        if (index == NONE)
            continue;
        at[index].point = &plan->sites.at[i];
        at[index].sum += plan->sites.at[i].crosses;
        at[index].exempt =
            at[index].exempt || !plan->sites.at[i].alone || (owner && owner->stretch != NONE);
    }
    for (const border_tally *one = at; one < at + made->junctions.count; one++)
        if (one->point && !one->exempt && one->sum % 2) {
            const double reach = one->point->size + scales_width(&plan->pair->scale);
            const doubt around =
                doubt_around(plan->pair, &one->point->witness, reach, MSSI_DOUBT_TOPOLOGY);
            layout_doubt(plan, one->point, &around.box, reach / 4);
        }
}
