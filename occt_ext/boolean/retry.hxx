// All that is tried again when the result of a step fails a check.
#ifndef MSSI_BOOLEAN_RETRY_HXX
#define MSSI_BOOLEAN_RETRY_HXX

#include "boolean/step.hxx"

namespace mssi {

// Throws a Failure; that of the first attempt if none passes. `options` has a host.
Step sound_step(mssi_operation operation, const TopoDS_Shape &a, const TopoDS_Shape &b,
                const mssi_options &options);

} // namespace mssi

#endif
