#include "bridge/endless.hxx"

#include "bridge/guard.hxx"

#include <Precision.hxx>

#include <algorithm>
#include <cmath>

namespace mssi {
namespace {

constexpr double PI = 3.14159265358979323846;

// Parameter lines that stand for all of a surface.
constexpr int LINES = 16;

// The ball is widened, for the places between those lines, and so that no curve ends on a bound
// that was made up.
constexpr double BALL_MARGIN = 1.25;

// Two infinite operands are followed at least so far, in model units; one finite point that far.
constexpr double LEAST_RADIUS = 100, POINT_RADIUS = 1;

// Horizons that are nearer than this angle count as touching.
constexpr double SAME_HORIZON = 1e-6;

// A curve that is not straight is followed by doubling its parameter, at most so often.
constexpr int MOST_DOUBLINGS = 50;

// A straight parameter line: its point at 0, and the step for a unit.
struct Line {
    gp_Pnt origin;
    gp_Vec step;
};

std::vector<Line> lines_along(const PlacedSurface &placed, int direction, Range across) {
    std::vector<Line> lines;
    for (int i = 0; i < (across.is_infinite() ? 1 : LINES); i++) {
        const double other = across.is_infinite() ? 0 : across.at((i + 0.5) / LINES);
        const auto at = [&](double along) {
            return direction == 0 ? placed.point(along, other) : placed.point(other, along);
        };
        const gp_Vec step(at(0), at(1));
        if (at(-1).Distance(at(0).Translated(-step)) >
            Precision::Approximation() * step.Magnitude())
            throw Failure(MSSI_BAD_ARGUMENT, "is infinite along a curved direction; trim it");
        // A long step keeps the digits of the direction far from the origin.
        const double stride = 1 + at(0).XYZ().Modulus();
        lines.push_back({at(0), gp_Vec(at(0), at(stride)) / stride});
    }
    return lines;
}

Range within_ball(const Line &line, const Ball &ball) {
    const double middle =
        gp_Vec(line.origin, ball.centre).Dot(line.step) / line.step.SquareMagnitude();
    const double half = BALL_MARGIN * ball.radius / line.step.Magnitude();
    return {middle - half, middle + half};
}

Range cut_off(Range given, Range reach) {
    return {Precision::IsInfinite(given.low) ? std::min(reach.low, given.high - reach.width())
                                             : given.low,
            Precision::IsInfinite(given.high) ? std::max(reach.high, given.low + reach.width())
                                              : given.high};
}

// How far the horizons are from touching. Operands meet the further out, the less this is.
double clearance(const Horizon &a, const Horizon &b) {
    const double between = a.axis.Angle(b.axis);
    double least = PI / 2;
    for (const double angle : {between, PI - between})
        for (const double touching : {std::abs(a.angle - b.angle), a.angle + b.angle})
            if (std::abs(angle - touching) > SAME_HORIZON)
                least = std::min(least, std::abs(angle - touching));
    return least;
}

} // namespace

void Extent::add(const PlacedSurface &placed, const Window &window) {
    const int direction = window[1].is_infinite() ? 1 : 0;
    const std::vector<Line> lines = lines_along(placed, direction, window[1 - direction]);
    for (const Line &line : lines)
        for (const double at : {0.0, window[direction].low, window[direction].high})
            if (!Precision::IsInfinite(at))
                finite.Add(line.origin.Translated(at * line.step));
    const gp_Dir first(lines.front().step);
    if (window[1 - direction].is_infinite()) {
        horizons.push_back(
            {first.Crossed(gp_Dir(lines_along(placed, 0, window[1]).front().step)), PI / 2});
        return;
    }
    // The tips of the lines of a cone lie on a circle about its axis.
    const gp_XYZ second = gp_Dir(lines[LINES / 3].step).XYZ() - first.XYZ();
    const gp_XYZ axis = second.Crossed(gp_Dir(lines[2 * LINES / 3].step).XYZ() - first.XYZ());
    const bool parallel = second.Modulus() <= SAME_HORIZON || axis.Modulus() <= gp::Resolution();
    const double angle = parallel ? 0 : first.Angle(gp_Dir(axis));
    horizons.push_back({parallel ? first : gp_Dir(axis), std::min(angle, PI - angle)});
}

void Extent::add(const Handle(Geom_Curve) & curve, const gp_Trsf &place, Range range) {
    for (const double at : {0.0, range.low, range.high})
        if (!Precision::IsInfinite(at))
            finite.Add(curve->Value(at).Transformed(place));
    // So far out, a hyperbola runs along its asymptotes.
    const double far_out = 20;
    for (const double at : {-far_out, far_out})
        horizons.push_back({gp_Dir(curve->DN(at, 1).Transformed(place)), 0});
}

Ball meeting_ball(const Extent &own, const Extent &other) {
    Bnd_Box hull = other.finite;
    if (!other.horizons.empty() || hull.IsVoid())
        hull.Add(own.finite);
    const gp_Pnt centre(0.5 * (hull.CornerMin().XYZ() + hull.CornerMax().XYZ()));
    const double radius = centre.Distance(hull.CornerMax());
    if (other.horizons.empty())
        return {centre, radius > Precision::Approximation() ? radius : POINT_RADIUS};
    double least = PI / 2;
    for (const Horizon &a : own.horizons)
        for (const Horizon &b : other.horizons)
            least = std::min(least, clearance(a, b));
    return {centre, std::max(LEAST_RADIUS, 4 * radius / std::sin(least))};
}

Window bounded(const PlacedSurface &placed, Window window, const Ball &ball) {
    const Window given = window;
    for (int k = 0; k < 2; k++) {
        if (!given[k].is_infinite())
            continue;
        Range reach{Precision::Infinite(), -Precision::Infinite()};
        for (const Line &line : lines_along(placed, k, given[1 - k])) {
            const Range part = within_ball(line, ball);
            reach = {std::min(reach.low, part.low), std::max(reach.high, part.high)};
        }
        window[k] = cut_off(given[k], reach);
    }
    return window;
}

Range bounded(const Handle(Geom_Curve) & curve, const gp_Trsf &place, Range range,
              const Ball &ball) {
    const auto at = [&](double t) { return curve->Value(t).Transformed(place); };
    if (curve->DN(0, 2).Magnitude() == 0)
        return cut_off(range, within_ball({at(0), curve->DN(0, 1).Transformed(place)}, ball));
    // A parabola or a hyperbola moves away from its apex all the way.
    const double beyond = BALL_MARGIN * ball.radius + at(0).Distance(ball.centre);
    double t = 1;
    for (int i = 0;
         i < MOST_DOUBLINGS && std::min(at(t).Distance(at(0)), at(-t).Distance(at(0))) < beyond;
         i++)
        t *= 2;
    return cut_off(range, {-t, t});
}

} // namespace mssi
