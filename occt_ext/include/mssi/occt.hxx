// Classes over <mssi/occt.h> that read like GeomAPI_IntSS, GeomAPI_IntCS and BRepAlgoAPI_Section.
//
// As in OCCT, indices start at 1, an index out of range throws Standard_OutOfRange, and asking for
// a result that is not there throws StdFail_NotDone. Perform() and Build() never throw.
#ifndef MSSI_OCCT_HXX
#define MSSI_OCCT_HXX

#include <mssi/occt.h>
#include <mssi/settings.hxx>

#include <BRep_Tool.hxx>
#include <Geom2d_Curve.hxx>
#include <Geom_Curve.hxx>
#include <Geom_Surface.hxx>
#include <Geom_TrimmedCurve.hxx>
#include <Standard_ConstructionError.hxx>
#include <Standard_OutOfMemory.hxx>
#include <Standard_OutOfRange.hxx>
#include <StdFail_NotDone.hxx>
#include <TopoDS_Edge.hxx>
#include <TopoDS_Face.hxx>
#include <TopoDS_Vertex.hxx>
#include <TopoDS_Wire.hxx>

#include <algorithm>
#include <memory>
#include <vector>

namespace mssi {

// The result that the classes below share. Copies share it.
class Algorithm : public Settings {
  public:
    // An answer with unresolved places has a result, but is not done.
    [[nodiscard]] bool HasResult() const {
        return last != nullptr;
    }
    // One line, one edge and two pcurves for each segment of the graph.
    [[nodiscard]] int NbLines() const {
        return static_cast<int>(mssi_result_segment_count(Graph()));
    }
    [[nodiscard]] const mssi_segment &Segment(int line) const {
        return *mssi_result_segment(Graph(), from_zero(line, NbLines()));
    }
    [[nodiscard]] const TopoDS_Edge &Edge(int line) const {
        return built(mssi_occt_result_edge(Result(), from_zero(line, NbLines())));
    }
    [[nodiscard]] const TopoDS_Face &Face(int line,
                                          mssi_side side) const { // null along a loose edge
        static const TopoDS_Face none;
        const size_t index = from_zero(line, NbLines());
        if (mssi_occt_result_face_index(Result(), MSSI_PART_SEGMENT, index, side) == MSSI_NO_INDEX)
            return none;
        return built(mssi_occt_result_face(Result(), index, side));
    }
    // A B-spline, or a Geom_TrimmedCurve of the line or conic that the edge carries.
    [[nodiscard]] Handle(Geom_Curve) Line(int line) const {
        double from = 0, to = 0;
        Handle(Geom_Curve) curve = BRep_Tool::Curve(Edge(line), from, to);
        if (Segment(line).exact)
            curve = new Geom_TrimmedCurve(curve, from, to);
        return curve;
    }
    [[nodiscard]] Handle(Geom2d_Curve) LineOnS1(int line) const {
        return pcurve(line, MSSI_SIDE_A);
    }
    [[nodiscard]] Handle(Geom2d_Curve) LineOnS2(int line) const {
        return pcurve(line, MSSI_SIDE_B);
    }

    // The largest measured error of a line.
    [[nodiscard]] double TolReached3d() const {
        double largest = 0;
        for (int line = 1; line <= NbLines(); line++)
            largest = std::max(largest, Segment(line).error);
        return largest;
    }

    // The largest contact distance that was used anywhere.
    [[nodiscard]] double ContactReached() const {
        return mssi_result_contact(Graph());
    }

    // All vertices of the graph, in its order.
    [[nodiscard]] int NbVertices() const {
        return static_cast<int>(mssi_result_vertex_count(Graph()));
    }
    [[nodiscard]] const TopoDS_Vertex &Vertex(int vertex) const {
        return built(mssi_occt_result_vertex(Result(), from_zero(vertex, NbVertices())));
    }
    [[nodiscard]] mssi_vertex_kind VertexKind(int vertex) const {
        return mssi_result_vertex(Graph(), from_zero(vertex, NbVertices()))->kind;
    }

    // The isolated points of contact.
    [[nodiscard]] int NbPoints() const {
        return static_cast<int>(finished().isolated.size());
    }
    [[nodiscard]] gp_Pnt Point(int point) const {
        const double *xyz = mssi_result_vertex(Graph(), vertex_of_point(point))->xyz;
        return {xyz[0], xyz[1], xyz[2]};
    }

    [[nodiscard]] int NbWires() const {
        built(mssi_occt_result_shape(Result()));
        return static_cast<int>(mssi_occt_result_wire_count(Result()));
    }
    [[nodiscard]] const TopoDS_Wire &Wire(int wire) const {
        return built(mssi_occt_result_wire(Result(), from_zero(wire, NbWires())));
    }

    [[nodiscard]] int NbOverlaps() const {
        return static_cast<int>(mssi_result_overlap_count(Graph()));
    }
    [[nodiscard]] const TopoDS_Shape &Outline(int overlap) const {
        return built(mssi_occt_result_outline(Result(), from_zero(overlap, NbOverlaps())));
    }

    // A compound of the wires, then the isolated vertices.
    [[nodiscard]] const TopoDS_Shape &Shape() const {
        return built(mssi_occt_result_shape(Result()));
    }

    // The shape that was given; for a surface, a face on it, which Shape() can split.
    [[nodiscard]] const TopoDS_Shape &Input(mssi_side side) const {
        return built(mssi_occt_result_input(Result(), side));
    }

    // For the calls in C, whose indices start at 0.
    [[nodiscard]] const mssi_result *Graph() const {
        return mssi_occt_result_graph(Result());
    }
    [[nodiscard]] const mssi_occt_result *Result() const {
        return finished().result.get();
    }

  protected:
    Algorithm() = default;

    template <class Call, class A, class B>
    void run(Call call, const A *a, const B *b, const Message_ProgressRange &range) noexcept {
        last.reset();
        with_progress(range, [&](const mssi_options &asked, const std::shared_ptr<void> &lender) {
            const auto made = std::make_shared<Run>();
            made->lender = lender;
            mssi_occt_result *result = nullptr;
            status = call(a, b, &asked, &result, &message);
            made->result.reset(result);
            const mssi_result *graph = mssi_occt_result_graph(result);
            for (size_t i = 0; const mssi_vertex *vertex = mssi_result_vertex(graph, i); i++)
                if (vertex->kind == MSSI_VERTEX_ISOLATED)
                    made->isolated.push_back(i);
            last = result ? made : nullptr;
        });
    }

    [[nodiscard]] size_t vertex_of_point(int point) const {
        return finished().isolated[from_zero(point, NbPoints())];
    }

    static size_t from_zero(int index, int count) {
        if (index < 1 || index > count)
            throw Standard_OutOfRange("mssi: the index is out of range");
        return static_cast<size_t>(index - 1);
    }

  private:
    struct Run {
        std::shared_ptr<void> lender; // of the result's host
        std::vector<size_t> isolated;
        std::unique_ptr<mssi_occt_result, void (*)(mssi_occt_result *)> result{
            nullptr, mssi_occt_result_free};
    };

    [[nodiscard]] const Run &finished() const {
        if (!last)
            throw StdFail_NotDone(message.text);
        return *last;
    }

    template <class Item>
    static const Item &built(const Item *item) {
        if (!item)
            throw Standard_OutOfMemory("mssi: the shapes could not be built");
        return *item;
    }

    [[nodiscard]] Handle(Geom2d_Curve) pcurve(int line, mssi_side side) const {
        built(mssi_occt_result_shape(Result()));
        return mssi_occt_result_pcurve(Result(), from_zero(line, NbLines()), side);
    }

    std::shared_ptr<const Run> last;
};

// Two surfaces of any kind, or two faces. There is one wire for each line.
class IntSS : public Algorithm {
  public:
    IntSS() = default;
    IntSS(const Handle(Geom_Surface) & a, const Handle(Geom_Surface) & b, double tolerance) {
        Perform(a, b, tolerance);
    }
    IntSS(const TopoDS_Face &a, const TopoDS_Face &b, double tolerance) {
        Perform(a, b, tolerance);
    }

    void Perform(const Handle(Geom_Surface) & a, const Handle(Geom_Surface) & b, double tolerance,
                 const Message_ProgressRange &range = Message_ProgressRange()) {
        Options().tolerance = tolerance;
        run(mssi_occt_intersect, a.get(), b.get(), range);
    }
    void Perform(const TopoDS_Face &a, const TopoDS_Face &b, double tolerance,
                 const Message_ProgressRange &range = Message_ProgressRange()) {
        Options().tolerance = tolerance;
        run(mssi_occt_intersect_faces, &a, &b, range);
    }
};

// A curve against a surface: the points at which it crosses or touches, and the stretches that lie
// in the surface.
class IntCS : public Algorithm {
  public:
    IntCS() = default;
    IntCS(const Handle(Geom_Curve) & curve, const Handle(Geom_Surface) & surface) {
        Perform(curve, surface);
    }

    void Perform(const Handle(Geom_Curve) & curve, const Handle(Geom_Surface) & surface,
                 const Message_ProgressRange &range = Message_ProgressRange()) {
        given = curve;
        run(mssi_occt_intersect_curve, curve.get(), surface.get(), range);
    }

    // Of a point: (u, v) on the surface, and w on the curve.
    void Parameters(int point, double &u, double &v, double &w) const {
        const mssi_vertex &vertex = *mssi_result_vertex(Graph(), vertex_of_point(point));
        u = vertex.st[0];
        v = vertex.st[1];
        w = origin_of_point(point).range[MSSI_SIDE_A][0];
    }
    [[nodiscard]] bool IsTangent(int point) const {
        return origin_of_point(point).touches != 0;
    }

    // A stretch is a part of the curve, and is also the line of that index.
    [[nodiscard]] int NbSegments() const {
        return NbLines();
    }
    [[nodiscard]] Handle(Geom_Curve) Segment(int stretch) const {
        double from = 0, to = 0;
        Range(stretch, from, to);
        return new Geom_TrimmedCurve(given, from, to);
    }
    void Range(int stretch, double &from, double &to) const {
        const double *range = range_of(stretch);
        from = std::min(range[0], range[1]);
        to = std::max(range[0], range[1]);
    }

    // Of the start and the end of a stretch, on the surface.
    void Parameters(int stretch, double &u1, double &v1, double &u2, double &v2) const {
        const Handle(Geom2d_Curve) on_surface = LineOnS2(stretch);
        const bool rises = range_of(stretch)[0] < range_of(stretch)[1];
        on_surface->Value(rises ? on_surface->FirstParameter() : on_surface->LastParameter())
            .Coord(u1, v1);
        on_surface->Value(rises ? on_surface->LastParameter() : on_surface->FirstParameter())
            .Coord(u2, v2);
    }

  private:
    [[nodiscard]] const mssi_origin &origin_of_point(int point) const {
        return *mssi_result_origin(Graph(), MSSI_PART_VERTEX, vertex_of_point(point));
    }
    [[nodiscard]] const double *range_of(int stretch) const {
        return mssi_result_origin(Graph(), MSSI_PART_SEGMENT, from_zero(stretch, NbLines()))
            ->range[MSSI_SIDE_A];
    }

    Handle(Geom_Curve) given;
};

// A shape that is prepared once, for many sections and threads. Copies share it.
class PreparedShape {
  public:
    // Throws Standard_ConstructionError, with the cause, for a shape that a section would refuse.
    explicit PreparedShape(const TopoDS_Shape &shape, const mssi_host *host = nullptr) {
        mssi_occt_shape *made = nullptr;
        mssi_message message;
        if (mssi_occt_shape_create(&shape, host, &made, &message) != MSSI_OK)
            throw Standard_ConstructionError(message.text);
        prepared.reset(made, mssi_occt_shape_free);
    }

    // For the calls in C.
    [[nodiscard]] const mssi_occt_shape *Get() const {
        return prepared.get();
    }

  private:
    std::shared_ptr<mssi_occt_shape> prepared;
};

// Two shapes. Edges are joined across faces into wires.
class Section : public Algorithm {
  public:
    Section() = default;
    Section(const TopoDS_Shape &a, const TopoDS_Shape &b, bool perform_now = true)
        : first(a), second(b) {
        if (perform_now)
            Build();
    }
    Section(const PreparedShape &a, const PreparedShape &b) {
        Build(a, b);
    }

    void Init1(const TopoDS_Shape &a) {
        first = a;
    }
    void Init2(const TopoDS_Shape &b) {
        second = b;
    }
    void Build(const Message_ProgressRange &range = Message_ProgressRange()) {
        run(mssi_occt_section, &first, &second, range);
    }
    void Build(const PreparedShape &a, const PreparedShape &b,
               const Message_ProgressRange &range = Message_ProgressRange()) {
        run(mssi_occt_section_prepared, a.Get(), b.Get(), range);
    }

    // False for a shape that is no edge of the result, or that runs along a loose edge.
    bool HasAncestorFaceOn1(const TopoDS_Shape &edge, TopoDS_Shape &face) const {
        return ancestor(edge, MSSI_SIDE_A, face);
    }
    bool HasAncestorFaceOn2(const TopoDS_Shape &edge, TopoDS_Shape &face) const {
        return ancestor(edge, MSSI_SIDE_B, face);
    }

  private:
    bool ancestor(const TopoDS_Shape &edge, mssi_side side, TopoDS_Shape &face) const {
        const TopoDS_Face *found =
            mssi_occt_result_face(Result(), mssi_occt_result_segment_of(Result(), &edge), side);
        if (found)
            face = *found;
        return found != nullptr;
    }

    TopoDS_Shape first, second;
};

} // namespace mssi

#endif
