/* A planar cloud and its Mapper graph as a picture. */
#ifndef MSSI_REPORT_MAPPER_SVG_H
#define MSSI_REPORT_MAPPER_SVG_H

#include <mssi/mapper.h>

#include <stdbool.h>
#include <stdio.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Two plots: the graph over the points, and the points in their pieces' colours. `data` has two
 * dimensions, no stride and at least one point. With NULL for `title` the plots have none
 * either. False without memory. */
bool mapper_svg(FILE *out, const char *title, const mssi_mapper_data *data,
                const mssi_mapper_result *result);

#ifdef __cplusplus
}
#endif

#endif
