#include "boolean/checks.hxx"

#include "boolean/step.hxx"

#include <BRepCheck_Analyzer.hxx>
#include <BRep_Tool.hxx>
#include <Geom_Surface.hxx>
#include <TopExp.hxx>

namespace mssi {

void check_section(const mssi_occt_result &split) {
    const mssi_result *graph = split.graph.get();
    // Other doubts may follow from a spent budget, so that is named first.
    size_t named = 0;
    for (size_t i = 0; const mssi_unresolved *each = mssi_result_unresolved(graph, i); i++)
        named = each->why == MSSI_DOUBT_BUDGET ? i : named;
    const mssi_unresolved *place = mssi_result_unresolved(graph, named);
    if (!place)
        return;
    const mssi_origin &origin = *mssi_result_origin(graph, MSSI_PART_UNRESOLVED, named);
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

void check_new_faces(const mssi_occt_result &split, const TopoDS_Shape &result) {
    const mssi_result *graph = split.graph.get();
    NCollection_IndexedMap<TopoDS_Shape, TopTools_ShapeMapHasher> kept;
    TopExp::MapShapes(result, TopAbs_FACE, kept);
    for (size_t i = 0; const mssi_piece *piece = mssi_result_piece(graph, i); i++) {
        const TopoDS_Face &face = *mssi_occt_result_piece(&split, i);
        // A face that came in invalid is not the step's fault.
        if (kept.Contains(face) && !BRepCheck_Analyzer(face).IsValid() &&
            BRepCheck_Analyzer(split.operands[piece->side]->faces[piece->face]).IsValid())
            throw Unsound("a face is not valid", {piece->xyz[0], piece->xyz[1], piece->xyz[2]});
    }
}

} // namespace mssi
