#include "shapes/carrier.hxx"

#include "bridge/guard.hxx"

#include <Precision.hxx>

#include <algorithm>
#include <cmath>

namespace mssi {
namespace {

// Samples in each direction.
constexpr int SPEED_SAMPLES = 5, BOUND_SAMPLES = 16, SEED_SAMPLES = 24;

// Several seeds, since the nearest may lie on the wrong side of a seam.
constexpr int SEEDS = 8;
constexpr int NEWTON_STEPS = 20;

// Partial derivatives whose cross product is below this share of their squares span no plane.
constexpr double DEGENERATE = 1e-24;

// The reach of the other operand is widened, for the places between the samples, and so that no
// curve ends on a bound that was made up.
constexpr double BOUND_MARGIN = 1.25;

bool is_infinite(Range range) {
    return Precision::IsInfinite(range.low) || Precision::IsInfinite(range.high);
}

gp_XY sample_of(const Window &window, int i, int j, int samples) {
    return {window[0].at((i + 0.5) / samples), window[1].at((j + 0.5) / samples)};
}

// The part of the straight parameter lines in `direction` that can lie within the ball.
Range within_ball(const Geom_Surface &surface, int direction, Range across, const gp_Pnt &centre,
                  double radius) {
    Range reach{Precision::Infinite(), -Precision::Infinite()};
    for (int i = 0; i <= BOUND_SAMPLES; i++) {
        const double other = is_infinite(across) ? 0 : across.at((i + 0.5) / (BOUND_SAMPLES + 1));
        const auto at = [&](double along) {
            return direction == 0 ? surface.Value(along, other) : surface.Value(other, along);
        };
        const gp_Vec step(at(0), at(1));
        if (at(-1).Distance(at(0).Translated(-step)) > Precision::Approximation())
            throw Failure(MSSI_BAD_ARGUMENT, "is infinite along a curved direction; trim it");
        const double middle = gp_Vec(at(0), centre).Dot(step) / step.SquareMagnitude();
        const double half = BOUND_MARGIN * radius / step.Magnitude();
        reach = {std::min(reach.low, middle - half), std::max(reach.high, middle + half)};
    }
    return reach;
}

} // namespace

bool is_infinite(const Window &window) {
    return is_infinite(window[0]) || is_infinite(window[1]);
}

Window bounded(const Geom_Surface &surface, Window window, const Bnd_Box &other) {
    if (!is_infinite(window))
        return window;
    if (other.IsVoid() || other.IsOpen() || Precision::IsInfinite(other.SquareExtent()))
        throw Failure(MSSI_BAD_ARGUMENT, "is infinite, and so is the other; trim one of them");
    const gp_Pnt centre(0.5 * (other.CornerMin().XYZ() + other.CornerMax().XYZ()));
    const Window given = window;
    for (int k = 0; k < 2; k++) {
        if (!is_infinite(given[k]))
            continue;
        const Range reach =
            within_ball(surface, k, given[1 - k], centre, centre.Distance(other.CornerMax()));
        if (Precision::IsInfinite(given[k].low))
            window[k].low = std::min(reach.low, given[k].high - reach.width());
        if (Precision::IsInfinite(given[k].high))
            window[k].high = std::max(reach.high, given[k].low + reach.width());
    }
    return window;
}

Carrier::Carrier(const Handle(Geom_Surface) & of, const Window &part)
    : surface(untrimmed(of)), window(part) {
    for (int i = 0; i < SPEED_SAMPLES; i++)
        for (int j = 0; j < SPEED_SAMPLES; j++) {
            const gp_XY uv = sample_of(window, i, j, SPEED_SAMPLES);
            gp_Pnt here;
            gp_Vec along[2];
            surface->D1(uv.X(), uv.Y(), here, along[0], along[1]);
            if (!std::isfinite(here.X() + here.Y() + here.Z()))
                throw Failure(MSSI_NOT_FINITE, "a coordinate is NaN or infinite");
            for (int k = 0; k < 2; k++)
                speed[k] = std::max(speed[k], along[k].Magnitude());
        }
    if (!(speed[0] * window[0].width() > 0 && speed[1] * window[1].width() > 0))
        throw Failure(MSSI_DEGENERATE_SURFACE, "is a point or a curve");
}

gp_Vec Carrier::normal(const gp_XY &uv) const {
    gp_Pnt here;
    gp_Vec along[2];
    surface->D1(uv.X(), uv.Y(), here, along[0], along[1]);
    const gp_Vec product = along[0].Crossed(along[1]);
    return product.Magnitude() > gp::Resolution() ? product.Normalized() : gp_Vec();
}

double Carrier::period(int direction) const {
    if (direction == 0)
        return surface->IsUPeriodic() ? surface->UPeriod() : 0;
    return surface->IsVPeriodic() ? surface->VPeriod() : 0;
}

gp_XY Carrier::foot_near(const gp_Pnt &target, gp_XY guess) const {
    double previous = Precision::Infinite();
    for (int i = 0; i < NEWTON_STEPS; i++) {
        gp_Pnt here;
        gp_Vec u, v;
        surface->D1(guess.X(), guess.Y(), here, u, v);
        const gp_Vec offset(here, target);
        const double uu = u.Dot(u), uv = u.Dot(v), vv = v.Dot(v), area = uu * vv - uv * uv;
        if (area <= DEGENERATE * (uu + vv) * (uu + vv))
            break;
        const gp_XY step((vv * offset.Dot(u) - uv * offset.Dot(v)) / area,
                         (uu * offset.Dot(v) - uv * offset.Dot(u)) / area);
        const double moved = (step.X() * u + step.Y() * v).Magnitude();
        if (moved >= previous)
            break;
        previous = moved;
        guess += step;
    }
    return guess;
}

gp_XY Carrier::clamped(const gp_XY &uv) const {
    return {std::clamp(uv.X(), window[0].low, window[0].high),
            std::clamp(uv.Y(), window[1].low, window[1].high)};
}

gp_XY Carrier::foot(const gp_Pnt &target) const {
    using Seed = std::pair<double, gp_XY>;
    const auto seed_at = [&](const gp_XY &uv) { return Seed{point(uv).Distance(target), uv}; };
    const auto nearer = [](const Seed &a, const Seed &b) { return a.first < b.first; };
    std::vector<Seed> seeds;
    for (int i = 0; i < SEED_SAMPLES; i++)
        for (int j = 0; j < SEED_SAMPLES; j++)
            seeds.push_back(seed_at(sample_of(window, i, j, SEED_SAMPLES)));
    std::partial_sort(seeds.begin(), seeds.begin() + SEEDS, seeds.end(), nearer);
    Seed best = seeds.front();
    for (int i = 0; i < SEEDS; i++) {
        gp_XY found = foot_near(target, seeds[i].second);
        for (int k = 0; k < 2; k++)
            if (const double turn = period(k); turn > 0)
                found.ChangeCoord(k + 1) -=
                    turn * std::round((found.Coord(k + 1) - window[k].at(0.5)) / turn);
        best = std::min(best, seed_at(clamped(found)), nearer);
    }
    return best.second;
}

} // namespace mssi
