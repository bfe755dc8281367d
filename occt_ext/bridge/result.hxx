// What a call leaves behind: the graph, its operands, and its shapes.
#ifndef MSSI_BRIDGE_RESULT_HXX
#define MSSI_BRIDGE_RESULT_HXX

#include "bridge/operand.hxx"
#include "bridge/spline.hxx"

#include <mssi/occt.h>

#include <NCollection_IndexedMap.hxx>
#include <TopTools_ShapeMapHasher.hxx>
#include <TopoDS_Compound.hxx>
#include <TopoDS_Wire.hxx>

#include <mutex>

namespace mssi {

struct Shapes {
    std::array<TopoDS_Shape, 2> inputs;
    std::array<TopoDS_Face, 2> bare_faces; // on an operand that is a surface
    std::vector<TopoDS_Vertex> vertices;
    std::vector<TopoDS_Edge> edges;
    std::vector<std::array<Handle(Geom2d_Curve), 2>> pcurves;
    NCollection_IndexedMap<TopoDS_Shape, TopTools_ShapeMapHasher> edge_map;
    std::vector<TopoDS_Wire> wires;
    std::vector<TopoDS_Compound> outlines;
    TopoDS_Compound all;
};

// The parts of mssi_split() as shapes.
struct SplitShapes {
    std::vector<TopoDS_Vertex> vertices;
    std::vector<TopoDS_Edge> edges;
    std::vector<TopoDS_Face> pieces;
};

} // namespace mssi

struct mssi_occt_shape {
    std::shared_ptr<const mssi::Operand> operand;
};

struct mssi_occt_result {
    std::array<std::shared_ptr<const mssi::Operand>, 2> operands;
    std::unique_ptr<mssi::StepHost> host; // of the graph
    mssi::Graph graph;
    bool chained = false; // a section, whose wires run on through vertices of valence 2

    mutable std::mutex building;
    mutable std::unique_ptr<const mssi::Shapes> shapes;
    mutable std::unique_ptr<const mssi::SplitShapes> split_shapes;
};

#endif
