#include "topology/layout.h"

bool hub_touches(const layout *plan, const hub *of, int owner) {
    for (int i = 0; i < of->members.count; i++)
        EACH_NEIGHBOUR (other, plan->touching, of->members.at[i])
            if (plan->owner[*other] == owner)
                return true;
    return false;
}

int layout_junction(layout *plan, const site *at) {
    const pairing *pair = plan->pair;
    junction made = {.place = at->witness};
    for (int k = 0; k < 4; k++)
        for (int side = 0; side < 2; side++)
            if (pairing_side(pair, k, side) == SIDE_CUT &&
                at->witness.at[k] == pairing_bound(pair, k, side))
                made.reach = at->size + 16 * pair->scale.noise * at->band / pair->scale.contact;
    PUSH(pair->memory, plan->out.junctions, made);
    return plan->out.junctions.count - 1;
}

int layout_hub_junction(layout *plan, int index) {
    hub *at = &plan->hubs.at[index];
    if (at->junction == NONE) {
        at->junction = layout_junction(plan, &at->centre);
        LAST(plan->out.junctions).clipped = at->at_end;
        LAST(plan->out.junctions).weaves = hub_weaves(plan, at);
        for (int i = 0; i < at->members.count; i++)
            PUSH(plan->pair->memory, LAST(plan->out.junctions).cells,
                 plan->sites.at[at->members.at[i]]);
    }
    return at->junction;
}

void layout_doubt(layout *plan, const site *at, const region *box, double size) {
    arena *memory = plan->pair->memory;
    const region window = region_grown(box, 0.5);
    PUSH(memory, plan->out.doubts, (doubt){region_grown(box, 1), MSSI_DOUBT_TOPOLOGY, at->witness});
    PUSH(memory, plan->out.refinements,
         (refinement){.window = window, .place = at->witness, .size = size});
}

bool way_in_contact(pairing *pair, const site *from, vec3 to, double limit) {
    enum { STOPS = 3 };
    probe here = probe_at(pair, NULL, from->witness.at);
    for (int i = 1; i <= STOPS; i++) {
        const vec3 stop =
            shift(from->witness.point, sub(to, from->witness.point), i / (STOPS + 1.0));
        if (!meet_under(pair, NULL, stop, &here) || probe_distance(&here) > limit)
            return false;
    }
    return true;
}
