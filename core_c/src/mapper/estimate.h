/* A delta for a cloud whose sampling is not known. */
#ifndef MSSI_MAPPER_ESTIMATE_H
#define MSSI_MAPPER_ESTIMATE_H

#include "mapper/run.h"

/* About twice the least distance at which the points hang together as curves; for a curve sampled
 * evenly the paper asks for twice its step. Extents are ignored. The run has at least one point. */
double mapper_estimate_delta(mapper_run *run);

#endif
