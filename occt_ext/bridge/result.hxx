// What a call leaves behind: the graph, the faces it lies on, and its shapes.
#ifndef MSSI_BRIDGE_RESULT_HXX
#define MSSI_BRIDGE_RESULT_HXX

#include "bridge/spline.hxx"

#include <mssi/occt.h>

#include <Geom_Surface.hxx>
#include <TopoDS_Compound.hxx>
#include <TopoDS_Edge.hxx>
#include <TopoDS_Face.hxx>
#include <TopoDS_Vertex.hxx>
#include <TopoDS_Wire.hxx>

#include <array>
#include <memory>
#include <mutex>
#include <vector>

namespace mssi {

// A bare surface, or a shape and its faces.
struct Operand {
    Handle(Geom_Surface) surface;
    TopoDS_Shape shape;
    std::vector<TopoDS_Face> faces;
};

struct Shapes {
    std::array<Operand, 2> operands; // here a bare surface has its face too
    std::vector<TopoDS_Vertex> vertices;
    std::vector<TopoDS_Edge> edges;
    std::vector<TopoDS_Wire> wires;
    std::vector<TopoDS_Compound> outlines;
    TopoDS_Compound all;
};

// Indices into the faces of A and of B.
using FacePair = std::array<size_t, 2>;

} // namespace mssi

struct mssi_occt_result {
    std::array<mssi::Operand, 2> operands;
    mssi::Graph graph;

    // For each mssi_part; empty if each operand is one face.
    std::array<std::vector<mssi::FacePair>, MSSI_PART_UNRESOLVED + 1> faces;
    bool chained = false; // a section, whose wires run on through vertices of valence 2

    mutable std::mutex building;
    mutable std::unique_ptr<const mssi::Shapes> shapes;
};

#endif
