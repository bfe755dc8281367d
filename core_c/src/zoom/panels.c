#include "zoom/panels.h"

#include "enclose/cell.h"

/* A rectangle of panels. A polyhedral surface has thousands, so they form a tree. */
typedef struct block {
    panel part;
    cell bound;
    int axis, line; /* the cut that halves it; `line` is 0 for a single panel */
    struct block *halves;
} block;

typedef struct pairer {
    pairing *whole;
    const cuts *lines;
    panel_visitor *visit;
    void *context;
} pairer;

static int middle_cut(const bool *cut, int first, int end) {
    const int centre = (first + end) / 2;
    for (int offset = 0; centre + offset < end; offset++) {
        if (centre - offset > first && cut[centre - offset])
            return centre - offset;
        if (centre + offset > first && cut[centre + offset])
            return centre + offset;
    }
    return 0;
}

static void make_block(const pairer *task, int side, const int first[2], const int end[2],
                       block *made) {
    view *from = &task->whole->side[side];
    const panel uncut = from->panel;
    made->part =
        panel_make(uncut.surface, task->lines[side], first, end, task->whole->scale.tolerance);
    from->panel = made->part;
    cell_of_panel(from, &made->bound);
    from->panel = uncut;
    const int line[2] = {middle_cut(task->lines[side].at[0], first[0], end[0]),
                         middle_cut(task->lines[side].at[1], first[1], end[1])};
    made->axis = line[made->bound.split_axis] ? made->bound.split_axis : 1 - made->bound.split_axis;
    made->line = line[made->axis];
    made->halves = NULL;
}

static block *halves_of(const pairer *task, int side, block *whole) {
    if (whole->halves)
        return whole->halves;
    whole->halves = NEW(task->whole->memory, block, 2);
    for (int i = 0; i < 2; i++) {
        panel range = whole->part;
        (i ? range.first : range.end)[whole->axis] = whole->line;
        make_block(task, side, range.first, range.end, &whole->halves[i]);
    }
    return whole->halves;
}

static void pair_up(const pairer *task, block *a, block *b, double share) {
    const scales *scale = &task->whole->scale;
    if (cells_apart(task->whole->side[0].kernels, &a->bound, &b->bound,
                    scale->contact + 2 * scale->noise)) {
        task->whole->progress += share * SURVEY_PROGRESS;
        return;
    }
    const bool spent = !pairing_spend(task->whole, 1);
    if (spent || (!a->line && !b->line)) {
        task->visit(task->context, (const panel[]){a->part, b->part}, share, spent);
        return;
    }
    const int side = !a->line || (b->line && b->bound.size > a->bound.size);
    block *halves = halves_of(task, side, side ? b : a);
    for (int i = 0; i < 2; i++)
        pair_up(task, side ? a : &halves[i], side ? &halves[i] : b, share / 2);
}

void visit_near_panels(pairing *whole, const cuts lines[2], panel_visitor *visit, void *context) {
    const pairer task = {whole, lines, visit, context};
    block roots[2];
    for (int side = 0; side < 2; side++) {
        const panel uncut = whole->side[side].panel;
        make_block(&task, side, uncut.first, uncut.end, &roots[side]);
    }
    pair_up(&task, &roots[0], &roots[1], 1);
}
