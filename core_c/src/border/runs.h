/* Runs: the samples of a side that follow each other in contact, and what ends them. */
#ifndef MSSI_BORDER_RUNS_H
#define MSSI_BORDER_RUNS_H

#include "border/profile.h"

/* What ends a run of samples in contact, if not a channel that leaves the band. */
enum { AT_CORNER = -1, AT_SEAM = -2, AT_BLIND = -3, AT_NOTHING = -4 };

typedef struct run {
    sample *samples;
    int count;
    int cause[2];
    const sample *outer[2]; /* just before and after it, or else its own ends */
} run;

typedef LIST(run) run_list;

/* `along` is the parameter that varies. A run goes on across the seam of a closed side; what was
 * joined to it is left with no samples. */
run_list find_runs(pairing *pair, int along, profile_list profiles);

#endif
