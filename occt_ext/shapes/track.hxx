// A track: a chain of strokes of one degree, which can be fitted, cut and turned round.
#ifndef MSSI_SHAPES_TRACK_HXX
#define MSSI_SHAPES_TRACK_HXX

#include "shapes/stroke.h"

#include <Bnd_Box.hxx>
#include <gp_Pnt.hxx>
#include <gp_XY.hxx>

#include <functional>
#include <vector>

namespace mssi {

constexpr gauge IN_SPACE{LANE_XYZ, 3, {1, 1, 1}};

inline int lane_of(int side) {
    return side == 0 ? LANE_UV : LANE_ST;
}

inline gp_Pnt point_of(const lanes &place) {
    return {place.at[0], place.at[1], place.at[2]};
}

inline gp_XY parameters_of(const lanes &place, int side) {
    return {place.at[lane_of(side)], place.at[lane_of(side) + 1]};
}

lanes lanes_of(const gp_Pnt &point, const gp_XY &uv, const gp_XY &st);

struct Foot {
    double parameter, distance;
};

struct Track {
    std::vector<stroke> strokes;
    double error = 0; // in space

    [[nodiscard]] double first() const {
        return strokes.front().from;
    }
    [[nodiscard]] double last() const {
        return strokes.back().to;
    }
    [[nodiscard]] lanes at(double parameter) const;
    [[nodiscard]] lanes at_share(double share) const;
    [[nodiscard]] const lanes &end(int which) const;
    [[nodiscard]] double length() const;
    [[nodiscard]] Bnd_Box box() const;

    // The distance is `reach` if the track is no nearer.
    [[nodiscard]] Foot foot(const gauge &by, const double *point, double reach) const;
    [[nodiscard]] Foot foot(const gp_Pnt &point, double reach) const;

    // Adds the parameters at which these lanes cross the uv lanes of `other`.
    void add_crossings(const gauge &by, const Track &other, double precision,
                       std::vector<double> &parameters) const;

    // Never empty.
    [[nodiscard]] Track part(double from, double to) const;

    void reverse();
    void append(const Track &next);
    void shift(int side, const gp_XY &by);
};

struct FitRequest {
    std::function<lanes(double)> value;
    std::vector<double> breaks; // increasing; the curve is smooth between them
    int degree;                 // is tried first, since it may be exact
    lanes scale;                // the length in space of a unit of each lane
    double tolerance;
};

// The track's error is measured, and exceeds the tolerance if the curve is not smooth enough.
Track fit_track(const FitRequest &request);

} // namespace mssi

#endif
