/* What holds the ends of a chain, and whether it lies on the panels. */
#ifndef MSSI_TOPOLOGY_TIES_H
#define MSSI_TOPOLOGY_TIES_H

#include "topology/arcs.h"

typedef enum tie_kind { TIE_NONE, TIE_SITE, TIE_HUB, TIE_STRETCH, TIE_DOUBT } tie_kind;

/* What holds one end of a chain. */
typedef struct tie {
    tie_kind kind;
    int index; /* of the site or the hub */
    site place;
} tie;

typedef enum position { OUTSIDE, ON_BORDER, INSIDE, BOTH } position;

static inline const site *site_in(const layout *plan, const chain *part, int index) {
    return &plan->sites.at[part->sites[index]];
}

static inline int end_site(const chain *part, int end) {
    return part->sites[end ? part->count - 1 : 0];
}

/* The sites that touch the strand's last ones or their duplicates. */
int_list beyond_end(const layout *plan, const chain *part, int end);

tie tie_of(layout *plan, const chain *part, int end);

/* `ends` are the places that hold it, or NULL. */
position position_of(layout *plan, site_kind kind, const chain *part, const site *ends[2]);

#endif
