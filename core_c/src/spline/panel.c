#include "spline/panel.h"

cuts cuts_at_creases(arena *memory, const mssi_surface *surface, double rounding) {
    cuts lines;
    for (int k = 0; k < 2; k++) {
        const spline_axis *axis = &surface->axis[k];
        lines.at[k] = arena_copy(memory, axis->creased, (size_t)axis->span_count + 1, sizeof(bool));
        if (axis->seam_gap > rounding)
            lines.at[k][0] = true;
    }
    return lines;
}

side_kind surface_side(const mssi_surface *surface, int axis, int side, double tolerance) {
    const spline_axis *along = &surface->axis[axis];
    if (along->side_extent[side] <= tolerance)
        return SIDE_POLE;
    /* The two sides of a thin ruled strip are close too, but it does not close on itself. */
    return along->seam_gap <= tolerance && along->pole_count > 2 ? SIDE_WRAP : SIDE_BORDER;
}

panel panel_make(const mssi_surface *surface, cuts lines, const int first[2], const int end[2],
                 double tolerance) {
    panel part = {.surface = surface};
    for (int k = 0; k < 2; k++) {
        const spline_axis *axis = &surface->axis[k];
        part.first[k] = first[k];
        part.end[k] = end[k];
        part.low[k] = axis->breaks[first[k]];
        part.high[k] = axis->breaks[end[k]];
        const bool outer[2] = {first[k] == 0, end[k] == axis->span_count};
        for (int side = 0; side < 2; side++)
            part.side[k][side] = outer[side] ? surface_side(surface, k, side, tolerance) : SIDE_CUT;
        const bool wraps = part.side[k][0] == part.side[k][1] && !lines.at[k][0];
        for (int side = 0; side < 2; side++)
            if (part.side[k][side] == SIDE_WRAP && !wraps)
                part.side[k][side] = SIDE_CUT;
    }
    return part;
}
