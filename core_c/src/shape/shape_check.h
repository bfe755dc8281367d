/* What makes shape data valid. Surfaces are checked when they are made. */
#ifndef MSSI_SHAPE_SHAPE_CHECK_H
#define MSSI_SHAPE_SHAPE_CHECK_H

#include <mssi/brep.h>

mssi_status shape_data_check(const mssi_shape_data *data, mssi_message *message);

#endif
