#include "topology/strands.h"

#include "base/tasks.h"
#include "mapper/graded.h"

/* Cosines. A node's tangents stay within 60 degrees of its axis. Those of neighbours, each within
 * 30 degrees of its tile's axis by a bound with room to spare, differ by at most 75. The chord of a
 * true arc leaves their mean by far less than 25. */
#define NODE_CONE 0.5
#define NEIGHBOUR_TURN 0.26
#define CHORD_TURN 0.9

/* Witnesses nearer than this share of their tiles give no direction, and count as one. */
#define SAME_WITNESS 0.03

/* Cosine of the angle within which a hub lies on the tangents of its arms. */
#define HUB_AHEAD 0.9

enum { REPAIR_STEPS = 8 };

/* Sites of one task, about a third of a millisecond of mapping. */
enum { TASK_SITES = 1500 };

typedef struct weaver {
    layout *plan;
    pairing *pair; /* the plan's, or a task's own */
    site *sites;
    site_kind kind;
    int *stand_in; /* for each member, itself or the site that it duplicates; else NONE */
    int *next[2];  /* the nearest site proposed before and after each */
    double *apart[2];
    ranked *order;
    adjacency near;
} weaver;

static double along_sign(const weaver *task, vec3 a, vec3 b) {
    return task->kind == SITE_VALLEY && dot(a, b) < 0 ? -1 : 1;
}

/* +1 if b may follow a on one smooth arc, -1 if a may follow b, else 0. */
static int succession(const weaver *task, const site *a, const site *b) {
    const vec3 other = scale(b->tangent, along_sign(task, a->tangent, b->tangent));
    if (dot(a->tangent, other) < NEIGHBOUR_TURN)
        return 0;
    const vec3 chord = sub(b->witness.point, a->witness.point);
    const vec3 mean = add(a->tangent, other);
    const double forward = dot(chord, mean);
    if (square(forward) <= square(CHORD_TURN) * dot(chord, chord) * dot(mean, mean))
        return 0;
    return forward > 0 ? 1 : -1;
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
           (task->kind == SITE_VALLEY ? fabs(cosine) : cosine) > NODE_CONE;
}

static void find_stand_ins(weaver *task, int_list members) {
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

static void link_neighbours(weaver *task, int_list members) {
    layout *plan = task->plan;
    link_list links = {0};
    for (int i = 0; i < members.count; i++) {
        const int own = members.at[i];
        pairing_spend(plan->pair, 1);
        EACH_NEIGHBOUR (other, plan->touching, own) {
            const index_link link = {task->stand_in[own], task->stand_in[*other]};
            if (*other < own || link.to == NONE || link.to == link.from)
                continue;
            if (succession(task, &task->sites[link.from], &task->sites[link.to]))
                PUSH(plan->pair->memory, links, link);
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

static void propose(weaver *task, int first, int second) {
    const vec3 chord = sub(task->sites[first].witness.point, task->sites[second].witness.point);
    const int pair[2] = {first, second};
    for (int side = 0; side < 2; side++) {
        const int own = pair[1 - side];
        if (task->next[side][own] == NONE || dot(chord, chord) < task->apart[side][own]) {
            task->next[side][own] = pair[side];
            task->apart[side][own] = dot(chord, chord);
        }
    }
}

static bool order_arc(weaver *task, const graded_node *node) {
    vec3 axis = {0};
    for (int i = 0; i < node->count; i++)
        axis = add(axis, task->sites[node->items[i]].tangent);
    axis = unit(axis);
    for (int i = 0; i < node->count; i++) {
        const site *one = &task->sites[node->items[i]];
        if (dot(one->tangent, axis) < NODE_CONE)
            return false;
        task->order[i] = (ranked){dot(one->witness.point, axis), node->items[i]};
    }
    ranking_sort(task->order, node->count);
    for (int i = 1; i < node->count; i++)
        if (succession(task, &task->sites[task->order[i - 1].index],
                       &task->sites[task->order[i].index]) <= 0)
            return false;
    return true;
}

static bool certify(void *context, const graded_node *node) {
    weaver *task = context;
    pairing_spend(task->pair, 1);
    const bool is_arc = order_arc(task, node);
    if (!is_arc && !node->last)
        return false;
    for (int i = 0; i < node->member_count; i++)
        task->sites[node->items[i]].node = node->items[0];
    for (int i = 1; i < node->count; i++) {
        const int own = node->items[0];
        const int other = node->items[i];
        if (is_arc)
            propose(task, task->order[i - 1].index, task->order[i].index);
        else if (succession(task, &task->sites[own], &task->sites[other]) > 0)
            propose(task, own, other);
        else
            propose(task, other, own);
    }
    return is_arc;
}

typedef struct loom {
    const weaver *whole;
    graded_mapper mapper;
    adjacency shares; /* the items of each task */
} loom;

static void map_items(const loom *all, pairing *pair, const int *items, int count) {
    weaver own = *all->whole;
    own.pair = pair;
    own.order = NEW(pair->memory, ranked, count);
    graded_mapper mapper = all->mapper;
    mapper.context = &own;
    graded_map(pair->memory, &mapper, items, count);
}

static void map_share(void *context, int index, const task_memory *memory) {
    const loom *all = context;
    const int *first = all->shares.first + index;
    pairing pair = pairing_copy(all->whole->pair, memory->scratch);
    map_items(all, &pair, all->shares.to + first[0], first[1] - first[0]);
}

/* Connected pieces are independent, so each goes whole to one task. */
static adjacency share_out(const weaver *task, int_list items, int tasks) {
    arena *memory = task->pair->memory;
    int *pieces = groups_make(memory, task->near.count);
    for (int i = 0; i < items.count; i++)
        EACH_NEIGHBOUR (other, task->near, items.at[i])
            groups_join(pieces, items.at[i], *other);
    const link_list links = {NEW(memory, index_link, items.count), items.count, items.count};
    for (int i = 0; i < items.count; i++)
        links.at[i] = (index_link){group_of(pieces, items.at[i]) % tasks, items.at[i]};
    return adjacency_one_way(memory, tasks, links);
}

static void map_all(const weaver *task, int_list items) {
    arena *memory = task->pair->memory;
    const int count = task->near.count;
    vec3 *points = NEW(memory, vec3, count);
    for (int i = 0; i < count; i++)
        points[i] = task->sites[i].witness.point;
    loom all = {.whole = task,
                .mapper = {{&points->x, 3, 3},
                           task->near,
                           certify,
                           NULL,
                           NEW_ZEROED(memory, int, count),
                           NEW_ZEROED(memory, int, count)}};
    const int tasks = (int)least(items.count, (double)MOST_TASKS * TASK_SITES) / TASK_SITES;
    if (tasks < 2) {
        map_items(&all, task->pair, items.at, items.count);
        return;
    }
    all.shares = share_out(task, items, tasks);
    run_tasks(memory, tasks, map_share, &all);
}

/* A site whose successor knows a nearer predecessor comes before that one. */
static void reconcile(weaver *task, int_list items) {
    bool changed = true;
    for (int step = 0; step < REPAIR_STEPS && changed; step++) {
        changed = false;
        for (int i = 0; i < 2 * items.count; i++) {
            const int own = items.at[i / 2];
            const int side = i % 2;
            const int other = task->next[side][own];
            const int rival = other == NONE ? own : task->next[1 - side][other];
            if (rival == own ||
                succession(task, &task->sites[own], &task->sites[rival]) != (side ? 1 : -1))
                continue;
            propose(task, side ? own : rival, side ? rival : own);
            changed = true;
        }
    }
}

static int agreed(const weaver *task, int own, int side) {
    const int other = task->next[side][own];
    return other != NONE && task->next[1 - side][other] == own ? other : NONE;
}

static bool hub_between(pairing *pair, const hub *at, const site *a, const site *b) {
    const vec3 before = sub(at->centre.witness.point, a->witness.point);
    const vec3 after = sub(b->witness.point, at->centre.witness.point);
    return dot(before, after) > 0 && at->genuine && at->centre.kind != SITE_EXTREMUM &&
           dot(before, a->tangent) > HUB_AHEAD * norm(before) &&
           dot(after, b->tangent) > HUB_AHEAD * norm(after) &&
           spots_on_one_sheet(pair, &a->witness, &at->centre.witness);
}

/* Arms on both sides of a hub may line up, but they meet in it. */
static void part_at_hubs(weaver *task, int_list items) {
    const layout *plan = task->plan;
    for (int i = 0; i < items.count && plan->hubs.count > 0; i++) {
        const int own = items.at[i];
        const int other = agreed(task, own, 1);
        if (other == NONE)
            continue;
        const double key = sweep_key(task->sites[own].witness.point);
        const double reach = sqrt(task->apart[1][own]);
        for (int j = ranking_from(plan->hub_order, plan->hubs.count, key - reach);
             j < plan->hubs.count && plan->hub_order[j].key <= key + reach; j++)
            if (hub_between(plan->pair, &plan->hubs.at[plan->hub_order[j].index], &task->sites[own],
                            &task->sites[other]))
                task->next[1][own] = task->next[0][other] = NONE;
    }
}

static void cut_at_borders(const weaver *task, int_list strand, bool cycle, portion_list *into) {
    const int last = strand.count - 1;
    portion part = {.sites = strand.at,
                    .open = {!cycle, false},
                    .outermost = {{strand.at[0], strand.at[last > 0]},
                                  {strand.at[last], strand.at[last - (last > 0)]}}};
    for (int i = cycle; i <= last; i++) {
        if (task->sites[strand.at[i]].kind != SITE_BORDER)
            continue;
        part.count = (int)(strand.at + i - part.sites) + 1;
        PUSH(task->pair->memory, *into, part);
        part.sites = strand.at + i;
        part.open[0] = false;
    }
    part.count = (int)(strand.at + last - part.sites) + 1;
    part.open[1] = !cycle;
    part.closed = cycle;
    if (!cycle || part.count > 1)
        PUSH(task->pair->memory, *into, part);
}

/* Paths first; then cycles, from a border point if they have one. */
static portion_list follow(const weaver *task, int_list items) {
    arena *memory = task->pair->memory;
    bool *done = NEW_ZEROED(memory, bool, task->near.count);
    portion_list portions = {0};
    for (int pass = 0; pass < 3; pass++)
        for (int i = 0; i < items.count; i++) {
            const int first = items.at[i];
            if (done[first] || (pass == 0 && agreed(task, first, 0) != NONE) ||
                (pass == 1 && task->sites[first].kind != SITE_BORDER))
                continue;
            int_list strand = {0};
            for (int own = first; own != NONE && !done[own]; own = agreed(task, own, 1)) {
                done[own] = true;
                PUSH(memory, strand, own);
            }
            if (pass > 0)
                PUSH(memory, strand, first);
            cut_at_borders(task, strand, pass > 0, &portions);
        }
    return portions;
}

portion_list find_portions(layout *plan, site_kind kind, int_list members) {
    if (members.count == 0)
        return (portion_list){0};
    arena *memory = plan->pair->memory;
    const int count = plan->sites.count;
    weaver task = {.plan = plan,
                   .pair = plan->pair,
                   .sites = plan->sites.at,
                   .kind = kind,
                   .stand_in = NEW(memory, int, count),
                   .next = {NEW(memory, int, count), NEW(memory, int, count)},
                   .apart = {NEW(memory, double, count), NEW(memory, double, count)}};
    for (int i = 0; i < count; i++)
        task.stand_in[i] = task.next[0][i] = task.next[1][i] = NONE;
    find_stand_ins(&task, members);
    link_neighbours(&task, members);
    int_list items = {NEW(memory, int, members.count), 0, members.count};
    for (int i = 0; i < members.count; i++)
        if (task.stand_in[members.at[i]] == members.at[i])
            items.at[items.count++] = members.at[i];
    if (kind == SITE_VALLEY)
        orient(&task, items);
    map_all(&task, items);
    reconcile(&task, items);
    part_at_hubs(&task, items);
    return follow(&task, items);
}
