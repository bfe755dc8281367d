#include "enclose/pole.h"

/* A fan covers at most this share of its patch outwards, so that its arcs have sites beyond. */
#define LONGEST_FAN 0.25

/* Cosine of the angle within which all directions of a fan lie round its middle one. */
#define NARROW_FAN 0.85

/* The fan must leave the other surface by this many bands, or the band could hide an arc. */
#define CLEAR_BANDS 64

typedef struct fan_net {
    const net *points;
    int axis, side; /* of the pole */
    vec3 tip;
} fan_net;

/* Row 0 is the pole; the offset is scaled by the weight. */
static vec3 direction_at(const fan_net *fan, int row, int column) {
    const net *points = fan->points;
    const int outwards = fan->side ? points->order[fan->axis] - 1 - row : row;
    const quad *point =
        points->points + (fan->axis ? (ptrdiff_t)column * points->stride + outwards
                                    : (ptrdiff_t)outwards * points->stride + column);
    return shift(vec_of(point->at), fan->tip, points->rational ? -point->at[3] : -1);
}

static bool find_pole(const pairing *pair, int side, const cell *of, fan_net *fan) {
    for (int k = 0; k < 4 && !cell_is_block(of); k++) {
        const int axis = k / 2;
        const panel *part = &pair->side[side].panel;
        const double *breaks = part->surface->axis[axis].breaks + of->first[axis];
        if (part->side[axis][k % 2] != SIDE_POLE ||
            (k % 2 ? of->high : of->low)[axis] != panel_bound(part, axis, k % 2) ||
            of->high[axis] - of->low[axis] > LONGEST_FAN * (breaks[1] - breaks[0]))
            continue;
        const net *points = &of->bezier;
        const quad *tip = points->points + (ptrdiff_t)(k % 2) * (points->order[axis] - 1) *
                                               (axis ? 1 : points->stride);
        *fan = (fan_net){points, axis, k % 2, points->rational ? quad_point(tip) : vec_of(tip->at)};
        return true;
    }
    return false;
}

/* Whether the height over the other surface keeps its sign on the fan, or its change across. */
static bool cuts_cleanly(const fan_net *fan, vec3 normal, double tilt, double band) {
    const int rows = fan->points->order[fan->axis];
    const int columns = fan->points->order[1 - fan->axis];
    const vec3 centre =
        unit(add(direction_at(fan, rows - 1, 0), direction_at(fan, rows - 1, columns - 1)));
    unsigned signs[2] = {0, 0};
    for (int i = 1; i < rows; i++)
        for (int j = 0; j < columns; j++) {
            const vec3 direction = direction_at(fan, i, j);
            const double length = norm(direction);
            if (dot(direction, centre) <= NARROW_FAN * length)
                return false;
            for (int k = 0; k < (j > 0 ? 2 : 1); k++) {
                const double height =
                    dot(normal, k ? sub(direction, direction_at(fan, i, j - 1)) : direction);
                signs[k] |= fabs(height) <= tilt * length + band ? 3U : height > 0 ? 1U : 2U;
            }
        }
    return signs[0] != 3 || signs[1] != 3;
}

bool pole_is_plain(pairing *pair, int side, const cell *fan, const cell *other) {
    fan_net rays;
    if (!find_pole(pair, side, fan, &rays))
        return false;
    /* A chord of the other surface from the pole turns no more than its normals on the way. */
    const double away = distance(rays.tip, cell_centre(other));
    const double tilt = other->spread * (1 + 2 * ratio(away, other->size));
    if (!cuts_cleanly(&rays, other->normal, tilt, CLEAR_BANDS * pair->scale.contact))
        return false;
    probe here = {.at = {0}};
    cell_parameters(other, rays.tip, here.at + (side ? 0 : 2));
    probe_side(pair, NULL, &here, 1 - side);
    return probe_foot(pair, NULL, &here, 1 - side, rays.tip) &&
           distance(here.on[1 - side].point, rays.tip) <= pair->scale.contact;
}
