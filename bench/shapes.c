/* The sections that run through the models. */
#include "sections.h"
#include "table.h"

#include <math.h>
#include <stdio.h>

/* OCCT gains nothing from one plane to the next, so a few of them tell its time for each. */
enum { OUR_LAYERS = 100, PEER_LAYERS = 4, QUICK_LAYERS = 2 };

static void model_cells(const model *solid) {
    cell_text(model_name(solid));
    cell_count(model_face_count(solid));
}

/* The times and their ratio. In the median, a peer that is out of time counts with its limit, and
 * a job that mssi leaves unfinished counts as no gain at best. */
static void duel_cells(const outcome *ours, const outcome *theirs, median *gains) {
    cell_time(ours);
    cell_time(theirs);
    cell_ratio(answer_seconds(theirs), answer_seconds(ours));
    if (!has_answer(theirs) && theirs->end != TIMED_OUT)
        return;
    const double gain = has_answer(ours) ? theirs->seconds / ours->seconds : 0;
    median_add(gains, ours->end == FINISHED ? gain : fmin(gain, 1));
}

static void plane_table(bench *run) {
    static const char *const columns[] = {"model", "faces",  "mssi", "OCCT",
                                          "ratio", "length", NULL};
    table_begin("Sections with planes",
                "Three slanted planes in turn, on one thread, up to edges with both pcurves.\n"
                "OCCT's length is a share of mssi's.",
                columns);
    median gains = {0};
    for (size_t i = 0; i < run->model_count; i++) {
        const job task = {.solid = run->models[i]};
        const outcome ours = time_ours(run, run_mssi_sections, &task);
        const outcome theirs = time_theirs(run, run_occt_sections, &task);
        model_cells(task.solid);
        duel_cells(&ours, &theirs, &gains);
        cell_share(theirs.length, ours.length);
    }
    median_finish("OCCT's time over mssi's", &gains);
}

static void copy_table(bench *run) {
    char several[32];
    snprintf(several, sizeof several, "%d threads", run->threads);
    const char *const columns[] = {"model",  "faces", "mssi", "OCCT", "ratio",
                                   "length", several, "gain", NULL};
    table_begin("Sections with a moved copy",
                "As above. The last two columns are mssi on several threads, beside one.", columns);
    median gains = {0}, thread_gains = {0};
    for (size_t i = 0; i < run->model_count; i++) {
        job task = {.solid = run->models[i], .with_copy = true};
        const outcome ours = time_ours(run, run_mssi_sections, &task);
        const outcome theirs = time_theirs(run, run_occt_sections, &task);
        task.threads = run->threads;
        const outcome shared = time_ours(run, run_mssi_sections, &task);
        model_cells(task.solid);
        duel_cells(&ours, &theirs, &gains);
        cell_share(theirs.length, ours.length);
        cell_time(&shared);
        cell_ratio(answer_seconds(&ours), answer_seconds(&shared));
        if (has_answer(&ours) && has_answer(&shared)) {
            run->faults += ours.length != shared.length;
            median_add(&thread_gains, ours.seconds / shared.seconds);
        }
    }
    median_finish("OCCT's time over mssi's", &gains);
    median_finish("Gain from threads", &thread_gains);
}

void sections_section(bench *run) {
    plane_table(run);
    copy_table(run);
}

void slices_section(bench *run) {
    static const char *const columns[] = {"model", "faces", "mssi", "OCCT", "ratio", NULL};
    const size_t our_layers = run->quick ? QUICK_LAYERS : OUR_LAYERS;
    const size_t peer_layers = run->quick ? QUICK_LAYERS : PEER_LAYERS;
    char explanation[256];
    snprintf(explanation, sizeof explanation,
             "The time for each layer along z, on one thread. mssi prepares the model, cuts %zu\n"
             "layers and builds their faces. BRepAlgoAPI_Section cuts %zu, with no approximation.",
             our_layers, peer_layers);
    table_begin("Slices", explanation, columns);
    median gains = {0};
    for (size_t i = 0; i < run->model_count; i++) {
        job task = {.solid = run->models[i], .layers = our_layers};
        outcome ours = time_ours(run, run_mssi_slices, &task);
        task.layers = peer_layers;
        outcome theirs = time_theirs(run, run_occt_slices, &task);
        ours.seconds /= (double)our_layers;
        theirs.seconds /= (double)peer_layers;
        model_cells(task.solid);
        duel_cells(&ours, &theirs, &gains);
    }
    median_finish("OCCT's time over mssi's", &gains);
}

void booleans_section(bench *run) {
    static const char *const names[BOOLEANS] = {"cut", "fuse", "common"};
    static const char *const columns[] = {"model", "faces", "operation", "mssi",
                                          "OCCT",  "ratio", "volume",    NULL};
    table_begin("Booleans",
                "Each model and a moved copy, on one thread. mssi's time includes its checks.\n"
                "OCCT's volume is a share of mssi's.",
                columns);
    median gains = {0};
    for (size_t i = 0; i < run->model_count; i++)
        for (int operation = 0; operation < BOOLEANS; operation++) {
            const job task = {.solid = run->models[i], .operation = (boolean_kind)operation};
            const outcome ours = time_ours(run, run_mssi_boolean, &task);
            const outcome theirs = time_theirs(run, run_occt_boolean, &task);
            model_cells(task.solid);
            cell_text(names[operation]);
            duel_cells(&ours, &theirs, &gains);
            cell_share(theirs.volume, ours.volume);
        }
    median_finish("OCCT's time over mssi's", &gains);
}
