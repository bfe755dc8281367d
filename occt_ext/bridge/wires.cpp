#include "bridge/wires.hxx"

#include "bridge/compound.hxx"
#include "bridge/segment_curve.hxx"

#include <BRepLib_MakeFace.hxx>
#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <Geom2d_TrimmedCurve.hxx>
#include <Precision.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Iterator.hxx>

#include <algorithm>
#include <map>
#include <numeric>

namespace mssi {
namespace {

// Errors are measured at samples, and OCCT's checks sample elsewhere.
constexpr double ERROR_MARGIN = 1.5;

TopoDS_Face bare_face(const Operand &operand) {
    if (operand.source.surface.IsNull())
        return {};
    return operand.faces.empty()
               ? BRepLib_MakeFace(operand.source.surface, Precision::Confusion()).Face()
               : operand.faces.front();
}

TopoDS_Vertex make_vertex(const mssi_vertex &vertex) {
    TopoDS_Vertex made;
    BRep_Builder().MakeVertex(made, gp_Pnt(vertex.xyz[0], vertex.xyz[1], vertex.xyz[2]),
                              tolerance_for(vertex.error));
    return made;
}

// A caller gets a pcurve without its edge, so it must know its own range.
Handle(Geom2d_Curve) with_range(const Handle(Geom2d_Curve) & pcurve, const SegmentCurve &of) {
    if (pcurve->IsKind(STANDARD_TYPE(Geom2d_BoundedCurve)))
        return pcurve;
    return new Geom2d_TrimmedCurve(pcurve, of.first, of.last);
}

// A face is null on a side where the segment lies on none.
void add_edge(const mssi_result *graph, const mssi_segment &segment,
              const std::array<TopoDS_Face, 2> &faces, Shapes &shapes) {
    const BRep_Builder builder;
    const SegmentCurve made = segment_curve(segment);
    TopoDS_Edge &edge = shapes.edges.emplace_back();
    std::array<Handle(Geom2d_Curve), 2> &pcurves = shapes.pcurves.emplace_back();
    builder.MakeEdge(edge, made.curve, tolerance_for(segment.error));
    // An edge has one pcurve for a surface. If both faces are on the same, that is A's.
    for (const int side : {1, 0}) {
        if (faces[side].IsNull())
            continue;
        const SegmentPcurve pcurve = segment_pcurve(segment, side ? *segment.st : *segment.uv,
                                                    faces[side], mssi_result_tolerance(graph));
        builder.UpdateEdge(edge, pcurve.curve, faces[side], tolerance_for(pcurve.error));
        pcurves[side] = with_range(pcurve.curve, made);
    }
    builder.Add(edge, shapes.vertices[segment.start].Oriented(TopAbs_FORWARD));
    builder.Add(edge, shapes.vertices[segment.end].Oriented(TopAbs_REVERSED));
    builder.Range(edge, made.first, made.last);
    edge.Closed(segment.start == segment.end);
    hold_ends(edge);
    shapes.edge_map.Add(edge);
}

// Strings segments into wires that do not branch.
class Chains {
  public:
    Chains(const mssi_result *of, const std::vector<TopoDS_Edge> &made_edges, bool run_on)
        : graph(of), edges(made_edges), chained(run_on) {}

    std::vector<TopoDS_Wire> wires_of(const std::vector<size_t> &segments) {
        ends_at.clear();
        taken.resize(edges.size());
        for (const size_t segment : segments)
            taken[segment] = false;
        for (const size_t segment : segments)
            for (const size_t end : {2 * segment, 2 * segment + 1})
                ends_at[vertex_at(end)].push_back(end);
        std::vector<TopoDS_Wire> wires;
        for (const size_t segment : segments)
            if (!taken[segment])
                wires.push_back(wire_from(first_end(2 * segment)));
        return wires;
    }

  private:
    // End 2 i is the start of segment i, and 2 i + 1 its end.
    [[nodiscard]] size_t vertex_at(size_t end) const {
        const mssi_segment *segment = mssi_result_segment(graph, end / 2);
        return end % 2 == 0 ? segment->start : segment->end;
    }

    // The end that continues this one, or MSSI_NO_INDEX.
    [[nodiscard]] size_t mate_of(size_t end) const {
        const std::vector<size_t> &ends = ends_at.at(vertex_at(end));
        return chained && ends.size() == 2 ? ends[0] + ends[1] - end : MSSI_NO_INDEX;
    }

    [[nodiscard]] size_t first_end(size_t start) const {
        size_t end = start;
        while (mate_of(end) != MSSI_NO_INDEX) {
            end = mate_of(end) ^ 1U;
            if (end == start)
                break;
        }
        return end;
    }

    TopoDS_Wire wire_from(size_t first) {
        const BRep_Builder builder;
        TopoDS_Wire wire;
        builder.MakeWire(wire);
        size_t last = first;
        for (size_t end = first; end != MSSI_NO_INDEX && !taken[end / 2]; end = mate_of(last)) {
            taken[end / 2] = true;
            builder.Add(wire,
                        edges[end / 2].Oriented(end % 2 == 0 ? TopAbs_FORWARD : TopAbs_REVERSED));
            last = end ^ 1U;
        }
        wire.Closed(vertex_at(first) == vertex_at(last));
        return wire;
    }

    const mssi_result *graph;
    const std::vector<TopoDS_Edge> &edges;
    bool chained;
    std::map<size_t, std::vector<size_t>> ends_at;
    std::vector<bool> taken;
};

} // namespace

double tolerance_for(double error) {
    return std::max(Precision::Confusion(), ERROR_MARGIN * error);
}

void hold_ends(const TopoDS_Edge &edge) {
    double first = 0, last = 0;
    const Handle(Geom_Curve) curve = BRep_Tool::Curve(edge, first, last);
    for (TopoDS_Iterator end(edge, false); end.More(); end.Next()) {
        const TopoDS_Vertex &vertex = TopoDS::Vertex(end.Value());
        const gp_Pnt point = curve->Value(vertex.Orientation() == TopAbs_FORWARD ? first : last);
        BRep_Builder().UpdateVertex(vertex, BRep_Tool::Pnt(vertex).Distance(point) +
                                                BRep_Tool::Tolerance(edge));
    }
}

Shapes build_shapes(const mssi_occt_result &result) {
    const mssi_result *graph = result.graph.get();
    Shapes shapes;
    for (int side = 0; side < 2; side++) {
        shapes.bare_faces[side] = bare_face(*result.operands[side]);
        shapes.inputs[side] = shapes.bare_faces[side].IsNull() ? result.operands[side]->source.shape
                                                               : shapes.bare_faces[side];
    }
    for (size_t i = 0; const mssi_vertex *vertex = mssi_result_vertex(graph, i); i++)
        shapes.vertices.push_back(make_vertex(*vertex));
    for (size_t i = 0; const mssi_segment *segment = mssi_result_segment(graph, i); i++) {
        std::array<TopoDS_Face, 2> faces;
        for (const mssi_side side : {MSSI_SIDE_A, MSSI_SIDE_B}) {
            const size_t face = mssi_occt_result_face_index(&result, MSSI_PART_SEGMENT, i, side);
            if (face != MSSI_NO_INDEX)
                faces[side] = shapes.bare_faces[side].IsNull() ? result.operands[side]->faces[face]
                                                               : shapes.bare_faces[side];
        }
        add_edge(graph, *segment, faces, shapes);
    }

    std::vector<size_t> all(shapes.edges.size());
    std::iota(all.begin(), all.end(), 0);
    shapes.wires = Chains(graph, shapes.edges, result.chained).wires_of(all);
    Chains outlines(graph, shapes.edges, true);
    for (size_t i = 0; i < mssi_result_overlap_count(graph); i++) {
        const mssi_overlap *overlap = mssi_result_overlap(graph, i);
        shapes.outlines.push_back(compound_of(
            outlines.wires_of({overlap->segments, overlap->segments + overlap->segment_count})));
    }

    shapes.all = compound_of(shapes.wires);
    for (size_t i = 0; i < shapes.vertices.size(); i++)
        if (mssi_result_vertex(graph, i)->kind == MSSI_VERTEX_ISOLATED)
            BRep_Builder().Add(shapes.all, shapes.vertices[i]);
    return shapes;
}

} // namespace mssi
