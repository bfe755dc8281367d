#include "report/scene.h"

#include <math.h>

const mssi_result *scene_graph(const scene *shown) {
    return mssi_occt_result_graph(mssi_comparison_result(shown->comparison));
}

size_t scene_segment_id(const scene *shown, mssi_intersector by, size_t segment) {
    const size_t ours = mssi_comparison_answer(shown->comparison, MSSI_BY_MSSI)->segment_count;
    return by == MSSI_BY_MSSI ? segment : ours + segment;
}

bool scene_marks_joint(const mssi_answer *answer, const mssi_joint *joint) {
    return joint->valence != 2 || answer->segment_count <= SCENE_FEW_SEGMENTS;
}

mssi_node_kind scene_joint_kind(const mssi_joint *joint) {
    if (joint->valence == 0)
        return MSSI_NODE_ISOLATED;
    return joint->valence >= 3 ? MSSI_NODE_SINGULAR : MSSI_NODE_BOUNDARY;
}

static scene_view view_from(double azimuth, double elevation) {
    const double c = cos(azimuth), s = sin(azimuth), lift = sin(elevation);
    return (scene_view){azimuth, elevation, {-s, c, 0}, {-lift * c, -lift * s, cos(elevation)}};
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
