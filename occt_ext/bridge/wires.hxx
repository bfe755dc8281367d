// From the graph to vertices, edges and wires that split faces.
#ifndef MSSI_BRIDGE_WIRES_HXX
#define MSSI_BRIDGE_WIRES_HXX

#include "bridge/result.hxx"

namespace mssi {

// The tolerance of a vertex or an edge with this measured error.
double tolerance_for(double error);

// The vertices of a new edge grow until they hold the ends of its curve and its pcurves.
void hold_ends(const TopoDS_Edge &edge);

Shapes build_shapes(const mssi_occt_result &result);

} // namespace mssi

#endif
