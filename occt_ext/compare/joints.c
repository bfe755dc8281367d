#include "compare/joints.h"

#include "compare/vector3.h"

#include <stdlib.h>

typedef struct swept_end {
    double position;
    size_t end;
} swept_end;

static int by_position(const void *left, const void *right) {
    const double a = ((const swept_end *)left)->position, b = ((const swept_end *)right)->position;
    return (a > b) - (a < b);
}

static size_t leader_of(size_t *leaders, size_t end) {
    while (leaders[end] != end) {
        leaders[end] = leaders[leaders[end]];
        end = leaders[end];
    }
    return end;
}

/* The lowest index leads, so a set's leader appears before its other members. */
static void unite(size_t *leaders, size_t a, size_t b) {
    a = leader_of(leaders, a);
    b = leader_of(leaders, b);
    if (a < b)
        leaders[b] = a;
    else
        leaders[a] = b;
}

static void unite_close_ends(const double *ends, size_t count, double distance, swept_end *order,
                             size_t *leaders) {
    /* A unit vector along no axis, since plane sections put all their ends at one x, y or z. */
    static const double sweep[3] = {2.0 / 7, 3.0 / 7, 6.0 / 7};
    for (size_t i = 0; i < count; i++) {
        const double *xyz = ends + 3 * i;
        order[i] = (swept_end){sweep[0] * xyz[0] + sweep[1] * xyz[1] + sweep[2] * xyz[2], i};
        leaders[i] = i;
    }
    qsort(order, count, sizeof *order, by_position);
    for (size_t i = 0; i < count; i++)
        for (size_t k = i + 1; k < count && order[k].position <= order[i].position + distance; k++)
            if (squared_distance3(ends + 3 * order[i].end, ends + 3 * order[k].end) <=
                distance * distance)
                unite(leaders, order[i].end, order[k].end);
}

bool join_ends(const double *ends, size_t segment_count, double distance, size_t *joint_of_end,
               size_t *component_count) {
    const size_t count = 2 * segment_count;
    *component_count = 0;
    if (count == 0)
        return true;
    swept_end *order = calloc(count, sizeof *order);
    size_t *leaders = calloc(count, sizeof *leaders);
    const bool has_memory = order && leaders;
    if (has_memory) {
        unite_close_ends(ends, count, distance, order, leaders);
        size_t joint_count = 0;
        for (size_t i = 0; i < count; i++) {
            const size_t leader = leader_of(leaders, i);
            joint_of_end[i] = leader == i ? joint_count++ : joint_of_end[leader];
        }
        for (size_t i = 0; i < count; i += 2)
            unite(leaders, i, i + 1);
        for (size_t i = 0; i < count; i++)
            *component_count += leaders[i] == i;
    }
    free(order);
    free(leaders);
    return has_memory;
}
