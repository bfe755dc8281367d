/* Intersects the saddle z = xy with the plane z = 0: two lines that cross. */
#include <mssi/mssi.h>

#include <stdio.h>
#include <stdlib.h>

static const double saddle_poles[] = {-1, -1, 1, -1, 1, -1, 1, -1, -1, 1, 1, 1};
static const double plane_poles[] = {-2, -2, 0, -2, 2, 0, 2, -2, 0, 2, 2, 0};

static mssi_status create_bilinear(const double poles[12], mssi_surface **surface,
                                   mssi_message *message) {
    static const double knots[] = {0, 0, 1, 1};
    const mssi_surface_data data = {.size = sizeof data,
                                    .degree = {1, 1},
                                    .pole_count = {2, 2},
                                    .poles = poles,
                                    .knot_count = {4, 4},
                                    .knots = {knots, knots}};
    return mssi_surface_create(&data, NULL, surface, message);
}

static void print_graph(const mssi_result *graph) {
    for (size_t i = 0; i < mssi_result_vertex_count(graph); i++) {
        const mssi_vertex *vertex = mssi_result_vertex(graph, i);
        printf("vertex %zu: %s, valence %zu, at %.3f %.3f %.3f\n", i,
               mssi_vertex_kind_text(vertex->kind), vertex->valence, vertex->xyz[0], vertex->xyz[1],
               vertex->xyz[2]);
    }
    for (size_t i = 0; i < mssi_result_segment_count(graph); i++) {
        const mssi_segment *segment = mssi_result_segment(graph, i);
        printf("segment %zu: from %zu to %zu, %s, length %.6f\n", i, segment->start, segment->end,
               mssi_contact_text(segment->contact), segment->length);
    }
}

int main(void) {
    mssi_options options;
    mssi_options_init(&options, sizeof options);
    options.tolerance = 1e-9;

    mssi_surface *saddle = NULL, *plane = NULL;
    mssi_result *graph = NULL;
    mssi_message message;
    mssi_status status = create_bilinear(saddle_poles, &saddle, &message);
    if (status == MSSI_OK)
        status = create_bilinear(plane_poles, &plane, &message);
    if (status == MSSI_OK)
        status = mssi_intersect(saddle, plane, &options, &graph, &message);

    /* MSSI_UNRESOLVED comes with a graph too, which lists the places in doubt. */
    print_graph(graph);
    if (status != MSSI_OK)
        fprintf(stderr, "saddle: %s\n", message.text);

    mssi_result_free(graph);
    mssi_surface_free(plane);
    mssi_surface_free(saddle);
    return status == MSSI_OK ? EXIT_SUCCESS : EXIT_FAILURE;
}
