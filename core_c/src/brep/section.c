/* The entry points: they check the call, and run the stages. */
#include "brep/section.h"

#include "base/host.h"
#include "brep/audit.h"
#include "brep/edge_meetings.h"
#include "brep/encounters.h"
#include "brep/face_pair.h"
#include "brep/invariants.h"
#include "brep/near_misses.h"
#include "brep/overlaps.h"
#include "brep/pieces.h"
#include "brep/retry.h"
#include "brep/section_graph.h"
#include "brep/segments.h"
#include "brep/states.h"
#include "brep/stretches.h"
#include "result/options.h"

#include <float.h>

/* Shares of the whole work, for progress. */
#define EDGES_DONE 0.2
#define FACES_DONE 0.85
#define SEGMENTS_DONE 0.95
#define PIECES_DONE 0.99

/* Edges and faces are at least so many roundings thick; a foot is good to a few. */
#define THINNEST_ROUNDINGS 32

/* Each try may move a doubt to the pairs next to it, and each pair's contact rises in two steps. */
enum { MOST_RETRIES = 4 };

typedef struct section_call {
    section given, first, retry;
    arena retry_memory;
} section_call;

/* The progress stands still in a retry. */
static void run_stages(section *all) {
    const double from = all->own.progress;
    for (int side = 0; side < 2; side++) {
        const mssi_shape *shape = all->shape[side];
        all->vertex_of[side] = NEW_ZEROED(all->own.kept, int, shape->vertex_count);
        all->paves[side] = NEW_ZEROED(all->own.kept, pave_list, shape->edge_count);
        all->needs_pieces[side] = NEW_ZEROED(all->own.kept, bool, shape->face_count);
    }
    find_encounters(all, most(from, EDGES_DONE));
    find_edge_meetings(all);
    find_stretches(all);
    check_invariants(all);
    meet_faces(all, most(from, FACES_DONE));
    make_segments(all, most(from, SEGMENTS_DONE));
    find_pieces(all, PIECES_DONE);
    check_invariants(all);
    find_overlaps(all);
    if (!options_give_polygons(&all->options))
        audit_section(all);
    if (!all->wants_pieces || all->doubts.count > 0)
        return;
    find_states(all);
    audit_states(all);
}

static void publish(section *all) {
    add_near_misses(all);
    const publication out = publish_section_graph(all);
    if (all->options.detail)
        publish_section_detail(&out);
    if (all->wants_pieces)
        publish_pieces(&out);
    if (all->face_states[1])
        publish_states(&out);
}

static void drop_answers(section *all) {
    for (int i = 0; i < all->pair_count; i++)
        pair_drop_answer(&all->pairs[i]);
    all->pair_count = 0;
}

/* The first try is the answer, unless a later one has no doubt. */
static void try_until_sure(void *context) {
    section_call *call = context;
    call->first = call->given;
    section *last = &call->first;
    run_stages(last);
    contact_table raised = {0};
    for (int i = 0; i < MOST_RETRIES && last->options.method != MSSI_METHOD_PAPER &&
                    raise_doubted_pairs(last, call->first.own.kept, &raised);
         i++) {
        const worker before = last->own;
        drop_answers(&call->retry);
        arena_free(&call->retry_memory);
        arena_free(before.scratch);
        last = &call->retry;
        *last = call->given;
        last->own = before;
        last->own.kept = &call->retry_memory;
        last->first_try = &call->first;
        last->contacts = raised;
        KEEP(last->own.kept, last->contacts.pairs);
        run_stages(last);
    }
    call->first.own.work = last->own.work;
    call->first.own.polled = last->own.polled;
    publish(last->doubts.count == 0 ? last : &call->first);
}

static mssi_status run_section(section *all, const mssi_options *options, mssi_result **result,
                               mssi_message *message) {
    if (!result)
        return fail(message, MSSI_NULL_ARGUMENT, "result: null pointer");
    *result = NULL;
    if (!all->shape[0] || !all->shape[1])
        return fail(message, MSSI_NULL_ARGUMENT, "shape %s: null pointer",
                    all->shape[0] ? "b" : "a");
    const double magnitude = most(all->shape[0]->magnitude, all->shape[1]->magnitude);
    mssi_host host;
    mssi_status status = options_resolve(options, magnitude, &all->options, &host, message);
    if (status != MSSI_OK)
        return status;
    all->contact_given = options && options->contact != MSSI_CONTACT_AS_TOLERANCE;
    all->options.detail &= all->shape[0]->face_count == 1 && all->shape[1]->face_count == 1;
    all->kernels = all->options.portable ? kernels_portable() : kernels_best();
    all->rounding = 2 * DBL_EPSILON * magnitude;
    /* A gap that was typed as the contact distance is within it, however it was rounded. */
    all->least_band =
        most(all->options.contact + all->rounding, most(THINNEST_ROUNDINGS * all->rounding, TINY));

    escape way_out;
    arena memory = arena_make_limited(&host, &way_out);
    arena scratch = arena_make_limited(&host, &way_out);
    all->own = (worker){.kept = &memory, .scratch = &scratch};
    all->result = result_make(&all->options, &way_out);
    section_call call = {.given = *all, .retry_memory = arena_make_limited(&host, &way_out)};
    status = all->result ? guarded(&way_out, try_until_sure, &call) : MSSI_OUT_OF_MEMORY;
    drop_answers(&call.retry);
    drop_answers(&call.first);
    arena_free(&call.retry_memory);
    arena_free(&scratch);
    arena_free(&memory);
    if (status != MSSI_OK) {
        mssi_result_free(all->result);
        return conclude(message, status);
    }
    *result = all->result;
    return conclude(message, all->result->unresolved.count ? MSSI_UNRESOLVED : MSSI_OK);
}

mssi_status mssi_section(const mssi_shape *a, const mssi_shape *b, const mssi_options *options,
                         mssi_result **result, mssi_message *message) {
    return run_section(&(section){.shape = {a, b}}, options, result, message);
}

mssi_status mssi_split(const mssi_shape *a, const mssi_shape *b, const mssi_options *options,
                       mssi_result **result, mssi_message *message) {
    return run_section(&(section){.shape = {a, b}, .wants_pieces = true}, options, result, message);
}
