#include "topology/sketch.h"

doubt doubt_around(pairing *pair, const spot *place, double reach, mssi_doubt why) {
    const probe here = probe_at(pair, NULL, place->at);
    doubt made = {.why = why, .place = *place};
    for (int k = 0; k < 4; k++) {
        made.box.low[k] = place->at[k] - reach * norm(here.gradient[k]);
        made.box.high[k] = place->at[k] + reach * norm(here.gradient[k]);
    }
    return made;
}

branch branch_split(arena *memory, branch *first, int after, const site *cut, int junction_index,
                    bool loose) {
    branch rest = *first;
    rest.sites.count = rest.sites.room = first->sites.count - after + 1;
    rest.sites.at =
        arena_copy(memory, first->sites.at + after - 1, (size_t)rest.sites.count, sizeof(site));
    first->sites.at[after] = rest.sites.at[0] = *cut;
    first->sites.count = after + 1;
    first->end[1] = rest.end[0] = junction_index;
    first->loose[1] = rest.loose[0] = loose;
    return rest;
}
