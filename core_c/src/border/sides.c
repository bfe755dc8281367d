#include "border/sides.h"

#include "base/tasks.h"

/* With so many spans in a panel, a side is some tenths of a millisecond of work. */
enum { SHARED_SPANS = 1024 };

typedef struct side_crew {
    const pairing *pair;
    cell **whole;
    side_survey *sides;
    size_t work[SIDES];
} side_crew;

static side_survey survey_side(pairing *pair, arena *stack, int index, cell *other) {
    side_survey made = {0};
    if (pairing_ends(pair, index / 2, index % 2)) {
        made.pieces = border_pieces(pair, stack, index / 2, index % 2, other);
        made.profiles = border_profiles(pair, index / 2, made.pieces);
    }
    return made;
}

static void survey_share(void *context, int index, const task_memory *memory) {
    side_crew *all = context;
    pairing pair = pairing_share(all->pair, memory->scratch, SIDES);
    cell other = *all->whole[index < SIDES / 2];
    other.halves = other.strips = NULL;
    side_survey made = survey_side(&pair, memory->stack, index, &other);
    KEEP(memory->kept, made.pieces);
    KEEP(memory->kept, made.profiles);
    for (int i = 0; i < made.profiles.count; i++)
        KEEP(memory->kept, made.profiles.at[i].samples);
    all->sides[index] = made;
    all->work[index] = pair.work;
}

void survey_sides(pairing *pair, arena *stack, cell *whole[2], side_survey sides[SIDES]) {
    if (cell_span_count(whole[0]) + cell_span_count(whole[1]) < SHARED_SPANS) {
        for (int i = 0; i < SIDES; i++)
            sides[i] = survey_side(pair, stack, i, whole[i < SIDES / 2]);
        return;
    }
    side_crew all = {.pair = pair, .whole = whole, .sides = sides};
    run_tasks(pair->memory, SIDES, survey_share, &all);
    for (int i = 0; i < SIDES; i++)
        pair->work += all.work[i];
}
