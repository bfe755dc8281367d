/* The steps of the Mapper, against their definitions. */
#include "base/host.h"
#include "clouds.h"
#include "mapper/two_step.h"

#include <math.h>
#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

static const double STEP = 0.01, DELTA = 0.025;

typedef struct bench {
    mssi_host host;
    escape way_out;
    arena memory, scratch;
    mapper_run run;
} bench;

static void bench_open(bench *on, cloud points, size_t count, double delta) {
    assert_int_equal(host_resolve(NULL, &on->host, NULL), MSSI_OK);
    on->memory = arena_make(&on->host, &on->way_out);
    on->scratch = arena_make(&on->host, &on->way_out);
    on->run = (mapper_run){.points = points,
                           .point_count = (int)count,
                           .delta = delta,
                           .overlap = 0.2,
                           .memory = &on->memory,
                           .scratch = &on->scratch};
}

static void bench_close(bench *on) {
    arena_free(&on->memory);
    arena_free(&on->scratch);
}

static bool are_neighbours(const mapper_run *run, int i, int j) {
    double square = 0;
    for (int k = 0; k < run->points.dimension; k++) {
        const double gap = fabs(mapper_point(run, i)[k] - mapper_point(run, j)[k]) -
                           mapper_extent(run, i, k) - mapper_extent(run, j, k);
        square += gap > 0 ? gap * gap : 0;
    }
    return sqrt(square) < run->delta;
}

static int interval_count_by_all_pairs(const mapper_run *run, const filter *along) {
    double range = 0;
    double change = 0;
    for (int i = 0; i < run->point_count; i++) {
        for (int j = 0; j < i; j++) {
            const double apart =
                fabs(filter_value(along, run->points, i) - filter_value(along, run->points, j));
            range = fmax(range, apart);
            change = are_neighbours(run, i, j) ? fmax(change, apart) : change;
        }
    }
    const double length = 1.001 * change / run->overlap;
    return (int)fmax(1, floor((range - run->overlap * length) / ((1 - run->overlap) * length)));
}

static bool interval_holds(const mapper_run *run, const uniform_cover *cover, int s, int point) {
    const double offset = filter_value(&cover->along, run->points, point) - cover->low;
    return offset >= s * cover->step &&
           (s == cover->count - 1 || offset < s * cover->step + cover->length);
}

/* Checks the nodes of interval s, which start at `node`, and gives the first node after them. */
static int check_clusters_by_all_pairs(mapper_run *run, const two_step_graph *graph, int s,
                                       int node) {
    int_list held = {0};
    for (int i = 0; i < run->point_count; i++)
        if (interval_holds(run, &graph->cover, s, i))
            PUSH(run->scratch, held, i);
    int *groups = groups_make(run->scratch, held.count);
    for (int i = 0; i < held.count; i++)
        for (int j = 0; j < i; j++)
            if (are_neighbours(run, held.at[i], held.at[j]))
                groups_join(groups, i, j);
    for (int group = 0; group < held.count; group++) {
        if (group_of(groups, group) != group)
            continue;
        assert_true(node < graph->nodes.count);
        int found = 0;
        for (int i = group; i < held.count; i++)
            if (group_of(groups, i) == group)
                assert_int_equal(graph->nodes.at[node].at[found++], held.at[i]);
        assert_int_equal(graph->nodes.at[node++].count, found);
    }
    return node;
}

static int edge_count_by_all_pairs(point_sets nodes) {
    int count = 0;
    for (int a = 0; a < nodes.count; a++) {
        for (int b = 0; b < a; b++) {
            bool shared = false;
            for (int i = 0; i < nodes.at[a].count && !shared; i++)
                for (int j = 0; j < nodes.at[b].count; j++)
                    shared = shared || nodes.at[a].at[i] == nodes.at[b].at[j];
            count += shared;
        }
    }
    return count;
}

/* Scattered points in every dimension, with and without extents, from sparse to dense. */
static void first_step_agrees_with_comparing_all_pairs(void **state) {
    (void)state;
    enum { COUNT = 400, STRIDE = 5 };
    static double points[COUNT * STRIDE];
    static double extents[COUNT * STRIDE];
    uint64_t seed = 1;
    for (int trial = 0; trial < 48; trial++) {
        for (int i = 0; i < COUNT * STRIDE; i++) {
            points[i] = (i % STRIDE ? 1 : 12) * cloud_random(&seed);
            extents[i] = 0.05 * cloud_random(&seed);
        }
        bench on;
        bench_open(&on, (cloud){points, STRIDE, 1 + trial % 4}, COUNT, 0.15 + 0.01 * trial);
        on.run.extents = trial / 4 % 2 ? extents : NULL;
        on.run.overlap = 0.1 + 0.39 * cloud_random(&seed);
        const two_step_graph graph = mapper_first_step(&on.run);
        assert_int_equal(graph.cover.count,
                         interval_count_by_all_pairs(&on.run, &graph.cover.along));
        int node = 0;
        for (int s = 0; s < graph.cover.count; s++)
            node = check_clusters_by_all_pairs(&on.run, &graph, s, node);
        assert_int_equal(node, graph.nodes.count);
        assert_int_equal(graph.edges.count, edge_count_by_all_pairs(graph.nodes));
        bench_close(&on);
    }
}

typedef struct graph_shape {
    int initial_nodes, wide_nodes, nodes, loops;
} graph_shape;

/* Adds two long rails, which fix the principal direction along x, and frees the cloud. */
static graph_shape shape_between_rails(drawing *figure, merging_rules rules) {
    draw_line(figure, -4, -1.5, 4, -1.5, STEP);
    draw_line(figure, -4, 1.5, 4, 1.5, STEP);
    bench on;
    bench_open(&on, (cloud){figure->xy, 2, 2}, figure->count, DELTA);
    two_step_graph graph = mapper_first_step(&on.run);
    graph_shape shape = {.initial_nodes = graph.nodes.count};
    mapper_second_step(&on.run, &graph, rules);
    shape.wide_nodes = graph.wide_count;
    shape.nodes = graph.nodes.count;
    int *groups = groups_make(&on.scratch, graph.nodes.count);
    for (int i = 0; i < graph.edges.count; i++) {
        const index_link edge = graph.edges.at[i];
        shape.loops += group_of(groups, edge.from) == group_of(groups, edge.to);
        groups_join(groups, edge.from, edge.to);
    }
    bench_close(&on);
    drawing_free(figure);
    return shape;
}

static graph_shape shape_of_post(double x, merging_rules rules) {
    drawing figure = {0};
    draw_line(&figure, x, -1, x, 1, STEP);
    return shape_between_rails(&figure, rules);
}

/* The rails get 99 intervals: one has its middle at x = 0, and two overlap at x = 0.0403. */
static const double INSIDE_AN_INTERVAL = 0, INSIDE_AN_OVERLAP = 0.0403;

static void second_step_splits_a_node_across_the_filter(void **state) {
    (void)state;
    const graph_shape post = shape_of_post(INSIDE_AN_INTERVAL, MERGE_BOTH);
    assert_int_equal(post.initial_nodes, 2 * 99 + 1);
    assert_int_equal(post.wide_nodes, 1);
    /* Range 2, and l' = 1.001 * 0.02 / 0.2, give floor(24.7) intervals. */
    assert_int_equal(post.nodes, 2 * 99 + 24);
    assert_int_equal(post.loops, 0);
}

/* A post in an overlap is two wide nodes. Split one by one, they make a ladder. */
static void merging_wide_neighbours_prevents_false_edges(void **state) {
    (void)state;
    const graph_shape ladder = shape_of_post(INSIDE_AN_OVERLAP, MERGE_NOTHING);
    assert_int_equal(ladder.wide_nodes, 2);
    assert_true(ladder.loops >= 23);

    const graph_shape merged = shape_of_post(INSIDE_AN_OVERLAP, MERGE_WIDE_NEIGHBOURS);
    assert_int_equal(merged.loops, 0);
    assert_int_equal(merged.nodes, 2 * 99 + 24);

    /* The second rule cannot stand in for the first: alone, it undoes the splitting. */
    assert_int_equal(shape_of_post(INSIDE_AN_OVERLAP, MERGE_AT_NEIGHBOURS).nodes, 2 * 99 + 2);
}

/* A crossbar where two parts of the post overlap meets both, and closes a triangle each side. */
static void merging_at_neighbours_prevents_false_edges(void **state) {
    (void)state;
    const merging_rules rules[] = {MERGE_WIDE_NEIGHBOURS, MERGE_BOTH};
    const int loops[] = {2, 0};
    for (int i = 0; i < 2; i++) {
        drawing cross = {0};
        draw_line(&cross, 0, -1, 0, 1, STEP);
        draw_line(&cross, -1, 0, 1, 0, STEP);
        const graph_shape shape = shape_between_rails(&cross, rules[i]);
        assert_int_equal(shape.wide_nodes, 1);
        assert_int_equal(shape.loops, loops[i]);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(first_step_agrees_with_comparing_all_pairs),
        cmocka_unit_test(second_step_splits_a_node_across_the_filter),
        cmocka_unit_test(merging_wide_neighbours_prevents_false_edges),
        cmocka_unit_test(merging_at_neighbours_prevents_false_edges),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
