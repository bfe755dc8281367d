// Classes over <mssi/occt.h> that read like GeomAPI_IntSS and BRepAlgoAPI_Section.
//
// As in OCCT, indices start at 1, an index out of range throws Standard_OutOfRange, and asking for
// a result that is not there throws StdFail_NotDone. Perform() and Build() never throw.
#ifndef MSSI_OCCT_HXX
#define MSSI_OCCT_HXX

#include <mssi/occt.h>

#include <BRep_Tool.hxx>
#include <Geom2d_Curve.hxx>
#include <Geom_Curve.hxx>
#include <Geom_Surface.hxx>
#include <Message_ProgressScope.hxx>
#include <Standard_OutOfMemory.hxx>
#include <Standard_OutOfRange.hxx>
#include <StdFail_NotDone.hxx>
#include <TopoDS_Edge.hxx>
#include <TopoDS_Face.hxx>
#include <TopoDS_Vertex.hxx>
#include <TopoDS_Wire.hxx>

#include <algorithm>
#include <memory>
#include <mutex>
#include <vector>

namespace mssi {

// The settings and the result that IntSS and Section share. Copies share the result.
class Algorithm {
  public:
    // Read by the next run. The class fills in the options' host, and the host's context and
    // progress.
    mssi_options &Options() {
        return options;
    }
    mssi_host &Host() {
        return host;
    }
    void SetRunParallel(bool parallel) {
        host.parallel_for = parallel ? mssi_occt_parallel_for : nullptr;
    }

    // True only for a complete answer. One with unresolved places has a result, but is not done.
    [[nodiscard]] bool IsDone() const {
        return status == MSSI_OK;
    }
    [[nodiscard]] bool HasResult() const {
        return result != nullptr;
    }
    [[nodiscard]] mssi_status Status() const {
        return status;
    }
    [[nodiscard]] const char *Message() const {
        return message.text;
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
    [[nodiscard]] const TopoDS_Face &Face(int line, mssi_side side) const {
        return built(mssi_occt_result_face(Result(), from_zero(line, NbLines()), side));
    }
    [[nodiscard]] Handle(Geom_Curve) Line(int line) const {
        double first = 0, last = 0;
        return BRep_Tool::Curve(Edge(line), first, last);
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
        return static_cast<int>(isolated().size());
    }
    [[nodiscard]] gp_Pnt Point(int point) const {
        return isolated()[from_zero(point, NbPoints())];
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
        if (!result)
            throw StdFail_NotDone(message.text);
        return result.get();
    }

  protected:
    Algorithm() {
        mssi_options_init(&options, sizeof options);
        mssi_host_init(&host, sizeof host);
    }

    template <class Call, class Operand>
    void run(Call call, const Operand *a, const Operand *b, const Message_ProgressRange &range) {
        const bool watched = range.IsActive(); // no longer, once a scope has taken it
        Progress progress(range);
        mssi_host lent = host;
        if (watched) {
            lent.context = &progress;
            lent.progress = Progress::report;
            lent.allocate = nullptr; // they would need the context that progress now has
            lent.release = nullptr;
        }
        mssi_options asked = options;
        asked.host = &lent;
        mssi_occt_result *made = nullptr;
        result.reset();
        status = call(a, b, &asked, &made, &message);
        if (made)
            result.reset(made, mssi_occt_result_free);
    }

  private:
    class Progress {
      public:
        explicit Progress(const Message_ProgressRange &range) : scope(range, "mssi", STEPS) {}

        static int report(void *context, double fraction) noexcept {
            Progress &self = *static_cast<Progress *>(context);
            try {
                const std::lock_guard<std::mutex> lock(self.turn);
                if (fraction > self.reached) {
                    self.scope.Next(STEPS * (fraction - self.reached));
                    self.reached = fraction;
                }
                return self.scope.UserBreak() ? 1 : 0;
            } catch (...) {
                return 1; // an indicator's exception must not pass through C
            }
        }

      private:
        static constexpr double STEPS = 100; // an indicator shows whole steps
        Message_ProgressScope scope;
        double reached = 0;
        std::mutex turn;
    };

    static size_t from_zero(int index, int count) {
        if (index < 1 || index > count)
            throw Standard_OutOfRange("mssi: the index is out of range");
        return static_cast<size_t>(index - 1);
    }

    template <class Item>
    static const Item &built(const Item *item) {
        if (!item)
            throw Standard_OutOfMemory("mssi: the shapes could not be built");
        return *item;
    }

    [[nodiscard]] Handle(Geom2d_Curve) pcurve(int line, mssi_side side) const {
        double first = 0, last = 0;
        return BRep_Tool::CurveOnSurface(Edge(line), Face(line, side), first, last);
    }

    [[nodiscard]] std::vector<gp_Pnt> isolated() const {
        std::vector<gp_Pnt> points;
        for (size_t i = 0; const mssi_vertex *vertex = mssi_result_vertex(Graph(), i); i++)
            if (vertex->kind == MSSI_VERTEX_ISOLATED)
                points.emplace_back(vertex->xyz[0], vertex->xyz[1], vertex->xyz[2]);
        return points;
    }

    mssi_options options{};
    mssi_host host{};
    mssi_status status = MSSI_FAILED;
    mssi_message message{"nothing has been run"};
    std::shared_ptr<mssi_occt_result> result;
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

// Two shapes. Edges are joined across faces into wires.
class Section : public Algorithm {
  public:
    Section() = default;
    Section(const TopoDS_Shape &a, const TopoDS_Shape &b, bool perform_now = true)
        : first(a), second(b) {
        if (perform_now)
            Build();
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

    // False for a shape that is no edge of the result.
    bool HasAncestorFaceOn1(const TopoDS_Shape &edge, TopoDS_Shape &face) const {
        return ancestor(edge, MSSI_SIDE_A, face);
    }
    bool HasAncestorFaceOn2(const TopoDS_Shape &edge, TopoDS_Shape &face) const {
        return ancestor(edge, MSSI_SIDE_B, face);
    }

  private:
    bool ancestor(const TopoDS_Shape &edge, mssi_side side, TopoDS_Shape &face) const {
        for (int line = 1; line <= NbLines(); line++)
            if (Edge(line).IsSame(edge)) {
                face = Face(line, side);
                return true;
            }
        return false;
    }

    TopoDS_Shape first, second;
};

} // namespace mssi

#endif
