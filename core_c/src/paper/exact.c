#include "paper/exact.h"

#include "assemble/panels.h"
#include "assemble/publish.h"
#include "paper/reading.h"

/* Each attempt after the first quarters the cells once more where the earlier ones left doubts. */
enum { MOST_ATTEMPTS = 3, DEPTHS_PER_ATTEMPT = 2 };

/* With more doubts than this, the size of the cells is not the trouble. */
enum { MOST_SUSPECT_PLACES = 64 };

typedef struct exact_run {
    assembly job;
    suspicion wary;
    bool given_up; /* some node was zoomed in vain, so no attempt will be complete */
} exact_run;

static sketch sketch_by_mapper(void *context, pairing *pair, cell *whole[2]) {
    exact_run *run = context;
    arena *stack = run->job.call->stack;
    const borders ends = find_borders(pair, stack, whole);
    assembly_end_stage(&run->job, MSSI_STAGE_BORDERS);
    const atlas map = map_panels(&run->job, pair, whole, &ends, &run->wary);
    run->given_up = run->given_up || map.failures.count > 0;
    return read_atlas(pair, stack, &map, &ends);
}

/* The two sides of a cut along B's seam lie on each other in A's domain. Another cut puts them
 * into different panels. */
static void part_seams(assembly *job) {
    const mssi_surface *surface = job->whole.side[1].panel.surface;
    for (int k = 0; k < 2; k++)
        if (job->whole.period[2 + k] > 0 && job->lines[1].at[k][0])
            job->lines[1].at[k][surface->axis[k].span_count / 2] = true;
}

/* Gives whether there are doubts that smaller cells might settle. */
static bool grow_wary(exact_run *run) {
    const doubt_list doubts = run->job.all.doubts;
    if (run->given_up || doubts.count == 0 || doubts.count > MOST_SUSPECT_PLACES)
        return false;
    for (int i = 0; i < doubts.count; i++)
        PUSH(run->job.call->memory, run->wary.places, doubts.at[i]);
    run->wary.depths += DEPTHS_PER_ATTEMPT;
    return true;
}

void give_exact_curves(const request *call) {
    exact_run run = {.wary = {.depths = 0}};
    assembly *job = &run.job;
    assembly_open(job, call, false);
    for (int side = 0; side < 2; side++)
        job->lines[side] = first_cuts(&job->whole, side);
    part_seams(job);
    web best = {0}; /* the first, unless a later one is complete */
    for (int attempt = 1;; attempt++) {
        job->whole.sites = 0;
        assembly_sketch(job, sketch_by_mapper, &run);
        assembly_finish(job);
        if (attempt == 1 || job->all.doubts.count == 0)
            best = job->all;
        if (attempt == MOST_ATTEMPTS || job->whole.work > job->whole.budget / MOST_ATTEMPTS ||
            !grow_wary(&run))
            break;
    }
    publish(&best, call->stack, false, call->result);
    assembly_end_stage(job, MSSI_STAGE_ASSEMBLY);
}
