#include "assemble/publish.h"

#include "assemble/place.h"

/* Radians. Away from borders, seams and creases, a vertex with a smaller turn starts a loop. */
#define CORNER_TURN 0.005

typedef struct meeting {
    int valence;
    int entry[2]; /* the first two: twice the strand, plus its end */
} meeting;

void publish_place(const publisher *out, const spot *place, double xyz[3], double uv[2],
                   double st[2]) {
    const pairing *whole = out->all->whole;
    vec_store(add(place->point, whole->origin), xyz);
    const spot inside = spot_in_domains(whole, place);
    for (int k = 0; k < 4; k++)
        ((k >= 2) == out->swapped ? uv : st)[k % 2] = inside.at[k] + out->all->taken[k];
}

static bool is_tangent(pairing *whole, const double at[4]) {
    /* Radians. The gap can stay in the band round a point with this angle, on any sane scale. */
    const double angle =
        most(CREASE_ANGLE, 4 * sqrt(ratio(whole->scale.contact, whole->scale.size)));
    const probe here = probe_at(whole, NULL, at);
    return norm(probe_crossing(&here)) <= angle;
}

static mssi_vertex_kind kind_of(const web *all, const junction *of, const meeting *ends) {
    if (ends->valence == 0)
        return MSSI_VERTEX_ISOLATED;
    const strand *first = &all->strands.at[ends->entry[0] / 2];
    const strand *second = &all->strands.at[ends->entry[ends->valence > 1] / 2];
    if (ends->valence > 2 || first->contact != second->contact)
        return MSSI_VERTEX_SINGULAR;
    const double *at = of->place.at;
    if (sides_at(all->whole, at, SIDE_BORDER))
        return MSSI_VERTEX_BOUNDARY;
    if (sides_at(all->whole, at, SIDE_POLE))
        return MSSI_VERTEX_POLE;
    const bool corner =
        ends->valence == 1 || norm(add(strand_direction(first, ends->entry[0] % 2),
                                       strand_direction(second, ends->entry[1] % 2))) > CORNER_TURN;
    if (corner && !of->dangling &&
        (first->contact != MSSI_CONTACT_TRANSVERSAL || is_tangent(all->whole, at)))
        return MSSI_VERTEX_SINGULAR;
    if (sides_at(all->whole, at, SIDE_WRAP))
        return MSSI_VERTEX_SEAM;
    if (on_crease(all->whole, at))
        return MSSI_VERTEX_CREASE;
    return corner && !of->dangling ? MSSI_VERTEX_SINGULAR : MSSI_VERTEX_REGULAR;
}

static void publish_vertices(publisher *out) {
    web *all = out->all;
    meeting *ends = NEW_ZEROED(all->memory, meeting, all->junctions.count);
    for (int i = 0; i < 2 * all->strands.count; i++) {
        const strand *one = &all->strands.at[i / 2];
        meeting *at = &ends[one->end[i % 2]];
        if (one->spans.count > 0 && at->valence++ < 2)
            at->entry[at->valence - 1] = i;
    }
    out->vertex_of = NEW(all->memory, int, all->junctions.count);
    for (int i = 0; i < all->junctions.count; i++) {
        const junction *one = &all->junctions.at[i];
        out->vertex_of[i] = NONE;
        if (!is_vertex(all, i, ends[i].valence))
            continue;
        mssi_vertex made = {.kind = kind_of(all, one, &ends[i]),
                            .valence = (size_t)ends[i].valence};
        publish_place(out, &one->place, made.xyz, made.uv, made.st);
        const spot inside = spot_in_domains(all->whole, &one->place);
        made.error = spot_error(all->whole, &inside);
        out->vertex_of[i] = out->result->vertices.count;
        PUSH(all->memory, out->junctions, i);
        PUSH(&out->result->memory, out->result->vertices, made);
    }
}

static void publish_segments(publisher *out) {
    web *all = out->all;
    for (int i = 0; i < all->strands.count; i++) {
        strand *one = &all->strands.at[i];
        if (one->spans.count == 0)
            continue;
        if (out->swapped && one->contact == MSSI_CONTACT_TRANSVERSAL)
            strand_reverse(one);
        mssi_segment made = {.start = (size_t)out->vertex_of[one->end[0]],
                             .end = (size_t)out->vertex_of[one->end[1]],
                             .contact = one->contact};
        pairing_spend(all->whole, (size_t)one->spans.count * 4);
        for (int end = 0; end < 2; end++) {
            const spot last = strand_end_spot(one, end);
            made.error = most(made.error, spot_error(all->whole, &last));
        }
        PUSH(all->memory, out->strands, i);
        PUSH(&out->result->memory, out->result->segments, made);
    }
}

static void publish_overlaps(const publisher *out) {
    web *all = out->all;
    for (int area = 0; area < all->areas.count; area++) {
        if (group_of(all->same_area, area) != area)
            continue;
        LIST(size_t) outline = {0};
        for (int i = 0; i < out->strands.count; i++) {
            const int own = all->strands.at[out->strands.at[i]].area;
            if (own != NONE && group_of(all->same_area, own) == area)
                PUSH(&out->result->memory, outline, (size_t)i);
        }
        mssi_overlap made = {.segment_count = (size_t)outline.count, .segments = outline.at};
        publish_place(out, &all->areas.at[area], made.xyz, made.uv, made.st);
        PUSH(&out->result->memory, out->result->overlaps, made);
    }
}

void publish(web *all, arena *scratch, bool swapped, mssi_result *result) {
    publisher out = {.all = all, .result = result, .swapped = swapped};
    publish_vertices(&out);
    publish_segments(&out);
    publish_curves(&out);
    publish_overlaps(&out);
    publish_doubts(&out);
    if (all->detail)
        publish_detail(&out, scratch);
}
