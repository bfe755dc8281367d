#include "zoom/sweep.h"

#include "base/tasks.h"

/* A task has at least so many spans, some milliseconds of work where the surfaces meet. */
enum { TASK_SPANS = 128 };

typedef struct share {
    cell part;
    findings found;
    size_t work;
} share;

typedef struct sweeper {
    pairing *pair;
    const cell *other;
    const errand *asked;
    LIST(share) shares;
} sweeper;

static void share_out(sweeper *all, const cell *part, int most_spans) {
    pairing *pair = all->pair;
    if (cells_apart(pair->side[0].kernels, part, all->other, pairing_margin(pair)))
        return;
    if (cell_span_count(part) <= most_spans) {
        PUSH(pair->memory, all->shares, (share){.part = *part});
        return;
    }
    cell halves[2];
    cell_halve(&pair->side[0], pair->memory, part, part->split_axis, halves);
    share_out(all, &halves[0], most_spans);
    share_out(all, &halves[1], most_spans);
}

static void survey_share(void *context, int index, const task_memory *memory) {
    const sweeper *all = context;
    share *own = &all->shares.at[index];
    pairing pair = pairing_share(all->pair, memory->scratch, all->shares.count);
    pair.progress_step = all->pair->progress_step / all->shares.count;
    pair.progress += pair.progress_step * index;
    cell other = *all->other;
    other.halves = other.strips = NULL;
    own->found = survey(&pair, memory->stack, &own->part, &other, all->asked);
    KEEP(memory->kept, own->found.sites);
    KEEP(memory->kept, own->found.cells);
    own->work = pair.work;
}

findings sweep(pairing *pair, arena *stack, cell *whole[2], const errand *asked) {
    const int spans = cell_span_count(whole[0]);
    if (spans < 2 * TASK_SPANS)
        return survey(pair, stack, whole[0], whole[1], asked);
    sweeper all = {.pair = pair, .other = whole[1], .asked = asked};
    share_out(&all, whole[0], (int)most(TASK_SPANS, 2.0 * spans / MOST_TASKS));
    run_tasks(pair->memory, all.shares.count, survey_share, &all);

    pair->progress += pair->progress_step;
    pair->progress_step = 0;
    findings whole_lot = {0};
    for (int i = 0; i < all.shares.count; i++)
        whole_lot.sites.room += all.shares.at[i].found.sites.count;
    whole_lot.sites.at = NEW(pair->memory, site, whole_lot.sites.room);
    for (int i = 0; i < all.shares.count; i++) {
        const findings *part = &all.shares.at[i].found;
        pair->work += all.shares.at[i].work;
        for (int j = 0; j < part->cells.count; j++) {
            const surveyed_cell *one = &part->cells.at[j];
            PUSH(pair->memory, whole_lot.cells,
                 (surveyed_cell){one->box, whole_lot.sites.count + one->first,
                                 whole_lot.sites.count + one->end});
        }
        for (int j = 0; j < part->sites.count; j++)
            site_keep(pair, &whole_lot.sites, part->sites.at[j]);
    }
    return whole_lot;
}
