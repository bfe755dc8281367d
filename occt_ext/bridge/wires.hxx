// From the graph to vertices, edges and wires that split faces.
#ifndef MSSI_BRIDGE_WIRES_HXX
#define MSSI_BRIDGE_WIRES_HXX

#include "bridge/result.hxx"

namespace mssi {

// The tolerance of a vertex or an edge with this measured error.
double tolerance_for(double error);

Shapes build_shapes(const mssi_occt_result &result);

} // namespace mssi

#endif
