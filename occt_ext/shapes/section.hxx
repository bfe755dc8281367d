// Each face of one operand against each face of the other.
#ifndef MSSI_SHAPES_SECTION_HXX
#define MSSI_SHAPES_SECTION_HXX

#include "bridge/result.hxx"

namespace mssi {

// Fills the rest of a result that has its operands. The options are complete, and have a host.
// Throws a Failure.
void intersect_operands(mssi_occt_result &result, const mssi_options &options);

} // namespace mssi

#endif
