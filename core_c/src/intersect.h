#ifndef MSSI_INTERSECT_H
#define MSSI_INTERSECT_H

#include <mssi/mssi.h>

/* mssi_intersect() for those who trim the segments first: it tells no lines and conics. */
mssi_status intersect_untold(const mssi_surface *a, const mssi_surface *b,
                             const mssi_options *options, mssi_result **result);

#endif
