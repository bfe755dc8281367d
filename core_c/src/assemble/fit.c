/* Branches become strands. */
#include "assemble/web.h"
#include "base/tasks.h"

/* Radians. A stretch is tangential if its angle is below the first, or if it is below the second
 * and the parallel place beside it is still in the band. */
#define PARALLEL 1e-6
#define NEARLY_PARALLEL 0.01

enum { ANGLE_SAMPLES = 8 };

/* Sites in one task, about a millisecond of fitting. */
enum { TASK_SITES = 400 };

typedef struct fitter {
    const web *all;
    int_list first; /* branch of each task, and one more */
    tracing *traced;
} fitter;

/* Moves an end to its junction, which another panel may have seen a little elsewhere. */
static void pin_end(const web *all, branch *path, int end) {
    pairing *pair = &all->panels.at[path->panels];
    site *last = &path->sites.at[end ? path->sites.count - 1 : 0];
    const vec3 target = all->junctions.at[path->end[end]].place.point;
    if (distance(last->witness.point, target) > 0.01 * pair->scale.tolerance) {
        probe here = probe_at(pair, NULL, last->witness.at);
        for (int side = 0; side < 2; side++)
            if (norm(here.normal[side]) > 0.5)
                probe_foot(pair, NULL, &here, side, target);
        for (int k = 0; k < 4; k++)
            if (pair->period[k] == 0)
                here.at[k] =
                    clamp(here.at[k], pairing_bound(pair, k, 0), pairing_bound(pair, k, 1));
        if (path->kind == BRANCH_STRETCH)
            here.at[path->along.parameter] = path->along.value;
        here = probe_at(pair, NULL, here.at);
        const probe before = probe_at(pair, NULL, last->witness.at);
        const double error[2] = {
            most(distance(before.on[0].point, target), distance(before.on[1].point, target)),
            most(distance(here.on[0].point, target), distance(here.on[1].point, target))};
        if (error[1] < 0.5 * error[0])
            last->witness = probe_spot(&here);
        last->gap = copysign(2 * (error[1] < 0.5 * error[0] ? error[1] : error[0]), last->gap);
    }
    last->witness.point = target;
}

/* The direction from a side into its panel. */
static vec3 inward_at(const pairing *pair, const rail *along, const probe *here) {
    return scale(unit(here->gradient[along->parameter]),
                 along->value == pairing_bound(pair, along->parameter, 0) ? 1 : -1);
}

static bool tangential_at(pairing *pair, const rail *along, const probe *here) {
    const double angle = norm(probe_crossing(here));
    if (angle <= PARALLEL || angle > NEARLY_PARALLEL)
        return angle <= PARALLEL;
    /* The parallel place is angle / curvature away, where the gap differs by half angle times that.
     */
    const double reach = 4 * pair->scale.contact / angle;
    probe aside = *here;
    if (!meet_under(pair, NULL, shift(here->on[0].point, inward_at(pair, along, here), reach),
                    &aside))
        return false;
    return distance(probe_crossing(&aside), probe_crossing(here)) >= angle;
}

static spot along_strand(const strand *of, int sample, vec3 *tangent) {
    const double place = (sample + 0.5) / ANGLE_SAMPLES * of->spans.count;
    const span *piece = &of->spans.at[(int)place];
    const double share = clamp(place - floor(place), 0.05, 0.95);
    const span_point point = span_at(piece, share);
    const span_point ahead = span_at(piece, share + 0.01);
    *tangent = unit(sub(span_xyz(&ahead), span_xyz(&point)));
    const double *at = point.lane + LANE_AT;
    return (spot){{at[0], at[1], at[2], at[3]}, span_xyz(&point)};
}

static void classify_stretch(pairing *pair, const branch *path, strand *made) {
    vec3 tangent;
    const spot centre = strand_middle(made, &tangent);
    const probe at_centre = probe_at(pair, NULL, centre.at);
    made->inward = inward_at(pair, &path->along, &at_centre);
    made->contact = path->area == NONE ? MSSI_CONTACT_TANGENTIAL : MSSI_CONTACT_OVERLAP;
    double forward = 0;
    for (int i = 0; i < ANGLE_SAMPLES && path->area == NONE; i++) {
        const spot place = along_strand(made, i, &tangent);
        const probe here = probe_at(pair, NULL, place.at);
        forward += dot(probe_crossing(&here), tangent);
        if (made->contact == MSSI_CONTACT_TANGENTIAL && !tangential_at(pair, &path->along, &here))
            made->contact = MSSI_CONTACT_TRANSVERSAL;
    }
    if (made->contact == MSSI_CONTACT_TRANSVERSAL && forward < 0)
        strand_reverse(made);
}

static int junction_at_end(web *all, const strand *of, int end, bool dangling) {
    PUSH(all->memory, all->junctions,
         (junction){.place = strand_end_spot(of, end), .dangling = dangling});
    return all->junctions.count - 1;
}

static void add_strands(web *all, const branch *path, const tracing *traced) {
    int previous = path->end[0];
    for (int i = 0; i < traced->legs.count; i++) {
        const leg *part = &traced->legs.at[i];
        const int count = part->sites[1] - part->sites[0];
        strand made = {.spans = part->spans,
                       .contact = path->area != NONE            ? MSSI_CONTACT_OVERLAP
                                  : path->kind == BRANCH_VALLEY ? MSSI_CONTACT_TANGENTIAL
                                                                : MSSI_CONTACT_TRANSVERSAL,
                       .on_side = path->kind == BRANCH_STRETCH,
                       .area = path->area};
        if (all->detail)
            made.cells = (site_list){arena_copy(all->memory, path->sites.at + part->sites[0],
                                                (size_t)count, sizeof(site)),
                                     count, count};
        made.end[0] = part->broken[0] ? junction_at_end(all, &made, 0, true) : previous;
        made.end[1] = part->broken[1] || i + 1 < traced->legs.count
                          ? junction_at_end(all, &made, 1, part->broken[1])
                          : path->end[1];
        previous = made.end[1];
        if (previous != path->end[1] && !made.on_side)
            all->junctions.at[previous].seam_of = (int)(path - all->branches.at) + 1;
        if (made.on_side)
            classify_stretch(&all->panels.at[path->panels], path, &made);
        PUSH(all->memory, all->strands, made);
    }
    for (int i = 0; i < traced->doubts.count; i++)
        PUSH(all->memory, all->doubts, traced->doubts.at[i]);
    for (int end = 0; end < 2 && traced->doubts.count > 0; end++)
        if (traced->legs.count == 0 ||
            traced->legs.at[end ? traced->legs.count - 1 : 0].broken[end])
            all->junctions.at[path->end[end]].dangling = true;
}

static tracing kept_copy(arena *memory, tracing from) {
    KEEP(memory, from.legs);
    KEEP(memory, from.doubts);
    for (int i = 0; i < from.legs.count; i++)
        KEEP(memory, from.legs.at[i].spans);
    return from;
}

static void trace_share(void *context, int index, const task_memory *memory) {
    const fitter *job = context;
    for (int i = job->first.at[index]; i < job->first.at[index + 1]; i++) {
        const branch *path = &job->all->branches.at[i];
        const arena_mark mark = arena_here(memory->scratch);
        pairing pair = pairing_copy(&job->all->panels.at[path->panels], memory->scratch);
        pair.progress = mix(SURVEY_PROGRESS, 1, (double)i / job->all->branches.count);
        job->traced[i] = kept_copy(memory->kept, trace_branch(&pair, path));
        arena_rewind(memory->scratch, mark);
    }
}

void trace_all(web *all) {
    fitter job = {.all = all, .traced = NEW(all->memory, tracing, all->branches.count)};
    for (int i = 0, sites = TASK_SITES; i < all->branches.count; i++) {
        pairing_spend(all->whole, 4);
        pin_end(all, &all->branches.at[i], 0);
        pin_end(all, &all->branches.at[i], 1);
        if (sites >= TASK_SITES) {
            PUSH(all->memory, job.first, i);
            sites = 0;
        }
        sites += all->branches.at[i].sites.count;
    }
    PUSH(all->memory, job.first, all->branches.count);
    /* A small pair does not pay for tasks. */
    const int tasks = job.first.count > 4 ? job.first.count - 1 : 0;
    if (tasks > 0)
        run_tasks(all->memory, tasks, trace_share, &job);
    for (int i = 0; i < all->branches.count; i++) {
        const branch *path = &all->branches.at[i];
        if (tasks == 0)
            job.traced[i] = trace_branch(&all->panels.at[path->panels], path);
        add_strands(all, path, &job.traced[i]);
        all->whole->progress = mix(SURVEY_PROGRESS, 1, (double)i / all->branches.count);
        pairing_spend(all->whole, (size_t)path->sites.count * 16);
    }
}
