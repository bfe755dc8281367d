#include "bridge/operand.hxx"

#include "bridge/face_curve.hxx"
#include "bridge/guard.hxx"
#include "bridge/window.hxx"

#include <BRepAdaptor_Curve.hxx>
#include <BRepLib_MakeFace.hxx>
#include <BRep_Tool.hxx>
#include <NCollection_IndexedMap.hxx>
#include <Precision.hxx>
#include <TopExp.hxx>
#include <TopExp_Explorer.hxx>
#include <TopTools_ShapeMapHasher.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Iterator.hxx>

#include <algorithm>
#include <deque>

namespace mssi {
namespace {

using ShapeMap = NCollection_IndexedMap<TopoDS_Shape, TopTools_ShapeMapHasher>;

// The host is polled after so many edges and coedges: about a millisecond.
constexpr size_t PARTS_PER_POLL = 256;

// A larger contact than this share of a lone face's width would blur its shape.
constexpr double WIDEST_CONTACT = 1e-3;

std::vector<TopoDS_Shape> parts_of(const TopoDS_Shape &shape, TopAbs_ShapeEnum kind) {
    ShapeMap found;
    TopExp::MapShapes(shape, kind, found);
    return {found.cbegin(), found.cend()};
}

// The coedges of one face, and the samples of their pcurves.
struct Boundary {
    Outline outline;
    std::vector<Profile> pcurves;
    std::vector<mssi_coedge_data> coedges; // point into those
    bool infinite = false;                 // one of the edges is
    mssi_status status = MSSI_OK;
    mssi_message message{};
};

// The arrays of a shape for the core, and all that they point to.
class Description {
  public:
    Description(Operand &made, const mssi_host &lent, const std::optional<Ball> &limit,
                const Clearance &clear)
        : operand(made), host(lent), ball(limit), clearance(clear) {}

    void add_surface(const Handle(Geom_Surface) & surface) {
        const PlacedSurface placed{surface, {}};
        const Window given = bounds_of(*surface);
        const std::optional<Window> window = finite(placed, given);
        if (!window)
            return;
        if (given[0].is_infinite() || given[1].is_infinite())
            operand.faces = {framed(surface, *window)};
        add_conversion(placed, *window, faces.emplace_back());
    }

    void add_shape(const TopoDS_Shape &shape) {
        for (TopExp_Explorer solid(shape, TopAbs_SOLID); solid.More(); solid.Next())
            for (TopExp_Explorer face(solid.Current(), TopAbs_FACE); face.More(); face.Next()) {
                const TopAbs_Orientation way = face.Current().Orientation();
                const TopoDS_Shape &first = in_solids(in_solids.Add(face.Current()));
                if (way == TopAbs_INTERNAL || way != first.Orientation())
                    walls.Add(first);
            }
        const std::vector<TopoDS_Shape> all = parts_of(shape, TopAbs_FACE);
        std::vector<size_t> taken;
        for (const TopoDS_Shape &face : all) {
            // The core takes a lone face that is left out for one without area.
            if (all.size() == 1 || !clearance.holds_for_face(operand.faces.size()))
                taken.push_back(operand.faces.size());
            operand.faces.push_back(TopoDS::Face(face));
            operand.roles.push_back(walls.Contains(face)       ? MSSI_FACE_INSIDE_SOLID
                                    : in_solids.Contains(face) ? MSSI_FACE_BOUNDS_SOLID
                                                               : MSSI_FACE_OF_NO_SOLID);
        }
        faces.resize(all.size());
        boundaries.resize(all.size());
        for (const size_t face : taken)
            about_face(face, [&] { add_edges(all[face], TopAbs_SHAPE); });
        share_out(host, taken.size(), [&](size_t index) { try_to_trace(taken[index]); });
        for (const size_t face : taken)
            about_face(face, [&] { add_face(face); });
        add_edges(shape, TopAbs_FACE);
    }

    void make_core() {
        const mssi_shape_data data{sizeof data,     vertices.size(), edges.size(), faces.size(),
                                   vertices.data(), edges.data(),    faces.data()};
        mssi_shape *shape = nullptr;
        mssi_message message;
        if (const mssi_status status = mssi_shape_create(&data, &host, &shape, &message))
            throw Failure(status, message.text);
        operand.core.reset(shape);
    }

    // What is finite in an operand that has infinite parts.
    void measure_finite_parts() {
        for (const Profile &curve : edge_curves)
            for (const gp_Pnt &pole : curve.poles)
                operand.extent.finite.Add(pole);
        for (const Conversion &surface : surfaces)
            for (const gp_Pnt &pole : surface.poles)
                operand.extent.finite.Add(pole);
        for (const TopoDS_Vertex &vertex : operand.vertices)
            operand.extent.finite.Add(BRep_Tool::Pnt(vertex));
    }

  private:
    static TopoDS_Face framed(const Handle(Geom_Surface) & surface, const Window &window) {
        return BRepLib_MakeFace(surface, window[0].low, window[0].high, window[1].low,
                                window[1].high, Precision::Confusion())
            .Face();
    }

    template <class Work>
    void about_face(size_t face, Work work) const {
        operand.faces.size() == 1 ? work() : named("face " + std::to_string(face + 1), work);
    }

    // All edges and vertices, but for those within shapes of a kind.
    void add_edges(const TopoDS_Shape &shape, TopAbs_ShapeEnum avoided) {
        for (TopExp_Explorer edge(shape, TopAbs_EDGE, avoided); edge.More(); edge.Next())
            edge_index(TopoDS::Edge(edge.Current()));
        for (TopExp_Explorer vertex(shape, TopAbs_VERTEX, avoided); vertex.More(); vertex.Next())
            vertex_index(TopoDS::Vertex(vertex.Current()));
    }

    void poll(size_t parts) const {
        if (parts % PARTS_PER_POLL == 0 && host.progress && host.progress(host.context, 0))
            throw Failure(MSSI_CANCELLED, mssi_status_text(MSSI_CANCELLED));
    }

    // Nothing for an infinite window while there is no ball.
    std::optional<Window> finite(const PlacedSurface &placed, const Window &window) {
        if (ball || (!window[0].is_infinite() && !window[1].is_infinite()))
            return ball ? bounded(placed, window, *ball) : window;
        operand.extent.add(placed, window);
        return std::nullopt;
    }

    size_t vertex_index(const TopoDS_Vertex &vertex) {
        const size_t index = vertex_map.Add(vertex) - 1;
        if (index == vertices.size()) {
            const gp_Pnt point = BRep_Tool::Pnt(vertex);
            vertices.push_back({{point.X(), point.Y(), point.Z()}, BRep_Tool::Tolerance(vertex)});
            operand.vertices.push_back(vertex);
        }
        return index;
    }

    std::optional<Profile> curve_of(const TopoDS_Edge &edge) {
        TopLoc_Location location;
        Range range{};
        const Handle(Geom_Curve) curve = BRep_Tool::Curve(edge, location, range.low, range.high);
        if (curve.IsNull() && !BRep_Tool::IsGeometric(edge))
            throw Failure(MSSI_BAD_ARGUMENT, "an edge has no curve");
        if (curve.IsNull())
            return approximate_profile(new BRepAdaptor_Curve(edge));
        if (range.is_infinite() && !ball)
            operand.extent.add(curve, location, range);
        if ((range.is_infinite() && !ball) || range.width() <= 0)
            return std::nullopt;
        Profile made = any_profile(
            curve, range.is_infinite() ? bounded(curve, location, range, *ball) : range);
        for (gp_Pnt &pole : made.poles)
            pole.Transform(location);
        return made;
    }

    // MSSI_NO_INDEX for an edge that the core does not get.
    size_t edge_index(const TopoDS_Edge &edge) {
        const size_t known = edge_map.Add(edge) - 1;
        if (known < edge_indices.size())
            return edge_indices[known];
        poll(known + 1);
        std::optional<Profile> curve = BRep_Tool::Degenerated(edge) ? std::nullopt : curve_of(edge);
        edge_indices.push_back(curve ? edges.size() : MSSI_NO_INDEX);
        if (!curve)
            return MSSI_NO_INDEX;
        edge_curves.push_back(std::move(*curve));
        mssi_edge_data made{edge_curves.back().data(),
                            {MSSI_NO_INDEX, MSSI_NO_INDEX},
                            BRep_Tool::Tolerance(edge) + edge_curves.back().error,
                            clearance.holds_for(edge)};
        for (TopoDS_Iterator end(edge, false); end.More(); end.Next())
            if (const TopAbs_Orientation way = end.Value().Orientation(); way <= TopAbs_REVERSED)
                made.vertices[way == TopAbs_REVERSED] = vertex_index(TopoDS::Vertex(end.Value()));
        edges.push_back(made);
        operand.edges.push_back(edge);
        return edge_indices.back();
    }

    // The face's edges have their indices. Faces may be traced at the same time.
    void trace(const TopoDS_Face &face, Boundary &into) const {
        for (TopExp_Explorer each(face, TopAbs_EDGE); each.More(); each.Next()) {
            const TopoDS_Edge &edge = TopoDS::Edge(each.Current());
            if (edge.Orientation() == TopAbs_EXTERNAL)
                continue;
            const size_t index = edge_indices[edge_map.FindIndex(edge) - 1];
            Range range{};
            BRep_Tool::Range(edge, range.low, range.high);
            into.infinite = into.infinite || range.is_infinite();
            std::optional<FaceCurve> pcurve =
                face_curve(edge, face, index == MSSI_NO_INDEX ? nullptr : &edge_curves[index]);
            if (!pcurve)
                continue;
            const int sense = edge.Orientation() == TopAbs_FORWARD    ? 1
                              : edge.Orientation() == TopAbs_REVERSED ? -1
                                                                      : 0;
            into.outline.add(pcurve->at, pcurve->form, pcurve->range, sense);
            if (index == MSSI_NO_INDEX)
                continue;
            poll(index + 1);
            into.pcurves.push_back(std::move(pcurve->form));
            into.coedges.push_back({index,
                                    sense > 0   ? MSSI_FACE_ON_LEFT
                                    : sense < 0 ? MSSI_FACE_ON_RIGHT
                                                : MSSI_FACE_ON_BOTH_SIDES,
                                    into.pcurves.back().data()});
        }
    }

    void try_to_trace(size_t face) noexcept {
        mssi_message message;
        const mssi_status status = guarded(&message, [&] {
            if (BRep_Tool::IsGeometric(operand.faces[face]))
                trace(TopoDS::Face(operand.faces[face].Oriented(TopAbs_FORWARD)), boundaries[face]);
            return MSSI_OK;
        });
        boundaries[face].status = status;
        boundaries[face].message = message;
    }

    // A face that its edges do not bound is all of its surface outside them. Gives its window.
    std::optional<Window> close_boundary(const TopoDS_Face &face, const PlacedSurface &placed,
                                         const TopLoc_Location &location, Boundary &boundary) {
        Outline &outline = boundary.outline;
        const bool open = boundary.infinite;
        const Window whole = outline.whole_surface(placed.surface);
        const bool endless = whole[0].is_infinite() || whole[1].is_infinite();
        // A solid has no infinite face with edges, so there a wire merely runs the wrong way.
        const bool unbounded = outline.has_no_outer_wire() &&
                               !(endless && !outline.is_empty() && in_solids.Contains(face));
        if (open || unbounded) {
            std::optional<Window> part = finite(placed, whole);
            if (!part)
                return std::nullopt;
            for (int k = 0; k < 2; k++)
                if (open && !whole[k].is_infinite())
                    (*part)[k] = {HUGE_VAL, -HUGE_VAL};
            if (open) {
                outline.add(*part);
            } else {
                const TopoDS_Face frame = TopoDS::Face(
                    framed(placed.surface, outline.frame(*part, whole)).Located(location, false));
                add_edges(frame, TopAbs_SHAPE);
                trace(frame, boundary);
            }
        }
        const std::optional<Window> window = outline.window(placed.surface);
        if (!window && operand.source.lone_face)
            throw Failure(MSSI_DEGENERATE_SURFACE, "its edges enclose no area");
        return window;
    }

    void add_face(size_t index) {
        const TopoDS_Face &face = operand.faces[index];
        Boundary &boundary = boundaries[index];
        TopLoc_Location location;
        const PlacedSurface placed{BRep_Tool::Surface(face, location), location};
        if (placed.surface.IsNull())
            throw Failure(MSSI_BAD_ARGUMENT, "has no surface, only a mesh");
        if (boundary.status != MSSI_OK)
            throw Failure(boundary.status, boundary.message.text);
        const std::optional<Window> window = close_boundary(face, placed, location, boundary);
        if (!window)
            return;
        mssi_face_data &made = faces[index];
        add_conversion(placed, *window, made);
        made.reversed = face.Orientation() == TopAbs_REVERSED;
        made.tolerance = BRep_Tool::Tolerance(face);
        made.role = operand.roles[index];
        made.coedge_count = boundary.coedges.size();
        made.coedges = boundary.coedges.data();
        // OCCT's rule is that no face is thicker than its edges, but files break it.
        for (const mssi_coedge_data &use : boundary.coedges)
            made.tolerance = std::min(made.tolerance, edges[use.edge].tolerance);
        if (operand.source.lone_face)
            made.tolerance = std::min(
                std::max(BRep_Tool::Tolerance(face), BRep_Tool::MaxTolerance(face, TopAbs_EDGE)),
                WIDEST_CONTACT * width_of(placed, *window));
    }

    static double width_of(const PlacedSurface &placed, const Window &window) {
        const auto at = [&](double u, double v) {
            return placed.point(window[0].at(u), window[1].at(v));
        };
        const gp_Pnt centre = at(0.5, 0.5);
        return std::min(centre.Distance(at(0, 0.5)) + centre.Distance(at(1, 0.5)),
                        centre.Distance(at(0.5, 0)) + centre.Distance(at(0.5, 1)));
    }

    void add_conversion(const PlacedSurface &placed, const Window &window, mssi_face_data &face) {
        surfaces.push_back(convert(placed, window));
        surfaces.back().describe(face);
        if (surfaces.back().truth)
            operand.truths.push_back(surfaces.back().truth);
    }

    Operand &operand;
    const mssi_host &host;
    const std::optional<Ball> &ball;
    const Clearance &clearance;
    ShapeMap vertex_map, edge_map, in_solids, walls;
    std::vector<size_t> edge_indices; // of each in the map
    std::deque<Profile> edge_curves;
    std::deque<Conversion> surfaces;
    std::vector<Boundary> boundaries; // of each face
    std::vector<mssi_vertex_data> vertices;
    std::vector<mssi_edge_data> edges;
    std::vector<mssi_face_data> faces;
};

} // namespace

std::shared_ptr<const Operand> prepare(const Source &source, std::unique_ptr<StepHost> host,
                                       const std::optional<Ball> &ball,
                                       const Clearance &clearance) {
    auto made = std::make_shared<Operand>(source);
    made->host = std::move(host);
    Description description(*made, made->host->host, ball, clearance);
    if (source.surface.IsNull())
        description.add_shape(source.shape);
    else
        description.add_surface(source.surface);
    if (!made->extent.horizons.empty()) {
        description.measure_finite_parts();
        return made;
    }
    description.make_core();
    double corners[2][3];
    mssi_shape_box(made->core.get(), corners);
    if (corners[0][0] <= corners[1][0])
        made->extent.finite.Update(corners[0][0], corners[0][1], corners[0][2], corners[1][0],
                                   corners[1][1], corners[1][2]);
    return made;
}

} // namespace mssi
