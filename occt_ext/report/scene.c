#include "report/scene.h"

#include "report/labels.h"

#include <math.h>

const mssi_result *scene_graph(const scene *shown, mssi_intersector by) {
    const mssi_occt_result *result = by == MSSI_BY_MSSI ? mssi_comparison_result(shown->comparison)
                                     : by == MSSI_BY_PAPER
                                         ? mssi_comparison_paper_result(shown->comparison)
                                         : NULL;
    return result ? mssi_occt_result_graph(result) : NULL;
}

static double diagonal_of(const scene_mesh *mesh) {
    double diagonal = 0;
    for (size_t k = 0; k < 3 && mesh->vertex_count > 0; k++) {
        double low = mesh->xyz[k], high = low;
        for (size_t i = 0; i < mesh->vertex_count; i++) {
            low = fmin(low, mesh->xyz[3 * i + k]);
            high = fmax(high, mesh->xyz[3 * i + k]);
        }
        diagonal = hypot(diagonal, high - low);
    }
    return diagonal;
}

bool scene_frames_input(const scene *shown, int side) {
    static const double dwarfing_ratio = 3;
    const double other = diagonal_of(&shown->inputs[1 - side].mesh);
    return other == 0 || diagonal_of(&shown->inputs[side].mesh) <= dwarfing_ratio * other;
}

size_t scene_segment_id(const scene *shown, mssi_intersector by, size_t segment) {
    for (mssi_intersector earlier = MSSI_BY_MSSI; earlier < by; earlier++)
        segment += mssi_comparison_answer(shown->comparison, earlier)->segment_count;
    return segment;
}

svg_colour scene_colour(const scene *shown, mssi_intersector by, size_t segment) {
    const mssi_sampled_segment *found = mssi_comparison_segment(shown->comparison, by, segment);
    return svg_segment_colour(found ? found->curve : MSSI_NO_INDEX);
}

bool scene_marks_joint(const mssi_answer *answer, const mssi_joint *joint) {
    return joint->junction || joint->valence != 2 || answer->segment_count <= MOST_LABELS;
}

mssi_node_kind scene_joint_kind(const mssi_joint *joint) {
    if (joint->valence == 0)
        return MSSI_NODE_ISOLATED;
    return joint->junction ? MSSI_NODE_SINGULAR : MSSI_NODE_BOUNDARY;
}

static scene_view view_from(double azimuth, double elevation) {
    const double c = cos(azimuth), s = sin(azimuth), lift = sin(elevation);
    return (scene_view){azimuth,
                        elevation,
                        {-s, c, 0},
                        {-lift * c, -lift * s, cos(elevation)},
                        {cos(elevation) * c, cos(elevation) * s, lift}};
}

void scene_project(const scene_view *view, const double xyz[3], double flat[2]) {
    flat[0] = view->right[0] * xyz[0] + view->right[1] * xyz[1] + view->right[2] * xyz[2];
    flat[1] = view->up[0] * xyz[0] + view->up[1] * xyz[1] + view->up[2] * xyz[2];
}

/* The squared area over which mssi's samples spread, up to a factor that no view changes. */
static double spread_in(const scene *shown, const scene_view *view) {
    double count = 0, mean[2] = {0, 0}, xx = 0, xy = 0, yy = 0;
    const mssi_sampled_segment *segment = NULL;
    for (size_t i = 0; (segment = mssi_comparison_segment(shown->comparison, MSSI_BY_MSSI, i)); i++)
        for (size_t k = 0; k < segment->sample_count; k++) {
            double flat[2];
            scene_project(view, segment->xyz + 3 * k, flat);
            const double x = flat[0] - mean[0], y = flat[1] - mean[1];
            count++;
            mean[0] += x / count;
            mean[1] += y / count;
            xx += x * (flat[0] - mean[0]);
            xy += x * (flat[1] - mean[1]);
            yy += y * (flat[1] - mean[1]);
        }
    return xx * yy - xy * xy;
}

scene_view scene_best_view(const scene *shown) {
    if (shown->view)
        return view_from(shown->view[0] / measure_degrees(1), shown->view[1] / measure_degrees(1));
    /* None looks along an axis or a diagonal, where symmetric curves would hide each other. */
    static const double azimuths[] = {-1.1, -0.45, 0.45, 1.1}, elevations[] = {0.45, 0.85};
    /* A view must be clearly better to replace an earlier one, so rounding cannot decide. */
    static const double clearly = 1.1;
    scene_view best = view_from(azimuths[0], elevations[0]);
    double widest = 0;
    for (size_t i = 0; i < sizeof elevations / sizeof *elevations; i++)
        for (size_t k = 0; k < sizeof azimuths / sizeof *azimuths; k++) {
            const scene_view view = view_from(azimuths[k], elevations[i]);
            const double spread = spread_in(shown, &view);
            if (spread > clearly * widest) {
                widest = spread;
                best = view;
            }
        }
    return best;
}
