// Any curve as the arrays of a B-spline, with the map to its own parameter.
//
// OCCT's conversion does not tell how it changes the parameter of a circle, and its Segment()
// distorts a periodic B-spline with few poles, so both are done here.
#ifndef MSSI_BRIDGE_PROFILE_HXX
#define MSSI_BRIDGE_PROFILE_HXX

#include <mssi/brep.h>

#include <Adaptor3d_Curve.hxx>
#include <Geom_Curve.hxx>
#include <NCollection_Array1.hxx>
#include <gp_Pnt.hxx>

#include <functional>
#include <optional>
#include <vector>

namespace mssi {

struct Range {
    double low, high;

    [[nodiscard]] double width() const {
        return high - low;
    }
    [[nodiscard]] double at(double share) const {
        return low + share * width();
    }
    [[nodiscard]] bool is_infinite() const;
};

struct Profile {
    int degree = 1;
    std::vector<double> knots, weights; // flat knots; no weights if all are 1
    std::vector<gp_Pnt> poles;
    Range range{};
    mssi_parameter_map map = MSSI_MAP_SAME;
    double error = 0; // of an approximation

    [[nodiscard]] double weight(size_t pole) const {
        return weights.empty() ? 1 : weights[pole];
    }
    [[nodiscard]] mssi_curve_data data() const; // points into the profile
};

// The knots and the poles of one direction of a B-spline that bear on a range, through as many
// periods as that takes.
struct Unrolled {
    Unrolled(const NCollection_Array1<double> &flat, int degree, int pole_count, bool periodic,
             Range wanted);

    std::vector<double> knots;
    std::vector<int> poles; // from 1
    Range range;            // a bound that is next to a knot has become that knot
};

using Path = std::function<gp_Pnt(double)>;

Profile polyline(const Path &path, const std::vector<double> &corners);

// The path is a conic with that kind of parameter; MSSI_MAP_SAME stands for a parabola.
Profile conic(const Path &path, mssi_parameter_map map, Range range);

// The curve below any trimming; it has the same parameter.
Handle(Geom_Curve) untrimmed(Handle(Geom_Curve) curve);

// Nothing for a curve that no B-spline holds exactly.
std::optional<Profile> exact_profile(const Handle(Geom_Curve) & curve, Range range);

// Throws a Failure.
Profile approximate_profile(const Handle(Adaptor3d_Curve) & curve);
Profile any_profile(const Handle(Geom_Curve) & curve, Range range);

} // namespace mssi

#endif
