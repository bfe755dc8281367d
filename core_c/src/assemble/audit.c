#include "assemble/audit.h"

#include "assemble/place.h"

typedef struct tally {
    int ends, outlines;
    unsigned areas; /* of the outlines; those of two that close each other cancel out */
    int surplus;    /* crossings that leave, less those that arrive */
    bool signless;  /* a curve ends here that may or may not part the signs of the gap */
} tally;

static void doubt_if_inexact(web *all, const spot *place, double error) {
    const scales *scale = &all->whole->scale;
    if (error > most(scale->tolerance, scale->contact))
        PUSH(all->memory, all->doubts,
             doubt_around(all->whole, place, 2 * error, MSSI_DOUBT_ACCURACY));
}

static void doubt_topology(web *all, const spot *place) {
    PUSH(all->memory, all->doubts,
         doubt_around(all->whole, place, scales_width(&all->whole->scale), MSSI_DOUBT_TOPOLOGY));
}

static void count_end(web *all, const strand *of, int end, tally *at) {
    const spot last = strand_end_spot(of, end);
    const vec3 vertex = all->junctions.at[of->end[end]].place.point;
    double error = most(spot_error(all->whole, &last), distance(last.point, vertex));
    for (int i = 0; i < of->spans.count && end == 0; i++)
        error = most(error, of->spans.at[i].error + rounding_of(all, &of->spans.at[i]));
    doubt_if_inexact(all, &last, error);
    at->ends++;
    at->outlines += of->contact == MSSI_CONTACT_OVERLAP;
    at->areas ^= of->area == NONE ? 0 : (unsigned)group_of(all->same_area, of->area);
    at->surplus += end ? -1 : 1;
    at->signless = at->signless || of->contact != MSSI_CONTACT_TRANSVERSAL || of->on_side;
}

/* Round a vertex inside both surfaces the gap's sign alternates from one crossing to the next. */
static bool adds_up(const web *all, const junction *of, const tally *at) {
    if (at->outlines % 2 || at->areas)
        return false;
    return at->surplus == 0 || at->signless || of->dangling || of->clipped ||
           sides_at(all->whole, of->place.at, SIDE_BORDER);
}

static bool has_border(const pairing *whole, int side) {
    for (int k = 0; k < 4; k++)
        if (pairing_side(whole, 2 * side + k / 2, k % 2) == SIDE_BORDER)
            return true;
    return false;
}

/* Only a closed surface can lie in another without an outline. */
static void audit_overlaps(web *all) {
    bool *outlined = NEW_ZEROED(all->memory, bool, all->areas.count);
    for (int i = 0; i < all->strands.count; i++)
        if (all->strands.at[i].spans.count > 0 && all->strands.at[i].area != NONE)
            outlined[group_of(all->same_area, all->strands.at[i].area)] = true;
    for (int i = 0; i < all->areas.count; i++)
        if (!outlined[group_of(all->same_area, i)] && has_border(all->whole, 0) &&
            has_border(all->whole, 1))
            doubt_topology(all, &all->areas.at[i]);
}

void audit_web(web *all) {
    audit_overlaps(all);
    tally *at = NEW_ZEROED(all->memory, tally, all->junctions.count);
    for (int i = 0; i < 2 * all->strands.count; i++) {
        const strand *one = &all->strands.at[i / 2];
        if (one->spans.count > 0)
            count_end(all, one, i % 2, &at[one->end[i % 2]]);
    }
    for (int i = 0; i < all->junctions.count; i++) {
        const junction *one = &all->junctions.at[i];
        if (!is_vertex(all, i, at[i].ends))
            continue;
        const spot place = spot_in_domains(all->whole, &one->place);
        doubt_if_inexact(all, &place, spot_error(all->whole, &place));
        if (!adds_up(all, one, &at[i]))
            doubt_topology(all, &place);
    }
}
