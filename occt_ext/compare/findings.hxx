// What one intersector found, in a form that is the same for both and can cross a pipe.
#ifndef MSSI_COMPARE_FINDINGS_HXX
#define MSSI_COMPARE_FINDINGS_HXX

#include <Geom2d_Curve.hxx>
#include <Geom_Curve.hxx>
#include <NCollection_IndexedMap.hxx>
#include <TopTools_ShapeMapHasher.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Edge.hxx>
#include <TopoDS_Face.hxx>
#include <gp_Pnt.hxx>
#include <gp_Pnt2d.hxx>

#include <array>
#include <string>
#include <vector>

namespace mssi::compare {

// The faces of A and those of B, numbered from 1.
using Operands = std::array<NCollection_IndexedMap<TopoDS_Shape, TopTools_ShapeMapHasher>, 2>;

constexpr int NO_FACE = 0;

struct Piece {
    Handle(Geom_Curve) curve;
    double first = 0, last = 0;
    std::array<int, 2> faces{NO_FACE, NO_FACE};  // indices into the operands
    std::array<Handle(Geom2d_Curve), 2> pcurves; // may be null
    double tolerance = 0;                        // as its maker claims
};

struct Segment {
    std::vector<Piece> pieces; // each starts where the last one ends
    std::array<gp_Pnt, 2> ends;
};

struct LonePoint {
    gp_Pnt xyz;
    std::array<gp_Pnt2d, 2> parameters;
    bool has_parameters = false; // on the first face of each operand
};

struct Findings {
    bool done = true;
    bool shares_vertices = true; // ends that meet are equal; otherwise they are merely close
    std::vector<Segment> segments;
    std::vector<LonePoint> points;
    size_t overlaps = 0;
    double seconds = 0;
};

// The edge as a segment of one piece, with the pcurves that it has on these faces.
Segment segment_of_edge(const TopoDS_Edge &edge, const Operands &operands,
                        const std::array<int, 2> &faces);

// Lossless both ways. from_text() throws std::runtime_error on anything else.
std::string to_text(const Findings &findings);
Findings from_text(const std::string &text);

} // namespace mssi::compare

#endif
