/* The operands of a Boolean and two results, in one row of panels. */
#ifndef MSSI_REPORT_BOOLEAN_SVG_H
#define MSSI_REPORT_BOOLEAN_SVG_H

#include "report/scene.h"

#ifdef __cplusplus
extern "C" {
#endif

enum { BOOLEAN_PANELS = 3 };

typedef struct boolean_panel {
    const char *title, *caption; /* the title may be NULL */
    scene_mesh meshes[2];        /* the faces from A, and from B */
} boolean_panel;

/* The first panel has the operands. All have one scale. `angles`
 * are azimuth and elevation in degrees. False without memory. */
bool boolean_write_figure(FILE *out, const boolean_panel panels[BOOLEAN_PANELS],
                          const double angles[2]);

#ifdef __cplusplus
}
#endif

#endif
