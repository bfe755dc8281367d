// The batches of one argument are cut each on its own, and their results are then put side by side.
#ifndef MSSI_BOOLEAN_GATHER_HXX
#define MSSI_BOOLEAN_GATHER_HXX

#include "boolean/step.hxx"

#include <vector>

namespace mssi {

// Each step is what the same tools made of the argument with its index.
Step gathered(const std::vector<Step> &steps, const std::vector<TopoDS_Shape> &arguments,
              const std::vector<TopoDS_Shape> &tools);

} // namespace mssi

#endif
