// OCCT's own intersectors, called as OCCT itself calls them, on one thread.
#ifndef MSSI_COMPARE_PEER_HXX
#define MSSI_COMPARE_PEER_HXX

#include "compare/findings.hxx"
#include "compare/stopwatch.hxx"

#include <Geom_Surface.hxx>

namespace mssi::compare {

// The segments are IntPatch_Intersection's lines. Their curves, and the time, are those of
// GeomInt_IntSS, which runs IntPatch again and fits what it gives.
Findings intersect_with_occt(const Handle(Geom_Surface) & a, const Handle(Geom_Surface) & b,
                             double tolerance, double resolution, const Timing &timing);

// The segments are the edges of BRepAlgoAPI_Section, which is asked for fitted curves and both
// pcurves, as mssi gives them. `operands` holds the faces of the two shapes.
Findings section_with_occt(const TopoDS_Shape &a, const TopoDS_Shape &b, const Operands &operands,
                           double fuzzy, const Timing &timing);

} // namespace mssi::compare

#endif
