/* The gap from a Bezier curve to a flat Bezier patch or curve, which is extended as far as needed.
 * It is smooth there, also where the foot passes the border, so a polynomial follows it closely. */
#ifndef MSSI_BREP_GAP_FIELD_H
#define MSSI_BREP_GAP_FIELD_H

#include "brep/gap_curve.h"

/* Whether the poles show that the net is one-to-one over its chords, at a fairly even speed. */
bool net_is_regular(const net *bezier);

/* The patch is regular, and both nets lie near the origin. The error is measured between the nodes.
 * False if a point of the curve has no foot near the patch. */
bool gap_to_patch(const net *curve, const net *patch, double margin, gap_curve *made);

#endif
