/* One pair of panels as a sketch, refined wherever it does not add up. */
#ifndef MSSI_ZOOM_REFINE_H
#define MSSI_ZOOM_REFINE_H

#include "result/request.h"
#include "topology/sketch.h"

typedef struct refiner {
    const request *call;
    double clock; /* when the last stage ended */

    /* Whether the surfaces may be cut at knot lines where they part. If not, those are doubts. */
    bool cuts;
    /* Whether doubts in a wide band become overlaps; and places that later stages doubted. */
    bool floods;
    spot_list doubted;
} refiner;

void end_stage(refiner *task, mssi_stage stage);

sketch sketch_panels(refiner *task, pairing *pair);

#endif
