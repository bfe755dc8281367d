#include "zoom/zoom.h"

#include "assemble/audit.h"
#include "assemble/publish.h"
#include "base/host.h"
#include "spline/features.h"
#include "zoom/panels.h"
#include "zoom/refine.h"

#include <limits.h>

/* In multiples of the noise: the least contact beside which an outline's level can be followed. */
#define FINEST_OUTLINE 1e4

/* The share of the contact by which a surface ends short of a side without normals. */
#define HALT_MARGIN 0.05

/* Each round of cuts serves all partings that it found, and each round of floods all doubts. */
enum { MOST_RECUTS = 6, MOST_FLOODS = 3 };

/* The default budget: some seconds of work, and more for large surfaces. */
enum { BASE_WORK = 30000000, WORK_PER_SPAN = 2000 };

/* What a site costs at most, with its copies, its links and its share of the curves; with
 * the `detail` option, twice that. */
enum { BYTES_PER_SITE = 4096 };

typedef struct zoom_run {
    const request *call;
    pairing whole;
    double taken[4]; /* see web */
    refiner refine;
    cuts lines[2];
    knot_line_list partings;
    bool cut; /* at some parting */
    web all;
} zoom_run;

static size_t span_count(const mssi_surface *surface) {
    return (size_t)surface->axis[0].span_count * (size_t)surface->axis[1].span_count;
}

/* The first surface is the one that is always halved, so it should be the one that needs it. */
static bool second_is_richer(const request *call) {
    size_t poles[2];
    for (int k = 0; k < 2; k++)
        poles[k] = (size_t)call->surface[k]->axis[0].pole_count *
                   (size_t)call->surface[k]->axis[1].pole_count;
    return poles[1] > poles[0];
}

static vec3 common_centre(const mssi_surface *a, const mssi_surface *b) {
    double corner[4][3];
    vec_store(sub(a->centre, a->radius), corner[0]);
    vec_store(sub(b->centre, b->radius), corner[1]);
    vec_store(add(a->centre, a->radius), corner[2]);
    vec_store(add(b->centre, b->radius), corner[3]);
    double centre[3];
    for (int k = 0; k < 3; k++)
        centre[k] = 0.5 * (most(corner[0][k], corner[1][k]) + least(corner[2][k], corner[3][k]));
    return vec_of(centre);
}

static void prepare(zoom_run *run, bool swapped) {
    const request *call = run->call;
    const double margin = HALT_MARGIN * least(call->options.tolerance, call->options.contact);
    const mssi_surface *surface[2];
    for (int side = 0; side < 2; side++)
        surface[side] =
            surface_short_of_halts(surface_near_zero(call->surface[side != swapped], call->memory,
                                                     run->taken + (side ? 2 : 0)),
                                   margin, call->memory);
    const scales scale = scales_of(surface, call->options.tolerance, call->options.contact);
    panel uncut[2];
    for (int side = 0; side < 2; side++) {
        const int first[2] = {0, 0};
        const int end[2] = {surface[side]->axis[0].span_count, surface[side]->axis[1].span_count};
        bool no_cut = false;
        uncut[side] =
            panel_make(surface[side], (cuts){{&no_cut, &no_cut}}, first, end, scale.tolerance);
    }
    run->whole = pairing_make(call->memory, uncut, common_centre(surface[0], surface[1]), scale,
                              call->kernels);
    run->whole.site_budget =
        call->options.host->max_memory / BYTES_PER_SITE / (call->options.detail ? 2 : 1);
    run->whole.budget = call->options.host->max_work;
    if (run->whole.budget == 0)
        run->whole.budget =
            BASE_WORK + WORK_PER_SPAN * (span_count(surface[0]) + span_count(surface[1]));
}

static void sketch_pair(void *context, const panel parts[2], double share, bool spent) {
    zoom_run *run = context;
    pairing *whole = &run->whole;
    if (spent) {
        region rest;
        for (int k = 0; k < 4; k++) {
            rest.low[k] = parts[k / 2].low[k % 2];
            rest.high[k] = parts[k / 2].high[k % 2];
        }
        PUSH(whole->memory, run->all.doubts, (doubt){.box = rest, .why = MSSI_DOUBT_BUDGET});
        return;
    }
    arena *scratch = run->call->scratch;
    const arena_mark mark = arena_here(scratch);
    pairing pair = pairing_make(scratch, parts, whole->origin, whole->scale, run->call->kernels);
    pair.work = whole->work;
    pair.polled = whole->polled;
    pair.sites = whole->sites;
    pair.site_budget = whole->site_budget;
    pair.budget = whole->budget;
    pair.progress = whole->progress;
    pair.progress_step = share * SURVEY_PROGRESS;
    const sketch made = sketch_panels(&run->refine, &pair);
    whole->work = pair.work;
    whole->polled = pair.polled;
    whole->sites = pair.sites;
    whole->progress = pair.progress;
    web_add_sketch(&run->all, &pair, &made);
    for (int i = 0; i < made.partings.count && run->refine.cuts; i++)
        PUSH(whole->memory, run->partings, made.partings.at[i]);
    arena_rewind(scratch, mark);
}

/* Gives whether any of the lines at which the surfaces part was not cut before. */
static bool cut_at_partings(zoom_run *run) {
    bool recut = false;
    for (int i = 0; i < run->partings.count; i++) {
        const knot_line line = run->partings.at[i];
        const int spans = pairing_panel(&run->whole, line.parameter)
                              ->surface->axis[line.parameter % 2]
                              .span_count;
        bool *cut = &run->lines[line.parameter / 2].at[line.parameter % 2][line.index % spans];
        recut = recut || !*cut;
        *cut = true;
    }
    run->partings.count = 0;
    return recut;
}

static void sketch_all(zoom_run *run) {
    const request *call = run->call;
    for (int side = 0; side < 2; side++)
        run->lines[side] = first_cuts(&run->whole, side);
    for (int round = 0; round == 0 || (round <= MOST_RECUTS && cut_at_partings(run)); round++) {
        run->all = (web){.whole = &run->whole,
                         .taken = run->taken,
                         .memory = call->memory,
                         .detail = call->options.detail != 0};
        run->whole.progress = 0;
        run->cut = round > 0;
        run->refine.floods = run->refine.floods && !run->cut;
        visit_near_panels(&run->whole, run->lines, sketch_pair, run);
    }
    run->partings.count = 0;
    call->result->work = run->whole.work;
    arena_free(call->scratch);
}

static void assemble(zoom_run *run) {
    web *all = &run->all;
    weld_junctions(all);
    split_stretches(all);
    end_stage(&run->refine, MSSI_STAGE_ASSEMBLY);
    trace_all(all);
    end_stage(&run->refine, MSSI_STAGE_CURVES);
    weld_junctions(all);
    drop_duplicates(all);
    join_strands(all);
    audit_web(all);
    end_stage(&run->refine, MSSI_STAGE_ASSEMBLY);
}

/* Queues the doubts from `first` on to be read as areas. False if there is none to queue. */
static bool queue_doubts(zoom_run *run, int first) {
    const doubt_list doubts = run->all.doubts;
    const int before = run->refine.doubted.count;
    for (int i = first; i < doubts.count; i++)
        if (doubts.at[i].why != MSSI_DOUBT_BUDGET)
            PUSH(run->call->memory, run->refine.doubted, doubts.at[i].place);
    return run->refine.doubted.count > before;
}

/* A band is read as points and curves first, with cuts where the surfaces part at knot lines. What
 * is left in doubt may be an area, which is outlined on the uncut surfaces. */
void zoom_intersect(const request *call) {
    const bool swapped = second_is_richer(call);
    zoom_run run = {.call = call, .refine = {.call = call, .clock = wall_clock(), .cuts = true}};
    prepare(&run, swapped);
    const bool may_flood = run.whole.scale.contact >= FINEST_OUTLINE * run.whole.scale.noise;
    for (int round = 0, before = INT_MAX;; round++) {
        run.refine.floods = may_flood;
        sketch_all(&run);
        const int flooded = run.cut ? 0 : run.all.doubts.count;
        assemble(&run);
        const bool in_vain = run.all.areas.count == 0 && run.all.doubts.count >= before;
        if (!may_flood || round == MOST_FLOODS || run.whole.work > run.whole.budget / 2 ||
            in_vain || !queue_doubts(&run, flooded))
            break;
        before = run.cut ? INT_MAX : run.all.doubts.count;
        run.refine.cuts = false;
    }
    publish(&run.all, call->stack, swapped, call->result);
    end_stage(&run.refine, MSSI_STAGE_ASSEMBLY);
}
