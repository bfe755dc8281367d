#include "paper/subdivide.h"

#include "base/graph.h"
#include "enclose/cell.h"

/* Share of the largest coordinate: what halving and enclosing a cell get wrong. */
#define ROUNDING 1e-14

/* Pairs tested: by default some seconds of work, and between two chances to cancel about a
 * millisecond. */
enum { DEFAULT_WORK = 100000000, WORK_PER_POLL = 4096 };

/* Enclosing this many poles takes as long as testing one pair. */
enum { POLES_PER_WORK = 4 };

/* The share of the memory budget for the tiles and pairs, one in so many. The Mapper, the result
 * and the next doubling of a list take the rest. */
enum { MEMORY_SHARE = 8 };

/* One rectangle of the grid at some depth. */
typedef struct tile {
    cell bound;
    struct tile *quarters; /* made when first needed */
    int point;             /* at the last depth, 1 + its index among the points */
} tile;

typedef struct tile_pair {
    tile *side[2];
} tile_pair;

typedef LIST(tile_pair) pair_list;

typedef struct subdivision {
    const request *call;
    vec3 origin;
    double margin, fraction;
    size_t budget;
} subdivision;

static void spend(const subdivision *task, size_t work) {
    const mssi_host *host = task->call->options.host;
    size_t *total = &task->call->result->work;
    const bool due = (*total + work) / WORK_PER_POLL != *total / WORK_PER_POLL;
    *total += work;
    if (due && host->progress && host->progress(host->context, task->fraction))
        escape_with(task->call->memory->escape, MSSI_CANCELLED);
}

static bool within_budget(const subdivision *task, int pair_count) {
    const request *call = task->call;
    return call->result->work <= task->budget &&
           call->memory->given + (size_t)pair_count * sizeof(mssi_cell) <=
               call->options.host->max_memory / MEMORY_SHARE;
}

static size_t work_of(const net *points) {
    return 1 + (size_t)points->order[0] * (size_t)points->order[1] / POLES_PER_WORK;
}

/* The grid takes no notice of knots, so a tile is enclosed as a surface of its own. */
static void enclose_window(const subdivision *task, int side, const double low[2],
                           const double high[2], cell *into) {
    const request *call = task->call;
    const arena_mark mark = arena_here(call->stack);
    const mssi_surface part = surface_window(call->surface[side], low, high, call->stack);
    const panel whole = {.surface = &part,
                         .end = {part.axis[0].span_count, part.axis[1].span_count},
                         .low = {low[0], low[1]},
                         .high = {high[0], high[1]}};
    view from = view_make(call->stack, &whole, task->origin, call->kernels);
    cell_of_panel(&from, into);
    if (!cell_is_block(into))
        into->bezier.points =
            arena_copy(call->memory, into->bezier.points,
                       (size_t)into->bezier.order[0] * (size_t)into->bezier.order[1], sizeof(quad));
    arena_rewind(call->stack, mark);
    spend(task, work_of(&part.poles));
}

static void quarter_block(const subdivision *task, int side, const cell *whole, tile quarters[4]) {
    for (int i = 0; i < 4; i++) {
        double low[2] = {whole->low[0], whole->low[1]};
        double high[2] = {whole->high[0], whole->high[1]};
        for (int k = 0; k < 2; k++)
            (i >> (1 - k) & 1 ? low : high)[k] = 0.5 * (whole->low[k] + whole->high[k]);
        enclose_window(task, side, low, high, &quarters[i].bound);
    }
}

static void quarter_patch(const subdivision *task, const cell *whole, tile quarters[4]) {
    const request *call = task->call;
    const arena_mark mark = arena_here(call->stack);
    view netless = {.kernels = call->kernels}; /* a patch is halved from its own net alone */
    cell halves[2];
    cell_halve(&netless, call->stack, whole, 0, halves);
    for (int i = 0; i < 2; i++) {
        cell parts[2];
        cell_halve(&netless, call->memory, &halves[i], 1, parts);
        for (int j = 0; j < 2; j++)
            quarters[2 * i + j].bound = parts[j];
    }
    arena_rewind(call->stack, mark);
    spend(task, 4 * work_of(&whole->bezier));
}

static tile *quarters_of(const subdivision *task, int side, tile *whole) {
    if (whole->quarters)
        return whole->quarters;
    whole->quarters = NEW_ZEROED(task->call->memory, tile, 4);
    if (cell_is_block(&whole->bound))
        quarter_block(task, side, &whole->bound, whole->quarters);
    else
        quarter_patch(task, &whole->bound, whole->quarters);
    return whole->quarters;
}

static void keep_if_near(const subdivision *task, tile *a, tile *b, pair_list *kept) {
    spend(task, 1);
    if (!cells_apart(task->call->kernels, &a->bound, &b->bound, task->margin))
        PUSH(task->call->memory, *kept, (tile_pair){{a, b}});
}

/* False, with the pairs as they were, if the budget runs out. */
static bool deepen(const subdivision *task, pair_list *pairs) {
    pair_list kept = {0};
    for (int i = 0; i < pairs->count; i++) {
        if (!within_budget(task, kept.count))
            return false;
        tile *a = quarters_of(task, 0, pairs->at[i].side[0]);
        tile *b = quarters_of(task, 1, pairs->at[i].side[1]);
        for (int j = 0; j < 16; j++)
            keep_if_near(task, &a[j / 4], &b[j % 4], &kept);
    }
    *pairs = kept;
    return true;
}

static void give_up(mssi_result *result, pair_list pairs) {
    mssi_unresolved place = {
        {{FAR, FAR}, {-FAR, -FAR}}, {{FAR, FAR}, {-FAR, -FAR}}, MSSI_DOUBT_BUDGET};
    for (int i = 0; i < pairs.count; i++)
        for (int k = 0; k < 4; k++) {
            double(*box)[2] = k < 2 ? place.uv : place.st;
            const cell *bound = &pairs.at[i].side[k / 2]->bound;
            box[0][k % 2] = least(box[0][k % 2], bound->low[k % 2]);
            box[1][k % 2] = most(box[1][k % 2], bound->high[k % 2]);
        }
    PUSH(&result->memory, result->unresolved, place);
}

static mssi_cell describe(const subdivision *task, tile_pair pair) {
    const cell *a = &pair.side[0]->bound;
    const cell *b = &pair.side[1]->bound;
    mssi_cell made;
    vec_store(add(middle(cell_centre(a), cell_centre(b)), task->origin), made.xyz);
    for (int k = 0; k < 2; k++) {
        made.uv[k] = 0.5 * (a->low[k] + a->high[k]);
        made.st[k] = 0.5 * (b->low[k] + b->high[k]);
        made.uv_box[0][k] = a->low[k];
        made.uv_box[1][k] = a->high[k];
        made.st_box[0][k] = b->low[k];
        made.st_box[1][k] = b->high[k];
    }
    return made;
}

static double separation(tile_pair pair) {
    return distance(cell_centre(&pair.side[0]->bound), cell_centre(&pair.side[1]->bound));
}

/* The middle of a cell in the unit square, free of the rounding of the domain. */
static double unit_place(const subdivision *task, int axis, double parameter) {
    double domain[4];
    mssi_surface_domain(task->call->surface[0], domain);
    const int depth = task->call->options.paper_depth;
    const double share = (parameter - domain[axis]) / (domain[2 + axis] - domain[axis]);
    return ldexp(floor(ldexp(share, depth)) + 0.5, -depth);
}

static strips gather_points(const subdivision *task, pair_list pairs) {
    arena *memory = task->call->memory;
    int point_count = 0;
    link_list links = {NEW(memory, index_link, pairs.count), pairs.count, pairs.count};
    for (int i = 0; i < pairs.count; i++) {
        tile *own = pairs.at[i].side[0];
        own->point = own->point ? own->point : ++point_count;
        links.at[i] = (index_link){own->point - 1, i};
    }
    const adjacency held = adjacency_one_way(memory, point_count, links);
    double *centroids = NEW(memory, double, 2 * (size_t)point_count);
    mssi_cell *cells = NEW(memory, mssi_cell, pairs.count);
    for (int point = 0; point < point_count; point++) {
        const int first = held.first[point];
        int closest = first;
        for (int i = first; i < held.first[point + 1]; i++) {
            cells[i] = describe(task, pairs.at[held.to[i]]);
            if (separation(pairs.at[held.to[i]]) < separation(pairs.at[held.to[closest]]))
                closest = i;
            spend(task, 1);
        }
        const mssi_cell lead = cells[closest];
        cells[closest] = cells[first];
        cells[first] = lead;
        for (int k = 0; k < 2; k++)
            centroids[2 * point + k] = unit_place(task, k, lead.uv[k]);
    }
    return (strips){point_count, centroids, held.first, cells};
}

strips subdivide(const request *call) {
    const size_t max_work = call->options.host->max_work;
    subdivision task = {.call = call,
                        .origin = middle(call->surface[0]->centre, call->surface[1]->centre),
                        .margin = call->options.contact + ROUNDING * call->magnitude,
                        .budget = max_work ? max_work : DEFAULT_WORK};
    tile *roots = NEW_ZEROED(call->memory, tile, 2);
    for (int side = 0; side < 2; side++) {
        double domain[4];
        mssi_surface_domain(call->surface[side], domain);
        enclose_window(&task, side, domain, domain + 2, &roots[side].bound);
    }
    pair_list pairs = {0};
    keep_if_near(&task, &roots[0], &roots[1], &pairs);
    for (int left = call->options.paper_depth; left > 0; left--) {
        task.fraction = ldexp(1, -left); /* along a curve, each depth doubles the work */
        if (!deepen(&task, &pairs)) {
            give_up(call->result, pairs);
            return (strips){0};
        }
    }
    return gather_points(&task, pairs);
}
