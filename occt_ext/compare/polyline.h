/* A segment as the measures see it: samples along it, whoever found it. */
#ifndef MSSI_COMPARE_POLYLINE_H
#define MSSI_COMPARE_POLYLINE_H

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct polyline {
    size_t count;           /* at least 2 */
    const double *xyz;      /* three numbers a sample */
    const double *tangents; /* three numbers a sample, of length 1 */
    const double *along;    /* arc length from the first sample */
} polyline;

/* The largest corner, in radians. A fitted curve rounds a corner off, so a turn that is made
 * within `reach` counts as one, while steady bending, however tight, does not. */
double polyline_largest_corner(const polyline *line, double reach);

#ifdef __cplusplus
}
#endif

#endif
