#include "report/boolean_svg.h"

#include "report/space.h"

#include <math.h>
#include <stdlib.h>

/* Starts a caption below the square of its plot. */
enum { CAPTION_INDENT = 62 };

static svg_frame frame_around(const scene_mesh meshes[2], const scene_view *view) {
    svg_frame frame = {.true_shape = true};
    bool first = true;
    for (int side = 0; side < 2; side++)
        for (size_t i = 0; i < meshes[side].vertex_count; i++, first = false) {
            double flat[2];
            scene_project(view, meshes[side].xyz + 3 * i, flat);
            for (int k = 0; k < 2; k++) {
                frame.low[k] = first ? flat[k] : fmin(frame.low[k], flat[k]);
                frame.high[k] = first ? flat[k] : fmax(frame.high[k], flat[k]);
            }
        }
    return frame;
}

bool boolean_write_figure(FILE *out, const boolean_panel panels[BOOLEAN_PANELS],
                          const double angles[2]) {
    const scene_mesh *meshes = panels[0].meshes;
    const scene operands = {.inputs = {{.mesh = meshes[0]}, {.mesh = meshes[1]}}, .view = angles};
    const scene_view view = scene_best_view(&operands);
    svg_frame frame = frame_around(meshes, &view);
    bool painted = true;
    svg_begin(out, BOOLEAN_PANELS * SVG_PLOT_WIDTH, SVG_PLOT_HEIGHT,
              "A Boolean by mssi and by OCCT");
    for (int i = 0; i < BOOLEAN_PANELS && painted; i++) {
        frame.title = panels[i].title;
        const svg_plot plot = svg_plot_begin(out, i * SVG_PLOT_WIDTH, 0, &frame);
        const raster seen =
            space_paint_meshes(&plot, &view, panels[i].meshes, i == 0 ? "surfaces" : "solid");
        painted = seen.dots;
        free(seen.dots);
        svg_plot_end(&plot);
        svg_caption(out, i * SVG_PLOT_WIDTH + CAPTION_INDENT, SVG_PLOT_HEIGHT - SVG_LINE_HEIGHT / 2,
                    panels[i].caption);
    }
    svg_end(out);
    return painted;
}
