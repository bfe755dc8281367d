/* One pair of panels as a sketch, refined wherever it does not add up. */
#ifndef MSSI_ZOOM_REFINE_H
#define MSSI_ZOOM_REFINE_H

#include "assemble/assembly.h"

typedef struct refiner {
    assembly *job;

    /* Whether the surfaces may be cut at knot lines where they part. If not, those are doubts. */
    bool cuts;
    /* Whether doubts in a wide band become overlaps; and places that later stages doubted. */
    bool floods;
    spot_list doubted;
} refiner;

sketch sketch_panels(refiner *task, pairing *pair, cell *whole[2]);

#endif
