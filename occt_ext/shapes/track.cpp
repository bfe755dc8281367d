#include "shapes/track.hxx"

#include <algorithm>
#include <cfloat>
#include <cmath>
#include <utility>

namespace mssi {
namespace {

// A cut this near to the end of a stroke, as a share of the track, leaves no stroke of its own:
// OCCT could not tell its knots apart.
constexpr double SLIVER = 1e-12;

// Each halving divides the error of a smooth curve by a thousand; more only chases a kink.
constexpr int MOST_HALVINGS = 10;

// What evaluating and interpolating lose, in units of a value's last place.
constexpr double ROUNDINGS = 64;

// The error is sampled once between two nodes, near its peak.
constexpr double BETWEEN_SAMPLES = 1.25;

double share_in(const stroke &piece, double parameter) {
    return std::clamp((parameter - piece.from) / (piece.to - piece.from), 0.0, 1.0);
}

double parameter_in(const stroke &piece, double share) {
    return share == 1 ? piece.to : piece.from + share * (piece.to - piece.from);
}

class Fitter {
  public:
    Fitter(const FitRequest &asked, int chosen) : request(asked), degree(chosen) {}

    // False if a higher degree is needed.
    bool fit_all() {
        for (size_t i = 1; i < request.breaks.size(); i++)
            if (!fit(request.breaks[i - 1], request.breaks[i], 0))
                return false;
        return true;
    }

    Track track;

  private:
    bool fit(double from, double to, int halvings) {
        stroke piece{degree, from, to, {}};
        for (int i = 0; i <= degree; i++)
            piece.poles[i] = request.value(parameter_in(piece, stroke_node(degree, i)));
        stroke_interpolate(&piece);
        const double error = error_of(piece);
        if (error <= request.tolerance + rounding(piece) || halvings == MOST_HALVINGS) {
            track.strokes.push_back(piece);
            track.error = std::max(track.error, error);
            return true;
        }
        const double middle = 0.5 * (from + to);
        return degree == STROKE_DEGREE && fit(from, middle, halvings + 1) &&
               fit(middle, to, halvings + 1);
    }

    [[nodiscard]] double error_of(const stroke &piece) const {
        // A low degree has few nodes, and a curve that is no polynomial may pass them by chance.
        const int samples = std::max(degree, 4);
        double largest = 0;
        for (int i = 0; i < samples; i++) {
            const double share = stroke_node(samples, i + 0.5);
            const lanes wanted = request.value(parameter_in(piece, share));
            const lanes got = stroke_at(&piece, share);
            double error = 0;
            for (int k = 0; k < LANE_COUNT; k++)
                error += request.scale.at[k] * std::abs(got.at[k] - wanted.at[k]);
            largest = std::max(largest, error);
        }
        return BETWEEN_SAMPLES * largest;
    }

    [[nodiscard]] double rounding(const stroke &piece) const {
        double size = 0;
        for (int k = 0; k < LANE_COUNT; k++)
            size += request.scale.at[k] *
                    std::max(std::abs(piece.poles[0].at[k]), std::abs(piece.poles[degree].at[k]));
        return ROUNDINGS * DBL_EPSILON * size;
    }

    const FitRequest &request;
    int degree;
};

} // namespace

lanes lanes_of(const gp_Pnt &point, const gp_XY &uv, const gp_XY &st) {
    return {{point.X(), point.Y(), point.Z(), uv.X(), uv.Y(), st.X(), st.Y()}};
}

lanes Track::at(double parameter) const {
    const auto piece = std::partition_point(strokes.begin(), strokes.end() - 1,
                                            [&](const stroke &one) { return one.to < parameter; });
    return stroke_at(&*piece, share_in(*piece, parameter));
}

lanes Track::at_share(double share) const {
    return at(first() + share * (last() - first()));
}

const lanes &Track::end(int which) const {
    return which == 0 ? strokes.front().poles[0] : strokes.back().poles[strokes.back().degree];
}

double Track::length() const {
    double sum = 0;
    for (const stroke &piece : strokes)
        sum += stroke_length(&piece);
    return sum;
}

Bnd_Box Track::box() const {
    Bnd_Box hull;
    for (const stroke &piece : strokes)
        for (int i = 0; i <= piece.degree; i++)
            hull.Add(point_of(piece.poles[i]));
    return hull;
}

Foot Track::foot(const gauge &by, const double *point, double reach) const {
    Foot nearest{first(), reach};
    for (const stroke &piece : strokes) {
        if (stroke_hull_distance(&piece, &by, point) >= nearest.distance)
            continue;
        double share = 0;
        const double distance = stroke_distance(&piece, &by, point, &share);
        if (distance < nearest.distance)
            nearest = {parameter_in(piece, share), distance};
    }
    return nearest;
}

Foot Track::foot(const gp_Pnt &point, double reach) const {
    return foot(IN_SPACE, point.XYZ().GetData(), reach);
}

void Track::add_crossings(const gauge &by, const Track &other, double precision,
                          std::vector<double> &parameters) const {
    double shares[MOST_CROSSINGS];
    for (const stroke &piece : strokes)
        for (const stroke &obstacle : other.strokes) {
            const int count = stroke_crossings(&piece, &by, &obstacle, precision, shares);
            for (int i = 0; i < count; i++)
                parameters.push_back(parameter_in(piece, shares[i]));
        }
}

Track Track::part(double from, double to) const {
    const double sliver = std::min(SLIVER * (last() - first()), 0.25 * (to - from));
    Track kept{{}, error};
    for (const stroke &piece : strokes)
        if (piece.to > from + sliver && piece.from < to - sliver)
            kept.strokes.push_back(stroke_part(&piece, share_in(piece, from), share_in(piece, to)));
    return kept;
}

void Track::reverse() {
    const double mirror = first() + last();
    std::reverse(strokes.begin(), strokes.end());
    for (stroke &piece : strokes) {
        std::reverse(piece.poles, piece.poles + piece.degree + 1);
        piece.from = mirror - std::exchange(piece.to, mirror - piece.from);
    }
}

void Track::append(const Track &next) {
    for (stroke piece : next.strokes) {
        piece.to += last() - piece.from;
        piece.from = last();
        strokes.push_back(piece);
    }
    error = std::max(error, next.error);
}

void Track::shift(int side, const gp_XY &by) {
    for (stroke &piece : strokes)
        for (int i = 0; i <= piece.degree; i++) {
            piece.poles[i].at[lane_of(side)] += by.X();
            piece.poles[i].at[lane_of(side) + 1] += by.Y();
        }
}

Track fit_track(const FitRequest &request) {
    Fitter low(request, std::clamp<int>(request.degree, 1, STROKE_DEGREE));
    if (low.fit_all())
        return std::move(low.track);
    Fitter high(request, STROKE_DEGREE);
    high.fit_all();
    return std::move(high.track);
}

} // namespace mssi
