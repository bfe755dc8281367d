#include "compare/sampler.hxx"

#include <BRep_Tool.hxx>
#include <Geom2dAdaptor_Curve.hxx>
#include <GeomAdaptor_Curve.hxx>
#include <GeomAdaptor_Surface.hxx>
#include <NCollection_Array1.hxx>
#include <Precision.hxx>
#include <ShapeAnalysis_Surface.hxx>
#include <gp_Vec.hxx>

#include <algorithm>
#include <cmath>

namespace mssi::compare {
namespace {

// A fit is best at its knots, so each span is looked at in several places between them.
constexpr int SAMPLES_PER_SPAN = 5;

// A chord is halved while it turns by more than 2 degrees, which keeps the length right to 1e-8;
// while it strays by a tenth of the resolution; and while it is long enough to hide a gap in the
// other answer. A corner always turns, so there a hundredth of the resolution is the end.
constexpr double LARGEST_TURN = 0.035;
constexpr double LARGEST_SAG_SHARE = 0.1;
constexpr double LONGEST_CHORD_SHARE = 1.0 / 500;
constexpr double SHORTEST_CHORD_SHARE = 0.01;
constexpr int DEEPEST_HALVING = 20;

// The pcurve's point is all but the foot already, and each step squares the error.
constexpr int FOOT_STEPS = 3;

struct Station {
    double parameter = 0;
    gp_Pnt point;
    gp_Vec tangent; // of length 1, or 0 where the curve stands still
};

Station station_at(const GeomAdaptor_Curve &curve, double parameter) {
    Station station{parameter, {}, {}};
    curve.D1(parameter, station.point, station.tangent);
    if (station.tangent.Magnitude() <= gp::Resolution())
        station.tangent = curve.DN(parameter, 2) * (parameter < curve.LastParameter() ? 1 : -1);
    if (station.tangent.Magnitude() > gp::Resolution())
        station.tangent.Normalize();
    return station;
}

double turn_between(const gp_Vec &a, const gp_Vec &b) {
    return std::atan2(a.CrossMagnitude(b), a.Dot(b));
}

bool needs_halving(const Station &from, const Station &to, const Scale &scale) {
    const double chord = from.point.Distance(to.point);
    const double turn = turn_between(from.tangent, to.tangent);
    if (chord < SHORTEST_CHORD_SHARE * scale.resolution)
        return false;
    return turn > LARGEST_TURN || chord * turn / 8 > LARGEST_SAG_SHARE * scale.resolution ||
           chord > LONGEST_CHORD_SHARE * scale.size;
}

// Appends the stations after the last one, up to `end`.
void advance(std::vector<Station> &stations, const GeomAdaptor_Curve &curve, double end,
             const Scale &scale) {
    const double finest = std::ldexp(end - stations.back().parameter, -DEEPEST_HALVING);
    std::vector<Station> ahead{station_at(curve, end)};
    while (!ahead.empty()) {
        const double from = stations.back().parameter, to = ahead.back().parameter;
        const double middle = (from + to) / 2;
        if (to - from > finest && from < middle && middle < to &&
            needs_halving(stations.back(), ahead.back(), scale)) {
            ahead.push_back(station_at(curve, middle));
        } else {
            stations.push_back(ahead.back());
            ahead.pop_back();
        }
    }
}

std::vector<Station> stations_of(const Piece &piece, const Scale &scale) {
    const GeomAdaptor_Curve curve(piece.curve, piece.first, piece.last);
    NCollection_Array1<double> knots(1, curve.NbIntervals(GeomAbs_CN) + 1);
    curve.Intervals(knots, GeomAbs_CN);
    std::vector<Station> stations{station_at(curve, piece.first)};
    for (int span = 1; span < knots.Upper(); span++) {
        const double step = (knots(span + 1) - knots(span)) / SAMPLES_PER_SPAN;
        for (int k = SAMPLES_PER_SPAN - 1; k >= 0; k--)
            advance(stations, curve, knots(span + 1) - k * step, scale);
    }
    return stations;
}

// Follows a piece on one of its two surfaces.
class Shadow {
  public:
    Shadow(const TopoDS_Face &face, const Handle(Geom2d_Curve) & pcurve)
        : surface_(BRep_Tool::Surface(face)) {
        if (pcurve.IsNull())
            projector_ = new ShapeAnalysis_Surface(surface_.Surface());
        else
            pcurve_.Load(pcurve);
    }

    gp_Pnt2d parameters(const Station &station) const {
        return projector_.IsNull() ? pcurve_.Value(station.parameter)
                                   : projector_->ValueOfUV(station.point, Precision::Confusion());
    }

    // To the surface itself: a pcurve that merely lags behind is not held against the curve.
    double distance(const gp_Pnt &point, gp_Pnt2d at) const {
        double least = Precision::Infinite();
        for (int step = 0; step < FOOT_STEPS; step++) {
            gp_Pnt foot;
            gp_Vec du, dv;
            surface_.D1(at.X(), at.Y(), foot, du, dv);
            const gp_Vec gap(foot, point), normal = du.Crossed(dv);
            least = std::min(least, gap.Magnitude());
            const double area = normal.SquareMagnitude();
            if (area <= gp::Resolution())
                break;
            at = inside(at.X() + gap.DotCross(dv, normal) / area,
                        at.Y() + gap.DotCross(normal, du) / area);
        }
        return least;
    }

  private:
    gp_Pnt2d inside(double u, double v) const {
        if (!surface_.IsUPeriodic())
            u = std::clamp(u, surface_.FirstUParameter(), surface_.LastUParameter());
        if (!surface_.IsVPeriodic())
            v = std::clamp(v, surface_.FirstVParameter(), surface_.LastVParameter());
        return {u, v};
    }

    GeomAdaptor_Surface surface_;
    Geom2dAdaptor_Curve pcurve_;
    Handle(ShapeAnalysis_Surface) projector_;
};

void append_stations(Samples &samples, const std::vector<Station> &stations) {
    double along = samples.along.empty() ? 0 : samples.along.back();
    const Station *last = &stations.front();
    for (const Station &station : stations) {
        // The arc of a circle over its chord, to second order.
        const double turn = turn_between(last->tangent, station.tangent);
        along += last->point.Distance(station.point) * (1 + turn * turn / 24);
        samples.along.push_back(along);
        for (int k = 1; k <= 3; k++) {
            samples.xyz.push_back(station.point.Coord(k));
            samples.tangents.push_back(station.tangent.Coord(k));
        }
        last = &station;
    }
}

void append_shadow(Samples &samples, size_t side, const Shadow &shadow,
                   const std::vector<Station> &stations) {
    for (const Station &station : stations) {
        const gp_Pnt2d at = shadow.parameters(station);
        samples.parameters[side].insert(samples.parameters[side].end(), {at.X(), at.Y()});
        samples.distance = std::max(samples.distance, shadow.distance(station.point, at));
    }
}

} // namespace

Samples sample(const Segment &segment, const Operands &operands, const Scale &scale) {
    Samples samples;
    for (const Piece &piece : segment.pieces) {
        const std::vector<Station> stations = stations_of(piece, scale);
        append_stations(samples, stations);
        for (size_t side = 0; side < 2; side++) {
            if (piece.faces[side] != NO_FACE) {
                const TopoDS_Face &face = TopoDS::Face(operands[side](piece.faces[side]));
                append_shadow(samples, side, Shadow(face, piece.pcurves[side]), stations);
            }
            samples.parameters[side].resize(2 * samples.along.size());
        }
    }
    return samples;
}

} // namespace mssi::compare
