#include "bridge/piece_faces.hxx"

#include "bridge/corner.hxx"
#include "bridge/segment_curve.hxx"
#include "bridge/wires.hxx"

#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <Geom2d_Line.hxx>
#include <Precision.hxx>
#include <TopoDS.hxx>

#include <map>

namespace mssi {
namespace {

using Steps = std::vector<const mssi_edge_use *>;

bool is_on_both(const mssi_split_vertex &vertex, bool ends_a_curve) {
    return ends_a_curve || vertex.vertex != MSSI_NO_INDEX ||
           (vertex.own[0] == MSSI_NO_INDEX) == (vertex.own[1] == MSSI_NO_INDEX);
}

// An edge that the piece has on both sides parts nothing. Without such edges, a loop may fall into
// several; `inner` gets those of them that the face had before.
std::vector<Steps> closed_wires(const mssi_loop &loop, Steps &inner) {
    std::vector<Steps> wires;
    Steps open;
    std::map<std::pair<size_t, size_t>, size_t> place_of;
    for (const mssi_edge_use *use = loop.uses; use != loop.uses + loop.use_count; use++) {
        const auto [first, is_new] =
            place_of.emplace(std::pair(use->split_edge, use->coedge), open.size());
        if (is_new || first->second >= open.size() ||
            open[first->second]->split_edge != use->split_edge) {
            open.push_back(use);
            continue;
        }
        const auto start = open.begin() + static_cast<std::ptrdiff_t>(first->second);
        if (start + 1 != open.end())
            wires.emplace_back(start + 1, open.end());
        open.erase(start, open.end());
        if (use->coedge != MSSI_NO_INDEX)
            inner.push_back(use);
    }
    if (!open.empty())
        wires.insert(wires.begin(), open);
    return wires;
}

class SplitBuilder {
  public:
    explicit SplitBuilder(const mssi_occt_result &of) : result(of), graph(of.graph.get()) {}

    SplitShapes build() {
        std::vector<bool> ends_a_curve(mssi_result_split_vertex_count(graph));
        for (size_t i = 0; const mssi_split_edge *edge = mssi_result_split_edge(graph, i); i++)
            if (edge->curves)
                ends_a_curve[edge->start] = ends_a_curve[edge->end] = true;
        for (size_t i = 0; const mssi_split_vertex *vertex = mssi_result_split_vertex(graph, i);
             i++) {
            is_new.push_back(is_on_both(*vertex, ends_a_curve[i]));
            made.vertices.push_back(vertex_of(*vertex, is_new.back()));
        }
        for (size_t i = 0; const mssi_split_edge *edge = mssi_result_split_edge(graph, i); i++)
            made.edges.push_back(edge->curves ? fitted_edge(*edge) : own_edge(*edge));
        for (size_t i = 0; const mssi_piece *piece = mssi_result_piece(graph, i); i++)
            made.pieces.push_back(face_of(*piece));
        return std::move(made);
    }

  private:
    [[nodiscard]] TopoDS_Vertex vertex_of(const mssi_split_vertex &vertex, bool fresh) const {
        const int side = vertex.own[0] == MSSI_NO_INDEX ? 1 : 0;
        if (!fresh)
            return result.operands[side]->vertices[vertex.own[side]];
        TopoDS_Vertex shape;
        builder.MakeVertex(shape, gp_Pnt(vertex.xyz[0], vertex.xyz[1], vertex.xyz[2]),
                           tolerance_for(vertex.tolerance));
        return shape;
    }

    void bound(TopoDS_Edge &edge, size_t start, size_t end, Range range) const {
        builder.Add(edge, made.vertices[start].Oriented(TopAbs_FORWARD));
        builder.Add(edge, made.vertices[end].Oriented(TopAbs_REVERSED));
        builder.Range(edge, range.low, range.high);
        edge.Closed(start == end);
    }

    [[nodiscard]] TopoDS_Edge fitted_edge(const mssi_split_edge &split) const {
        const SegmentCurve along = segment_curve(*split.curves);
        TopoDS_Edge edge;
        builder.MakeEdge(edge, along.curve, tolerance_for(split.tolerance));
        bound(edge, split.start, split.end, {along.first, along.last});
        hold_ends(edge);
        return edge;
    }

    [[nodiscard]] TopoDS_Edge own_edge(const mssi_split_edge &split) const {
        const int side = split.origin.edge[0] == MSSI_NO_INDEX ? 1 : 0;
        TopoDS_Edge edge = TopoDS::Edge(
            result.operands[side]->edges[split.origin.edge[side]].Oriented(TopAbs_FORWARD));
        if (!is_new[split.start] && !is_new[split.end])
            return edge;
        edge.EmptyCopy();
        builder.UpdateEdge(edge, split.tolerance);
        bound(edge, split.start, split.end,
              {split.origin.range[side][0], split.origin.range[side][1]});
        return edge;
    }

    // Where one surface has an edge at two places, the first pcurve is that of its forward use.
    void add_pcurve(const mssi_edge_use &use, const TopoDS_Face &face) const {
        const TopoDS_Edge &edge = made.edges[use.split_edge];
        const auto [pcurve, error] =
            segment_pcurve(*mssi_result_split_edge(graph, use.split_edge)->curves, *use.pcurve,
                           face, mssi_result_tolerance(graph));
        builder.UpdateEdge(edge, tolerance_for(error));
        hold_ends(edge);
        double first = 0, last = 0;
        bool stored = false;
        const Handle(Geom2d_Curve) other = BRep_Tool::CurveOnSurface(
            TopoDS::Edge(edge.Oriented(use.reversed ? TopAbs_FORWARD : TopAbs_REVERSED)), face,
            first, last, &stored);
        const double middle = 0.5 * (first + last), tolerance = BRep_Tool::Tolerance(edge);
        if (!stored || other.IsNull())
            builder.UpdateEdge(edge, pcurve, face, tolerance);
        else if (is_across_seam(face, pcurve->Value(middle), other->Value(middle), tolerance))
            builder.UpdateEdge(edge, use.reversed ? other : pcurve, use.reversed ? pcurve : other,
                               face, tolerance);
    }

    static bool is_across_seam(const TopoDS_Face &face, const gp_Pnt2d &a, const gp_Pnt2d &b,
                               double tolerance) {
        TopLoc_Location location;
        const Geom_Surface &surface = *BRep_Tool::Surface(face, location);
        const gp_XY between = 0.5 * (a.XY() + b.XY());
        return surface.Value(a.X(), a.Y()).Distance(surface.Value(between.X(), between.Y())) >
               4 * tolerance;
    }

    [[nodiscard]] TopoDS_Edge edge_of(const mssi_edge_use &use) const {
        return TopoDS::Edge(
            made.edges[use.split_edge].Oriented(use.reversed ? TopAbs_REVERSED : TopAbs_FORWARD));
    }

    [[nodiscard]] size_t end_of(const mssi_edge_use &use) const {
        const mssi_split_edge &split = *mssi_result_split_edge(graph, use.split_edge);
        return use.reversed ? split.start : split.end;
    }

    [[nodiscard]] TopoDS_Edge pole_edge(const mssi_edge_use &before, const mssi_edge_use &after,
                                        const TopoDS_Face &face) const {
        const gp_Pnt2d from(before.uv[1][0], before.uv[1][1]), to(after.uv[0][0], after.uv[0][1]);
        const size_t vertex = end_of(before);
        TopoDS_Edge edge;
        builder.MakeEdge(edge);
        builder.UpdateEdge(edge, new Geom2d_Line(from, gp_Vec2d(from, to)), face,
                           Precision::Confusion());
        builder.Degenerated(edge, true);
        bound(edge, vertex, vertex, {0, from.Distance(to)});
        return edge;
    }

    [[nodiscard]] TopoDS_Wire wire_of(const Steps &steps, const TopoDS_Face &face) const {
        TopoDS_Wire wire;
        builder.MakeWire(wire);
        for (size_t i = 0; i < steps.size(); i++) {
            const mssi_edge_use &use = *steps[i], &next = *steps[(i + 1) % steps.size()];
            builder.Add(wire, edge_of(use));
            if (is_new[end_of(use)] && (use.pcurve == nullptr) != (next.pcurve == nullptr))
                hold_corner(edge_of(use), edge_of(next), face);
            if (use.pole_follows &&
                (use.uv[1][0] != next.uv[0][0] || use.uv[1][1] != next.uv[0][1]))
                builder.Add(wire, pole_edge(use, next, face));
        }
        wire.Closed(true);
        return wire;
    }

    [[nodiscard]] TopoDS_Face face_of(const mssi_piece &piece) const {
        const TopoDS_Face &own = result.operands[piece.side]->faces[piece.face];
        TopoDS_Face face = TopoDS::Face(own.Oriented(TopAbs_FORWARD).EmptyCopied());
        builder.NaturalRestriction(face, false);
        Steps inner;
        for (const mssi_loop *loop = piece.loops; loop != piece.loops + piece.loop_count; loop++) {
            for (const mssi_edge_use *use = loop->uses; use != loop->uses + loop->use_count; use++)
                if (use->pcurve)
                    add_pcurve(*use, face);
            for (const Steps &steps : closed_wires(*loop, inner))
                builder.Add(face, wire_of(steps, face));
        }
        for (const mssi_edge_use *use : inner) {
            TopoDS_Wire wire;
            builder.MakeWire(wire);
            builder.Add(wire, made.edges[use->split_edge].Oriented(TopAbs_INTERNAL));
            builder.Add(face, wire);
        }
        return TopoDS::Face(face.Oriented(own.Orientation()));
    }

    const mssi_occt_result &result;
    const mssi_result *graph;
    BRep_Builder builder;
    std::vector<bool> is_new; // for each split vertex: no operand has it
    SplitShapes made;
};

} // namespace

SplitShapes build_split_shapes(const mssi_occt_result &result) {
    return SplitBuilder(result).build();
}

} // namespace mssi
