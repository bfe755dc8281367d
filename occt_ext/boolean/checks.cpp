#include "boolean/checks.hxx"

#include "boolean/step.hxx"

#include <BRepCheck_Analyzer.hxx>
#include <BRep_Tool.hxx>
#include <Geom_Surface.hxx>
#include <TopExp.hxx>

namespace mssi {
namespace {

// A vertex that is thicker than so many tolerances may swallow a neighbouring edge.
constexpr double THIN_VERTEX = 8;

bool is_delicate(const mssi_result *graph, const mssi_piece &piece) {
    const double tolerance = mssi_result_tolerance(graph);
    for (const mssi_loop *loop = piece.loops; loop != piece.loops + piece.loop_count; loop++)
        for (const mssi_edge_use *use = loop->uses; use != loop->uses + loop->use_count; use++) {
            const mssi_split_edge &edge = *mssi_result_split_edge(graph, use->split_edge);
            const mssi_split_vertex &vertex =
                *mssi_result_split_vertex(graph, use->reversed ? edge.end : edge.start);
            const mssi_vertex *point = mssi_result_vertex(graph, vertex.vertex);
            if (point &&
                (vertex.tolerance > THIN_VERTEX * tolerance || point->kind <= MSSI_VERTEX_SINGULAR))
                return true;
            if (edge.curves && (edge.curves->contact == MSSI_CONTACT_TANGENTIAL ||
                                edge.curves->length * edge.curves->length < tolerance))
                return true;
        }
    return false;
}

} // namespace

void check_section(const mssi_occt_result &split) {
    const mssi_unresolved *place = mssi_result_unresolved(split.graph.get(), 0);
    if (!place)
        return;
    const mssi_origin &origin = *mssi_result_origin(split.graph.get(), MSSI_PART_UNRESOLVED, 0);
    const int side = origin.face[0] == MSSI_NO_INDEX ? 1 : 0;
    const auto &corners = side == 0 ? place->uv : place->st;
    gp_Pnt where;
    if (origin.face[side] != MSSI_NO_INDEX)
        where = BRep_Tool::Surface(split.operands[side]->faces[origin.face[side]])
                    ->Value(0.5 * (corners[0][0] + corners[1][0]),
                            0.5 * (corners[0][1] + corners[1][1]));
    throw Unsound(std::string("the section is unresolved, since ") + mssi_doubt_text(place->why) +
                      ",",
                  where);
}

void check_delicate_pieces(const mssi_occt_result &split, const TopoDS_Shape &result) {
    const mssi_result *graph = split.graph.get();
    NCollection_IndexedMap<TopoDS_Shape, TopTools_ShapeMapHasher> kept;
    TopExp::MapShapes(result, TopAbs_FACE, kept);
    for (size_t i = 0; const mssi_piece *piece = mssi_result_piece(graph, i); i++) {
        const TopoDS_Face &face = *mssi_occt_result_piece(&split, i);
        // A face that came in invalid is not the step's fault.
        if (kept.Contains(face) && is_delicate(graph, *piece) &&
            !BRepCheck_Analyzer(face).IsValid() &&
            BRepCheck_Analyzer(split.operands[piece->side]->faces[piece->face]).IsValid())
            throw Unsound("a face is not valid", {piece->xyz[0], piece->xyz[1], piece->xyz[2]});
    }
}

} // namespace mssi
