#include "enclose/site.h"

site site_at(const pairing *pair, const probe *here, site_kind kind, const region *tile,
             double size) {
    const vec3 crossing = probe_crossing(here);
    site made = {.witness = probe_spot(here),
                 .tile = *tile,
                 .size = size,
                 .slope = norm(crossing),
                 .gap = probe_gap(here),
                 .depth = probe_depth(pair, here),
                 .kind = kind,
                 .order = 1};
    const double inverse = 1 / (made.slope + sqrt(TINY));
    made.tangent = scale(crossing, inverse);
    made.band = least(pair->scale.contact * inverse, pair->scale.size);
    double near[4];
    for (int k = 0; k < 4; k++)
        near[k] = 0.5 * (tile->low[k] + tile->high[k]);
    pairing_unwrap(pair, made.witness.at, near);
    region_include(&made.tile, made.witness.at);
    return made;
}

void site_keep(pairing *pair, site_list *sites, site found) {
    PUSH(pair->memory, *sites, found);
    pair->sites++;
}

refinement refinements_on(const pairing *pair, refinement_list refinements, const region *tile) {
    refinement all = {.size = FAR};
    for (int i = 0; i < refinements.count; i++) {
        const refinement *wanted = &refinements.at[i];
        if (!regions_meet(pair, &wanted->window, tile))
            continue;
        all.size = least(all.size, wanted->size);
        all.strict = all.strict || wanted->strict;
        all.unflat = all.unflat || wanted->unflat;
    }
    return all;
}
