/* Both inputs in a panel in space, as shaded sheets that the other and the curves show through. */
#include "report/scene.h"

#include <math.h>
#include <stdlib.h>

/* The page's colours. Each input hides its own far side, so that its form can be read. */
static const double COLOURS[2][3] = {{112, 150, 200}, {214, 170, 110}};
static const double OPACITY = 0.45, AMBIENT_LIGHT = 0.55, DIRECT_LIGHT = 0.6;

typedef struct facet {
    double depth, corners[3][2];
    svg_colour colour;
} facet;

static int far_first(const void *left, const void *right) {
    const double a = ((const facet *)left)->depth, b = ((const facet *)right)->depth;
    return (a > b) - (a < b);
}

static facet facet_of(const scene_mesh *mesh, size_t triangle, const scene_view *view, int side) {
    facet made = {0};
    double at[3][3];
    for (int i = 0; i < 3; i++) {
        const double *xyz = mesh->xyz + 3 * mesh->triangles[3 * triangle + i];
        scene_project(view, xyz, made.corners[i]);
        scene_project(view, xyz, at[i]);
        at[i][2] = view->eye[0] * xyz[0] + view->eye[1] * xyz[1] + view->eye[2] * xyz[2];
        made.depth += at[i][2];
    }
    double normal[3];
    for (int k = 0; k < 3; k++) {
        const int p = (k + 1) % 3, q = (k + 2) % 3;
        normal[k] = (at[1][p] - at[0][p]) * (at[2][q] - at[0][q]) -
                    (at[1][q] - at[0][q]) * (at[2][p] - at[0][p]);
    }
    const double area = hypot(hypot(normal[0], normal[1]), normal[2]);
    const double light = AMBIENT_LIGHT + (area > 0 ? DIRECT_LIGHT * fabs(normal[2]) / area : 0);
    for (int k = 0; k < 3; k++)
        made.colour = made.colour << 8 | (unsigned)fmin(light * COLOURS[side][k], 255);
    return made;
}

bool scene_paint_surfaces(const svg_plot *plot, const scene *shown, const scene_view *view) {
    for (int side = 1; side >= 0; side--) {
        const scene_mesh *mesh = &shown->inputs[side].mesh;
        facet *facets = calloc(mesh->triangle_count + 1, sizeof *facets);
        if (!facets)
            return false;
        for (size_t i = 0; i < mesh->triangle_count; i++)
            facets[i] = facet_of(mesh, i, view, side);
        qsort(facets, mesh->triangle_count, sizeof *facets, far_first);
        svg_sheet_begin(plot, side == 0 ? "surface-a" : "surface-b", OPACITY);
        for (size_t i = 0; i < mesh->triangle_count; i++)
            svg_triangle(plot, facets[i].corners[0], facets[i].colour);
        svg_sheet_end(plot);
        free(facets);
    }
    return true;
}
