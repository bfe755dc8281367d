#include "zoom/zoom.h"

#include "assemble/panels.h"
#include "assemble/publish.h"
#include "zoom/refine.h"

#include <limits.h>

/* In multiples of the noise: the least contact beside which an outline's level can be followed. */
#define FINEST_OUTLINE 1e4

/* Each round of cuts serves all partings that it found, and each round of floods all doubts. */
enum { MOST_RECUTS = 6, MOST_FLOODS = 3 };

typedef struct zoom_run {
    assembly job;
    refiner refine;
    knot_line_list partings;
    bool cut; /* at some parting */
} zoom_run;

/* The first surface is the one that is always halved, so it should be the one that needs it. */
static bool second_is_richer(const request *call) {
    size_t poles[2];
    for (int k = 0; k < 2; k++)
        poles[k] = (size_t)call->surface[k]->axis[0].pole_count *
                   (size_t)call->surface[k]->axis[1].pole_count;
    return poles[1] > poles[0];
}

static sketch sketch_and_note_partings(void *context, pairing *pair, cell *whole[2]) {
    zoom_run *run = context;
    const sketch made = sketch_panels(&run->refine, pair, whole);
    for (int i = 0; i < made.partings.count && run->refine.cuts; i++)
        PUSH(run->job.call->memory, run->partings, made.partings.at[i]);
    return made;
}

/* Gives whether any of the lines at which the surfaces part was not cut before. */
static bool cut_at_partings(zoom_run *run) {
    bool recut = false;
    for (int i = 0; i < run->partings.count; i++) {
        const knot_line line = run->partings.at[i];
        const int spans = pairing_panel(&run->job.whole, line.parameter)
                              ->surface->axis[line.parameter % 2]
                              .span_count;
        bool *cut = &run->job.lines[line.parameter / 2].at[line.parameter % 2][line.index % spans];
        recut = recut || !*cut;
        *cut = true;
    }
    run->partings.count = 0;
    return recut;
}

static void sketch_all(zoom_run *run) {
    for (int side = 0; side < 2; side++)
        run->job.lines[side] = first_cuts(&run->job.whole, side);
    for (int round = 0; round == 0 || (round <= MOST_RECUTS && cut_at_partings(run)); round++) {
        run->cut = round > 0;
        run->refine.floods = run->refine.floods && !run->cut;
        assembly_sketch(&run->job, sketch_and_note_partings, run);
    }
    run->partings.count = 0;
}

/* Queues the doubts from `first` on to be read as areas. False if there is none to queue. */
static bool queue_doubts(zoom_run *run, int first) {
    const doubt_list doubts = run->job.all.doubts;
    const int before = run->refine.doubted.count;
    for (int i = first; i < doubts.count; i++)
        if (doubts.at[i].why != MSSI_DOUBT_BUDGET)
            PUSH(run->job.call->memory, run->refine.doubted, doubts.at[i].place);
    return run->refine.doubted.count > before;
}

/* What a closer look or a flood might have settled is no doubt of topology, if they were cut short.
 */
static void blame_budget(assembly *job) {
    const bool starved = job->whole.starved || job->whole.work > job->whole.budget / 2;
    for (int i = 0; starved && i < job->all.doubts.count; i++)
        if (job->all.doubts.at[i].why == MSSI_DOUBT_TOPOLOGY)
            job->all.doubts.at[i].why = MSSI_DOUBT_BUDGET;
}

/* A band is read as points and curves first, with cuts where the surfaces part at knot lines. What
 * is left in doubt may be an area, which is outlined on the uncut surfaces. */
void zoom_intersect(const request *call) {
    const bool swapped = second_is_richer(call);
    zoom_run run = {.refine = {.job = &run.job, .cuts = true}};
    assembly_open(&run.job, call, swapped);
    const bool may_flood =
        run.job.whole.scale.contact >= FINEST_OUTLINE * run.job.whole.scale.noise;
    for (int round = 0, before = INT_MAX;; round++) {
        run.refine.floods = may_flood;
        sketch_all(&run);
        const int flooded = run.cut ? 0 : run.job.all.doubts.count;
        assembly_finish(&run.job);
        const bool in_vain = run.job.all.areas.count == 0 && run.job.all.doubts.count >= before;
        if (!may_flood || round == MOST_FLOODS || run.job.whole.work > run.job.whole.budget / 2 ||
            in_vain || !queue_doubts(&run, flooded))
            break;
        before = run.cut ? INT_MAX : run.job.all.doubts.count;
        run.refine.cuts = false;
    }
    blame_budget(&run.job);
    publish(&run.job.all, call->stack, swapped, call->result);
    assembly_end_stage(&run.job, MSSI_STAGE_ASSEMBLY);
}
