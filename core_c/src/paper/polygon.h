/* A course as a segment's three curves, of degree 1. */
#ifndef MSSI_PAPER_POLYGON_H
#define MSSI_PAPER_POLYGON_H

#include "mapper/run.h"
#include "paper/subdivide.h"

/* The larger distance from xyz to A(uv) and B(st). */
double place_error(const request *call, vec3 xyz, const double uv[2], const double st[2]);

/* Sets the curves, the length and the error. */
void make_polygons(const request *call, const strips *found, mapper_run *run, int_list course,
                   mssi_segment *segment);

#endif
