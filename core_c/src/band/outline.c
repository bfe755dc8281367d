#include "band/outline.h"

#include "base/graph.h"
#include "border/ray.h"

/* An arc that turns by 75 degrees between two sites leaves its chord by this share of it. */
#define WIDEST_BULGE 0.2

/* Where a ray meets the outline. */
typedef struct hit {
    int branch; /* or NONE */
    int after;  /* the site that follows */
    spot place;
    double length;
} hit;

static site site_on(pairing *band, const double at[4], site_kind kind, const region *tile) {
    const probe here = probe_at(band, NULL, at);
    const region alone = region_at(at);
    return site_at(band, &here, kind, tile ? tile : &alone, 0);
}

static int add_junction(outline *of, const spot *place) {
    PUSH(of->band->memory, of->junctions, (junction){.place = *place});
    return of->junctions.count - 1;
}

/* The sides of both panels find a corner each by itself. */
static int border_junction(outline *of, int known, const spot *place) {
    for (int i = 0; i < known; i++)
        if (distance(of->junctions.at[i].place.point, place->point) <=
                SHORTEST_STRETCH * of->band->scale.contact &&
            spots_on_one_sheet(of->band, &of->junctions.at[i].place, place))
            return i;
    return add_junction(of, place);
}

static void add_level(outline *of, const sketch *level, int on_borders) {
    pairing *band = of->band;
    int *renamed = NEW(band->memory, int, level->junctions.count);
    for (int i = 0; i < level->junctions.count; i++) {
        const site at = site_on(band, level->junctions.at[i].place.at, SITE_BORDER, NULL);
        renamed[i] = border_junction(of, on_borders, &at.witness);
    }
    for (int i = 0; i < level->branches.count; i++) {
        branch made = level->branches.at[i];
        if (made.kind != BRANCH_CROSSING)
            continue;
        KEEP(band->memory, made.sites);
        for (site *one = made.sites.at; one < made.sites.at + made.sites.count; one++) {
            const site offset = *one;
            *one = site_on(band, offset.witness.at, offset.kind, &offset.tile);
            one->size = offset.size;
            one->node = offset.node;
        }
        made.level = copysign(band->scale.contact, made.sites.at[0].gap);
        made.end[0] = renamed[made.end[0]];
        made.end[1] = renamed[made.end[1]];
        PUSH(band->memory, of->branches, made);
    }
}

outline outline_make(pairing *band, const borders *ends, const sketch levels[2]) {
    outline made = {.band = band};
    for (int i = 0; i < ends->stretches.count; i++) {
        const stretch *line = &ends->stretches.at[i];
        branch side = {.kind = BRANCH_STRETCH, .sites = line->sites, .along = line->along};
        KEEP(band->memory, side.sites);
        side.end[0] = border_junction(&made, made.junctions.count, &line->sites.at[0].witness);
        side.end[1] = border_junction(&made, made.junctions.count, &LAST(line->sites).witness);
        PUSH(band->memory, made.branches, side);
    }
    const int on_borders = made.junctions.count;
    add_level(&made, &levels[0], on_borders);
    add_level(&made, &levels[1], on_borders);
    return made;
}

/* Neighbouring arcs of one level run in opposite directions, so the nearest chord that runs the
 * same way is that of the place. */
static void find_on_level(const outline *of, hit *found) {
    const site at = site_on(of->band, found->place.at, SITE_CROSSING, NULL);
    double nearest = FAR;
    for (int i = 0; i < of->branches.count; i++) {
        const branch *path = &of->branches.at[i];
        if (path->level * at.gap <= 0)
            continue;
        pairing_spend(of->band, 1 + (size_t)path->sites.count / 16);
        for (int j = 1; j < path->sites.count; j++) {
            const vec3 from = path->sites.at[j - 1].witness.point;
            const vec3 chord = sub(path->sites.at[j].witness.point, from);
            const double share =
                clamp(ratio(dot(sub(at.witness.point, from), chord), dot(chord, chord)), 0, 1);
            const double apart = distance(shift(from, chord, share), at.witness.point);
            if (apart < nearest && dot(chord, at.tangent) > 0 &&
                apart <= WIDEST_BULGE * norm(chord)) {
                nearest = apart;
                found->branch = i;
                found->after = j;
            }
        }
    }
}

/* How far a place is beyond the ends of a branch along a rail, in the parameter that varies. */
static double beyond_rail(const pairing *band, const branch *line, const spot *place) {
    const int along = line->along.parameter ^ 1;
    const double first = line->sites.at[0].witness.at[along];
    const double last = LAST(line->sites).witness.at[along];
    const double at = unwrap(place->at[along], 0.5 * (first + last), band->period[along]);
    return most(first - at, at - last);
}

static void find_on_side(const outline *of, int side, hit *found) {
    const double bound = pairing_bound(of->band, side / 2, side % 2);
    for (int i = 0; i < of->branches.count; i++) {
        const branch *line = &of->branches.at[i];
        const rail *along = &line->along;
        if (line->kind != BRANCH_STRETCH ||
            !((along->parameter == side / 2 && along->value == bound) ||
              (along->partner == side / 2 && along->partner_value == bound)))
            continue;
        const probe here = probe_at(of->band, NULL, found->place.at);
        if (beyond_rail(of->band, line, &found->place) <=
            of->band->scale.contact * norm(here.gradient[along->parameter ^ 1]))
            found->branch = i;
    }
}

static void stop_at_caps(const outline *of, const spot *from, int along, int way, hit *found) {
    const double period = of->band->period[along];
    for (int i = 0; i < of->caps.count; i++) {
        const int face = of->caps.at[i].face[(way < 0) == of->caps.at[i].rising];
        const branch *line = &of->branches.at[face];
        if (line->along.parameter != along || beyond_rail(of->band, line, from) > 0)
            continue;
        const double reach = way * (found->place.at[along] - from->at[along]);
        const double ahead =
            unwrap(way * (line->along.value - from->at[along]), 0.5 * period, period);
        if (ahead <= 0 || ahead >= reach)
            continue;
        found->branch = face;
        found->length *= ahead / reach;
        for (int k = 0; k < 4; k++)
            found->place.at[k] = mix(from->at[k], found->place.at[k], ahead / reach);
    }
}

/* `direction` is twice the parameter, plus 1 if that rises. */
static hit look(const outline *of, const spot *from, int direction) {
    const int way = direction % 2 ? 1 : -1;
    const ray cast = cast_ray(of->band, from->at, direction / 2, way);
    hit found = {.branch = NONE, .place = cast.end, .length = cast.length};
    if (cast.stop == RAY_AT_EDGE)
        find_on_level(of, &found);
    else if (cast.stop >= 0)
        find_on_side(of, cast.stop, &found);
    stop_at_caps(of, from, direction / 2, way, &found);
    return found;
}

/* The parameter along which the gap changes fastest. */
static int steepest_axis(pairing *band, const spot *place) {
    const probe here = probe_at(band, NULL, place->at);
    return fabs(dot(here.normal[1], unit(here.on[0].along[1]))) >
           fabs(dot(here.normal[1], unit(here.on[0].along[0])));
}

bool outline_add_cap(outline *of, const site *on) {
    pairing *band = of->band;
    const int along = steepest_axis(band, &on->witness);
    hit ends[2];
    for (int end = 0; end < 2; end++) {
        const ray cast = cast_ray(band, on->witness.at, along, end ? 1 : -1);
        ends[end] = (hit){.branch = NONE, .place = cast.end};
        if (cast.stop == RAY_AT_EDGE && cast.monotone)
            find_on_level(of, &ends[end]);
        if (ends[end].branch == NONE)
            return false;
    }
    const probe centre = probe_at(band, NULL, on->witness.at);
    const int rising = dot(centre.gradient[1 - along], on->tangent) > 0;
    branch faces[2];
    for (int side = 0; side < 2; side++)
        faces[side] = (branch){.kind = BRANCH_STRETCH,
                               .along = {1 - along, NO_PARAMETER, on->witness.at[1 - along], 0}};
    for (int end = 0; end < 2; end++) {
        const site cut = site_on(band, ends[end].place.at, SITE_CROSSING, NULL);
        for (int side = 0; side < 2; side++) {
            faces[side].end[end] = add_junction(of, &cut.witness);
            PUSH(band->memory, faces[side].sites, cut);
        }
        branch rest = branch_split(band->memory, &of->branches.at[ends[end].branch],
                                   ends[end].after, &cut, faces[0].end[end], false);
        rest.end[0] = faces[1].end[end];
        PUSH(band->memory, of->branches, rest);
    }
    PUSH(band->memory, of->caps, (cap){{of->branches.count, of->branches.count + 1}, rising});
    PUSH(band->memory, of->branches, faces[0]);
    PUSH(band->memory, of->branches, faces[1]);
    return true;
}

/* The site of a loop that lies furthest in a direction. */
typedef struct extreme {
    const branch *on;
    const site *at;
    double reach;
} extreme;

/* Whether the band lies in that direction from it. */
static bool leads_inwards(pairing *band, const extreme *from, int direction) {
    const probe here = probe_at(band, NULL, from->at->witness.at);
    const vec3 way = scale(here.on[0].along[direction / 2], direction % 2 ? 1 : -1);
    if (from->on->level != 0)
        return dot(here.normal[1], way) * from->on->level < 0;
    const rail *side = &from->on->along;
    return side->value ==
           pairing_bound(band, side->parameter, dot(here.gradient[side->parameter], way) < 0);
}

/* From the outermost place of a hole, or of one rim of a ring, the way on leads to another loop. */
static void join_holes(outline *of, const int *loop_of, int direction) {
    extreme *outermost = NEW_ZEROED(of->band->memory, extreme, of->junctions.count);
    for (int i = 0; i < of->branches.count; i++) {
        const branch *path = &of->branches.at[i];
        extreme *best = &outermost[loop_of[path->end[0]]];
        for (int j = 1; j + 1 < path->sites.count; j++) {
            const site *one = &path->sites.at[j];
            const double reach = (direction % 2 ? 1 : -1) * one->witness.at[direction / 2];
            if (!best->at || reach > best->reach)
                *best = (extreme){path, one, reach};
        }
    }
    for (int loop = 0; loop < of->junctions.count; loop++) {
        const site *from = outermost[loop].at;
        if (!from || !leads_inwards(of->band, &outermost[loop], direction))
            continue;
        const hit found = look(of, &from->witness, direction);
        if (found.branch != NONE)
            groups_join(of->pools, loop, of->branches.at[found.branch].end[0]);
    }
}

void outline_find_pools(outline *of) {
    of->pools = groups_make(of->band->memory, of->junctions.count + 1);
    for (int i = 0; i < of->branches.count; i++)
        groups_join(of->pools, of->branches.at[i].end[0], of->branches.at[i].end[1]);
    int *loop_of = NEW(of->band->memory, int, of->junctions.count);
    for (int i = 0; i < of->junctions.count; i++)
        loop_of[i] = group_of(of->pools, i);
    for (int direction = 0; direction < 4; direction++)
        join_holes(of, loop_of, direction);
}

int outline_pool_at(outline *of, const spot *place) {
    const probe here = probe_at(of->band, NULL, place->at);
    if (fabs(probe_gap(&here)) > of->band->scale.contact)
        return NONE;
    const int first = 2 * steepest_axis(of->band, place);
    for (int i = 0; i < 4; i++) {
        const hit found = look(of, place, (first + i) % 4);
        if (found.branch != NONE)
            return group_of(of->pools, of->branches.at[found.branch].end[0]);
    }
    /* Two closed surfaces may be in the band all over. */
    return of->junctions.count == 0 ? 0 : NONE;
}

double outline_centre(outline *of, spot *place) {
    enum { CHORDS = 4 };
    double chord[2] = {0, 0};
    for (int i = 0; i < CHORDS; i++) {
        const int along = i % 2;
        const hit ends[2] = {look(of, place, 2 * along), look(of, place, 2 * along + 1)};
        chord[along] = ends[0].length + ends[1].length;
        probe here = probe_at(of->band, NULL, place->at);
        for (int k = 0; k < 4; k++)
            here.at[k] = 0.5 * (ends[0].place.at[k] + ends[1].place.at[k]);
        here = probe_at(of->band, NULL, here.at);
        if (probe_foot(of->band, NULL, &here, 1, here.on[0].point))
            *place = probe_spot(&here);
    }
    /* That of a straight strip with these two chords. */
    return ratio(chord[0] * chord[1], hypot(chord[0], chord[1]));
}
