#include "report/painter.h"

#include <math.h>

void painter_wrap(const painter *brush, const double near[2], double flat[2]) {
    static const double on_the_seam = 1e-6; /* of the period; such a point stays on its side */
    const scene_input *input = &brush->shown->inputs[brush->where == ON_B];
    for (int k = 0; k < 2 && brush->where != IN_SPACE; k++) {
        const double period = input->high[k] - input->low[k];
        const double share = (near[k] - input->low[k]) / period;
        if (input->closed[k] && (share < -on_the_seam || share > 1 + on_the_seam))
            flat[k] -= period * floor(share);
        flat[k] = fmin(fmax(flat[k], input->low[k]), input->high[k]);
    }
}

void painter_locate(const painter *brush, const double *xyz, const double *uv, const double *st,
                    double flat[2]) {
    if (brush->where == IN_SPACE) {
        scene_project(&brush->view, xyz, flat);
        return;
    }
    for (int k = 0; k < 2; k++)
        flat[k] = brush->where == ON_A ? uv[k] : st[k];
    painter_wrap(brush, brush->where == ON_A ? uv : st, flat);
}

void paint_box(const painter *brush, const double box[2][2], svg_colour colour, double width) {
    svg_path path = {.plot = &brush->plot};
    svg_path_add_box(&path, box);
    svg_path_end(&path, colour, width, false);
}
