#include "compare/answer_shapes.hxx"

#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <Precision.hxx>
#include <TopoDS_Vertex.hxx>

#include <algorithm>

namespace mssi::compare {
namespace {

// OCCT's checks find a tolerance too small that only just equals the gap.
constexpr double TOLERANCE_MARGIN = 1.01;

TopoDS_Vertex vertex_at(const gp_Pnt &point) {
    TopoDS_Vertex vertex;
    BRep_Builder().MakeVertex(vertex, point, Precision::Confusion());
    return vertex;
}

TopoDS_Edge edge_of(const Piece &piece, const std::array<TopoDS_Vertex, 2> &ends,
                    const Operands &operands) {
    const BRep_Builder builder;
    const double tolerance = std::max(piece.tolerance, Precision::Confusion());
    TopoDS_Edge edge;
    builder.MakeEdge(edge, piece.curve, tolerance);
    for (size_t side = 0; side < 2; side++)
        if (!piece.pcurves[side].IsNull())
            builder.UpdateEdge(edge, piece.pcurves[side],
                               TopoDS::Face(operands[side](piece.faces[side])), tolerance);
    builder.Add(edge, ends[0].Oriented(TopAbs_FORWARD));
    builder.Add(edge, ends[1].Oriented(TopAbs_REVERSED));
    builder.Range(edge, piece.first, piece.last);
    for (size_t end = 0; end < 2; end++) {
        const gp_Pnt reached = piece.curve->Value(end == 0 ? piece.first : piece.last);
        const double gap = BRep_Tool::Pnt(ends[end]).Distance(reached);
        builder.UpdateVertex(ends[end], TOLERANCE_MARGIN * (gap + tolerance));
    }
    return edge;
}

void add_wire(Answer &answer, const std::vector<TopoDS_Edge> &edges) {
    const BRep_Builder builder;
    const mssi_sampled_segment &segment = answer.segments[answer.wires.size()];
    TopoDS_Wire &wire = answer.wires.emplace_back();
    builder.MakeWire(wire);
    for (const TopoDS_Edge &edge : edges)
        builder.Add(wire, edge);
    wire.Closed(segment.start == segment.end);
    builder.Add(answer.shape, wire);
}

} // namespace

void take_shapes(Answer &answer, const mssi_occt_result &result) {
    BRep_Builder().MakeCompound(answer.shape);
    for (size_t i = 0; i < answer.segments.size(); i++)
        add_wire(answer, {*mssi_occt_result_edge(&result, i)});
    const mssi_result *graph = mssi_occt_result_graph(&result);
    for (size_t i = 0; const mssi_vertex *vertex = mssi_result_vertex(graph, i); i++)
        if (vertex->kind == MSSI_VERTEX_ISOLATED)
            BRep_Builder().Add(answer.shape, *mssi_occt_result_vertex(&result, i));
}

void build_shapes(Answer &answer, const Findings &findings, const Operands &operands) {
    BRep_Builder().MakeCompound(answer.shape);
    std::vector<TopoDS_Vertex> vertices;
    vertices.reserve(answer.joints.size());
    for (const mssi_joint &joint : answer.joints)
        vertices.push_back(vertex_at({joint.xyz[0], joint.xyz[1], joint.xyz[2]}));

    for (size_t i = 0; i < answer.segments.size(); i++) {
        const std::vector<Piece> &pieces = findings.segments[i].pieces;
        std::vector<TopoDS_Edge> edges;
        TopoDS_Vertex from = vertices[answer.segments[i].start];
        for (const Piece &piece : pieces) {
            const TopoDS_Vertex to = &piece == &pieces.back()
                                         ? vertices[answer.segments[i].end]
                                         : vertex_at(piece.curve->Value(piece.last));
            edges.push_back(edge_of(piece, {from, to}, operands));
            from = to;
        }
        add_wire(answer, edges);
    }
    for (size_t i = 0; i < answer.joints.size(); i++)
        if (answer.joints[i].valence == 0)
            BRep_Builder().Add(answer.shape, vertices[i]);
}

} // namespace mssi::compare
