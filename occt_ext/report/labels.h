/* Numbers on the curves of a plot, placed so that they cover no mark, number or other curve. */
#ifndef MSSI_REPORT_LABELS_H
#define MSSI_REPORT_LABELS_H

#include "report/svg.h"

enum { LABEL_GRAIN = 2 /* pixels */, LABEL_GRAINS = SVG_SQUARE_SIDE / LABEL_GRAIN };

/* What has been drawn where. Starts with its plot, and else as zeros. */
typedef struct label_room {
    const svg_plot *plot;
    int margin; /* pixels inside the square that numbers keep out of */
    unsigned char taken[LABEL_GRAINS][LABEL_GRAINS];
} label_room;

/* With more curves than this, their numbers would hide them. */
enum { MOST_LABELS = 40 };

/* Notes a place of the curve with this number, which is below MOST_LABELS, or a node's mark. Gives
 * whether the place is in the plot's square. */
bool label_note_curve(label_room *room, const double at[2], size_t number);
void label_note_mark(label_room *room, const double at[2]);

/* Puts the number on the curve, as near to the middle of its `places` as there is room. Else it
 * goes beside it, with a line to it. False if there is no room there either. */
bool label_curve(label_room *room, svg_points places, size_t number, svg_colour colour);

#endif
