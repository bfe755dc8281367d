#include "spline/view.h"

enum { FIRST_ROOM = 16 };

view view_make(arena *memory, const panel *part, vec3 origin, const kernels *lanes) {
    return (view){.panel = *part,
                  .offset = sub(part->surface->centre, origin),
                  .kernels = lanes,
                  .memory = memory,
                  .table = NEW_ZEROED(memory, const patch *, FIRST_ROOM),
                  .room = FIRST_ROOM};
}

static const patch **slot_of(const view *from, int span_u, int span_v) {
    const unsigned mask = (unsigned)from->room - 1;
    const unsigned mixed = (unsigned)span_u * 0x9e3779b1U + (unsigned)span_v * 0x85ebca6bU;
    for (unsigned i = mixed >> 8;; i++) {
        const patch **slot = &from->table[i & mask];
        if (!*slot || ((*slot)->span[0] == span_u && (*slot)->span[1] == span_v))
            return slot;
    }
}

static void widen_table(view *from) {
    const patch **old = from->table;
    const int old_room = from->room;
    from->room *= 4;
    from->table = NEW_ZEROED(from->memory, const patch *, from->room);
    for (int i = 0; i < old_room; i++)
        if (old[i])
            *slot_of(from, old[i]->span[0], old[i]->span[1]) = old[i];
}

static const patch *make_patch(const view *from, int span_u, int span_v) {
    const mssi_surface *surface = from->panel.surface;
    const int count = (surface->axis[0].degree + 1) * (surface->axis[1].degree + 1);
    patch *piece = NEW(from->memory, patch, 1);
    quad *points = NEW(from->memory, quad, count);
    piece->span[0] = span_u;
    piece->span[1] = span_v;
    piece->bezier = surface_bezier(surface, piece->span, points);
    for (int i = 0; i < count; i++) {
        const double weight = surface->poles.rational ? points[i].at[3] : 1;
        const vec3 moved = shift(vec_of(points[i].at), from->offset, weight);
        points[i] = (quad){{moved.x, moved.y, moved.z, weight}};
    }
    for (int k = 0; k < 2; k++) {
        piece->low[k] = surface->axis[k].breaks[piece->span[k]];
        piece->high[k] = surface->axis[k].breaks[piece->span[k] + 1];
        piece->per_width[k] = 1 / (piece->high[k] - piece->low[k]);
    }
    return piece;
}

const patch *view_patch(view *from, int span_u, int span_v) {
    const patch **slot = slot_of(from, span_u, span_v);
    if (*slot)
        return *slot;
    const patch *piece = make_patch(from, span_u, span_v);
    *slot = piece;
    if (2 * ++from->count > from->room)
        widen_table(from);
    return piece;
}

const patch *view_locate(view *from, double uv[2]) {
    const panel *part = &from->panel;
    int span[2];
    for (int k = 0; k < 2; k++) {
        if (panel_wraps(part, k)) {
            uv[k] = unwrap(uv[k], 0.5 * (part->low[k] + part->high[k]), panel_period(part, k));
            uv[k] = clamp(uv[k], part->low[k], part->high[k]);
        }
        span[k] = axis_span_of(&part->surface->axis[k], uv[k]);
        span[k] = span[k] < part->first[k] ? part->first[k] : span[k];
        span[k] = span[k] >= part->end[k] ? part->end[k] - 1 : span[k];
    }
    return view_patch(from, span[0], span[1]);
}
