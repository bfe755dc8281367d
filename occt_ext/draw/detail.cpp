// The commands that show how mssi came to its answer. They publish shapes, which both of DRAW's
// 3-D viewers can show.
#include "bridge/compound.hxx"
#include "draw/commands.hxx"

#include <BRepLib_MakeEdge.hxx>
#include <BRep_Builder.hxx>
#include <DBRep.hxx>
#include <Draw.hxx>
#include <Draw_Color.hxx>
#include <Draw_Display.hxx>
#include <Draw_Drawable2D.hxx>
#include <Precision.hxx>
#include <TopoDS_Compound.hxx>
#include <TopoDS_Edge.hxx>
#include <TopoDS_Vertex.hxx>
#include <gp_Pnt2d.hxx>

namespace mssi::draw {
namespace {

// DRAW has no shapes in the plane, and a variable for each point would swamp it.
class PlanarPoints : public Draw_Drawable2D {
  public:
    explicit PlanarPoints(std::vector<gp_Pnt2d> all) : points(std::move(all)) {}

    void DrawOn(Draw_Display &display) const override {
        display.SetColor(Draw_Color(Draw_jaune));
        for (const gp_Pnt2d &point : points)
            display.DrawMarker(point, Draw_Plus, 1);
    }

    [[nodiscard]] Handle(Draw_Drawable3D) Copy() const override {
        return new PlanarPoints(points);
    }

    void Whatis(Draw_Interpretor &interpreter) const override {
        interpreter << static_cast<int>(points.size()) << " points in the plane";
    }

  private:
    std::vector<gp_Pnt2d> points;
};

TopoDS_Vertex vertex_at(const double xyz[3]) {
    TopoDS_Vertex vertex;
    BRep_Builder().MakeVertex(vertex, gp_Pnt(xyz[0], xyz[1], xyz[2]), Precision::Confusion());
    return vertex;
}

// Nodes that are drawn at one place get an edge without a curve, so that the graph stays whole.
TopoDS_Edge edge_between(const TopoDS_Vertex &from, const TopoDS_Vertex &to) {
    BRepLib_MakeEdge line(from, to);
    if (line.IsDone())
        return line.Edge();
    const BRep_Builder builder;
    TopoDS_Edge edge;
    builder.MakeEdge(edge);
    builder.Add(edge, from.Oriented(TopAbs_FORWARD));
    builder.Add(edge, to.Oriented(TopAbs_REVERSED));
    builder.Degenerated(edge, true);
    return edge;
}

} // namespace

std::string points_command(const Call &call) {
    const Result result = call.intersect(true);
    const mssi_result *graph = mssi_occt_result_graph(result.get());
    TopoDS_Compound vertices = compound_of({});
    std::vector<gp_Pnt2d> uv, st;
    for (size_t i = 0; const mssi_cell *cell = mssi_result_cell(graph, i); i++) {
        BRep_Builder().Add(vertices, vertex_at(cell->xyz));
        uv.emplace_back(cell->uv[0], cell->uv[1]);
        st.emplace_back(cell->st[0], cell->st[1]);
    }
    Names names(call.result);
    DBRep::Set(names.add(), vertices);
    if (call.planar) {
        Draw::Set(names.add("_uv"), new PlanarPoints(std::move(uv)));
        Draw::Set(names.add("_st"), new PlanarPoints(std::move(st)));
    }
    return names.finish();
}

std::string graph_command(const Call &call) {
    const Result result = call.intersect(true);
    const mssi_result *graph = mssi_occt_result_graph(result.get());
    const BRep_Builder builder;
    TopoDS_Compound whole = compound_of({});
    std::vector<TopoDS_Vertex> vertices;
    for (size_t i = 0; const mssi_node *node = mssi_result_node(graph, i); i++)
        builder.Add(whole, vertices.emplace_back(vertex_at(node->xyz)));
    for (size_t i = 0; const mssi_edge *edge = mssi_result_edge(graph, i); i++)
        builder.Add(whole, edge_between(vertices[edge->nodes[0]], vertices[edge->nodes[1]]));

    Names names(call.result);
    DBRep::Set(names.add(), whole);
    for (const mssi_node_kind kind : {MSSI_NODE_BOUNDARY, MSSI_NODE_SINGULAR, MSSI_NODE_ISOLATED}) {
        TopoDS_Compound marked = compound_of({});
        for (size_t i = 0; i < vertices.size(); i++)
            if (mssi_result_node(graph, i)->kind == kind)
                builder.Add(marked, vertices[i]);
        DBRep::Set(names.add(std::string("_") + mssi_node_kind_text(kind)), marked);
    }
    return names.finish();
}

} // namespace mssi::draw
