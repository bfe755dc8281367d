#include "report/space.h"

#include "compare/vector3.h"
#include "report/shading.h"

#include <math.h>
#include <stdlib.h>

static const double EDGE_WIDTH = 0.8;
enum { EDGE_COLOUR = 0x3C4350 };

/* A chord is looked at once in each pixel, but in at most so many places: a plane's border may run
 * far out of the picture. */
enum { MOST_STEPS = 8 * SVG_SQUARE_SIDE };

/* Draws the parts of chords that are hidden, or those that are not. */
typedef struct pen {
    const raster *seen;
    bool hidden;
    svg_path path;
} pen;

static void draw_chord(pen *own, const double from[3], const double to[3]) {
    double ends[2][2];
    scene_project(&own->seen->view, from, ends[0]);
    scene_project(&own->seen->view, to, ends[1]);
    const int steps = 1 + (int)fmin(svg_distance(&own->seen->plot, ends[0], ends[1]), MOST_STEPS);
    for (int step = 0, start = 0; step <= steps; step++) {
        double middle[3], part[2][2];
        blend3(from, to, (step + 0.5) / steps, middle);
        if (step < steps && raster_hides(own->seen, middle) == own->hidden)
            continue;
        for (int k = 0; k < 2; k++) {
            part[0][k] = ends[0][k] + (ends[1][k] - ends[0][k]) * start / steps;
            part[1][k] = ends[0][k] + (ends[1][k] - ends[0][k]) * step / steps;
        }
        if (start < step)
            svg_path_add(&own->path, part[0], part[1]);
        start = step + 1;
    }
}

void space_paint_curve(const raster *seen, const double *xyz, size_t count, svg_colour colour,
                       double width) {
    for (int hidden = 1; hidden >= 0; hidden--) {
        pen own = {seen, hidden, {.plot = &seen->plot}};
        for (size_t i = 0; i + 1 < count; i++)
            draw_chord(&own, xyz + 3 * i, xyz + 3 * i + 3);
        svg_path_end(&own.path, colour, width, hidden);
    }
}

/* Where the surface turns from the eye within a triangle, by the normals at its corners. */
static void draw_silhouette(pen *own, const scene_mesh *mesh, const size_t corners[3]) {
    double ends[2][3];
    int count = 0;
    for (int i = 0; i < 3; i++) {
        const size_t a = 3 * corners[i], b = 3 * corners[(i + 1) % 3];
        const double at_a = dot3(own->seen->view.eye, mesh->normals + a);
        const double at_b = dot3(own->seen->view.eye, mesh->normals + b);
        if ((at_a > 0) == (at_b > 0) || dot3(mesh->normals + a, mesh->normals + b) <= 0)
            continue;
        blend3(mesh->xyz + a, mesh->xyz + b, at_a / (at_a - at_b), ends[count++]);
    }
    if (count == 2)
        draw_chord(own, ends[0], ends[1]);
}

/* Hidden silhouettes would be taken for edges, and are left out. */
static void paint_lines(const raster *seen, const scene_mesh meshes[2], bool hidden) {
    pen own = {seen, hidden, {.plot = &seen->plot}};
    for (const scene_mesh *mesh = meshes; mesh < meshes + 2; mesh++) {
        for (size_t i = 0; i < mesh->chord_count; i++)
            draw_chord(&own, mesh->chords + 6 * i, mesh->chords + 6 * i + 3);
        for (size_t i = 0; i < mesh->triangle_count && !hidden; i++)
            draw_silhouette(&own, mesh, mesh->triangles + 3 * i);
    }
    svg_path_end(&own.path, EDGE_COLOUR, EDGE_WIDTH, hidden);
}

raster space_paint_meshes(const svg_plot *plot, const scene_view *view, const scene_mesh meshes[2],
                          const char *name) {
    raster seen = raster_of(plot, view, meshes);
    if (!seen.dots || !shading_paint(&seen, name)) {
        free(seen.dots);
        return (raster){.dots = NULL};
    }
    svg_clip_begin(plot, "edges");
    paint_lines(&seen, meshes, true);
    paint_lines(&seen, meshes, false);
    svg_clip_end(plot);
    return seen;
}
