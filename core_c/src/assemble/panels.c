#include "assemble/panels.h"

#include "enclose/partners.h"
#include "spline/features.h"

/* In multiples of the noise: the width below which a span's normals have too few digits. */
#define THINNEST (10 * CLEAR_OF_NOISE)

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

/* Such a span has no normals to speak of, and is left out. The curves on its two sides meet within
 * the tolerance, so of several in a row only the first is. */
static bool is_seam_of_no_width(const pairing *whole, int parameter, int span) {
    const mssi_surface *surface = pairing_panel(whole, parameter)->surface;
    const double width = least(0.25 * whole->scale.tolerance, THINNEST * whole->scale.noise);
    return surface->axis[parameter % 2].span_count > 1 &&
           span_is_thin(surface, parameter % 2, span, width) &&
           (span == 0 || !span_is_thin(surface, parameter % 2, span - 1, width));
}

cuts first_cuts(pairing *whole, int side) {
    const mssi_surface *surface = whole->side[side].panel.surface;
    const cuts lines = cuts_at_creases(whole->memory, surface, 4 * whole->scale.noise);
    for (int k = 0; k < 2; k++)
        for (int span = 0, count = surface->axis[k].span_count; span < count; span++) {
            lines.at[k][span] = lines.at[k][span] || surface->axis[k].uneven[span];
            if (is_seam_of_no_width(whole, 2 * side + k, span))
                lines.at[k][span] = lines.at[k][(span + 1) % count] = true;
        }
    return lines;
}

static bool has_no_width(const pairing *whole, int side, const panel *part) {
    for (int k = 0; k < 2; k++)
        if (part->end[k] == part->first[k] + 1 &&
            is_seam_of_no_width(whole, 2 * side + k, part->first[k]))
            return true;
    return false;
}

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
    if (cells_apart(task->whole->side[0].kernels, &a->bound, &b->bound,
                    pairing_margin(task->whole)) ||
        has_no_width(task->whole, 0, &a->part) || has_no_width(task->whole, 1, &b->part)) {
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
