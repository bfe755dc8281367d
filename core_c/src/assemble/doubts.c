/* Doubts as boxes inside the domains, and few enough to read. */
#include "assemble/publish.h"

enum { MOST_BOXES = 256 };

/* Boxes come in the order of the subdivision, so neighbours in the list are neighbours. */
static void merge_neighbours(const pairing *whole, doubt_list *doubts, bool touching_only) {
    int count = 0;
    for (int i = 0; i < doubts->count; i++) {
        const doubt next = doubts->at[i];
        doubt *last = count > 0 ? &doubts->at[count - 1] : NULL;
        if (last && i % 2 &&
            (!touching_only ||
             (last->why == next.why && regions_meet(whole, &last->box, &next.box))))
            region_join(whole, &last->box, &next.box);
        else
            doubts->at[count++] = next;
    }
    doubts->count = count;
}

/* Cuts the box at the seams, from `parameter` on. */
static void publish_box(const publisher *out, region box, int parameter, mssi_doubt why) {
    const pairing *whole = out->all->whole;
    if (parameter == 4) {
        mssi_unresolved made = {.why = why};
        for (int k = 0; k < 4; k++) {
            double(*corner)[2] = (k >= 2) == out->swapped ? made.uv : made.st;
            corner[0][k % 2] = box.low[k] + out->all->taken[k];
            corner[1][k % 2] = box.high[k] + out->all->taken[k];
        }
        PUSH(&out->result->memory, out->result->unresolved, made);
        return;
    }
    const double low = pairing_bound(whole, parameter, 0);
    const double high = pairing_bound(whole, parameter, 1);
    const double period = whole->period[parameter];
    const double width = box.high[parameter] - box.low[parameter];
    const bool cyclic = period > 0 && width < period;
    const double start = cyclic       ? unwrap(box.low[parameter], 0.5 * (low + high), period)
                         : period > 0 ? low
                                      : box.low[parameter];
    box.low[parameter] = clamp(start, low, high);
    box.high[parameter] = clamp(start + width, low, high);
    publish_box(out, box, parameter + 1, why);
    if (cyclic && start + width > high) {
        box.low[parameter] = low;
        box.high[parameter] = start + width - period;
        publish_box(out, box, parameter + 1, why);
    }
}

void publish_doubts(const publisher *out) {
    doubt_list *doubts = &out->all->doubts;
    while (doubts->count > MOST_BOXES) {
        const int before = doubts->count;
        merge_neighbours(out->all->whole, doubts, true);
        if (doubts->count > before - before / 8)
            merge_neighbours(out->all->whole, doubts, false);
    }
    for (int i = 0; i < doubts->count; i++)
        publish_box(out, doubts->at[i].box, 0, doubts->at[i].why);
}
