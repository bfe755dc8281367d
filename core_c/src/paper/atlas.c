#include "paper/atlas.h"

#include "enclose/partners.h"
#include "mapper/nerve.h"
#include "paper/rules.h"
#include "paper/trials.h"

/* A cell is then a billionth of the domain, and the Mapper's coordinates keep seven digits. */
enum { DEEPEST_ZOOM = 30 };

/* The share by which a doubt is wider than its node, so that rounding leaves no part outside. */
#define DOUBT_GROWTH 0.01

/* The Mapper's units of work in one of the pairing's. */
enum { MAPPER_WORK = 64 };

typedef struct charting {
    assembly *job;
    pairing *pair;
    const suspicion *wary;
    field_basis basis;
    atlas made;
    int_list forced;  /* for each point, the zooms that only suspicion has asked for so far */
    point_sets again; /* the nodes to be zoomed */
} charting;

/* A's domain is the unit square, but a closed direction is a circle of length 1, so that its seam
 * cuts nothing. */
static cloud cloud_of(const pairing *pair, const grid *part, arena *memory) {
    const double turn = 2 * acos(-1);
    const int dimension = 2 + (pair->period[0] > 0) + (pair->period[1] > 0);
    double *coordinates = NEW(memory, double, (size_t)dimension *(size_t)part->points.count);
    double *next = coordinates;
    for (const grid_point *one = part->points.at; one < part->points.at + part->points.count; one++)
        for (int k = 0; k < 2; k++) {
            const double share = (0.5 * (one->low[k] + one->high[k]) - pairing_bound(pair, k, 0)) /
                                 grid_range(pair, k);
            *next++ = pair->period[k] > 0 ? cos(turn * share) / turn : share;
            if (pair->period[k] > 0)
                *next++ = sin(turn * share) / turn;
        }
    return (cloud){coordinates, (size_t)dimension, dimension};
}

/* Appends a grid's points, and gives the index of the first. */
static int add_grid(charting *task, const grid *part) {
    arena *memory = task->pair->memory;
    grid *all = &task->made.cells;
    const int first = all->points.count;
    for (int i = 0; i < part->points.count; i++) {
        const int parent = part->points.at[i].parent;
        const int forced = parent == NO_PARENT ? 0 : task->forced.at[parent];
        PUSH(memory, all->points, part->points.at[i]);
        PUSH(memory, all->seen, part->seen.at[i]);
        PUSH(memory, task->forced, forced);
    }
    for (int i = 0; i < part->poles.count; i++)
        PUSH(memory, all->poles, part->poles.at[i]);
    return first;
}

static point_set shifted(arena *memory, point_set node, int first) {
    int *at = NEW(memory, int, node.count);
    for (int i = 0; i < node.count; i++)
        at[i] = first + node.at[i];
    return (point_set){at, node.count};
}

/* Whether a node that passed its test is zoomed all the same. Marks the points that ask for it. */
static bool is_suspect(const charting *task, point_set node, bool *asks, int first) {
    const doubt_list places = task->wary->places;
    bool suspect = false;
    pairing_spend(task->pair, (size_t)node.count * (size_t)places.count / MAPPER_WORK);
    for (const int *point = node.at; point < node.at + node.count; point++)
        for (int i = 0; i < places.count && task->forced.at[*point] < task->wary->depths; i++)
            if (regions_meet(task->pair, &places.at[i].box, &task->made.cells.seen.at[*point].tile))
                suspect = asks[*point - first] = true;
    return suspect;
}

static void give_up(charting *task, point_set node, mssi_doubt why) {
    const site *seen = task->made.cells.seen.at;
    const region hull = node_hull(task->pair, seen, node);
    PUSH(task->pair->memory, task->made.failures,
         (doubt){region_grown(&hull, DOUBT_GROWTH), why, seen[node.at[node.count / 2]].witness});
}

static bool can_be_halved(const charting *task, point_set node, int depth) {
    const double smallest = smallest_cell(task->pair);
    for (int i = 0; i < node.count && depth < DEEPEST_ZOOM; i++) {
        const site *one = &task->made.cells.seen.at[node.at[i]];
        if (one->kind != SITE_BORDER && one->size > smallest)
            return true;
    }
    return false;
}

/* Keeps the arcs, and gives the other nodes, with those that are joined as one. */
static point_sets keep_arcs(charting *task, mapper_run *run, const two_step_graph *graph, int first,
                            bool *asks) {
    arena *memory = task->pair->memory;
    point_sets failed = {0};
    for (int i = 0; i < graph->nodes.count; i++) {
        arc_node node = {.points = shifted(memory, graph->nodes.at[i], first)};
        if (node_is_arc(task->pair, run->scratch, task->made.cells.seen.at, node.points,
                        &node.axis) &&
            !is_suspect(task, node.points, asks, first))
            PUSH(memory, task->made.arcs, node);
        else
            PUSH(memory, failed, graph->nodes.at[i]);
    }
    const link_list edges = mapper_nerve(run, failed);
    int *groups = groups_make(memory, failed.count);
    for (int i = 0; i < edges.count; i++)
        groups_join(groups, edges.at[i].from, edges.at[i].to);
    return mapper_merge_nodes(run, failed, groups);
}

static void test_nodes(charting *task, mapper_run *run, const two_step_graph *graph, int first,
                       int depth) {
    arena *memory = task->pair->memory;
    bool *asks = NEW_ZEROED(memory, bool, run->point_count);
    const point_sets others = keep_arcs(task, run, graph, first, asks);
    for (int i = 0; i < others.count; i++) {
        contact_node node = {.points = shifted(memory, others.at[i], first)};
        if (node_is_contact(task->pair, &task->basis, task->made.cells.seen.at, node.points,
                            &node.centre) &&
            !is_suspect(task, node.points, asks, first))
            PUSH(memory, task->made.contacts, node);
        else if (can_be_halved(task, node.points, depth))
            PUSH(memory, task->again, node.points);
        else
            give_up(task, node.points, MSSI_DOUBT_TOPOLOGY);
    }
    for (int i = 0; i < run->point_count; i++)
        task->forced.at[first + i] += asks[i];
}

static void map_grid(charting *task, const grid *part, int depth) {
    const request *call = task->job->call;
    pairing *pair = task->pair;
    const int zooms = depth - call->options.paper_depth;
    const int first = add_grid(task, part);
    if (part->points.count == 0)
        return;
    mapper_run run = {.points = cloud_of(pair, part, pair->memory),
                      .point_count = part->points.count,
                      .delta = ldexp(paper_delta(call), -zooms),
                      .overlap = call->options.paper_overlap,
                      .memory = pair->memory,
                      .scratch = call->stack,
                      .fraction = least(1, pair->progress)};
    two_step_graph graph = mapper_first_step(&run);
    assembly_end_stage(task->job, zooms ? MSSI_STAGE_REFINEMENT : MSSI_STAGE_MAPPER);
    paper_second_step(call, &run, &graph);
    test_nodes(task, &run, &graph, first, depth);
    pairing_spend(pair, run.work / MAPPER_WORK);
}

/* Appends the points that stand in the place of one. */
static void add_leaves(const charting *task, adjacency children, int point, int_list *leaves) {
    if (!task->made.halved[point])
        PUSH(task->pair->memory, *leaves, point);
    EACH_NEIGHBOUR (child, children, point)
        add_leaves(task, children, *child, leaves);
}

static void replace_halved(const charting *task, adjacency children, point_set *node) {
    bool any = false;
    for (int i = 0; i < node->count; i++)
        any = any || task->made.halved[node->at[i]];
    int_list leaves = {0};
    for (int i = 0; i < node->count && any; i++)
        add_leaves(task, children, node->at[i], &leaves);
    *node = any ? (point_set){leaves.at, leaves.count} : *node;
}

/* An arc that overlapped a zoomed node now overlaps the nodes that took its place. */
static void hand_down(charting *task, point_sets zoomed) {
    arena *memory = task->pair->memory;
    atlas *made = &task->made;
    const int count = made->cells.points.count;
    made->halved = NEW_ZEROED(memory, bool, count);
    made->border_point = NEW(memory, int, count);
    for (int i = 0; i < zoomed.count; i++)
        for (int j = 0; j < zoomed.at[i].count; j++)
            made->halved[zoomed.at[i].at[j]] = true;
    link_list links = {0};
    for (int i = 0, border_points = 0; i < count; i++) {
        const int parent = made->cells.points.at[i].parent;
        if (parent != NO_PARENT)
            PUSH(memory, links, (index_link){parent, i});
        made->border_point[i] = made->cells.seen.at[i].kind != SITE_BORDER ? NONE
                                : parent == NO_PARENT                      ? border_points++
                                                      : made->border_point[parent];
    }
    const adjacency children = adjacency_one_way(memory, count, links);
    for (int i = 0; i < made->arcs.count; i++)
        replace_halved(task, children, &made->arcs.at[i].points);
}

static doubt all_of(const pairing *pair) {
    doubt made = {.why = MSSI_DOUBT_BUDGET};
    for (int k = 0; k < 4; k++) {
        made.box.low[k] = made.place.at[k] = pairing_bound(pair, k, 0);
        made.box.high[k] = pairing_bound(pair, k, 1);
    }
    return made;
}

atlas map_panels(assembly *job, pairing *pair, cell *whole[2], const borders *ends,
                 const suspicion *wary) {
    charting task = {.job = job, .pair = pair, .wary = wary};
    int depth = job->call->options.paper_depth;
    grid first = grid_of_panels(pair, whole, depth);
    pair->progress += pair->progress_step;
    assembly_end_stage(job, MSSI_STAGE_SUBDIVISION);
    if (first.overrun) {
        PUSH(pair->memory, task.made.failures, all_of(pair));
        task.made.cells.overrun = true;
        return task.made;
    }
    for (int i = 0; i < ends->points.count; i++)
        grid_add_border_point(pair->memory, &first, &ends->points.at[i], NO_PARENT);
    /* Most points are those of the first depth. */
    const int room = 2 * first.points.count + 1;
    task.made.cells.points.at = NEW(pair->memory, grid_point, room);
    task.made.cells.seen.at = NEW(pair->memory, site, room);
    task.forced.at = NEW(pair->memory, int, room);
    task.made.cells.points.room = task.made.cells.seen.room = task.forced.room = room;
    map_grid(&task, &first, depth);
    point_sets zoomed = {0};
    while (task.again.count > 0) {
        const point_sets nodes = task.again;
        task.again = (point_sets){0};
        const grid *finer = grids_within(pair, whole, &task.made.cells, nodes, ++depth);
        for (int i = 0; i < nodes.count; i++) {
            if (finer[i].overrun) {
                give_up(&task, nodes.at[i], MSSI_DOUBT_BUDGET);
                continue;
            }
            PUSH(pair->memory, zoomed, nodes.at[i]);
            map_grid(&task, &finer[i], depth);
        }
    }
    hand_down(&task, zoomed);
    assembly_end_stage(job, MSSI_STAGE_REFINEMENT);
    return task.made;
}
