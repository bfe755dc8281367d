/* What the pictures of a comparison show. */
#ifndef MSSI_REPORT_SCENE_H
#define MSSI_REPORT_SCENE_H

#include "report/svg.h"

#include <mssi/compare.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct scene_mesh {
    size_t vertex_count, triangle_count;
    const double *xyz;
    const size_t *triangles; /* three vertices each */
} scene_mesh;

/* A or B. */
typedef struct scene_input {
    const char *name;
    scene_mesh mesh; /* needed for the page only */
    double low[2], high[2];
    bool closed[2];
} scene_input;

typedef struct scene {
    const mssi_comparison *comparison;
    scene_input inputs[2];
    bool has_domains; /* each input is one face, so `low`, `high` and `closed` are set */
} scene;

/* mssi's graph, with its cells and nodes if they were kept. */
const mssi_result *scene_graph(const scene *shown);

/* Numbers the segments of both answers in one row, so that no two have the same colour. */
size_t scene_segment_id(const scene *shown, mssi_intersector by, size_t segment);

/* With more segments than this, their numbers, and the marks where one merely follows another,
 * would hide the curves. */
enum { SCENE_FEW_SEGMENTS = 40 };
bool scene_marks_joint(const mssi_answer *answer, const mssi_joint *joint);

/* The shape in which a joint is drawn. */
mssi_node_kind scene_joint_kind(const mssi_joint *joint);

/* A direction of sight, in radians. */
typedef struct scene_view {
    double azimuth, elevation;
    double right[3], up[3];
} scene_view;

/* Of a few oblique views, the one in which the curves cover each other least. */
scene_view scene_best_view(const scene *shown);
void scene_project(const scene_view *view, const double xyz[3], double flat[2]);

/* The flat panels as one <svg> element, and the whole page. False without memory. */
bool scene_write_panels(FILE *out, const scene *shown);
bool scene_write_page(FILE *out, const scene *shown);

/* mssi's cells, Mapper graph and result as one <svg> element. Needs `has_domains`. */
bool scene_write_steps(FILE *out, const scene *shown);

/* The page's 3-D data, as JSON that holds no text from outside. */
void scene_write_data(FILE *out, const scene *shown);

#ifdef __cplusplus
}
#endif

#endif
