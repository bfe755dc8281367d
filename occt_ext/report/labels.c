#include "report/labels.h"

#include <math.h>

/* A grain is free, taken by all, or else by the curve with the number that is one less. */
enum { FREE = 0, BY_ALL = 255 };

/* Pixels, with a little air: the radius of a badge and of the largest mark. */
static const double BADGE_RADIUS = 9, MARK_RADIUS = 7;

/* A badge beside its curve is tried in so many directions, at so many distances. */
enum { DIRECTIONS = 12, DISTANCES = 3, DISTANCE_STEP = 9, NEAREST = 18 };

/* With `claim`, takes the disc. Else tells whether it lies in the square and has room for `own`. */
static bool visit_disc(label_room *room, const double at[2], double radius, int own, bool claim) {
    double place[2];
    svg_square_place(room->plot, at, place);
    for (int k = 0; k < 2; k++)
        if (!(fabs(place[k] - 0.5 * SVG_SQUARE_SIDE) <
              0.5 * SVG_SQUARE_SIDE + (claim ? radius : -radius - room->margin)))
            return false;
    const int reach = (int)ceil(radius / LABEL_GRAIN);
    const int middle[2] = {(int)floor(place[0] / LABEL_GRAIN), (int)floor(place[1] / LABEL_GRAIN)};
    for (int row = middle[1] - reach; row <= middle[1] + reach; row++)
        for (int column = middle[0] - reach; column <= middle[0] + reach; column++) {
            if (row < 0 || column < 0 || row >= LABEL_GRAINS || column >= LABEL_GRAINS ||
                LABEL_GRAIN * hypot(column - middle[0], row - middle[1]) > radius)
                continue;
            unsigned char *grain = &room->taken[row][column];
            const bool fits = *grain == FREE || (*grain == own && own != BY_ALL);
            if (claim)
                *grain = (unsigned char)(fits ? own : BY_ALL);
            else if (!fits)
                return false;
        }
    return true;
}

bool label_note_curve(label_room *room, const double at[2], size_t number) {
    return visit_disc(room, at, 0, (int)number + 1, true);
}

void label_note_mark(label_room *room, const double at[2]) {
    visit_disc(room, at, MARK_RADIUS, BY_ALL, true);
}

static bool put_badge(label_room *room, const double at[2], const double *leader, size_t number,
                      svg_colour colour) {
    if (!visit_disc(room, at, BADGE_RADIUS, leader ? BY_ALL : (int)number + 1, false))
        return false;
    visit_disc(room, at, BADGE_RADIUS, BY_ALL, true);
    svg_badge(room->plot, at, leader, number, colour);
    return true;
}

bool label_curve(label_room *room, svg_points places, size_t number, svg_colour colour) {
    const size_t half = places.count / 2;
    for (size_t i = 0; i < places.count; i++)
        if (put_badge(room, places.first + 2 * (i % 2 ? half - (i + 1) / 2 : half + i / 2), NULL,
                      number, colour))
            return true;
    for (int i = 0; i < DIRECTIONS * DISTANCES && places.count > 0; i++) {
        const double *middle = places.first + 2 * half;
        const int ring = i / DIRECTIONS;
        const double away = NEAREST + DISTANCE_STEP * ring, angle = 2 * acos(-1) * i / DIRECTIONS;
        const double at[2] = {middle[0] + away * cos(angle) / room->plot->scale[0],
                              middle[1] + away * sin(angle) / room->plot->scale[1]};
        if (put_badge(room, at, middle, number, colour))
            return true;
    }
    return false;
}
