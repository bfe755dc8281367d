#include "assemble/assembly.h"

#include "assemble/audit.h"
#include "assemble/panels.h"
#include "base/host.h"
#include "spline/features.h"

/* The share of the contact by which a surface ends short of a side without normals. */
#define HALT_MARGIN 0.05

/* The default budget: some seconds of work, and more for large surfaces. */
enum { BASE_WORK = 30000000, WORK_PER_SPAN = 2000 };

/* What a site costs at most, with its copies, its links and its share of the curves; with
 * the `detail` option, twice that. */
enum { BYTES_PER_SITE = 4096 };

static size_t span_count(const mssi_surface *surface) {
    return (size_t)surface->axis[0].span_count * (size_t)surface->axis[1].span_count;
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

void assembly_open(assembly *job, const request *call, bool swapped) {
    *job = (assembly){.call = call, .clock = wall_clock()};
    const double margin = HALT_MARGIN * least(call->options.tolerance, call->options.contact);
    const mssi_surface *surface[2];
    for (int side = 0; side < 2; side++)
        surface[side] =
            surface_short_of_halts(surface_near_zero(call->surface[side != swapped], call->memory,
                                                     job->taken + (side ? 2 : 0)),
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
    job->whole = pairing_make(call->memory, uncut, common_centre(surface[0], surface[1]), scale,
                              call->kernels);
    job->whole.site_budget =
        call->options.host->max_memory / BYTES_PER_SITE / (call->options.detail ? 2 : 1);
    job->whole.budget = call->options.host->max_work;
    if (job->whole.budget == 0)
        job->whole.budget =
            BASE_WORK + WORK_PER_SPAN * (span_count(surface[0]) + span_count(surface[1]));
}

/* A narrow span far from 0 has fewer parameters than points. */
static void allow_for_parameters(pairing *pair, cell *whole[2]) {
    scales *scale = &pair->scale;
    for (int k = 0; k < 4; k++) {
        const cell *own = whole[k / 2];
        const double low = own->low[k % 2];
        const double high = own->high[k % 2];
        const double step =
            DBL_EPSILON * most(-low, high) * own->form.half.at[k % 2] / (high - low);
        scale->noise = most(scale->noise, least(step, scale->contact / LEAST_CONTACT));
    }
}

typedef struct sketching {
    assembly *job;
    sketcher *draw;
    void *context;
} sketching;

static void sketch_pair(void *context, const panel parts[2], double share, bool spent) {
    const sketching *task = context;
    assembly *job = task->job;
    pairing *whole = &job->whole;
    if (spent) {
        region rest;
        for (int k = 0; k < 4; k++) {
            rest.low[k] = parts[k / 2].low[k % 2];
            rest.high[k] = parts[k / 2].high[k % 2];
        }
        PUSH(whole->memory, job->all.doubts, (doubt){.box = rest, .why = MSSI_DOUBT_BUDGET});
        return;
    }
    arena *scratch = job->call->scratch;
    const arena_mark mark = arena_here(scratch);
    pairing pair = pairing_make(scratch, parts, whole->origin, whole->scale, job->call->kernels);
    pair.work = whole->work;
    pair.polled = whole->polled;
    pair.sites = whole->sites;
    pair.site_budget = whole->site_budget;
    pair.budget = whole->budget;
    pair.progress = whole->progress;
    pair.progress_step = share * SURVEY_PROGRESS;
    cell *cells[2];
    for (int side = 0; side < 2; side++) {
        cells[side] = NEW(scratch, cell, 1);
        cell_of_panel(&pair.side[side], cells[side]);
    }
    allow_for_parameters(&pair, cells);
    const sketch made = task->draw(task->context, &pair, cells);
    whole->work = pair.work;
    whole->polled = pair.polled;
    whole->sites = pair.sites;
    whole->starved = whole->starved || pair.starved;
    whole->progress = pair.progress;
    web_add_sketch(&job->all, &pair, &made);
    arena_rewind(scratch, mark);
}

void assembly_sketch(assembly *job, sketcher *draw, void *context) {
    const request *call = job->call;
    job->all = (web){.whole = &job->whole,
                     .taken = job->taken,
                     .memory = call->memory,
                     .detail = call->options.detail != 0};
    job->whole.progress = 0;
    visit_near_panels(&job->whole, job->lines, sketch_pair, &(sketching){job, draw, context});
    call->result->work = job->whole.work;
    arena_free(call->scratch);
}

void assembly_finish(assembly *job) {
    web *all = &job->all;
    weld_junctions(all);
    split_stretches(all);
    assembly_end_stage(job, MSSI_STAGE_ASSEMBLY);
    trace_all(all);
    assembly_end_stage(job, MSSI_STAGE_CURVES);
    weld_junctions(all);
    drop_duplicates(all);
    join_strands(all);
    audit_web(all);
    assembly_end_stage(job, MSSI_STAGE_ASSEMBLY);
}
