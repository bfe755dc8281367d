/* The surfaces of a raster as a few areas of even shade, so that the file is small and scales. */
#ifndef MSSI_REPORT_SHADING_H
#define MSSI_REPORT_SHADING_H

#include "report/raster.h"

/* A is blue and B ochre, in a group of class `name`. False without memory. */
bool shading_paint(const raster *seen, const char *name);

#endif
