/* The finished web as a result, in the caller's coordinates and order of surfaces. */
#ifndef MSSI_ASSEMBLE_PUBLISH_H
#define MSSI_ASSEMBLE_PUBLISH_H

#include "assemble/web.h"
#include "result/result.h"

typedef struct publisher {
    web *all;
    mssi_result *result;
    bool swapped;       /* the web's first surface is the caller's second */
    int *vertex_of;     /* each junction, or NONE */
    int_list junctions; /* of each vertex */
    int_list strands;   /* of each segment */
} publisher;

void publish(web *all, arena *scratch, bool swapped, mssi_result *result);

/* The parts of publish() */
void publish_place(const publisher *out, const spot *place, double xyz[3], double uv[2],
                   double st[2]);

/* Gives each segment its curves and its length, and raises its error to theirs. */
void publish_curves(const publisher *out);
void publish_doubts(const publisher *out);
void publish_detail(const publisher *out, arena *scratch);

#endif
