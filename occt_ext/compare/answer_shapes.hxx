// Gives a measured answer its wires and its compound.
#ifndef MSSI_COMPARE_ANSWER_SHAPES_HXX
#define MSSI_COMPARE_ANSWER_SHAPES_HXX

#include "compare/answer.hxx"

namespace mssi::compare {

// From mssi's own edges and vertices.
void take_shapes(Answer &answer, const mssi_occt_result &result);

// From OCCT's curves. Wires share a vertex at each joint, with a tolerance that spans the gaps.
void build_shapes(Answer &answer, const Findings &findings, const Operands &operands);

} // namespace mssi::compare

#endif
