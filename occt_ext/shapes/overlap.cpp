#include "shapes/overlap.hxx"

#include "shapes/draft.hxx"

#include <algorithm>
#include <cmath>
#include <map>

namespace mssi {
namespace {

// An edge is followed in this many steps each way, and where it leaves is found by halving.
constexpr int STEPS = 16, HALVINGS = 44;

// An edge may cross the other surface's seams again and again, but not without end.
constexpr int DEEPEST = 12;

constexpr double FIT_SHARE = 0.25;

// A point inside is sought ever closer to a border, by this factor each time.
constexpr double APPROACH = 0.25;

// One edge, in space and on both surfaces.
class Shadow {
  public:
    Shadow(const Coincidence &of, int own_side, const Rim &rim)
        : faces(of), side(own_side), own(of.sheets[side]->carrier),
          other(of.sheets[1 - side]->carrier), edge(rim.track) {
        by_length();
    }

    void add_parts(std::vector<Track> borders, std::vector<Track> &parts) {
        Outline::Obstacles obstacles;
        for (Track &border : borders) {
            for (stroke &piece : border.strokes)
                for (lanes &pole : piece.poles)
                    pole = lanes_of({}, parameters_of(pole, side), {});
            obstacles.push_back(&border);
        }
        const std::vector<double> cuts =
            faces.sheets[side]->outline.cuts_across(edge, 0, obstacles);
        const auto on_other = [&](size_t i) {
            const double middle = 0.5 * (cuts[i - 1] + cuts[i]);
            return lands(middle, other.foot(point(middle)));
        };
        // Where the edge only touches a border, it goes on uncut.
        for (size_t first = 1, last = 1; first < cuts.size(); first = ++last) {
            while (last + 1 < cuts.size() && on_other(last) && on_other(last + 1))
                last++;
            follow({cuts[first - 1], cuts[last]}, 0, parts);
        }
    }

  private:
    // Trimming takes a track's parameter for its length.
    void by_length() {
        double length = 0;
        for (int i = 0; i < STEPS; i++)
            length += own.point(parameters_of(edge.at_share(1.0 * i / STEPS), 0))
                          .Distance(own.point(parameters_of(edge.at_share((i + 1.0) / STEPS), 0)));
        const double first = edge.first();
        const double speed = std::max(length, faces.tolerance) / (edge.last() - first);
        for (stroke &piece : edge.strokes) {
            piece.from = (piece.from - first) * speed;
            piece.to = (piece.to - first) * speed;
        }
    }

    [[nodiscard]] gp_Pnt point(double parameter) const {
        return own.point(parameters_of(edge.at(parameter), 0));
    }

    // Records the foot if the edge is on the other surface there.
    bool lands(double parameter, const gp_XY &guess) {
        const gp_XY foot = other.foot_near(point(parameter), guess);
        const gp_XY beyond = foot - other.clamped(foot);
        const bool within = std::abs(beyond.X()) * other.speed[0] <= faces.tolerance &&
                            std::abs(beyond.Y()) * other.speed[1] <= faces.tolerance;
        if (!within ||
            other.point(foot).Distance(point(parameter)) > faces.contact + faces.tolerance)
            return false;
        feet[parameter] = foot;
        return true;
    }

    // How far towards `end` the edge stays on the other surface, on this side of its seams.
    double march(double start, double end) {
        double reached = start;
        for (int i = 1; i <= STEPS; i++) {
            double lost = i == STEPS ? end : start + (end - start) * i / STEPS;
            if (lands(lost, feet.at(reached))) {
                reached = lost;
                continue;
            }
            for (int halving = 0; halving < HALVINGS; halving++) {
                const double middle = 0.5 * (reached + lost);
                (lands(middle, feet.at(reached)) ? reached : lost) = middle;
            }
            break;
        }
        return reached;
    }

    void follow(Range range, int depth, std::vector<Track> &parts) {
        const double middle = range.at(0.5), shortest = SAME_POINT * faces.tolerance;
        feet.clear();
        if (range.width() <= shortest || depth == DEEPEST ||
            !lands(middle, other.foot(point(middle))))
            return;
        const Range found{march(middle, range.low), march(middle, range.high)};
        if (found.width() > shortest)
            parts.push_back(fitted(found));
        follow({range.low, found.low}, depth + 1, parts);
        follow({found.high, range.high}, depth + 1, parts);
    }

    [[nodiscard]] Track fitted(Range range) const {
        double gap = 0;
        const auto value = [&](double parameter) {
            const auto guess = feet.lower_bound(std::min(parameter, range.high));
            const gp_XY uv = parameters_of(edge.at(parameter), 0);
            const gp_Pnt here = own.point(uv);
            const gp_XY foot = other.foot_near(here, guess->second);
            gap = std::max(gap, other.point(foot).Distance(here));
            return side == 0 ? lanes_of(here, uv, foot) : lanes_of(here, foot, uv);
        };
        std::vector<double> breaks{range.low};
        for (const stroke &piece : edge.part(range.low, range.high).strokes)
            breaks.push_back(std::min(piece.to, range.high));
        Track track = fit_track({value, breaks, 1, scale_of(*faces.sheets[0], *faces.sheets[1]),
                                 FIT_SHARE * faces.tolerance});
        track.error += gap;
        return track;
    }

    const Coincidence &faces;
    int side;
    const Carrier &own, &other;
    Track edge;
    std::map<double, gp_XY> feet;
};

bool well_inside(const Coincidence &faces, int side, const gp_XY &uv) {
    const Sheet &sheet = *faces.sheets[side];
    if (sheet.outline.touch(uv, faces.contact))
        return false;
    // Not IsEqual(), which with a tolerance of 0 is never true in OCCT 8.
    return sheet.trimmed ? sheet.outline.encloses(uv)
                         : (sheet.carrier.clamped(uv) - uv).SquareModulus() == 0;
}

std::optional<lanes> inside_both(const Coincidence &faces, const gp_XY &uv, const gp_XY &guess) {
    if (!well_inside(faces, 0, uv))
        return std::nullopt;
    const gp_Pnt point = faces.sheets[0]->carrier.point(uv);
    const Carrier &other = faces.sheets[1]->carrier;
    const gp_XY st = other.foot_near(point, guess);
    if (other.point(st).Distance(point) > faces.contact + faces.tolerance ||
        !well_inside(faces, 1, st))
        return std::nullopt;
    return lanes_of(point, uv, st);
}

} // namespace

lanes scale_of(const Sheet &a, const Sheet &b) {
    return lanes_of({1, 1, 1}, {a.carrier.speed[0], a.carrier.speed[1]},
                    {b.carrier.speed[0], b.carrier.speed[1]});
}

std::vector<Track> edges_in_overlap(const Coincidence &faces, const std::vector<Track> &borders) {
    std::vector<Track> parts;
    for (int side = 0; side < 2; side++)
        for (const Rim &rim : faces.sheets[side]->outline.rims())
            if (rim.open && !faces.sheets[side]->on_window(rim))
                Shadow(faces, side, rim).add_parts(borders, parts);
    return parts;
}

std::optional<lanes> point_in_overlap(const Coincidence &faces, const lanes &guess,
                                      const std::vector<const Track *> &borders) {
    if (auto found = inside_both(faces, parameters_of(guess, 0), parameters_of(guess, 1)))
        return found;
    const std::array<double, 2> &speed = faces.sheets[0]->carrier.speed;
    const gp_XY ways[] = {
        {1 / speed[0], 0}, {-1 / speed[0], 0}, {0, 1 / speed[1]}, {0, -1 / speed[1]}};
    for (const Track *border : borders) {
        const lanes middle = border->at_share(0.5);
        double step = border->length();
        while ((step *= APPROACH) > faces.tolerance)
            for (const gp_XY &way : ways)
                if (auto found = inside_both(faces, parameters_of(middle, 0) + step * way,
                                             parameters_of(middle, 1)))
                    return found;
    }
    return std::nullopt;
}

} // namespace mssi
