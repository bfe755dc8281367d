/* What the pictures of a comparison show. */
#ifndef MSSI_REPORT_SCENE_H
#define MSSI_REPORT_SCENE_H

#include "report/measures.h"
#include "report/svg.h"

#include <mssi/compare.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct scene_mesh {
    size_t vertex_count, triangle_count, chord_count;
    const double *xyz, *normals; /* of each vertex; the normal is the surface's own */
    const size_t *triangles;     /* three vertices each */
    const double *chords;        /* of the edges; two points each */
} scene_mesh;

/* A or B. */
typedef struct scene_input {
    const char *name;
    scene_mesh mesh;
    double low[2], high[2];
    bool closed[2];
} scene_input;

typedef struct scene {
    const mssi_comparison *comparison;
    scene_input inputs[2];
    bool has_domains;   /* each input is one face, so `low`, `high` and `closed` are set */
    const double *view; /* azimuth and elevation in degrees, or NULL to choose them */
    bool titled;        /* the figures have titles, and name the inputs */
} scene;

/* With its cells and nodes if they were kept. NULL for OCCT, and where there is no answer. */
const mssi_result *scene_graph(const scene *shown, mssi_intersector by);

/* False for an input that dwarfs the other, as a cutting plane often does. */
bool scene_frames_input(const scene *shown, int side);

/* Numbers the segments of all answers in one row. */
size_t scene_segment_id(const scene *shown, mssi_intersector by, size_t segment);

/* That of its curve, which is the same in every answer. Grey for MSSI_NO_INDEX. */
svg_colour scene_colour(const scene *shown, mssi_intersector by, size_t segment);

/* Among many segments, the marks where one merely follows another would hide the curves. */
bool scene_marks_joint(const mssi_answer *answer, const mssi_joint *joint);

/* The shape in which a joint is drawn. */
mssi_node_kind scene_joint_kind(const mssi_joint *joint);

/* A direction of sight, in radians. */
typedef struct scene_view {
    double azimuth, elevation;
    double right[3], up[3], eye[3];
} scene_view;

/* The scene's own, or of a few oblique views the one in which the curves cover each other least. */
scene_view scene_best_view(const scene *shown);
void scene_project(const scene_view *view, const double xyz[3], double flat[2]);

/* One flat panel as an <svg> element that names no file. Panels are numbered from 0. The name, such
 * as "zoom-space", is empty past the last. */
typedef struct scene_name {
    char text[32];
} scene_name;
scene_name scene_panel_name(const scene *shown, size_t index);
bool scene_write_panel(FILE *out, const scene *shown, size_t index);

/* The flat panels as one <svg> element, and the whole page. False without memory. */
bool scene_write_panels(FILE *out, const scene *shown);
bool scene_write_page(FILE *out, const scene *shown);

/* mssi's cells, Mapper graph and result as one <svg> element, with a row of close-ups if the cells
 * are too small to be seen. Needs `has_domains`. */
bool scene_write_steps(FILE *out, const scene *shown);

/* The page's 3-D data, as JSON that holds no text from outside. */
void scene_write_data(FILE *out, const scene *shown);

#ifdef __cplusplus
}
#endif

#endif
