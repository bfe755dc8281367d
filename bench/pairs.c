#include "pairs.h"

#include <stdio.h>

/* Each of these graphs meets the plane z = 0 in the curve that it is named after. */
static const struct {
    const char *name;
    double terms[GRAPH_ORDER][GRAPH_ORDER];
} graphs[] = {
    {"arc", {[0] = {-0.2, 0.6}, [2] = {0.4}}},
    {"loop", {[0] = {-0.4, 0, 1.5}, [2] = {1}}},
    {"four loops", {[0] = {0.32, 0, -1, 0, 1}, [2] = {-1}, [4] = {1}}},
    {"crossing", {[0] = {0, 0, -1}, [1] = {0, 0.3}, [2] = {0.5}}},
    {"figure eight", {[0] = {0, 0, 1}, [2] = {-0.7}, [4] = {1}}},
    {"cusp", {[0] = {0, 0, 1}, [3] = {-0.6}}},
    {"two circles", {[0] = {0.04, 0, 0.4, 0, 1}, [2] = {-0.58, 0, 2}, [4] = {1}}},
};
enum { GRAPH_PAIRS = sizeof graphs / sizeof *graphs };

/* Larger than the graph, and off centre, so that no feature lies where a patch is halved. */
static net plane(void) {
    static const double flat[GRAPH_ORDER][GRAPH_ORDER];
    return net_moved(net_turned(net_graph(flat, 2), 2, 0.3), 0.13, -0.21, 0);
}

/* Along x, with its seam at no special place. */
static net lying_pipe(double radius, double reach) {
    return net_turned(net_turned(net_cylinder(radius, reach), 2, 0.4), 1, PI / 2);
}

static pair unposed_pair(size_t index) {
    if (index < GRAPH_PAIRS) {
        pair made = {"", {net_graph(graphs[index].terms, 1), plane()}};
        snprintf(made.name, sizeof made.name, "%s", graphs[index].name);
        return made;
    }
    const double seam = 0.6;
    switch (index - GRAPH_PAIRS) {
    case 0:
        return wave_pair(3);
    case 1:
        return (pair){"two spheres", {net_sphere(1), net_moved(net_sphere(0.8), 0.7, 0.5, 0.3)}};
    case 2:
        return (pair){"pipe through pipe", {net_cylinder(1, 2), lying_pipe(0.6, 2)}};
    case 3:
        return (pair){"equal pipes", {net_turned(net_cylinder(1, 2), 2, seam), lying_pipe(1, 2)}};
    case 4:
        return (pair){"torus and sphere",
                      {net_torus(2, 0.7), net_moved(net_sphere(1.1), 1.5, 0.9, 0.2)}};
    case 5:
        return (pair){"torus and pipe", {net_turned(net_torus(2, 1), 2, seam), lying_pipe(1, 4)}};
    case 6:
        return (pair){
            "two tori",
            {net_torus(2, 0.7), net_moved(net_turned(net_torus(1.6, 0.5), 0, 1), 0.7, 0.2, 0.1)}};
    case 7:
        return terrain_pair(8);
    default:
        return terrain_pair(16);
    }
}

pair race_pair(size_t index) {
    pair made = unposed_pair(index);
    for (int k = 0; k < 2; k++)
        made.side[k] = net_moved(net_turned(net_turned(made.side[k], 0, 0.7), 2, 1.1), 0.3, -2, 1);
    return made;
}

pair terrain_pair(size_t count) {
    /* The second net is smaller, so that the knot lines do not coincide. */
    const double side = (double)count / 4;
    pair made = {"", {net_terrain(count, side, 1), net_terrain(count - 3, side, 2)}};
    snprintf(made.name, sizeof made.name, "terrain %zu", count);
    return made;
}

pair wave_pair(int degree) {
    return (pair){"waves", {net_wave(degree, 0), net_moved(net_wave(degree, 2), 0.03, 0.05, 0.02)}};
}

void pair_free(pair *both) {
    for (int k = 0; k < 2; k++)
        net_free(&both->side[k]);
}
