#include "mapper/graded.h"

#include "base/vec.h"

typedef struct graded_run {
    const graded_mapper *mapper;
    arena *kept, *memory;
    point_sets nodes;
    int *label; /* one more than the item's interval; 0 outside the current cover */
    int *seen;  /* the last cluster that listed the item; negative for a neighbour */
    int *listed;
    int clusters;
} graded_run;

static void map_cluster(graded_run *run, const int *members, int count);

static void add_node(graded_run *run, const int *items, int count) {
    PUSH(run->kept, run->nodes,
         (point_set){arena_copy(run->kept, items, (size_t)count, sizeof *items), count});
}

/* The members may take turns with those of another cluster, where the filter turns back. */
static void add_arc(graded_run *run, int count, int stamp) {
    for (int first = 0, end = 0; first < count; first = ++end) {
        while (end < count && run->seen[run->listed[end]] == stamp)
            end++;
        if (end > first)
            add_node(run, run->listed + first, end - first + (end < count));
    }
}

static bool passes(graded_run *run, const int *members, int count) {
    const int stamp = ++run->clusters;
    int listed = count;
    for (int i = 0; i < count; i++) {
        run->listed[i] = members[i];
        run->seen[members[i]] = stamp;
    }
    for (int i = 0; i < count; i++)
        EACH_NEIGHBOUR (other, run->mapper->near, members[i])
            if (run->seen[*other] != stamp && run->seen[*other] != -stamp) {
                run->seen[*other] = -stamp;
                run->listed[listed++] = *other;
            }
    const bool is_arc = run->mapper->is_arc(run->mapper->context, run->listed, listed);
    if (is_arc)
        add_arc(run, listed, stamp);
    else if (count == 1)
        add_node(run, members, 1);
    return is_arc || count == 1;
}

/* Clusters are the connected groups of one label. */
static void map_clusters(graded_run *run, const int *members, int count) {
    const arena_mark mark = arena_here(run->memory);
    int *order = NEW(run->memory, int, count);
    int *ends = NEW(run->memory, int, count);
    int clusters = 0;
    for (int i = 0, end = 0; i < count; i++) {
        const int label = run->label[members[i]];
        if (label == 0)
            continue;
        int next = end;
        order[end++] = members[i];
        run->label[members[i]] = 0;
        for (; next < end; next++)
            EACH_NEIGHBOUR (other, run->mapper->near, order[next])
                if (run->label[*other] == label) {
                    run->label[*other] = 0;
                    order[end++] = *other;
                }
        ends[clusters++] = end;
    }
    for (int i = 0, start = 0; i < clusters; start = ends[i++])
        map_cluster(run, order + start, ends[i] - start);
    arena_rewind(run->memory, mark);
}

static void map_cluster(graded_run *run, const int *members, int count) {
    if (passes(run, members, count))
        return;
    const cloud points = run->mapper->points;
    const filter along = filter_principal(points, members, count, NULL);
    double low = filter_value(&along, points, members[0]);
    double high = low;
    for (int i = 1; i < count; i++) {
        const double value = filter_value(&along, points, members[i]);
        low = value < low ? value : low;
        high = value > high ? value : high;
    }
    const int intervals = run->mapper->intervals;
    for (int i = 0; i < count; i++) {
        const double share = ratio(filter_value(&along, points, members[i]) - low, high - low);
        /* Items in one place cannot be told apart by any filter. */
        run->label[members[i]] =
            1 + (high > low ? (int)least(intervals * share, intervals - 1) : i);
    }
    map_clusters(run, members, count);
}

point_sets graded_map(arena *kept, arena *memory, const graded_mapper *mapper, const int *items,
                      int count) {
    const arena_mark mark = arena_here(memory);
    graded_run run = {.mapper = mapper,
                      .kept = kept,
                      .memory = memory,
                      .label = mapper->label,
                      .seen = mapper->seen,
                      .listed = NEW(memory, int, count)};
    for (int i = 0; i < count; i++)
        run.label[items[i]] = 1;
    map_clusters(&run, items, count);
    arena_rewind(memory, mark);
    return run.nodes;
}
