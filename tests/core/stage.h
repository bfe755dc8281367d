/* Two smooth surfaces as the stages of the default method see them. */
#ifndef MSSI_TESTS_STAGE_H
#define MSSI_TESTS_STAGE_H

#include "border/borders.h"
#include "shapes.h"

typedef struct stage {
    mssi_surface *surface[2];
    arena memory, stack;
    pairing pair; /* in the surfaces' own coordinates */
    cell *whole[2];
} stage;

/* The stage points into itself, so it stays where it is. */
void stage_open(stage *on, const shape *a, const shape *b, double contact);
void stage_close(stage *on);

borders stage_borders(stage *on);
site_list stage_sites(stage *on);

#endif
