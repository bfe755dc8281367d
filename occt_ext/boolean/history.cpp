#include "boolean/history.hxx"

#include <NCollection_IndexedDataMap.hxx>
#include <TopExp.hxx>
#include <TopExp_Explorer.hxx>

#include <set>

namespace mssi {
namespace {

using ShapeMap = NCollection_IndexedMap<TopoDS_Shape, TopTools_ShapeMapHasher>;

class Recorder {
  public:
    Recorder(const mssi_occt_result &of, Step &made)
        : split(of), graph(of.graph.get()), step(made) {
        TopExp::MapShapes(step.shape, kept);
        step.history = new BRepTools_History();
    }

    // In an overlap, the piece of A stands for that of B too.
    void record_faces() {
        for (size_t i = 0; const mssi_piece *piece = mssi_result_piece(graph, i); i++) {
            const TopoDS_Shape &image = *mssi_occt_result_piece(&split, i);
            modified(split.operands[piece->side]->faces[piece->face], image);
            if (piece->side == MSSI_SIDE_A && piece->other_face != MSSI_NO_INDEX)
                modified(split.operands[MSSI_SIDE_B]->faces[piece->other_face], image);
        }
    }

    void record_edges() {
        for (size_t i = 0; const mssi_split_edge *edge = mssi_result_split_edge(graph, i); i++) {
            const TopoDS_Edge &image = *mssi_occt_result_split_edge(&split, i);
            const mssi_origin &origin = edge->origin;
            if (edge->curves && kept.Contains(image))
                step.section_edges.push_back(image);
            for (int side = 0; side < 2; side++) {
                const Operand &operand = *split.operands[side];
                if (origin.edge[side] != MSSI_NO_INDEX)
                    modified(operand.edges[origin.edge[side]], image);
                else if (origin.edge[1 - side] == MSSI_NO_INDEX)
                    generated(operand.faces[origin.face[side]], image);
            }
            record_vertex(edge->start, TopExp::FirstVertex(image));
            record_vertex(edge->end, TopExp::LastVertex(image));
        }
    }

    // A solid has become those that have a piece of its faces, with the material on the same side.
    void record_solids(const TopoDS_Shape &operand) {
        NCollection_IndexedDataMap<TopoDS_Shape, NCollection_List<TopoDS_Shape>,
                                   TopTools_ShapeMapHasher>
            homes;
        TopExp::MapShapesAndUniqueAncestors(step.shape, TopAbs_FACE, TopAbs_SOLID, homes);
        for (TopExp_Explorer solid(operand, TopAbs_SOLID); solid.More(); solid.Next()) {
            ShapeMap images;
            for (TopExp_Explorer face(solid.Current(), TopAbs_FACE); face.More(); face.Next()) {
                NCollection_List<TopoDS_Shape> pieces = step.history->Modified(face.Current());
                pieces.Append(face.Current());
                for (const TopoDS_Shape &piece : pieces)
                    if (const auto *solids = homes.Seek(piece))
                        for (const TopoDS_Shape &home : *solids)
                            if (solids->Extent() == 1 ||
                                has_face(home, piece.Oriented(face.Current().Orientation())))
                                images.Add(home);
            }
            for (int i = 1; i <= images.Extent(); i++)
                modified(solid.Current(), images(i));
        }
    }

    void record_removed(const TopoDS_Shape &operand) {
        ShapeMap parts;
        TopExp::MapShapes(operand, parts);
        for (int i = 1; i <= parts.Extent(); i++)
            if (BRepTools_History::IsSupportedType(parts(i)) && !kept.Contains(parts(i)) &&
                step.history->Modified(parts(i)).IsEmpty())
                step.history->Remove(parts(i));
    }

  private:
    static bool has_face(const TopoDS_Shape &solid, const TopoDS_Shape &wanted) {
        for (TopExp_Explorer face(solid, TopAbs_FACE); face.More(); face.Next())
            if (face.Current().IsEqual(wanted))
                return true;
        return false;
    }

    // The same shape on both sides would be recorded twice.
    bool is_news(const TopoDS_Shape &part, const TopoDS_Shape &image) {
        const int place = kept.FindIndex(image);
        return place > 0 && !part.IsSame(image) &&
               recorded.emplace(sources.Add(part), place).second;
    }

    void modified(const TopoDS_Shape &part, const TopoDS_Shape &image) {
        if (is_news(part, image))
            step.history->AddModified(part, image);
    }

    void generated(const TopoDS_Shape &part, const TopoDS_Shape &image) {
        if (is_news(part, image))
            step.history->AddGenerated(part, image);
    }

    // A new vertex comes from the edge that meets the other shape there, and from what that meets.
    void record_vertex(size_t index, const TopoDS_Shape &image) {
        const mssi_split_vertex &vertex = *mssi_result_split_vertex(graph, index);
        const mssi_origin *origin = mssi_result_origin(graph, MSSI_PART_VERTEX, vertex.vertex);
        const bool is_new = vertex.own[0] == MSSI_NO_INDEX && vertex.own[1] == MSSI_NO_INDEX;
        for (int side = 0; side < 2; side++) {
            const Operand &operand = *split.operands[side];
            if (vertex.own[side] != MSSI_NO_INDEX)
                modified(operand.vertices[vertex.own[side]], image);
            else if (is_new && origin && origin->edge[side] != MSSI_NO_INDEX)
                generated(operand.edges[origin->edge[side]], image);
            else if (is_new && origin && origin->face[side] != MSSI_NO_INDEX)
                generated(operand.faces[origin->face[side]], image);
        }
    }

    const mssi_occt_result &split;
    const mssi_result *graph;
    Step &step;
    ShapeMap kept, sources;
    std::set<std::pair<int, int>> recorded;
};

} // namespace

void record_history(mssi_operation operation, const mssi_occt_result &split, Step &step) {
    Recorder recorder(split, step);
    recorder.record_faces();
    recorder.record_edges();
    const TopoDS_Shape &a = split.operands[0]->source.shape, &b = split.operands[1]->source.shape;
    // As in OCCT, the solids that are fused count as deleted.
    if (operation != MSSI_OPERATION_FUSE)
        recorder.record_solids(a);
    if (operation == MSSI_OPERATION_COMMON || operation == MSSI_OPERATION_GENERAL_FUSE)
        recorder.record_solids(b);
    recorder.record_removed(a);
    recorder.record_removed(b);
}

} // namespace mssi
