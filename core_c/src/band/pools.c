#include "band/pools.h"

#include "base/graph.h"

typedef struct pool {
    bool doubted;
    bool weaves; /* a floor goes in and out of the band in it; it is then an area, however narrow */
    double width;
    spot centre;
    int area; /* in the new sketch, or NONE */
} pool;

typedef struct flood {
    pairing *pair;
    outline *edge;
    sketch work; /* a copy of the old one, with one more junction for each cap, in their order */
    pool *pools;
} flood;

static bool is_narrow(const scales *scale, const site *of) {
    return of->kind == SITE_CROSSING && 2 * of->band < scales_area_width(scale);
}

/* Caps the first site that takes one, from `first` towards `last`. Gives it, or NONE. */
static int cap_run(flood *task, const branch *path, int first, int last) {
    enum { TRIES = 8 };
    const int step = last < first ? -1 : 1;
    for (int i = first; i != last + step && i != first + step * TRIES; i += step)
        if (outline_add_cap(task->edge, &path->sites.at[i]))
            return i;
    return NONE;
}

static void cut_branch(flood *task, int index, int at) {
    arena *memory = task->pair->memory;
    branch *path = &task->work.branches.at[index];
    branch rest = *path;
    PUSH(memory, task->work.junctions, (junction){.place = path->sites.at[at].witness});
    rest.sites = (site_list){path->sites.at + at, path->sites.count - at, path->sites.count - at};
    path->sites.count = path->sites.room = at + 1;
    path->end[1] = rest.end[0] = task->work.junctions.count - 1;
    path->loose[1] = rest.loose[0] = false;
    PUSH(memory, task->work.branches, rest);
}

/* Caps both ends of each run of narrow sites, going backwards so that the indices hold. */
static void cap_crossing(flood *task, int index) {
    const branch path = task->work.branches.at[index];
    const scales *scale = &task->pair->scale;
    for (int last = path.sites.count - 2; last > 0; last--) {
        int first = last + 1;
        while (first > 1 && is_narrow(scale, &path.sites.at[first - 1]))
            first--;
        if (first > last)
            continue;
        const int high = cap_run(task, &path, last, first);
        if (high != NONE)
            cut_branch(task, index, high);
        const int below = high == NONE ? last : high - 1;
        const int low = below >= first ? cap_run(task, &path, first, below) : NONE;
        if (low != NONE)
            cut_branch(task, index, low);
        last = first;
    }
}

/* The pool of a place, which may lie just beyond the panels, or NULL. Measures the pool there. */
static pool *pool_at(flood *task, spot place) {
    pairing *pair = task->pair;
    probe here = probe_at(pair, NULL, place.at);
    probe_into_panels(pair, &here);
    place = probe_spot(&here);
    const int index = outline_pool_at(task->edge, &place);
    if (index == NONE)
        return NULL;
    pool *found = &task->pools[index];
    if (found->width <= scales_area_width(&pair->scale)) {
        const double width = outline_centre(task->edge, &place);
        found->centre = width > found->width ? place : found->centre;
        found->width = most(found->width, width);
    }
    return found;
}

static pool *pool_of(const flood *task, const branch *of_outline) {
    return &task->pools[group_of(task->edge->pools, of_outline->end[0])];
}

static bool is_flooded(const flood *task, const pool *of) {
    return of && of->doubted && (of->weaves || of->width > scales_area_width(&task->pair->scale));
}

static bool outlines_close(const flood *task) {
    const outline *edge = task->edge;
    bool *odd = NEW_ZEROED(task->pair->memory, bool, edge->junctions.count);
    for (int i = 0; i < 2 * edge->branches.count; i++)
        odd[edge->branches.at[i / 2].end[i % 2]] ^= true;
    for (int i = 0; i < edge->junctions.count; i++)
        if (odd[i] && is_flooded(task, &task->pools[group_of(edge->pools, i)]))
            return false;
    return true;
}

/* A cap between two overlaps is no outline, and they are one. */
static bool *open_caps(flood *task) {
    outline *edge = task->edge;
    bool *inner = NEW_ZEROED(task->pair->memory, bool, edge->branches.count);
    for (int i = 0; i < edge->caps.count; i++) {
        const int *face = edge->caps.at[i].face;
        if (is_flooded(task, pool_of(task, &edge->branches.at[face[0]])) &&
            is_flooded(task, pool_of(task, &edge->branches.at[face[1]]))) {
            inner[face[0]] = inner[face[1]] = true;
            groups_join(edge->pools, edge->branches.at[face[0]].end[0],
                        edge->branches.at[face[1]].end[0]);
        }
    }
    return inner;
}

static void add_outlines(flood *task, sketch *into) {
    arena *memory = task->pair->memory;
    const outline *edge = task->edge;
    const bool *inner = open_caps(task);
    for (int i = 0; i <= edge->junctions.count; i++)
        if (group_of(edge->pools, i) == i && is_flooded(task, &task->pools[i])) {
            task->pools[i].area = into->areas.count;
            PUSH(memory, into->areas, task->pools[i].centre);
        }
    const int first = into->junctions.count;
    for (int i = 0; i < edge->junctions.count; i++)
        PUSH(memory, into->junctions,
             (junction){.place = edge->junctions.at[i].place, .dropped = true});
    for (int i = 0; i < edge->branches.count; i++) {
        branch made = edge->branches.at[i];
        if (inner[i] || !is_flooded(task, pool_of(task, &made)))
            continue;
        made.area = pool_of(task, &made)->area;
        for (int end = 0; end < 2; end++) {
            made.end[end] += first;
            into->junctions.at[made.end[end]].dropped = false;
        }
        PUSH(memory, into->branches, made);
    }
}

/* The pool of each of the sketch's parts, or NULL. */
typedef struct placement {
    pool *(*branches)[2]; /* at each end */
    pool **junctions, **areas, **doubts;
} placement;

static placement place_all(flood *task, int junctions) {
    arena *memory = task->pair->memory;
    const sketch *work = &task->work;
    const placement in = {arena_take(memory, (size_t)work->branches.count, sizeof *in.branches),
                          NEW_ZEROED(memory, pool *, work->junctions.count),
                          NEW(memory, pool *, work->areas.count),
                          NEW(memory, pool *, work->doubts.count)};
    for (int i = 0; i < work->doubts.count; i++) {
        const doubt *one = &work->doubts.at[i];
        in.doubts[i] = one->why == MSSI_DOUBT_BUDGET ? NULL : pool_at(task, one->place);
        if (in.doubts[i])
            in.doubts[i]->doubted = true;
    }
    for (int i = 0; i < junctions; i++) {
        in.junctions[i] = pool_at(task, work->junctions.at[i].place);
        if (in.junctions[i] && work->junctions.at[i].weaves)
            in.junctions[i]->weaves = true;
    }
    for (int i = 0; i < work->branches.count; i++) {
        const branch *path = &work->branches.at[i];
        pool **ends = in.branches[i];
        for (int end = 0; end < 2; end++) {
            const int at = path->end[end];
            const outline *edge = task->edge;
            ends[end] =
                at < junctions
                    ? in.junctions[at]
                    : pool_of(task,
                              &edge->branches.at[edge->caps.at[at - junctions].face[1 - end]]);
        }
        if (!ends[0] && !ends[1])
            ends[0] = pool_at(task, path->sites.at[path->sites.count / 2].witness);
        /* No curve leaves the band. */
        if (ends[0] && ends[1] && ends[0] != ends[1])
            ends[0]->doubted = ends[1]->doubted = true;
    }
    for (int i = 0; i < work->areas.count; i++)
        in.areas[i] = pool_at(task, work->areas.at[i]);
    return in;
}

/* What lies in no overlap. */
static sketch dry_parts(flood *task, const placement *in, int junctions) {
    arena *memory = task->pair->memory;
    const sketch *work = &task->work;
    sketch dry = {.junctions = work->junctions};
    for (int i = 0; i < work->junctions.count; i++)
        dry.junctions.at[i].dropped |= i >= junctions || is_flooded(task, in->junctions[i]);
    int *area_of = NEW(memory, int, work->areas.count);
    for (int i = 0; i < work->areas.count; i++) {
        area_of[i] = is_flooded(task, in->areas[i]) ? NONE : dry.areas.count;
        if (area_of[i] != NONE)
            PUSH(memory, dry.areas, work->areas.at[i]);
    }
    for (int i = 0; i < work->branches.count; i++) {
        branch kept = work->branches.at[i];
        pool *const *ends = in->branches[i];
        if (is_flooded(task, ends[0]) || is_flooded(task, ends[1])) {
            for (int end = 0; end < 2; end++)
                if (ends[end] && !is_flooded(task, ends[end]))
                    PUSH(memory, dry.doubts,
                         doubt_around(task->pair, &work->junctions.at[kept.end[end]].place,
                                      scales_width(&task->pair->scale), MSSI_DOUBT_TOPOLOGY));
            dry.junctions.at[kept.end[0]].dropped = dry.junctions.at[kept.end[1]].dropped = true;
            continue;
        }
        kept.area = kept.area == NONE ? NONE : area_of[kept.area];
        PUSH(memory, dry.branches, kept);
    }
    for (int i = 0; i < dry.branches.count; i++)
        for (int end = 0; end < 2; end++)
            dry.junctions.at[dry.branches.at[i].end[end]].dropped = false;
    for (int i = 0; i < work->doubts.count; i++)
        if (!is_flooded(task, in->doubts[i]))
            PUSH(memory, dry.doubts, work->doubts.at[i]);
    for (int i = 0; i < work->refinements.count; i++)
        if (!is_flooded(task, pool_at(task, work->refinements.at[i].place)))
            PUSH(memory, dry.refinements, work->refinements.at[i]);
    for (int i = 0; i < work->partings.count; i++)
        if (!is_flooded(task, pool_at(task, work->partings.at[i].from)))
            PUSH(memory, dry.partings, work->partings.at[i]);
    return dry;
}

bool flood_pools(pairing *pair, outline *edge, spot_list doubted, sketch *made) {
    flood task = {.pair = pair, .edge = edge, .work = *made};
    KEEP(pair->memory, task.work.branches);
    KEEP(pair->memory, task.work.junctions);
    for (int i = 0; i < made->branches.count; i++)
        if (made->branches.at[i].kind == BRANCH_CROSSING)
            cap_crossing(&task, i);
    outline_find_pools(edge);
    task.pools = NEW_ZEROED(pair->memory, pool, edge->junctions.count + 1);
    for (int i = 0; i < doubted.count; i++) {
        pool *around = pool_at(&task, doubted.at[i]);
        if (around)
            around->doubted = true;
    }
    const placement in = place_all(&task, made->junctions.count);
    if (!outlines_close(&task) || !pairing_spend(edge->band, 1))
        return false;
    sketch flooded = dry_parts(&task, &in, made->junctions.count);
    const int areas = flooded.areas.count;
    add_outlines(&task, &flooded);
    if (flooded.areas.count > areas)
        *made = flooded;
    return true;
}
