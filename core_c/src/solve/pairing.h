/* Two panels as one thread works on them, with the distances that every decision follows from.
 * Parameters come in fours: u and v on the first panel, s and t on the second. */
#ifndef MSSI_SOLVE_PAIRING_H
#define MSSI_SOLVE_PAIRING_H

#include "spline/view.h"

typedef struct scales {
    double tolerance;
    double contact; /* never below what rounding needs; gaps up to it are "in the band" */
    double noise;   /* the rounding error of a point */
    double size;    /* of the smaller surface */
} scales;

/* The band that is wide enough for the noise, in multiples of it. */
#define LEAST_CONTACT 8

typedef struct pairing {
    view side[2];
    double period[4]; /* 0 for a parameter that does not wrap */
    scales scale;
    double level; /* the second panel stands for its offset by this, so that "0" is this gap */
    vec3 origin;
    arena *memory;
    const patch *recent[2];
    size_t work, budget;
    size_t sites, site_budget;      /* each site takes memory in all later stages too */
    bool starved;                   /* a budget has cut some step short */
    size_t polled;                  /* the work at the last chance to cancel */
    double progress, progress_step; /* the share of the call that is done; that of a survey */
} pairing;

/* About the share of a call that the subdivision takes. */
#define SURVEY_PROGRESS 0.75

/* A place on both panels. Parameters that wrap may lie in any period. */
typedef struct spot {
    double at[4];
    vec3 point;
} spot;

typedef LIST(spot) spot_list;

typedef struct region {
    double low[4], high[4];
} region;

scales scales_of(const mssi_surface *const surface[2], double tolerance, double contact);

pairing pairing_make(arena *memory, const panel parts[2], vec3 origin, scales scale,
                     const kernels *lanes);

/* The same panels for another thread, with no work counted. */
pairing pairing_copy(const pairing *of, arena *memory);

/* Rewinds the pair's memory, and forgets the patches that were kept in it. */
void pairing_rewind(pairing *pair, arena_mark mark);

/* A copy for one of `tasks`, with its share of what is left of the budgets. */
pairing pairing_share(const pairing *of, arena *memory, int tasks);

/* Counts work. False once the budget is spent. */
bool pairing_spend(pairing *pair, size_t work);

/* Changes of the gap below this are no structure: a small part of the band, or rounding. */
static inline double scales_level(const scales *scale) {
    return most(scale->contact / 256, 2 * scale->noise);
}

/* How wide a point of contact is where the surfaces curve as much as their size suggests. */
static inline double scales_width(const scales *scale) {
    return sqrt(scale->contact * scale->size);
}

/* A band that is wider than this is no ordinary point or curve of contact, and may be an area. */
static inline double scales_area_width(const scales *scale) {
    return 4 * scales_width(scale);
}

/* The distance up to which two cells may hold a contact. */
static inline double pairing_margin(const pairing *pair) {
    return fabs(pair->level) + pair->scale.contact + 2 * pair->scale.noise;
}

static inline const panel *pairing_panel(const pairing *pair, int parameter) {
    return &pair->side[parameter / 2].panel;
}

static inline double pairing_bound(const pairing *pair, int parameter, int side) {
    return panel_bound(pairing_panel(pair, parameter), parameter % 2, side);
}

static inline side_kind pairing_side(const pairing *pair, int parameter, int side) {
    return pairing_panel(pair, parameter)->side[parameter % 2][side];
}

static inline bool pairing_ends(const pairing *pair, int parameter, int side) {
    return panel_ends(pairing_panel(pair, parameter), parameter % 2, side);
}

/* Moves `at` by whole periods, as near to `near` as it gets. */
static inline void pairing_unwrap(const pairing *pair, double at[4], const double near[4]) {
    for (int k = 0; k < 4; k++)
        at[k] = unwrap(at[k], near[k], pair->period[k]);
}

/* Whether two ranges of one parameter meet, in any period. */
static inline bool ranges_meet(double low_a, double high_a, double low_b, double high_b,
                               double period) {
    if (low_a <= high_b && low_b <= high_a)
        return true;
    if (period == 0)
        return false;
    const double centre = 0.5 * (low_b + high_b);
    const double turn = unwrap(centre, 0.5 * (low_a + high_a), period) - centre;
    const double slack = period * 1e-15; /* the rounding of the turn */
    return low_a <= high_b + turn + slack && low_b + turn <= high_a + slack;
}

static inline bool regions_meet(const pairing *pair, const region *a, const region *b) {
    for (int k = 0; k < 4; k++)
        if (!ranges_meet(a->low[k], a->high[k], b->low[k], b->high[k], pair->period[k]))
            return false;
    return true;
}

region region_at(const double at[4]);
void region_include(region *box, const double at[4]);

/* Includes `other` in its nearest period. */
void region_join(const pairing *pair, region *box, const region *other);

/* Wider by `share` of its width on each side. */
region region_grown(const region *box, double share);

/* Whether a box reaches a side at which a panel ends. */
bool region_at_end(const pairing *pair, const region *box);

#endif
