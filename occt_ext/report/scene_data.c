/* The scene as viewer.js reads it: flat lists of coordinates within the unit ball. */
#include "report/scene.h"

#include <float.h>
#include <math.h>

/* The browser redraws all of them for each frame, and more would not show at this size. */
enum { MOST_CELLS = 50000 };

typedef struct writer {
    FILE *out;
    double centre[3], radius;
} writer;

static void fit_ball(writer *json, const scene_mesh *meshes[], size_t count) {
    double low[3] = {DBL_MAX, DBL_MAX, DBL_MAX}, high[3] = {-DBL_MAX, -DBL_MAX, -DBL_MAX};
    for (size_t m = 0; m < count; m++)
        for (size_t i = 0; i < 3 * meshes[m]->vertex_count; i++) {
            low[i % 3] = fmin(low[i % 3], meshes[m]->xyz[i]);
            high[i % 3] = fmax(high[i % 3], meshes[m]->xyz[i]);
        }
    for (int k = 0; k < 3; k++)
        json->centre[k] = (low[k] + high[k]) / 2;
    json->radius = 0;
    for (size_t m = 0; m < count; m++)
        for (size_t i = 0; i < meshes[m]->vertex_count; i++) {
            const double *at = meshes[m]->xyz + 3 * i, *centre = json->centre;
            json->radius = fmax(json->radius, hypot(hypot(at[0] - centre[0], at[1] - centre[1]),
                                                    at[2] - centre[2]));
        }
}

static writer writer_for(FILE *out, const scene *shown) {
    const scene_mesh *meshes[2] = {NULL, NULL};
    size_t count = 0;
    for (int side = 0; side < 2; side++)
        if (scene_frames_input(shown, side))
            meshes[count++] = &shown->inputs[side].mesh;
    writer json = {.out = out};
    fit_ball(&json, meshes, count);
    json.radius = json.radius > 0 ? json.radius : 1;
    return json;
}

static const char *comma(size_t index) {
    return index > 0 ? "," : "";
}

/* Seven digits let a loop of 1e-5 of the model keep its shape when zoomed into. */
static void write_point(const writer *json, const double xyz[3], size_t index) {
    for (size_t k = 0; k < 3; k++)
        fprintf(json->out, "%s%.7f", comma(index + k), (xyz[k] - json->centre[k]) / json->radius);
}

static void write_points(const writer *json, const double *xyz, size_t count) {
    fputc('[', json->out);
    for (size_t i = 0; i < count; i++)
        write_point(json, xyz + 3 * i, i);
    fputc(']', json->out);
}

static void write_mesh(const writer *json, const scene_mesh *mesh) {
    fputs("{\"xyz\":", json->out);
    write_points(json, mesh->xyz, mesh->vertex_count);
    fputs(",\"triangles\":[", json->out);
    for (size_t i = 0; i < 3 * mesh->triangle_count; i++)
        fprintf(json->out, "%s%zu", comma(i), mesh->triangles[i]);
    fputs("]}\n", json->out);
}

static void write_node(const writer *json, size_t index, const double xyz[3], mssi_node_kind kind,
                       svg_colour colour) {
    fprintf(json->out, "%s{\"kind\":\"%s\",\"colour\":\"#%06x\",\"xyz\":", comma(index),
            mssi_node_kind_text(kind), colour);
    write_points(json, xyz, 1);
    fputc('}', json->out);
}

static void write_answer(const writer *json, const scene *shown, mssi_intersector by) {
    const mssi_answer *answer = mssi_comparison_answer(shown->comparison, by);
    fputs("{\"segments\":[", json->out);
    for (size_t i = 0; i < answer->segment_count; i++) {
        const mssi_sampled_segment *segment = mssi_comparison_segment(shown->comparison, by, i);
        const size_t id = scene_segment_id(shown, by, i);
        fprintf(json->out, "%s{\"id\":%zu,\"colour\":\"#%06x\",\"xyz\":", comma(i), id,
                scene_colour(shown, by, i));
        write_points(json, segment->xyz, segment->sample_count);
        fputs("}\n", json->out);
    }
    fputs("],\"joints\":[", json->out);
    for (size_t i = 0, marked = 0; i < answer->joint_count; i++) {
        const mssi_joint *joint = mssi_comparison_joint(shown->comparison, by, i);
        if (scene_marks_joint(answer, joint))
            write_node(json, marked++, joint->xyz, scene_joint_kind(joint), SVG_INK);
    }
    fputs("],\"lone\":[", json->out);
    for (size_t i = 0; i < answer->stretch_count; i++) {
        const mssi_stretch *stretch = mssi_comparison_stretch(shown->comparison, by, i);
        const mssi_sampled_segment *segment =
            mssi_comparison_segment(shown->comparison, by, stretch->segment);
        fputs(comma(i), json->out);
        if (segment)
            write_points(json, segment->xyz + 3 * stretch->first_sample, stretch->sample_count);
        else
            write_points(json, stretch->from, 1);
    }
    fputs("]}\n", json->out);
}

static void write_method(const writer *json, const scene *shown) {
    const mssi_result *graph = scene_graph(shown, MSSI_BY_MSSI);
    const size_t stride = mssi_result_cell_count(graph) / MOST_CELLS + 1;
    const mssi_cell *cell = NULL;
    const mssi_node *node = NULL;
    const mssi_edge *edge = NULL;
    fputs("\"cells\":[", json->out);
    for (size_t i = 0; (cell = mssi_result_cell(graph, i)); i += stride)
        write_point(json, cell->xyz, i);
    fputs("],\n\"nodes\":[", json->out);
    for (size_t i = 0; (node = mssi_result_node(graph, i)); i++)
        write_node(json, i, node->xyz, node->kind,
                   scene_colour(shown, MSSI_BY_MSSI, node->segment));
    fputs("],\n\"edges\":[", json->out);
    for (size_t i = 0; (edge = mssi_result_edge(graph, i)); i++)
        fprintf(json->out, "%s%zu,%zu", comma(i), edge->nodes[0], edge->nodes[1]);
    fputc(']', json->out);
}

void scene_write_data(FILE *out, const scene *shown) {
    const writer json = writer_for(out, shown);
    const scene_view view = scene_best_view(shown);
    fprintf(out, "{\"azimuth\":%g,\"elevation\":%g,\"meshes\":[", view.azimuth, view.elevation);
    write_mesh(&json, &shown->inputs[0].mesh);
    fputc(',', out);
    write_mesh(&json, &shown->inputs[1].mesh);
    fputs("],\"answers\":[", out);
    write_answer(&json, shown, MSSI_BY_MSSI);
    fputc(',', out);
    write_answer(&json, shown, MSSI_BY_OCCT);
    fputs("],", out);
    write_method(&json, shown);
    fputc('}', out);
}
