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

// The arrays of a shape for the core, and all that they point to.
class Description {
  public:
    Description(Operand &made, const mssi_host &lent, const std::optional<Ball> &limit)
        : operand(made), host(lent), ball(limit) {}

    void add_surface(const Handle(Geom_Surface) & surface) {
        const PlacedSurface placed{surface, {}};
        const Window given = bounds_of(*surface);
        const std::optional<Window> window = finite(placed, given);
        if (!window)
            return;
        if (given[0].is_infinite() || given[1].is_infinite())
            operand.faces = {framed(surface, *window)};
        faces.emplace_back();
        add_conversion(placed, *window);
    }

    void add_shape(const TopoDS_Shape &shape, const std::vector<bool> &left_out) {
        for (TopExp_Explorer solid(shape, TopAbs_SOLID); solid.More(); solid.Next())
            for (TopExp_Explorer face(solid.Current(), TopAbs_FACE); face.More(); face.Next()) {
                const TopAbs_Orientation way = face.Current().Orientation();
                const TopoDS_Shape &first = in_solids(in_solids.Add(face.Current()));
                if (way == TopAbs_INTERNAL || way != first.Orientation())
                    walls.Add(first);
            }
        const std::vector<TopoDS_Shape> all = parts_of(shape, TopAbs_FACE);
        for (const TopoDS_Shape &face : all) {
            operand.faces.push_back(TopoDS::Face(face));
            operand.roles.push_back(walls.Contains(face)       ? MSSI_FACE_INSIDE_SOLID
                                    : in_solids.Contains(face) ? MSSI_FACE_BOUNDS_SOLID
                                                               : MSSI_FACE_OF_NO_SOLID);
            const size_t number = operand.faces.size();
            if (number <= left_out.size() && left_out[number - 1]) {
                faces.emplace_back();
                continue;
            }
            const auto add = [&] { add_face(operand.faces.back()); };
            all.size() == 1 ? add() : named("face " + std::to_string(number), add);
            add_loose_parts(face, TopAbs_SHAPE);
        }
        add_loose_parts(shape, TopAbs_FACE);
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

    // The edges and vertices that bound no face, but for those within shapes of a kind.
    void add_loose_parts(const TopoDS_Shape &shape, TopAbs_ShapeEnum avoided) {
        for (TopExp_Explorer edge(shape, TopAbs_EDGE, avoided); edge.More(); edge.Next())
            edge_index(TopoDS::Edge(edge.Current()));
        for (TopExp_Explorer vertex(shape, TopAbs_VERTEX, avoided); vertex.More(); vertex.Next())
            vertex_index(TopoDS::Vertex(vertex.Current()));
    }

    void poll() {
        if (++parts % PARTS_PER_POLL == 0 && host.progress && host.progress(host.context, 0))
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
        poll();
        std::optional<Profile> curve = BRep_Tool::Degenerated(edge) ? std::nullopt : curve_of(edge);
        edge_indices.push_back(curve ? edges.size() : MSSI_NO_INDEX);
        if (!curve)
            return MSSI_NO_INDEX;
        edge_curves.push_back(std::move(*curve));
        mssi_edge_data made{edge_curves.back().data(),
                            {MSSI_NO_INDEX, MSSI_NO_INDEX},
                            BRep_Tool::Tolerance(edge) + edge_curves.back().error};
        for (TopoDS_Iterator end(edge, false); end.More(); end.Next())
            if (const TopAbs_Orientation way = end.Value().Orientation(); way <= TopAbs_REVERSED)
                made.vertices[way == TopAbs_REVERSED] = vertex_index(TopoDS::Vertex(end.Value()));
        edges.push_back(made);
        operand.edges.push_back(edge);
        return edge_indices.back();
    }

    // Gives whether one of the edges is infinite.
    bool add_coedges(const TopoDS_Face &face, Outline &outline) {
        bool infinite = false;
        for (TopExp_Explorer each(face, TopAbs_EDGE); each.More(); each.Next()) {
            const TopoDS_Edge &edge = TopoDS::Edge(each.Current());
            if (edge.Orientation() == TopAbs_EXTERNAL)
                continue;
            const size_t index = edge_index(edge);
            Range range{};
            BRep_Tool::Range(edge, range.low, range.high);
            infinite = infinite || range.is_infinite();
            std::optional<FaceCurve> pcurve =
                face_curve(edge, face, index == MSSI_NO_INDEX ? nullptr : &edge_curves[index]);
            if (!pcurve)
                continue;
            const int sense = edge.Orientation() == TopAbs_FORWARD    ? 1
                              : edge.Orientation() == TopAbs_REVERSED ? -1
                                                                      : 0;
            outline.add(pcurve->at, pcurve->form, pcurve->range, sense);
            poll();
            if (index == MSSI_NO_INDEX)
                continue;
            pcurves.push_back(std::move(pcurve->form));
            coedges.back().push_back({index,
                                      sense > 0   ? MSSI_FACE_ON_LEFT
                                      : sense < 0 ? MSSI_FACE_ON_RIGHT
                                                  : MSSI_FACE_ON_BOTH_SIDES,
                                      pcurves.back().data()});
        }
        return infinite;
    }

    // A face that its edges do not bound is all of its surface outside them. Gives its window.
    std::optional<Window> add_boundary(const TopoDS_Face &face, const PlacedSurface &placed,
                                       const TopLoc_Location &location) {
        Outline outline;
        const bool open = add_coedges(TopoDS::Face(face.Oriented(TopAbs_FORWARD)), outline);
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
            if (open)
                outline.add(*part);
            else
                add_coedges(TopoDS::Face(framed(placed.surface, outline.frame(*part, whole))
                                             .Located(location, false)),
                            outline);
        }
        const std::optional<Window> window = outline.window(placed.surface);
        if (!window && operand.source.lone_face)
            throw Failure(MSSI_DEGENERATE_SURFACE, "its edges enclose no area");
        return window;
    }

    void add_face(const TopoDS_Face &face) {
        TopLoc_Location location;
        const PlacedSurface placed{BRep_Tool::Surface(face, location), location};
        if (placed.surface.IsNull())
            throw Failure(MSSI_BAD_ARGUMENT, "has no surface, only a mesh");
        coedges.emplace_back();
        const std::optional<Window> window = add_boundary(face, placed, location);
        faces.emplace_back();
        if (!window)
            return;
        add_conversion(placed, *window);
        mssi_face_data &made = faces.back();
        made.reversed = face.Orientation() == TopAbs_REVERSED;
        made.tolerance = BRep_Tool::Tolerance(face);
        made.role = operand.roles.back();
        made.coedge_count = coedges.back().size();
        made.coedges = coedges.back().data();
        // OCCT's rule is that no face is thicker than its edges, but files break it.
        for (const mssi_coedge_data &use : coedges.back())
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

    void add_conversion(const PlacedSurface &placed, const Window &window) {
        surfaces.push_back(convert(placed, window));
        surfaces.back().describe(faces.back());
        if (surfaces.back().truth)
            operand.truths.push_back(surfaces.back().truth);
    }

    Operand &operand;
    const mssi_host &host;
    const std::optional<Ball> &ball;
    size_t parts = 0;
    ShapeMap vertex_map, edge_map, in_solids, walls;
    std::vector<size_t> edge_indices; // of each in the map
    std::deque<Profile> edge_curves, pcurves;
    std::deque<Conversion> surfaces;
    std::deque<std::vector<mssi_coedge_data>> coedges;
    std::vector<mssi_vertex_data> vertices;
    std::vector<mssi_edge_data> edges;
    std::vector<mssi_face_data> faces;
};

} // namespace

std::shared_ptr<const Operand> prepare(const Source &source, std::unique_ptr<StepHost> host,
                                       const std::optional<Ball> &ball,
                                       const std::vector<bool> &left_out) {
    auto made = std::make_shared<Operand>(source);
    made->host = std::move(host);
    Description description(*made, made->host->host, ball);
    if (source.surface.IsNull())
        description.add_shape(source.shape, left_out);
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
