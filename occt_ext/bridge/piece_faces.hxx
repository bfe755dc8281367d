// From the split vertices, split edges and pieces of a result to vertices, edges and faces.
#ifndef MSSI_BRIDGE_PIECE_FACES_HXX
#define MSSI_BRIDGE_PIECE_FACES_HXX

#include "bridge/result.hxx"

namespace mssi {

// What the other shape does not meet is the operand's own vertex or edge, so the pieces fit its
// other faces.
SplitShapes build_split_shapes(const mssi_occt_result &result);

} // namespace mssi

#endif
