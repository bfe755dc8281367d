/* Shaded meshes in a panel in space: inputs as sheets that the other and the curves show through,
 * and the results of Booleans as solids. */
#include "report/scene.h"

#include <math.h>
#include <stdlib.h>

/* The page's colours. Each input hides its own far side, so that its form can be read. */
static const double COLOURS[2][3] = {{112, 150, 200}, {214, 170, 110}};
static const double OPACITY = 0.45, AMBIENT_LIGHT = 0.55, DIRECT_LIGHT = 0.6;

/* Facets are painted from far to near, which is right only among small ones. So those of a solid
 * are halved until no side is longer than this share of the picture, or this many times. */
static const double LONGEST_SIDE = 1.0 / 24;
enum { MOST_HALVINGS = 12 };

typedef struct facet {
    double depth, corners[3][2], depths[3];
    svg_colour colour;
    bool faces_away;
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
        made.depths[i] = at[i][2];
        made.depth += at[i][2];
    }
    double normal[3];
    for (int k = 0; k < 3; k++) {
        const int p = (k + 1) % 3, q = (k + 2) % 3;
        normal[k] = (at[1][p] - at[0][p]) * (at[2][q] - at[0][q]) -
                    (at[1][q] - at[0][q]) * (at[2][p] - at[0][p]);
    }
    made.faces_away = normal[2] < 0;
    const double area = hypot(hypot(normal[0], normal[1]), normal[2]);
    const double light = AMBIENT_LIGHT + (area > 0 ? DIRECT_LIGHT * fabs(normal[2]) / area : 0);
    for (int k = 0; k < 3; k++)
        made.colour = made.colour << 8 | (unsigned)fmin(light * COLOURS[side][k], 255);
    return made;
}

/* Frees the facets. */
static void paint(const svg_plot *plot, facet *facets, size_t count, const char *name,
                  double opacity) {
    qsort(facets, count, sizeof *facets, far_first);
    svg_sheet_begin(plot, name, opacity);
    for (size_t i = 0; i < count; i++)
        svg_triangle(plot, facets[i].corners[0], facets[i].colour);
    svg_sheet_end(plot);
    free(facets);
}

/* Gives the number of parts, and stores them unless `parts` is NULL. */
static size_t halve(const facet *whole, double longest, int halvings, facet *parts) {
    int from = -1;
    double length = longest;
    for (int i = 0; i < 3 && halvings > 0; i++) {
        const double *p = whole->corners[i], *q = whole->corners[(i + 1) % 3];
        const double side =
            hypot(hypot(p[0] - q[0], p[1] - q[1]), whole->depths[i] - whole->depths[(i + 1) % 3]);
        if (side > length) {
            length = side;
            from = i;
        }
    }
    if (from < 0) {
        if (parts)
            *parts = *whole;
        return 1;
    }
    const int ends[2] = {from, (from + 1) % 3};
    size_t count = 0;
    for (int i = 0; i < 2; i++) {
        facet half = *whole;
        for (int k = 0; k < 2; k++)
            half.corners[ends[i]][k] = (whole->corners[from][k] + whole->corners[ends[1]][k]) / 2;
        half.depths[ends[i]] = (whole->depths[from] + whole->depths[ends[1]]) / 2;
        half.depth = half.depths[0] + half.depths[1] + half.depths[2];
        count += halve(&half, longest, halvings - 1, parts ? parts + count : NULL);
    }
    return count;
}

static size_t small_facets(const scene_solid *solid, const scene_view *view, double width,
                           facet *facets) {
    size_t count = 0;
    for (int side = 0; side < 2; side++)
        for (size_t i = 0; i < solid->meshes[side].triangle_count; i++) {
            const facet whole = facet_of(&solid->meshes[side], i, view, side);
            if (!(solid->closed && whole.faces_away))
                count += halve(&whole, LONGEST_SIDE * width, MOST_HALVINGS,
                               facets ? facets + count : NULL);
        }
    return count;
}

bool scene_paint_solid(const svg_plot *plot, const scene_solid *solid, const scene_view *view,
                       double width) {
    facet *facets = calloc(small_facets(solid, view, width, NULL) + 1, sizeof *facets);
    if (!facets)
        return false;
    paint(plot, facets, small_facets(solid, view, width, facets), "solid", 1);
    return true;
}

bool scene_paint_surfaces(const svg_plot *plot, const scene *shown, const scene_view *view) {
    for (int side = 1; side >= 0; side--) {
        const scene_mesh *mesh = &shown->inputs[side].mesh;
        facet *facets = calloc(mesh->triangle_count + 1, sizeof *facets);
        if (!facets)
            return false;
        for (size_t i = 0; i < mesh->triangle_count; i++)
            facets[i] = facet_of(mesh, i, view, side);
        paint(plot, facets, mesh->triangle_count, side == 0 ? "surface-a" : "surface-b", OPACITY);
    }
    return true;
}
