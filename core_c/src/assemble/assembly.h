/* What the methods that give exact curves share: both surfaces are cut into panels, the method
 * sketches each pair of those, and the sketches are welded, fitted and audited as one web. */
#ifndef MSSI_ASSEMBLE_ASSEMBLY_H
#define MSSI_ASSEMBLE_ASSEMBLY_H

#include "assemble/web.h"
#include "enclose/cell.h"
#include "result/request.h"

typedef struct assembly {
    const request *call;
    pairing whole;   /* the uncut surfaces, with the budgets of the call */
    double taken[4]; /* see web */
    cuts lines[2];
    web all;
    double clock; /* when the last stage ended */
} assembly;

/* `whole` holds the cell of each panel. The sketch lies in the pair's memory. */
typedef sketch sketcher(void *context, pairing *pair, cell *whole[2]);

/* With `swapped` the caller's second surface comes first. */
void assembly_open(assembly *job, const request *call, bool swapped);

/* Starts a new web, with a sketch of each pair of panels that `lines` give and that may meet. */
void assembly_sketch(assembly *job, sketcher *draw, void *context);

/* Adds the curves, and the doubts of the fitter and the audit. */
void assembly_finish(assembly *job);

/* Books the time since the last stage ended. */
static inline void assembly_end_stage(assembly *job, mssi_stage stage) {
    result_end_stage(job->call->result, stage, &job->clock);
}

#endif
