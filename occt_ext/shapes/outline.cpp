#include "shapes/outline.hxx"

#include "bridge/guard.hxx"

#include <BRep_Tool.hxx>
#include <Geom2dAdaptor_Curve.hxx>
#include <Precision.hxx>
#include <TopExp.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Vertex.hxx>

#include <algorithm>
#include <cmath>

namespace mssi {
namespace {

// Cuts are placed to this share of the tolerance.
constexpr double PRECISION_SHARE = 0.05;

// A stretch runs along an edge if these shares of it do; the middle first, since it fails soonest.
constexpr double ALONG_SAMPLES[] = {0.5, 0.25, 0.75, 0.125, 0.375, 0.625, 0.875, 0.02, 0.98};

// A stretch of no more than this many tolerances may be near an edge and yet cross it.
constexpr double SHORTEST_RUN = 8;

// These vote on a stretch between two crossings. Off centre, where symmetric curves touch.
constexpr double INSIDE_SAMPLES[] = {0.27, 0.54, 0.79};

// A graze is no longer than this many times the root of tolerance times size: the chord of a
// circle, some times larger than the face, at a depth of the tolerance.
constexpr double LONGEST_GRAZE = 8;

// A curve that leaves an edge more steeply crosses it.
constexpr double CLEAR_SLOPE = 0.05;

// The step for an edge's direction, as a share of its range.
constexpr double DIRECTION_STEP = 1e-4;

std::vector<double> breaks_of(const Geom2dAdaptor_Curve &curve) {
    NCollection_Array1<double> breaks(1, curve.NbIntervals(GeomAbs_CN) + 1);
    curve.Intervals(breaks, GeomAbs_CN);
    std::vector<double> distinct{curve.FirstParameter()};
    for (const double parameter : breaks)
        if (parameter > distinct.back() && parameter < curve.LastParameter())
            distinct.push_back(parameter);
    distinct.push_back(curve.LastParameter());
    return distinct;
}

int degree_of(const Geom2dAdaptor_Curve &curve) {
    const bool polynomial =
        curve.GetType() == GeomAbs_BSplineCurve || curve.GetType() == GeomAbs_BezierCurve;
    return polynomial ? curve.Degree() : 1;
}

bool boxes_meet(const Window &a, const Window &b) {
    return a[0].low <= b[0].high && b[0].low <= a[0].high && a[1].low <= b[1].high &&
           b[1].low <= a[1].high;
}

void extend(Window &hull, const stroke &piece) {
    for (int i = 0; i <= piece.degree; i++)
        for (int k = 0; k < 2; k++) {
            const double value = piece.poles[i].at[LANE_UV + k];
            hull[k] = {std::min(hull[k].low, value), std::max(hull[k].high, value)};
        }
}

constexpr Window NOTHING{{{HUGE_VAL, -HUGE_VAL}, {HUGE_VAL, -HUGE_VAL}}};

} // namespace

Window Rim::hull() const {
    Window all = NOTHING;
    for (const stroke &piece : track.strokes)
        extend(all, piece);
    return all;
}

Outline::Outline(const Carrier &surface, double given_tolerance)
    : carrier(surface), tolerance(given_tolerance) {}

Outline::Outline(const Carrier &surface, double given_tolerance, const TopoDS_Face &face)
    : Outline(surface, given_tolerance) {
    const TopoDS_Face forward = TopoDS::Face(face.Oriented(TopAbs_FORWARD));
    for (TopExp_Explorer wire(forward, TopAbs_WIRE); wire.More(); wire.Next()) {
        const size_t first_rim = rims_.size();
        for (TopExp_Explorer edge(wire.Current(), TopAbs_EDGE); edge.More(); edge.Next())
            if (const TopAbs_Orientation way = edge.Current().Orientation();
                way == TopAbs_FORWARD || way == TopAbs_REVERSED)
                add_rim(TopoDS::Edge(edge.Current()), forward);
        bridge_gaps(first_rim);
    }
}

double Outline::precision() const {
    return PRECISION_SHARE * tolerance;
}

gauge Outline::gauge_of(int side) const {
    return {lane_of(side), 2, {carrier.speed[0], carrier.speed[1], 0}};
}

void Outline::add_rim(const TopoDS_Edge &edge, const TopoDS_Face &face) {
    double first = 0, last = 0;
    const Handle(Geom2d_Curve) pcurve = BRep_Tool::CurveOnSurface(edge, face, first, last);
    if (pcurve.IsNull())
        throw Failure(MSSI_BAD_ARGUMENT, "an edge has no pcurve; ShapeFix_Shape can add it");
    if (last <= first)
        return;
    const Geom2dAdaptor_Curve curve(pcurve, first, last);
    const auto value = [&](double parameter) {
        const gp_XY uv = curve.Value(parameter).XY();
        if (!std::isfinite(uv.X() + uv.Y()))
            throw Failure(MSSI_NOT_FINITE, "a pcurve is NaN or infinite");
        return lanes_of({}, uv, {});
    };
    Rim rim;
    rim.edge = edge;
    rim.track = fit_track({value, breaks_of(curve), degree_of(curve),
                           lanes_of({}, {carrier.speed[0], carrier.speed[1]}, {}), precision()});
    if (edge.Orientation() == TopAbs_REVERSED)
        rim.track.reverse();
    rim.tolerance = BRep_Tool::Tolerance(edge);
    rim.open = !BRep_Tool::Degenerated(edge) && !BRep_Tool::IsClosed(edge, face);
    std::array<TopoDS_Vertex, 2> vertices;
    TopExp::Vertices(edge, vertices[0], vertices[1], true);
    for (int end = 0; end < 2; end++) {
        rim.corners[end] = carrier.point(parameters_of(rim.track.end(end), 0));
        rim.corner_tolerances[end] = std::max(
            rim.tolerance, vertices[end].IsNull() ? 0 : BRep_Tool::Tolerance(vertices[end]));
    }
    rims_.push_back(std::move(rim));
}

// A wire lists its edges in any order. Each end is led to a start, the nearest first.
void Outline::bridge_gaps(size_t first_rim) {
    std::vector<size_t> ends, starts;
    for (size_t i = first_rim; i < rims_.size(); i++) {
        ends.push_back(i);
        starts.push_back(i);
    }
    const auto gap = [&](size_t end, size_t start) {
        const gp_XY step =
            parameters_of(rims_[start].track.end(0), 0) - parameters_of(rims_[end].track.end(1), 0);
        return std::abs(step.X()) * carrier.speed[0] + std::abs(step.Y()) * carrier.speed[1];
    };
    const auto nearest_start = [&](size_t end) {
        return std::min_element(starts.begin(), starts.end(),
                                [&](size_t a, size_t b) { return gap(end, a) < gap(end, b); });
    };
    std::vector<std::pair<double, size_t>> order;
    order.reserve(ends.size());
    for (const size_t end : ends)
        order.emplace_back(gap(end, *nearest_start(end)), end);
    std::sort(order.begin(), order.end());
    for (const auto &[least, end] : order) {
        const auto start = nearest_start(end);
        if (gap(end, *start) > 0)
            bridges.push_back({{{1, 0, 1, {rims_[end].track.end(1), rims_[*start].track.end(0)}}}});
        starts.erase(start);
    }
}

bool Outline::encloses(const gp_XY &uv) const {
    const double point[2] = {uv.X(), uv.Y()};
    bool odd = false;
    const auto cross = [&](const Track &track) {
        for (const stroke &piece : track.strokes)
            odd = odd != stroke_crosses_ray(&piece, LANE_UV, point);
    };
    for (const Rim &rim : rims_)
        cross(rim.track);
    std::for_each(bridges.begin(), bridges.end(), cross);
    return odd || rims_.empty();
}

bool Outline::may_meet(const Window &box) const {
    for (const Rim &rim : rims_)
        for (const stroke &piece : rim.track.strokes) {
            Window hull = NOTHING;
            extend(hull, piece);
            if (boxes_meet(hull, box))
                return true;
        }
    return encloses({box[0].at(0.5), box[1].at(0.5)});
}

// The foot is sought among the parameters, which keeps the sides of a seam apart, and judged in
// space. Speeds vary, so the search reaches further than the tolerance.
std::optional<Touch> Outline::touch(const gp_XY &uv, double slack) const {
    constexpr double SEARCH_REACH = 1000;
    const double place[2] = {uv.X(), uv.Y()};
    const gp_Pnt point = carrier.point(uv);
    std::optional<Touch> best;
    double least = HUGE_VAL;
    for (const Rim &rim : rims_) {
        double allowed = rim.tolerance;
        for (int end = 0; end < 2; end++)
            if (point.Distance(rim.corners[end]) <= rim.corner_tolerances[end])
                allowed = std::max(allowed, rim.corner_tolerances[end]);
        const double reach = SEARCH_REACH * (allowed + slack);
        const Foot foot = rim.track.foot(gauge_of(0), place, reach);
        const auto at = [&](double parameter) {
            return carrier.point(parameters_of(rim.track.at(parameter), 0));
        };
        const double distance = foot.distance < reach ? point.Distance(at(foot.parameter)) : reach;
        if (distance > allowed + slack || distance >= least)
            continue;
        least = distance;
        const double step = DIRECTION_STEP * (rim.track.last() - rim.track.first());
        const gp_Vec chord(at(foot.parameter - step), at(foot.parameter + step));
        best = {&rim, allowed,
                chord.Magnitude() > gp::Resolution() ? chord.Normalized() : gp_Vec()};
    }
    return best;
}

std::vector<Foot> Outline::corners_on(const Track &track) const {
    std::vector<Foot> feet;
    for (const Rim &rim : rims_) {
        const double reach = rim.corner_tolerances[0] + track.error + tolerance;
        if (const Foot foot = track.foot(rim.corners[0], reach); foot.distance < reach)
            feet.push_back({foot.parameter, reach});
    }
    return feet;
}

std::vector<double> Outline::sorted_cuts(const Track &track, std::vector<double> cuts) const {
    std::sort(cuts.begin(), cuts.end());
    std::vector<double> kept{track.first()};
    for (const double cut : cuts)
        if (cut > kept.back() + tolerance && cut < track.last() - tolerance)
            kept.push_back(cut);
    kept.push_back(track.last());
    return kept;
}

double Outline::runs_along(const Track &track, int side) const {
    double largest = 0;
    for (const double share : ALONG_SAMPLES) {
        const std::optional<Touch> near =
            touch(parameters_of(track.at_share(share), side), track.error + tolerance);
        if (!near)
            return 0;
        largest = std::max(largest, near->rim->tolerance + track.error + tolerance);
    }
    return track.last() - track.first() > SHORTEST_RUN * largest ? largest : 0;
}

double Outline::longest_graze() const {
    const double size = std::max(carrier.speed[0] * carrier.window[0].width(),
                                 carrier.speed[1] * carrier.window[1].width());
    return LONGEST_GRAZE * std::sqrt(tolerance * size);
}

bool Outline::is_near(const lanes &place, int side, const Track &obstacle, double reach) const {
    return obstacle.foot(gauge_of(0), place.at + lane_of(side), reach).distance < reach;
}

bool Outline::grazes(const Track &track, int side, Range range, const Obstacles &obstacles) const {
    return range.width() <= longest_graze() &&
           std::any_of(obstacles.begin(), obstacles.end(), [&](const Track *obstacle) {
               return is_near(track.at(range.at(0.5)), side, *obstacle, tolerance);
           });
}

// At a corner, a curve may graze one obstacle and cross the next. That crossing is exact.
double Outline::one_cut(const Track &track, int side, const std::vector<double> &cuts,
                        const Obstacles &obstacles) const {
    const double step = longest_graze();
    for (size_t i = 0; i < cuts.size() && cuts.size() > 1; i++)
        for (const Track *obstacle : obstacles)
            if (is_near(track.at(cuts[i]), side, *obstacle, tolerance) &&
                !is_near(track.at(cuts[i] - step), side, *obstacle, CLEAR_SLOPE * step) &&
                !is_near(track.at(cuts[i] + step), side, *obstacle, CLEAR_SLOPE * step))
                return cuts[i];
    return 0.5 * (cuts.front() + cuts.back());
}

// A curve that is tangent to an obstacle seems to cross it, up to the root of the tolerance to
// either side. Such crossings become one cut amid them, or none beside an end.
std::vector<double> Outline::cuts_across(const Track &track, int side,
                                         const Obstacles &obstacles) const {
    std::vector<double> crossings;
    for (const Track *obstacle : obstacles)
        track.add_crossings(gauge_of(side), *obstacle, precision(), crossings);
    std::vector<double> cuts = sorted_cuts(track, crossings), merged;
    for (size_t first = 0, last = 0; first < cuts.size(); first = ++last) {
        while (last + 1 < cuts.size() &&
               grazes(track, side, {cuts[last], cuts[last + 1]}, obstacles))
            last++;
        if (first == 0 && last + 1 == cuts.size())
            return cuts;
        merged.push_back(first == 0 ? cuts.front()
                         : last + 1 == cuts.size()
                             ? cuts.back()
                             : one_cut(track, side, {&cuts[first], &cuts[last] + 1}, obstacles));
    }
    return merged;
}

void Outline::keep_inside(const Track &track, int side, std::vector<Stretch> &kept) const {
    Obstacles edges;
    for (const Rim &rim : rims_)
        edges.push_back(&rim.track);
    for (const Track &bridge : bridges)
        edges.push_back(&bridge);
    const std::vector<double> cuts = cuts_across(track, side, edges);
    for (size_t i = 1; i < cuts.size(); i++) {
        const Range range{cuts[i - 1], cuts[i]};
        int votes = 0;
        for (const double share : INSIDE_SAMPLES)
            votes += encloses(parameters_of(track.at(range.at(share)), side)) ? 1 : -1;
        if (votes < 0) {
            if (i > 1 && (kept.empty() || kept.back().to < range.low))
                kept.push_back({range.low, range.low}); // a touch from outside
            continue;
        }
        if (!kept.empty() && kept.back().along == 0 && kept.back().to > range.low - precision())
            kept.back().to = range.high;
        else
            kept.push_back({range.low, range.high});
    }
}

// Along an edge, a curve is inside and outside by turns as the rounding has it. So the runs from
// vertex to vertex are found first, and kept whole.
std::vector<Stretch> Outline::keep(const Track &track, int side) const {
    std::vector<double> corners;
    for (const Foot &foot : corners_on(track))
        corners.push_back(foot.parameter);
    const std::vector<double> cuts = sorted_cuts(track, corners);
    std::vector<Stretch> kept;
    for (size_t i = 1; i < cuts.size(); i++) {
        const Track part = track.part(cuts[i - 1], cuts[i]);
        if (const double along = runs_along(part, side); along > 0)
            kept.push_back({cuts[i - 1], cuts[i], along});
        else
            keep_inside(part, side, kept);
    }
    return kept;
}

} // namespace mssi
