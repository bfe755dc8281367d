/* What makes surface data valid. */
#ifndef MSSI_SPLINE_CHECK_H
#define MSSI_SPLINE_CHECK_H

#include <mssi/mssi.h>

/* Products of several derivatives must stay within the range of doubles, which bounds the
 * coordinates, the knots, and from below the size of a surface and of its domain. */
#define LARGEST_NUMBER 1e15
#define SMALLEST_NUMBER 1e-15

mssi_status surface_data_check(const mssi_surface_data *data, const mssi_host *host,
                               mssi_message *message);

/* The range of the knots over which the basis is complete, or the window within it. */
void surface_data_range(const mssi_surface_data *data, int axis, double range[2]);

#endif
