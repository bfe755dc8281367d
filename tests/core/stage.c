#include "stage.h"

#include "zoom/sweep.h"

void stage_open(stage *on, const shape *a, const shape *b, double contact) {
    on->surface[0] = shape_surface(a);
    on->surface[1] = shape_surface(b);
    on->memory = arena_make(&on->surface[0]->host, NULL);
    on->stack = arena_make(&on->surface[0]->host, NULL);
    const scales scale =
        scales_of((const mssi_surface *const *)on->surface, MSSI_DEFAULT_TOLERANCE, contact);
    panel parts[2];
    for (int side = 0; side < 2; side++) {
        const mssi_surface *own = on->surface[side];
        parts[side] =
            panel_make(own, cuts_at_creases(&on->memory, own, 4 * scale.noise), (int[]){0, 0},
                       (int[]){own->axis[0].span_count, own->axis[1].span_count}, scale.tolerance);
    }
    on->pair = pairing_make(&on->memory, parts, (vec3){0}, scale, kernels_best());
    for (int side = 0; side < 2; side++) {
        on->whole[side] = NEW(&on->memory, cell, 1);
        cell_of_panel(&on->pair.side[side], on->whole[side]);
    }
}

void stage_close(stage *on) {
    arena_free(&on->memory);
    arena_free(&on->stack);
    mssi_surface_free(on->surface[0]);
    mssi_surface_free(on->surface[1]);
}

borders stage_borders(stage *on) {
    return find_borders(&on->pair, &on->stack, on->whole);
}

site_list stage_sites(stage *on) {
    return sweep(&on->pair, &on->stack, on->whole, &(errand){0}).sites;
}
