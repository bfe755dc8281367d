#include "paper/course.h"

#include "base/vec.h"

/* A chord is bent if a point lies further from it than this share of delta. By default that is
 * 1.4 cells, and a strip reaches about one cell to each side of its curve. */
#define SLACK 0.5

/* Enough to follow a node that turns back, and few enough not to wander through one that is an
 * area. */
enum { MOST_BENDINGS = 4 };

static vec3 place_of(const mapper_run *run, int point) {
    const double *uv = mapper_point(run, point);
    return (vec3){uv[0], uv[1], 0};
}

/* Where the point's foot lies on the chord, which runs from 0 to 1. */
static double chord_share(const mapper_run *run, int from, int to, int point) {
    const vec3 chord = sub(place_of(run, to), place_of(run, from));
    return ratio(dot(sub(place_of(run, point), place_of(run, from)), chord), dot(chord, chord));
}

static double chord_distance(const mapper_run *run, int from, int to, int point) {
    const vec3 chord = sub(place_of(run, to), place_of(run, from));
    const double share = clamp(chord_share(run, from, to, point), 0, 1);
    return distance(place_of(run, point), shift(place_of(run, from), chord, share));
}

int central_point(mapper_run *run, point_set set) {
    vec3 mean = {0};
    for (int i = 0; i < set.count; i++)
        mean = shift(mean, place_of(run, set.at[i]), 1.0 / set.count);
    int best = 0;
    double nearest = FAR;
    for (int i = 0; i < set.count; i++) {
        const double apart = distance(place_of(run, set.at[i]), mean);
        best = apart < nearest ? set.at[i] : best;
        nearest = least(nearest, apart);
    }
    mapper_spend(run, (size_t)set.count);
    return best;
}

/* Among the points beside the chord, since a node reaches past its gates; `to` if there is none. */
static int farthest_point(mapper_run *run, point_set set, int from, int to) {
    int best = to;
    for (int i = 0; i < set.count; i++) {
        const double share = chord_share(run, from, to, set.at[i]);
        if (share >= 0 && share <= 1 &&
            chord_distance(run, from, to, set.at[i]) > chord_distance(run, from, to, best))
            best = set.at[i];
    }
    mapper_spend(run, (size_t)set.count);
    return best;
}

/* Where the course passes from a node into its neighbour: amid the points that they share. */
static int gate_between(mapper_run *run, point_set a, point_set b) {
    int_list shared = {0};
    for (int i = 0, j = 0; i < a.count && j < b.count;) {
        const int lead = a.at[i] - b.at[j];
        if (lead == 0)
            PUSH(run->scratch, shared, a.at[i]);
        i += lead <= 0;
        j += lead >= 0;
    }
    return central_point(run, (point_set){shared.at, shared.count});
}

/* Leads the course on to `to`, through the set: Douglas and Peucker's rule, for points that have
 * no order yet. */
static void advance(mapper_run *run, int_list *course, point_set set, int to, int bendings) {
    const int from = LAST(*course);
    const int bend = bendings ? farthest_point(run, set, from, to) : to;
    if (chord_distance(run, from, to, bend) <= SLACK * run->delta || bend == from || bend == to) {
        PUSH(run->scratch, *course, to);
        return;
    }
    int_list sides[2] = {{0}};
    for (int i = 0; i < set.count; i++) {
        const int later =
            chord_distance(run, bend, to, set.at[i]) < chord_distance(run, from, bend, set.at[i]);
        PUSH(run->scratch, sides[later], set.at[i]);
    }
    advance(run, course, (point_set){sides[0].at, sides[0].count}, bend, bendings - 1);
    advance(run, course, (point_set){sides[1].at, sides[1].count}, to, bendings - 1);
}

static int path_end(mapper_run *run, point_sets nodes, size_t last, size_t inner, int beyond) {
    if (beyond >= 0)
        return gate_between(run, nodes.at[last], nodes.at[beyond]);
    const int gate = gate_between(run, nodes.at[last], nodes.at[inner]);
    return farthest_point(run, nodes.at[last], gate, gate);
}

int_list course_of(mapper_run *run, point_sets nodes, const mssi_mapper_piece *piece,
                   const int beyond[2]) {
    const size_t *order = piece->nodes;
    const size_t last = piece->node_count - 1;
    int ends[2];
    if (piece->kind == MSSI_MAPPER_CYCLE) {
        ends[0] = ends[1] = gate_between(run, nodes.at[order[last]], nodes.at[order[0]]);
    } else {
        ends[0] = path_end(run, nodes, order[0], order[1], beyond[0]);
        ends[1] = path_end(run, nodes, order[last], order[last - 1], beyond[1]);
    }
    int_list course = {0};
    PUSH(run->scratch, course, ends[0]);
    for (size_t i = 0; i <= last; i++) {
        const point_set node = nodes.at[order[i]];
        const int gate = i < last ? gate_between(run, node, nodes.at[order[i + 1]]) : ends[1];
        advance(run, &course, node, gate, MOST_BENDINGS);
    }
    return course;
}
