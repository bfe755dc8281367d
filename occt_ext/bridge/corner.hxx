// The vertex at which a new edge of a face meets one that the face had.
#ifndef MSSI_BRIDGE_CORNER_HXX
#define MSSI_BRIDGE_CORNER_HXX

#include <TopoDS_Edge.hxx>
#include <TopoDS_Face.hxx>

namespace mssi {

// The core puts the vertex on the old edge's curve, but OCCT bounds the face by its pcurve. If that
// strays and the corner is sharp, the two pcurves cross some way before their ends. The vertex
// between `arriving` and `leaving` grows until it holds that place.
void hold_corner(const TopoDS_Edge &arriving, const TopoDS_Edge &leaving, const TopoDS_Face &face);

} // namespace mssi

#endif
