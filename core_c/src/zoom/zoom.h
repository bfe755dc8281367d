/* The default method: certified Mapper nodes, and zooming into those that fail. */
#ifndef MSSI_ZOOM_ZOOM_H
#define MSSI_ZOOM_ZOOM_H

#include "result/request.h"

void zoom_intersect(const request *call);

#endif
