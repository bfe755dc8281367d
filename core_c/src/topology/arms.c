#include "topology/arms.h"

#include "topology/parting.h"
#include "topology/stretches.h"

/* A valley shorter than this many of its own bands is a point of contact. */
#define SHORTEST_VALLEY 4

/* Cosine of the angle by which a hub may lie off an arm's direction. */
#define AHEAD 0.5

/* Cosine of the angle within which a crossing runs along a valley, and not across it. */
#define ALONGSIDE 0.98

/* An arm that closes in with this power of the distance arrives so many times later than its
 * tangent does. */
#define HIGHEST_CONTACT 6

typedef enum tie_kind { TIE_NONE, TIE_SITE, TIE_HUB, TIE_STRETCH, TIE_DOUBT } tie_kind;

/* What holds one end of a portion. */
typedef struct tie {
    tie_kind kind;
    int index; /* of the site or the hub */
    site place;
} tie;

typedef enum position { OUTSIDE, ON_BORDER, INSIDE, BOTH } position;

static const site *site_in(const layout *plan, const portion *part, int index) {
    return &plan->sites.at[part->sites[index]];
}

static int end_site(const portion *part, int end) {
    return part->sites[end ? part->count - 1 : 0];
}

/* The sites that touch the strand's last ones or their duplicates. */
static int_list beyond_end(const layout *plan, const portion *part, int end) {
    int_list found = {0};
    for (int i = 0; i < 2; i++)
        for (int own = part->outermost[end][i]; own != NONE; own = plan->twin[own])
            EACH_NEIGHBOUR(other, plan->touching, own)
    PUSH(plan->pair->memory, found, *other);
    return found;
}

/* The distance to a point, or FAR if it is not ahead. */
static double distance_ahead(const site *from, int end, vec3 point) {
    const vec3 way = sub(point, from->witness.point);
    const double length = norm(way);
    return dot(way, from->tangent) * (end ? 1 : -1) >= AHEAD * length ? length : FAR;
}

/* An arm enters the band of a stretch before it meets the stretch. If a hub or an end of a stretch
 * lies about where it will, that is the place. */
static tie tie_further_on(layout *plan, const site *last, int end, tie entry) {
    pairing *pair = plan->pair;
    const vec3 offset = sub(entry.place.witness.point, last->witness.point);
    const probe beside = probe_at(pair, NULL, entry.place.witness.at);
    const int index = stretch_near(plan, &entry.place, NULL);
    if (index == NONE)
        return entry;
    const stretch *line = &plan->borders->stretches.at[index];
    const vec3 across = unit(beside.gradient[line->along.parameter]);
    const double closing = fabs(dot(last->tangent, across)) + sqrt(TINY);
    double nearest = norm(offset) + HIGHEST_CONTACT * fabs(dot(offset, across)) / closing;
    for (int i = 0; i < plan->hubs.count + 2 && (i < plan->hubs.count || entry.kind != TIE_HUB);
         i++) {
        const bool is_hub = i < plan->hubs.count;
        if (is_hub && plan->hubs.at[i].stretch == NONE)
            continue;
        const site *place = is_hub
                                ? &plan->hubs.at[i].centre
                                : &line->sites.at[i > plan->hubs.count ? line->sites.count - 1 : 0];
        const double apart = distance_ahead(last, end, place->witness.point);
        if (apart < nearest &&
            way_in_contact(pair, last, place->witness.point, 2 * pair->scale.contact)) {
            nearest = apart;
            entry = (tie){is_hub ? TIE_HUB : TIE_STRETCH, i, *place};
        }
    }
    return entry;
}

static tie tie_at_open_end(layout *plan, const portion *part, int end) {
    const site *last = &plan->sites.at[end_site(part, end)];
    const int_list beyond = beyond_end(plan, part, end);
    tie best = {.kind = TIE_NONE, .place = *last};
    double nearest = FAR;
    for (int i = 0; i < beyond.count; i++) {
        const int owner = plan->owner[beyond.at[i]];
        const hub *at = owner >= 0 ? &plan->hubs.at[owner] : NULL;
        if (at && distance_ahead(last, end, at->centre.witness.point) < nearest) {
            nearest = distance_ahead(last, end, at->centre.witness.point);
            best = (tie){TIE_HUB, owner, at->centre};
        }
    }
    for (int i = 0; i < beyond.count && best.kind != TIE_HUB; i++) {
        const int owner = plan->owner[beyond.at[i]];
        const site *other = &plan->sites.at[beyond.at[i]];
        const double apart = distance_ahead(last, end, other->witness.point);
        const double merit = other->kind == SITE_BORDER && apart < FAR ? 0 : apart;
        if (owner == BY_STRETCH && merit < nearest &&
            stretch_near(plan, other, &best.place) != NONE) {
            nearest = merit;
            best.kind = TIE_STRETCH;
        }
        if (owner == BY_DOUBT && best.kind == TIE_NONE)
            best.kind = TIE_DOUBT;
    }
    return best.kind == TIE_STRETCH ? tie_further_on(plan, last, end, best) : best;
}

static tie tie_of(layout *plan, const portion *part, int end) {
    if (part->open[end])
        return tie_at_open_end(plan, part, end);
    return (tie){TIE_SITE, end_site(part, end), plan->sites.at[end_site(part, end)]};
}

static double depth_between(pairing *pair, site_kind kind, const site *a, const site *b) {
    double at[4];
    for (int k = 0; k < 4; k++)
        at[k] =
            0.5 * (a->witness.at[k] + unwrap(b->witness.at[k], a->witness.at[k], pair->period[k]));
    const vec3 chord = sub(b->witness.point, a->witness.point);
    const gate through = gate_plane(middle(a->witness.point, b->witness.point), unit(chord),
                                    norm(chord), pair->scale.noise);
    const probe guess = probe_at(pair, NULL, at);
    probe here = guess;
    const bool found =
        kind == SITE_CROSSING
            ? meet_crossing(pair, NULL, &through, 0, &here)
            : meet_floor(pair, NULL, &through, a->order < 2 ? 2 : a->order, a->band, &here);
    return probe_depth(pair, found ? &here : &guess);
}

/* `ends` are the places that hold it, or NULL. */
static position position_of(layout *plan, site_kind kind, const portion *part,
                            const site *ends[2]) {
    const double contact = plan->pair->scale.contact;
    double deepest = 0;
    double furthest = 0;
    for (int i = 0; i < part->count; i++) {
        deepest = most(deepest, site_in(plan, part, i)->depth);
        furthest = most(furthest, -site_in(plan, part, i)->depth);
    }
    if (most(deepest, furthest) <= contact && ends[0] && ends[1]) {
        const double depth = depth_between(plan->pair, kind, ends[0], ends[1]);
        deepest = most(deepest, depth);
        furthest = most(furthest, -depth);
    }
    if (most(deepest, furthest) <= contact)
        return ends[0] && ends[1] ? ON_BORDER : OUTSIDE;
    if (least(deepest, furthest) > 2 * contact) {
        /* Beyond a border, the band of a shallow contact may be much wider than the contact. */
        for (int i = 0; i < part->count; i++) {
            const site *one = site_in(plan, part, i);
            if ((deepest > furthest ? -one->depth : one->depth) > 2 * most(contact, one->band))
                return BOTH;
        }
    }
    return deepest > furthest ? INSIDE : OUTSIDE;
}

static void claim(layout *plan, const portion *part, int owner, bool borders_too) {
    for (int i = 0; i < part->count; i++)
        for (int own = part->sites[i]; own != NONE; own = plan->twin[own])
            if (borders_too || plan->sites.at[own].kind != SITE_BORDER)
                plan->owner[own] = owner;
}

/* A core where the floor leaves the band is only rounding; a junction keeps the floor's height. */
static bool valley_is_held(const layout *plan, const portion *part, int end) {
    if (!part->open[end])
        return true;
    const double height = site_in(plan, part, part->count / 2)->gap;
    const int_list beyond = beyond_end(plan, part, end);
    for (int i = 0; i < beyond.count; i++) {
        const site *other = &plan->sites.at[beyond.at[i]];
        if (plan->owner[beyond.at[i]] == BY_STRETCH || plan->owner[beyond.at[i]] == BY_DOUBT ||
            (other->kind == SITE_CORE &&
             (other->order == 0 || fabs(other->gap - height) <= 0.5 * plan->pair->scale.contact)))
            return true;
    }
    return false;
}

static void look_for_parting(layout *plan, const portion *part, int end) {
    enum { LINES_BACK = 3 };
    footing before = {0};
    for (int i = 0, tried = 0; i < part->count && tried < LINES_BACK; i++) {
        const site *from = site_in(plan, part, end ? part->count - 1 - i : i);
        const footing on = footing_at(plan->pair, from->witness.at);
        if (from->kind != SITE_VALLEY ||
            (on.piece[0] == before.piece[0] && on.piece[1] == before.piece[1]))
            continue;
        before = on;
        tried++;
        if (walk_until_apart(plan, from, scale(from->tangent, end ? 1 : -1), NULL) == WALK_PARTS)
            return;
    }
}

static bool valley_is_real(layout *plan, const portion *part) {
    double length = 0;
    double band = FAR;
    for (int i = 0; i < part->count; i++) {
        const site *one = site_in(plan, part, i);
        length +=
            i > 0 ? distance(site_in(plan, part, i - 1)->witness.point, one->witness.point) : 0;
        band = least(band, one->band);
    }
    bool held = true;
    for (int end = 0; end < 2; end++)
        if (!valley_is_held(plan, part, end)) {
            held = false;
            look_for_parting(plan, part, end);
        }
    return held && length > SHORTEST_VALLEY * band;
}

/* A border point takes its direction from the valley that it lies in. */
static bool joins_valley(layout *plan, int index) {
    site *point = &plan->sites.at[index];
    const site *nearest = NULL;
    EACH_NEIGHBOUR(other, plan->touching, index) {
        const site *beside = &plan->sites.at[*other];
        if (beside->kind == SITE_CORE || beside->kind == SITE_EXTREMUM ||
            beside->kind == SITE_SADDLE)
            return false;
        if (beside->kind == SITE_VALLEY && plan->owner[*other] == FREE &&
            point->slope * beside->band <= 2 * beside->order * plan->pair->scale.contact &&
            (!nearest || distance(beside->witness.point, point->witness.point) <
                             distance(nearest->witness.point, point->witness.point)))
            nearest = beside;
    }
    if (nearest) {
        point->tangent = nearest->tangent;
        point->band = nearest->band;
        point->order = nearest->order;
    }
    return nearest != NULL;
}

static bool in_valley_band(pairing *pair, const site *valley, const site *crossing) {
    const double apart = distance(valley->witness.point, crossing->witness.point);
    if (crossing->slope * valley->band > 2 * valley->order * pair->scale.contact ||
        apart > valley->size + crossing->size + valley->band ||
        fabs(dot(valley->tangent, crossing->tangent)) < ALONGSIDE)
        return false;
    const gate through =
        gate_plane(crossing->witness.point, valley->tangent, valley->size, pair->scale.noise);
    probe here = probe_at(pair, NULL, crossing->witness.at);
    return meet_floor(pair, NULL, &through, valley->order, valley->band, &here) &&
           probe_distance(&here) <= 1.1 * pair->scale.contact &&
           distance(here.on[0].point, crossing->witness.point) <= 2 * valley->band &&
           spots_on_one_sheet(pair, &valley->witness, &crossing->witness);
}

/* A valley that dips through the other surface has a zero on each side, in tiles of their own. */
static void absorb_into_valleys(layout *plan, portion_list valleys) {
    for (int i = 0; i < plan->sites.count && valleys.count > 0; i++)
        for (int j = 0; j < valleys.count && plan->sites.at[i].kind == SITE_CROSSING; j++)
            for (int k = 0; k < valleys.at[j].count && plan->owner[i] == FREE; k++)
                if (in_valley_band(plan->pair, site_in(plan, &valleys.at[j], k),
                                   &plan->sites.at[i]))
                    plan->owner[i] = BY_VALLEY;
}

portion_list find_valleys(layout *plan) {
    int_list members = {0};
    for (int i = 0; i < plan->sites.count; i++) {
        const site_kind kind = plan->sites.at[i].kind;
        if (plan->owner[i] == FREE &&
            (kind == SITE_VALLEY ||
             (kind == SITE_BORDER && members.count > 0 && joins_valley(plan, i))))
            PUSH(plan->pair->memory, members, i);
    }
    const portion_list all = find_portions(plan, SITE_VALLEY, members);
    portion_list real = {0};
    for (int i = 0; i < all.count; i++) {
        const portion *part = &all.at[i];
        const site *ends[2];
        for (int end = 0; end < 2; end++)
            ends[end] = part->open[end] ? NULL : &plan->sites.at[end_site(part, end)];
        if (position_of(plan, SITE_VALLEY, part, ends) != OUTSIDE && valley_is_real(plan, part)) {
            claim(plan, part, BY_VALLEY, true);
            PUSH(plan->pair->memory, real, *part);
        }
    }
    absorb_into_valleys(plan, real);
    return real;
}

static int junction_of(layout *plan, const tie *end) {
    if (end->kind == TIE_HUB)
        return layout_hub_junction(plan, end->index);
    if (end->kind == TIE_SITE && plan->junction[end->index] != NONE)
        return plan->junction[end->index];
    const int made = layout_junction(plan, &end->place);
    plan->out.junctions.at[made].dangling = end->kind == TIE_NONE || end->kind == TIE_DOUBT;
    if (end->kind == TIE_SITE)
        plan->junction[end->index] = made;
    return made;
}

static void add_trail(layout *plan, site_kind kind, const portion *part, const tie ends[2]) {
    arena *memory = plan->pair->memory;
    trail made = {.kind = kind == SITE_VALLEY ? TRAIL_VALLEY : TRAIL_CROSSING, .area = NONE};
    for (int end = 0; end < 2; end++) {
        made.loose[end] = ends[end].kind == TIE_HUB || ends[end].kind == TIE_STRETCH;
        if (ends[end].kind == TIE_NONE) {
            const site *last = &ends[end].place;
            layout_doubt(plan, &last->tile, last->size / 4);
        }
    }
    if (part->count + made.loose[0] + made.loose[1] < 2)
        return;
    if (made.loose[0])
        PUSH(memory, made.sites, ends[0].place);
    for (int i = 0; i < part->count; i++)
        PUSH(memory, made.sites, *site_in(plan, part, i));
    if (made.loose[1])
        PUSH(memory, made.sites, ends[1].place);
    for (int end = 0; end < 2; end++)
        made.end[end] = junction_of(plan, &ends[end]);
    PUSH(memory, plan->out.trails, made);
}

static void doubt_portion(layout *plan, const portion *part) {
    for (int i = 1; i < part->count; i++) {
        const site *a = site_in(plan, part, i - 1);
        const site *b = site_in(plan, part, i);
        region both = a->tile;
        region_join(plan->pair, &both, &b->tile);
        PUSH(plan->pair->memory, plan->out.doubts, (doubt){both, MSSI_DOUBT_TOPOLOGY});
    }
}

/* Both ends of a portion that only the contact keeps on the panels are one place. */
static void collapse(layout *plan, const tie ends[2]) {
    const int drop =
        ends[0].kind != TIE_SITE ||
        (ends[1].kind == TIE_SITE && fabs(ends[1].place.gap) > fabs(ends[0].place.gap));
    if (ends[drop].kind == TIE_SITE && plan->junction[ends[drop].index] == NONE &&
        ends[1 - drop].kind != TIE_STRETCH)
        plan->junction[ends[drop].index] = junction_of(plan, &ends[1 - drop]);
}

void add_trails(layout *plan, site_kind kind, portion_list portions) {
    tie(*ends)[2] = arena_take(plan->pair->memory, (size_t)portions.count, sizeof *ends);
    position *where = NEW(plan->pair->memory, position, portions.count);
    for (int i = 0; i < portions.count; i++) {
        const portion *part = &portions.at[i];
        const site *places[2];
        for (int end = 0; end < 2; end++) {
            const tie *held = &ends[i][end];
            ends[i][end] = tie_of(plan, part, end);
            places[end] = held->kind == TIE_NONE || held->kind == TIE_DOUBT ? NULL : &held->place;
            if (held->kind == TIE_HUB && kind == SITE_VALLEY)
                plan->hubs.at[held->index].has_valley = true;
            else if (held->kind == TIE_HUB)
                plan->hubs.at[held->index].arms[end]++;
        }
        where[i] = position_of(plan, kind, part, places);
        if (where[i] == ON_BORDER)
            collapse(plan, ends[i]);
    }
    for (int i = 0; i < portions.count; i++)
        if (where[i] == INSIDE)
            add_trail(plan, kind, &portions.at[i], ends[i]);
        else if (where[i] == BOTH)
            doubt_portion(plan, &portions.at[i]);
}
