#include "mapper/graded.h"

/* Intervals of one cover. A closed curve then falls into arcs that mostly pass at once. */
enum { INTERVALS = 4 };

typedef struct graded_run {
    const graded_mapper *mapper;
    arena *memory;
    int *label; /* one more than the item's interval; 0 outside the current cover */
    int *seen;  /* the last node that listed the item */
    int *listed;
    int next_node;
} graded_run;

static void map_cluster(graded_run *run, const int *members, int count);

static bool passes(graded_run *run, const int *members, int count) {
    const int stamp = ++run->next_node;
    graded_node node = {run->listed, count, count, count == 1};
    for (int i = 0; i < count; i++) {
        node.items[i] = members[i];
        run->seen[members[i]] = stamp;
    }
    for (int i = 0; i < count; i++)
        EACH_NEIGHBOUR (other, run->mapper->near, members[i])
            if (run->seen[*other] != stamp) {
                run->seen[*other] = stamp;
                node.items[node.count++] = *other;
            }
    return run->mapper->certify(run->mapper->context, &node) || node.last;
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
    for (int i = 0; i < count; i++) {
        /* Items in one place cannot be told apart by any filter. */
        const int interval =
            high > low
                ? (int)(INTERVALS * (filter_value(&along, points, members[i]) - low) / (high - low))
                : i;
        run->label[members[i]] =
            1 + (high > low && interval >= INTERVALS ? INTERVALS - 1 : interval);
    }
    map_clusters(run, members, count);
}

void graded_map(arena *memory, const graded_mapper *mapper, const int *items, int count) {
    const arena_mark mark = arena_here(memory);
    graded_run run = {.mapper = mapper,
                      .memory = memory,
                      .label = mapper->label,
                      .seen = mapper->seen,
                      .listed = NEW(memory, int, count)};
    for (int i = 0; i < count; i++)
        run.label[items[i]] = 1;
    map_clusters(&run, items, count);
    arena_rewind(memory, mark);
}
