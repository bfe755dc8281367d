// What became of the operands' parts in one step.
#ifndef MSSI_BOOLEAN_HISTORY_HXX
#define MSSI_BOOLEAN_HISTORY_HXX

#include "boolean/step.hxx"
#include "bridge/result.hxx"

namespace mssi {

// Sets the history and the section edges of a step that has its shape.
void record_history(mssi_operation operation, const mssi_occt_result &split, Step &step);

} // namespace mssi

#endif
