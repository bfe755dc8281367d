#include "report/raster.h"

#include "compare/vector3.h"

#include <math.h>
#include <stdlib.h>

/* A point of a surface is up to a pixel from its mesh. So it shows if it is at most the first many
 * dots behind what is seen within the second many of it. */
static const double HIDING_DEPTH = 2.0 * RASTER_FINENESS;
enum { HIDING_REACH = RASTER_FINENESS };

/* In dots, about the error of a mesh. Where A and B coincide, A is seen. */
static const double LEAD_OF_A = 0.4;

/* To the right, upwards and towards the eye: from above the viewer's left shoulder. */
static const double LAMP[3] = {-0.3, 0.4, 0.866};

/* Across, down and towards the eye, in dots. */
static void locate(const raster *seen, const double xyz[3], double dot[3]) {
    double flat[2];
    scene_project(&seen->view, xyz, flat);
    svg_square_place(&seen->plot, flat, dot);
    dot[2] = seen->plot.scale[0] * (dot3(seen->view.eye, xyz) - seen->nearest);
    for (int k = 0; k < 3; k++)
        dot[k] *= RASTER_FINENESS;
}

/* Either side of a surface is lit. */
static unsigned char shade_of(const double normal[3]) {
    const double length = sqrt(dot3(normal, normal));
    const double light = length > 0 ? dot3(normal, LAMP) / copysign(length, normal[2]) : 1;
    return (unsigned char)fmin(fmax(light, 0) * RASTER_SHADES, RASTER_SHADES - 1);
}

typedef struct facet {
    double corners[3][3], normals[3][3]; /* as the viewer has them */
} facet;

static double twice_area(const double *a, const double *b, const double *c) {
    return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
}

static void paint_dot(const facet *from, double area, const double at[2], int side,
                      raster_dot *dot) {
    double nearness = 0, normal[3] = {0, 0, 0};
    for (int i = 0; i < 3; i++) {
        const double share =
            twice_area(from->corners[(i + 1) % 3], from->corners[(i + 2) % 3], at) / area;
        if (share < 0)
            return;
        nearness += share * from->corners[i][2];
        for (int k = 0; k < 3; k++)
            normal[k] += share * from->normals[i][k];
    }
    if (!dot->input || nearness > dot->nearness + (dot->input == side + 1 ? 0 : LEAD_OF_A))
        *dot = (raster_dot){(float)nearness, (unsigned char)(side + 1), shade_of(normal)};
}

static void paint_triangle(raster *seen, const scene_mesh *mesh, size_t triangle, int side) {
    const double *axes[3] = {seen->view.right, seen->view.up, seen->view.eye};
    facet made;
    double low[2] = {RASTER_SIDE, RASTER_SIDE}, high[2] = {0, 0};
    for (int i = 0; i < 3; i++) {
        const size_t vertex = mesh->triangles[3 * triangle + i];
        locate(seen, mesh->xyz + 3 * vertex, made.corners[i]);
        for (int k = 0; k < 3; k++)
            made.normals[i][k] = dot3(axes[k], mesh->normals + 3 * vertex);
        for (int k = 0; k < 2; k++) {
            low[k] = fmax(fmin(low[k], made.corners[i][k]), 0);
            high[k] = fmin(fmax(high[k], made.corners[i][k]), RASTER_SIDE - 1);
        }
    }
    const double area = twice_area(made.corners[0], made.corners[1], made.corners[2]);
    for (int row = (int)low[1]; row <= (int)high[1] && fabs(area) > 0; row++)
        for (int column = (int)low[0]; column <= (int)high[0]; column++)
            paint_dot(&made, area, (const double[]){column + 0.5, row + 0.5}, side,
                      &seen->dots[row * RASTER_SIDE + column]);
}

raster raster_of(const svg_plot *plot, const scene_view *view, const scene_mesh meshes[2]) {
    raster made = {*plot, *view, 0, calloc((size_t)RASTER_SIDE * RASTER_SIDE, sizeof *made.dots)};
    const scene_mesh *any = &meshes[meshes[0].vertex_count == 0];
    made.nearest = any->vertex_count > 0 ? dot3(view->eye, any->xyz) : 0;
    for (int side = 0; side < 2 && made.dots; side++)
        for (size_t i = 0; i < meshes[side].triangle_count; i++)
            paint_triangle(&made, &meshes[side], i, side);
    return made;
}

bool raster_hides(const raster *seen, const double xyz[3]) {
    double at[3];
    locate(seen, xyz, at);
    for (int k = 0; k < 2; k++)
        if (!(at[k] >= HIDING_REACH && at[k] < RASTER_SIDE - HIDING_REACH))
            return false;
    for (int row = (int)at[1] - HIDING_REACH; row <= (int)at[1] + HIDING_REACH; row++)
        for (int column = (int)at[0] - HIDING_REACH; column <= (int)at[0] + HIDING_REACH;
             column++) {
            const raster_dot *dot = &seen->dots[row * RASTER_SIDE + column];
            if (!dot->input || dot->nearness <= at[2] + HIDING_DEPTH)
                return false;
        }
    return true;
}
