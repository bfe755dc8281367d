#include "zoom/zoom.h"

#include "assemble/publish.h"
#include "base/host.h"
#include "topology/connect.h"
#include "zoom/panels.h"
#include "zoom/sweep.h"

/* Shares of the largest coordinate: what evaluating a surface gets wrong, and the band that is
 * wide enough for that. The contract forgives up to 1e-14. */
#define NOISE 1e-15
#define LEAST_CONTACT 8e-15

/* Each closer look quarters the tiles. Each round of cuts serves all partings that it found. */
enum { MOST_LOOKS = 5, MOST_RECUTS = 6 };

/* The default budget: some seconds of work, and more for large surfaces. */
enum { BASE_WORK = 30000000, WORK_PER_SPAN = 2000 };

/* What a site costs at most, with its copies, its links and its share of the curves; with
 * the `detail` option, twice that. */
enum { BYTES_PER_SITE = 4096 };

typedef struct zoom_run {
    const request *call;
    pairing whole;
    cuts lines[2];
    web all;

    knot_line_list partings;
    double clock;
} zoom_run;

static void end_stage(zoom_run *run, mssi_stage stage) {
    const double now = wall_clock();
    run->call->result->seconds[stage] += now - run->clock;
    run->clock = now;
}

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
    const mssi_surface *surface[2] = {call->surface[swapped], call->surface[!swapped]};
    const scales scale = {.tolerance = call->options.tolerance,
                          .contact = most(call->options.contact, LEAST_CONTACT * call->magnitude),
                          .noise = NOISE * call->magnitude,
                          .size = 2 * least(norm(surface[0]->radius), norm(surface[1]->radius))};
    panel uncut[2];
    for (int side = 0; side < 2; side++) {
        const int first[2] = {0, 0};
        const int end[2] = {surface[side]->axis[0].span_count, surface[side]->axis[1].span_count};
        bool no_cut = false;
        uncut[side] =
            panel_make(surface[side], (cuts){{&no_cut, &no_cut}}, first, end, scale.tolerance);
        run->lines[side] = cuts_at_creases(call->memory, surface[side], 4 * scale.noise);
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

/* A false flat area breaks the curves through it. Smaller tiles would not mend those, and might
 * hide a valley, so it is put right first. */
static void heed(arena *memory, closeup_list fresh, closeup_list *wishes) {
    bool unflat = false;
    for (int i = 0; i < fresh.count; i++)
        unflat = unflat || fresh.at[i].unflat;
    for (int i = 0; i < fresh.count; i++)
        if (fresh.at[i].unflat || !unflat)
            PUSH(memory, *wishes, fresh.at[i]);
}

/* Subdivides and maps, and zooms in wherever the graph does not add up. */
static sketch sketch_panels(zoom_run *run, pairing *pair) {
    cell *whole[2];
    for (int side = 0; side < 2; side++) {
        whole[side] = NEW(pair->memory, cell, 1);
        cell_of_panel(&pair->side[side], whole[side]);
    }
    const borders ends = find_borders(pair, run->call->stack, whole);
    end_stage(run, MSSI_STAGE_BORDERS);
    closeup_list wishes = {0};
    for (int look = 1;; look++) {
        const site_list sites = sweep(pair, run->call->stack, whole, wishes);
        end_stage(run, look == 1 ? MSSI_STAGE_SUBDIVISION : MSSI_STAGE_REFINEMENT);
        const sketch made = connect_sites(pair, sites, &ends, wishes);
        end_stage(run, look == 1 ? MSSI_STAGE_MAPPER : MSSI_STAGE_REFINEMENT);
        if (made.wishes.count == 0 || made.partings.count > 0 || look == MOST_LOOKS ||
            pair->work > pair->budget / 2)
            return made;
        heed(pair->memory, made.wishes, &wishes);
    }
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
        PUSH(whole->memory, run->all.doubts, (doubt){rest, MSSI_DOUBT_BUDGET});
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
    const sketch made = sketch_panels(run, &pair);
    whole->work = pair.work;
    whole->polled = pair.polled;
    whole->sites = pair.sites;
    whole->progress = pair.progress;
    web_add_sketch(&run->all, &pair, &made);
    for (int i = 0; i < made.partings.count; i++)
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

void zoom_intersect(const request *call) {
    const bool swapped = second_is_richer(call);
    zoom_run run = {.call = call, .clock = wall_clock()};
    web *all = &run.all;
    prepare(&run, swapped);
    for (int round = 0; round == 0 || (round <= MOST_RECUTS && cut_at_partings(&run)); round++) {
        *all =
            (web){.whole = &run.whole, .memory = call->memory, .detail = call->options.detail != 0};
        run.whole.progress = 0;
        visit_near_panels(&run.whole, run.lines, sketch_pair, &run);
    }
    call->result->work = run.whole.work;
    arena_free(call->scratch);

    weld_junctions(all);
    split_stretches(all);
    end_stage(&run, MSSI_STAGE_ASSEMBLY);
    trace_all(all);
    end_stage(&run, MSSI_STAGE_CURVES);
    weld_junctions(all);
    drop_duplicates(all);
    join_strands(all);
    publish(all, swapped, call->result);
    end_stage(&run, MSSI_STAGE_ASSEMBLY);
}
