/* What meets where, told from the segments' ends alone. */
#ifndef MSSI_COMPARE_JOINTS_H
#define MSSI_COMPARE_JOINTS_H

#include <stdbool.h>
#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

/* `ends` holds x y z of the start, then of the end, of each segment. Ends no farther apart than
 * `distance` are one joint. Writes each end's joint, numbered in order of appearance, and the
 * number of connected pieces. False without memory. */
bool join_ends(const double *ends, size_t segment_count, double distance, size_t *joint_of_end,
               size_t *component_count);

#ifdef __cplusplus
}
#endif

#endif
