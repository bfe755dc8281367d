#include "topology/neighbours.h"

/* Cosines. The tangents of neighbours, each within 30 degrees of its tile's axis by a bound with
 * room to spare, differ by at most 75. The chord of a true arc leaves their mean by far less than
 * 25, and so does the way to a hub that it runs through. */
#define NEIGHBOUR_TURN 0.26
#define CHORD_TURN 0.9

/* Witnesses nearer than this share of their tiles give no direction, and count as one. */
#define SAME_WITNESS 0.03

typedef struct weaver {
    layout *plan;
    pairing *pair;
    site *sites;
    site_kind kind;
    int *stand_in; /* see find_stand_ins() */
    adjacency near;
} weaver;

static double along_sign(const weaver *task, vec3 a, vec3 b) {
    return task->kind == SITE_VALLEY && dot(a, b) < 0 ? -1 : 1;
}

/* +1 if b may follow a, -1 if a may follow b, else 0; b's tangent is taken with `sign`. */
static int succession(const site *a, const site *b, double sign) {
    const vec3 other = scale(b->tangent, sign);
    if (dot(a->tangent, other) < NEIGHBOUR_TURN)
        return 0;
    const vec3 chord = sub(b->witness.point, a->witness.point);
    const vec3 mean = add(a->tangent, other);
    const double forward = dot(chord, mean);
    if (square(forward) <= square(CHORD_TURN) * dot(chord, chord) * dot(mean, mean))
        return 0;
    return forward > 0 ? 1 : -1;
}

bool may_follow(const site *a, const site *b) {
    return succession(a, b, 1) > 0;
}

static bool duplicates(const weaver *task, const site *kept, const site *other) {
    const scales *scale = &task->pair->scale;
    /* What rounding, or a border point's own gap, shifts the curve sideways. */
    const double unsure =
        most(16 * scale->noise, kept->kind == SITE_BORDER ? 4 * fabs(kept->gap) : 0);
    double radius = other->band * (task->kind == SITE_VALLEY ? 0.25 : unsure / scale->contact);
    radius = kept->kind == SITE_BORDER
                 ? most(radius, most(1.01 * kept->size, SAME_WITNESS * other->size))
                 : most(radius, SAME_WITNESS * least(kept->size, other->size));
    const vec3 chord = sub(kept->witness.point, other->witness.point);
    const double cosine = dot(kept->tangent, other->tangent);
    return dot(chord, chord) <= square(radius) &&
           (task->kind == SITE_VALLEY ? fabs(cosine) : cosine) > ARC_CONE;
}

static void choose_stand_ins(const weaver *task, int_list members) {
    layout *plan = task->plan;
    for (int i = 0; i < members.count; i++)
        if (task->sites[members.at[i]].kind == SITE_BORDER)
            task->stand_in[members.at[i]] = members.at[i];
    for (int i = 0; i < members.count; i++) {
        const int own = members.at[i];
        if (task->stand_in[own] != NONE)
            continue;
        int kept = own;
        EACH_NEIGHBOUR (other, plan->touching, own) {
            const int candidate = task->stand_in[*other];
            if (candidate != NONE && (kept == own || task->sites[candidate].kind == SITE_BORDER) &&
                duplicates(task, &task->sites[candidate], &task->sites[own]))
                kept = candidate;
        }
        task->stand_in[own] = kept;
        if (kept != own) {
            plan->twin[own] = plan->twin[kept];
            plan->twin[kept] = own;
        }
    }
}

int *find_stand_ins(layout *plan, site_kind kind, int_list members) {
    int *stand_in = NEW(plan->pair->memory, int, plan->sites.count);
    for (int i = 0; i < plan->sites.count; i++)
        stand_in[i] = NONE;
    choose_stand_ins(&(weaver){plan, plan->pair, plan->sites.at, kind, stand_in, {0}}, members);
    return stand_in;
}

static bool hub_between(pairing *pair, const hub *at, const site *a, const site *b) {
    const vec3 before = sub(at->centre.witness.point, a->witness.point);
    const vec3 after = sub(b->witness.point, at->centre.witness.point);
    return dot(before, after) > 0 && at->genuine && at->centre.kind != SITE_EXTREMUM &&
           dot(before, a->tangent) > CHORD_TURN * norm(before) &&
           dot(after, b->tangent) > CHORD_TURN * norm(after) &&
           spots_on_one_sheet(pair, &a->witness, &at->centre.witness);
}

/* Arms on both sides of a hub may line up, but they meet in it. */
static bool any_hub_between(const layout *plan, const site *a, const site *b) {
    const double key = sweep_key(a->witness.point);
    const double reach = distance(a->witness.point, b->witness.point);
    for (int j = ranking_from(plan->hub_order, plan->hubs.count, key - reach);
         j < plan->hubs.count && plan->hub_order[j].key <= key + reach; j++)
        if (hub_between(plan->pair, &plan->hubs.at[plan->hub_order[j].index], a, b))
            return true;
    return false;
}

bool may_come_next(const layout *plan, const site *a, const site *b) {
    return may_follow(a, b) && !any_hub_between(plan, a, b);
}

static bool are_neighbours(const weaver *task, const site *a, const site *b) {
    const int order = succession(a, b, along_sign(task, a->tangent, b->tangent));
    return order != 0 && (task->plan->hubs.count == 0 ||
                          !any_hub_between(task->plan, order > 0 ? a : b, order > 0 ? b : a));
}

static bool touches_core(const layout *plan, int index) {
    EACH_NEIGHBOUR (other, plan->touching, index)
        if (plan->sites.at[*other].kind == SITE_CORE)
            return true;
    return false;
}

/* Valleys are mapped before there are hubs. Two that meet at an angle in a junction are not one. */
static bool turn_at_junction(const weaver *task, index_link link) {
    return task->kind == SITE_VALLEY &&
           fabs(dot(task->sites[link.from].tangent, task->sites[link.to].tangent)) < CHORD_TURN &&
           touches_core(task->plan, link.from) && touches_core(task->plan, link.to);
}

static void link_if_neighbours(const weaver *task, int own, int other, link_list *links) {
    const index_link link = {task->stand_in[own], task->stand_in[other]};
    if (link.to != NONE && link.to != link.from &&
        are_neighbours(task, &task->sites[link.from], &task->sites[link.to]) &&
        !turn_at_junction(task, link))
        PUSH(task->pair->memory, *links, link);
}

/* A border point has no tile of its own, and takes that of each site that it lies in. */
static void link_neighbours(weaver *task, int_list members) {
    const layout *plan = task->plan;
    link_list links = {0};
    for (int i = 0; i < members.count; i++) {
        const int own = members.at[i];
        pairing_spend(plan->pair, 1);
        EACH_NEIGHBOUR (other, plan->touching, own) {
            if (*other > own)
                link_if_neighbours(task, own, *other, &links);
            if (task->sites[own].kind != SITE_BORDER || task->stand_in[*other] == NONE)
                continue;
            EACH_NEIGHBOUR (beyond, plan->touching, *other)
                link_if_neighbours(task, own, *beyond, &links);
        }
    }
    task->near = adjacency_both_ways(plan->pair->memory, plan->sites.count, links);
}

/* Gives the tangents of each valley one sign. */
static void orient(weaver *task, int_list items) {
    arena *memory = task->pair->memory;
    bool *done = NEW_ZEROED(memory, bool, task->near.count);
    int *queue = NEW(memory, int, items.count);
    for (int i = 0, next = 0, end = 0; i < items.count; i++) {
        if (!done[items.at[i]])
            queue[end++] = items.at[i];
        done[items.at[i]] = true;
        for (; next < end; next++)
            EACH_NEIGHBOUR (other, task->near, queue[next]) {
                if (done[*other])
                    continue;
                vec3 *tangent = &task->sites[*other].tangent;
                *tangent =
                    scale(*tangent, along_sign(task, task->sites[queue[next]].tangent, *tangent));
                done[*other] = true;
                queue[end++] = *other;
            }
    }
}

arc_items find_neighbours(layout *plan, site_kind kind, int_list members) {
    arena *memory = plan->pair->memory;
    weaver task = {plan, plan->pair, plan->sites.at, kind, find_stand_ins(plan, kind, members),
                   {0}};
    link_neighbours(&task, members);
    int_list items = {NEW(memory, int, members.count), 0, members.count};
    for (int i = 0; i < members.count; i++)
        if (task.stand_in[members.at[i]] == members.at[i])
            items.at[items.count++] = members.at[i];
    if (kind == SITE_VALLEY)
        orient(&task, items);
    return (arc_items){items, task.near};
}
