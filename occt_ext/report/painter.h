/* One panel of a comparison while it is drawn, and what can be drawn in it. */
#ifndef MSSI_REPORT_PAINTER_H
#define MSSI_REPORT_PAINTER_H

#include "report/scene.h"

/* Where a panel looks. */
typedef enum place { IN_SPACE, ON_A, ON_B, PLACE_COUNT } place;

typedef struct painter {
    const scene *shown;
    scene_view view;
    svg_frame frames[PLACE_COUNT];
    double *scratch; /* two numbers for each cell */
    mssi_intersector by;
    place where;
    svg_plot plot;
    bool close_up; /* the frame is only a part of A's domain */
} painter;

/* A curve may run on over a seam, out of the domain. This moves `near` back into it by whole
 * periods, and `flat` with it, and keeps `flat` within the domain. */
void painter_wrap(const painter *brush, const double near[2], double flat[2]);

/* The point of the panel for a place in space and on both inputs. */
void painter_locate(const painter *brush, const double *xyz, const double *uv, const double *st,
                    double flat[2]);

void paint_box(const painter *brush, const double box[2][2], svg_colour colour, double width);

/* The segments with their ends and numbers; in space, on the surfaces. With `compared`, also what
 * the other answer lacks. False without memory. */
bool paint_answer(const painter *brush, bool compared);

/* Of mssi's methods: the cells as points or as rectangles, and the Mapper graph. A close-up shows
 * which cells each node holds. */
void paint_subdivision(const painter *brush);
void paint_cell_outlines(const painter *brush);
void paint_graph(const painter *brush);

/* Whether most cells are too small to be seen in A's whole domain. If so, gives a frame round one
 * of the rarest kind of node, in which they can. */
bool frame_close_up(const painter *brush, svg_frame *frame);

#endif
