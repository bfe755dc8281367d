#include "solve/pairing.h"

/* Units of work between two chances to cancel: about a millisecond. */
enum { WORK_PER_POLL = 4096 };

/* The work is uneven, so a task may use this many times its share of the budget. */
enum { TASK_SHARES = 2 };

/* The share of the largest coordinate that evaluating a surface gets wrong. */
#define NOISE 1e-15

scales scales_of(const mssi_surface *const surface[2], double tolerance, double contact) {
    const double noise = NOISE * most(surface[0]->magnitude, surface[1]->magnitude);
    return (scales){.tolerance = tolerance,
                    .contact = most(contact, LEAST_CONTACT * noise),
                    .noise = noise,
                    .size = 2 * least(norm(surface[0]->radius), norm(surface[1]->radius))};
}

pairing pairing_make(arena *memory, const panel parts[2], vec3 origin, scales scale,
                     const kernels *lanes) {
    pairing pair = {.scale = scale,
                    .origin = origin,
                    .memory = memory,
                    .budget = (size_t)-1,
                    .site_budget = (size_t)-1};
    for (int k = 0; k < 2; k++)
        pair.side[k] = view_make(memory, &parts[k], origin, lanes);
    for (int k = 0; k < 4; k++)
        pair.period[k] = panel_period(&parts[k / 2], k % 2);
    return pair;
}

pairing pairing_copy(const pairing *of, arena *memory) {
    const panel parts[2] = {of->side[0].panel, of->side[1].panel};
    pairing copy = pairing_make(memory, parts, of->origin, of->scale, of->side[0].kernels);
    copy.polled -= WORK_PER_POLL; /* due at once, or many short tasks would never poll */
    copy.progress = of->progress;
    copy.level = of->level;
    return copy;
}

void pairing_rewind(pairing *pair, arena_mark mark) {
    arena_rewind(pair->memory, mark);
    for (int k = 0; k < 2; k++) {
        const view old = pair->side[k];
        pair->side[k] = view_make(pair->memory, &old.panel, pair->origin, old.kernels);
        pair->recent[k] = NULL;
    }
}

static size_t task_share(size_t budget, size_t spent, int tasks) {
    const size_t left = budget > spent ? budget - spent : 0;
    return tasks > TASK_SHARES ? left / (size_t)tasks * TASK_SHARES : left;
}

pairing pairing_share(const pairing *of, arena *memory, int tasks) {
    pairing copy = pairing_copy(of, memory);
    copy.budget = task_share(of->budget, of->work, tasks);
    copy.site_budget = task_share(of->site_budget, of->sites, tasks);
    return copy;
}

bool pairing_spend(pairing *pair, size_t work) {
    const mssi_host *host = pair->memory->host;
    pair->work += work;
    const bool due = pair->work - pair->polled >= WORK_PER_POLL;
    pair->polled = due ? pair->work : pair->polled;
    if (due && host->progress && host->progress(host->context, least(1, pair->progress)))
        escape_with(pair->memory->escape, MSSI_CANCELLED);
    const bool within = pair->work <= pair->budget && pair->sites <= pair->site_budget &&
                        pair->memory->given <= host->max_memory / 4;
    pair->starved = pair->starved || !within;
    return within;
}

region region_at(const double at[4]) {
    return (region){{at[0], at[1], at[2], at[3]}, {at[0], at[1], at[2], at[3]}};
}

void region_include(region *box, const double at[4]) {
    for (int k = 0; k < 4; k++) {
        box->low[k] = least(box->low[k], at[k]);
        box->high[k] = most(box->high[k], at[k]);
    }
}

void region_join(const pairing *pair, region *box, const region *other) {
    for (int k = 0; k < 4; k++) {
        const double centre = 0.5 * (other->low[k] + other->high[k]);
        const double turn =
            unwrap(centre, 0.5 * (box->low[k] + box->high[k]), pair->period[k]) - centre;
        box->low[k] = least(box->low[k], other->low[k] + turn);
        box->high[k] = most(box->high[k], other->high[k] + turn);
    }
}

region region_grown(const region *box, double share) {
    region grown;
    for (int k = 0; k < 4; k++) {
        const double margin = share * (box->high[k] - box->low[k]);
        grown.low[k] = box->low[k] - margin;
        grown.high[k] = box->high[k] + margin;
    }
    return grown;
}

bool region_at_end(const pairing *pair, const region *box) {
    for (int k = 0; k < 4; k++)
        if ((pairing_ends(pair, k, 0) && box->low[k] <= pairing_bound(pair, k, 0)) ||
            (pairing_ends(pair, k, 1) && box->high[k] >= pairing_bound(pair, k, 1)))
            return true;
    return false;
}
