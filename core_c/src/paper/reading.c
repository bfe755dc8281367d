#include "paper/reading.h"

#include "topology/arcs.h"
#include "topology/connect.h"

typedef struct reader {
    const atlas *map;
    layout plan;
    int *site_of;      /* of each point: its witness or its border point in the layout, or NONE */
    int first_contact; /* the site of the first singular or lone node */
    int *stand_in;     /* see find_stand_ins() */
} reader;

/* The failures come first, then the poles and contacts, and then the witnesses in the arcs. */
static site_list gather_sites(reader *task) {
    const atlas *map = task->map;
    const borders *ends = task->plan.borders;
    arena *memory = task->plan.pair->memory;
    site_list sites = {0};
    for (const doubt *one = map->failures.at; sites.count < map->failures.count; one++)
        PUSH(memory, sites, (site){.witness = one->place, .tile = one->box, .kind = SITE_UNSURE});
    for (int i = 0; i < map->cells.poles.count; i++)
        PUSH(memory, sites, map->cells.poles.at[i]);
    task->first_contact = sites.count;
    for (int i = 0; i < map->contacts.count; i++)
        PUSH(memory, sites, map->contacts.at[i].centre);

    const int count = map->cells.points.count;
    int *node_of = NEW_ZEROED(memory, int, count); /* 1 + one of its arcs */
    for (int i = 0; i < map->arcs.count; i++)
        for (int j = 0; j < map->arcs.at[i].points.count; j++)
            node_of[map->arcs.at[i].points.at[j]] = i + 1;
    task->site_of = NEW(memory, int, count);
    for (int i = 0; i < count; i++) {
        const bool witness = node_of[i] > 0 && map->cells.seen.at[i].kind == SITE_CROSSING;
        task->site_of[i] = witness ? sites.count : NONE;
        if (witness) {
            PUSH(memory, sites, map->cells.seen.at[i]);
            LAST(sites).node = node_of[i] - 1;
        }
    }
    for (int i = 0; i < count; i++)
        if (map->border_point[i] != NONE)
            task->site_of[i] = sites.count + ends->unsure.count + map->border_point[i];
    return sites;
}

static void mark_sites(const reader *task, point_set node, bool *held) {
    for (int i = 0; i < node.count; i++)
        if (task->site_of[node.at[i]] != NONE)
            held[task->site_of[node.at[i]]] = true;
}

/* The failures keep their own reasons, and the border points that only they hold are no vertices.
 */
static void account_for_failures(reader *task) {
    layout *plan = &task->plan;
    const atlas *map = task->map;
    for (int i = 0; i < map->failures.count; i++)
        plan->out.doubts.at[i] = map->failures.at[i];
    bool *held = NEW_ZEROED(plan->pair->memory, bool, plan->sites.count);
    for (int i = 0; i < map->arcs.count; i++)
        mark_sites(task, map->arcs.at[i].points, held);
    for (int i = 0; i < map->contacts.count; i++)
        mark_sites(task, map->contacts.at[i].points, held);
    for (int i = plan->sites.count - plan->borders->points.count; i < plan->sites.count; i++)
        if (!held[i] && plan->owner[i] == FREE)
            plan->owner[i] = BY_DOUBT;
}

/* The sites of a node, with a stand-in for each duplicate. */
static point_set sites_in(const reader *task, point_set node, arena *memory) {
    int *at = NEW(memory, int, node.count);
    int count = 0;
    for (int i = 0; i < node.count; i++) {
        const int own = task->site_of[node.at[i]];
        if (own != NONE)
            at[count++] = task->stand_in[own] == NONE ? own : task->stand_in[own];
    }
    return (point_set){at, count};
}

/* Of the sites that follow one in the arcs that hold it, the nearest is its next. */
static void link_along(const reader *task, const arc_node *arc, int *next) {
    arena *stack = task->plan.stack;
    const site *sites = task->plan.sites.at;
    const arena_mark mark = arena_here(stack);
    const point_set members = sites_in(task, arc->points, stack);
    ranked *order = NEW(stack, ranked, members.count);
    order_along(sites, members, arc->axis, order);
    for (int i = 1; i < members.count; i++) {
        const int from = order[i - 1].index;
        const int to = order[i].index;
        const vec3 point = sites[from].witness.point;
        if (from != to && task->stand_in[from] != NONE && task->stand_in[to] != NONE &&
            (next[from] == NONE || distance(point, sites[to].witness.point) <
                                       distance(point, sites[next[from]].witness.point)) &&
            may_come_next(&task->plan, &sites[from], &sites[to]))
            next[from] = to;
    }
    pairing_spend(task->plan.pair, 1 + (size_t)members.count);
    arena_rewind(stack, mark);
}

/* For the partition, each step from a site to its next is an arc. So is a last site alone. */
static point_sets find_steps(const reader *task) {
    arena *memory = task->plan.pair->memory;
    const int count = task->plan.sites.count;
    int *next = NEW(memory, int, count);
    for (int i = 0; i < count; i++)
        next[i] = NONE;
    for (int i = 0; i < task->map->arcs.count; i++)
        link_along(task, &task->map->arcs.at[i], next);
    point_sets steps = {0};
    int *pairs = NEW(memory, int, 2 * (size_t)count);
    for (int i = 0; i < count; i++, pairs += 2) {
        pairs[0] = i;
        pairs[1] = next[i];
        if (task->stand_in[i] == i)
            PUSH(memory, steps, (point_set){pairs, next[i] == NONE ? 1 : 2});
    }
    return steps;
}

static int hub_of(const reader *task, int contact) {
    return task->plan.owner[task->first_contact + contact];
}

/* A singular node holds the sites that it shares with its arcs. */
static link_list link_hubs(const reader *task) {
    arena *memory = task->plan.pair->memory;
    link_list links = hub_links(&task->plan);
    for (int i = 0; i < task->map->contacts.count; i++) {
        const point_set shared = sites_in(task, task->map->contacts.at[i].points, memory);
        for (int j = 0; j < shared.count && hub_of(task, i) >= 0; j++)
            if (task->plan.owner[shared.at[j]] == FREE)
                PUSH(memory, links, (index_link){hub_of(task, i), shared.at[j]});
    }
    return links;
}

static void doubt_place(layout *plan, const spot *place) {
    PUSH(plan->pair->memory, plan->out.doubts,
         doubt_around(plan->pair, place, scales_width(&plan->pair->scale), MSSI_DOUBT_TOPOLOGY));
}

/* The vertex must be where the node's test found it, and have the border points that the test took
 * for parts of the contact. */
static void finish_contact(reader *task, int index) {
    layout *plan = &task->plan;
    const contact_node *node = &task->map->contacts.at[index];
    const hub *own = hub_of(task, index) >= 0 ? &plan->hubs.at[hub_of(task, index)] : NULL;
    const int at = own ? own->junction : NONE;
    if (!own || !own->genuine ||
        distance(own->centre.witness.point, node->centre.witness.point) > node->centre.band)
        doubt_place(plan, &node->centre.witness);
    for (const int *point = node->points.at; point < node->points.at + node->points.count;
         point++) {
        const site *one = &task->map->cells.seen.at[*point];
        if (one->kind == SITE_BORDER && plan->owner[task->site_of[*point]] == FREE)
            doubt_place(plan, &one->witness);
        if (at != NONE)
            PUSH(plan->pair->memory, plan->out.junctions.at[at].cells, *one);
    }
}

/* The default method would cut the surfaces there, or follow the exact zeros. */
static void doubt_what_is_put_off(layout *plan) {
    for (int i = 0; i < plan->out.partings.count; i++)
        doubt_place(plan, &plan->out.partings.at[i].from);
    for (int i = 0; i < plan->out.refinements.count; i++)
        if (plan->out.refinements.at[i].strict || plan->out.refinements.at[i].unflat)
            doubt_place(plan, &plan->out.refinements.at[i].place);
}

static bool lies_in_failure(pairing *pair, const atlas *map, const site *of) {
    pairing_spend(pair, 1 + (size_t)map->failures.count / SITES_PER_WORK);
    for (int i = 0; i < map->failures.count; i++)
        if (regions_meet(pair, &map->failures.at[i].box, &of->tile))
            return true;
    return false;
}

/* A stretch that only failures hold may be a tangent curve, or the outline of an overlap. */
static borders without_undecided_stretches(pairing *pair, const atlas *map, const borders *ends) {
    borders decided = *ends;
    KEEP(pair->memory, decided.stretches);
    decided.stretches.count = 0;
    for (int i = 0; i < ends->stretches.count; i++) {
        const site_list sites = ends->stretches.at[i].sites;
        int held = 0;
        while (held < sites.count && lies_in_failure(pair, map, &sites.at[held]))
            held++;
        if (held < sites.count)
            PUSH(pair->memory, decided.stretches, ends->stretches.at[i]);
    }
    return decided;
}

sketch read_atlas(pairing *pair, arena *stack, const atlas *map, const borders *ends) {
    if (map->cells.overrun)
        return (sketch){.doubts = map->failures};
    const borders decided = without_undecided_stretches(pair, map, ends);
    reader task = {.map = map, .plan = {.pair = pair, .stack = stack, .borders = &decided}};
    layout *plan = &task.plan;
    begin_connecting(plan, gather_sites(&task));
    account_for_failures(&task);
    task.stand_in = find_stand_ins(plan, SITE_CROSSING, free_crossings(plan));
    finish_connecting(plan, find_chains(plan, find_steps(&task), link_hubs(&task)));
    for (int i = 0; i < map->contacts.count; i++)
        finish_contact(&task, i);
    doubt_what_is_put_off(plan);
    return plan->out;
}
