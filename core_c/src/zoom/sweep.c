#include "zoom/sweep.h"

#include "base/tasks.h"
#include "zoom/survey.h"

/* A task has at least so many spans, some milliseconds of work where the surfaces meet. */
enum { TASK_SPANS = 128 };

typedef struct share {
    cell part;
    site_list sites;
    size_t work;
} share;

typedef struct sweeper {
    pairing *pair;
    const cell *other;
    closeup_list wishes;
    LIST(share) shares;
} sweeper;

static void share_out(sweeper *all, const cell *part, int most_spans) {
    pairing *pair = all->pair;
    if (cells_apart(pair->side[0].kernels, part, all->other,
                    pair->scale.contact + 2 * pair->scale.noise))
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
    other.halves = NULL;
    own->sites = survey(&pair, memory->stack, &own->part, &other, all->wishes);
    KEEP(memory->kept, own->sites);
    own->work = pair.work;
}

site_list sweep(pairing *pair, arena *stack, cell *whole[2], closeup_list wishes) {
    const int spans = cell_span_count(whole[0]);
    if (spans < 2 * TASK_SPANS)
        return survey(pair, stack, whole[0], whole[1], wishes);
    sweeper all = {.pair = pair, .other = whole[1], .wishes = wishes};
    share_out(&all, whole[0], (int)most(TASK_SPANS, 2.0 * spans / MOST_TASKS));
    run_tasks(pair->memory, all.shares.count, survey_share, &all);

    pair->progress += pair->progress_step;
    pair->progress_step = 0;
    site_list sites = {0};
    for (int i = 0; i < all.shares.count; i++)
        sites.room += all.shares.at[i].sites.count;
    sites.room += sites.room / 16; /* for the border points, which join the list later */
    sites.at = NEW(pair->memory, site, sites.room);
    for (int i = 0; i < all.shares.count; i++) {
        pair->work += all.shares.at[i].work;
        for (int j = 0; j < all.shares.at[i].sites.count; j++)
            sites.at[sites.count++] = all.shares.at[i].sites.at[j];
    }
    pair->sites += (size_t)sites.count;
    return sites;
}
