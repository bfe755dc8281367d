#include "shapes/join.hxx"

#include "shapes/neighbours.hxx"

#include <algorithm>
#include <map>
#include <numeric>
#include <tuple>

namespace mssi {
namespace {

// Two pieces are one curve if their ends agree, and these shares of one lie on the other.
constexpr double TWIN_SAMPLES[] = {0.5, 0.2, 0.8};

// A piece whose ends are joined is a loop only if it is this many times longer than their gap.
constexpr double LEAST_LOOP = 2;

// Files understate their tolerances, by up to about this factor. That is risked only where another
// face must go on.
constexpr double UNDERSTATED = 4;

double looseness_of(const Spot &spot) {
    return spot.looseness * (spot.continues ? UNDERSTATED : 1);
}

double gap_between(const Spot &a, const Spot &b) {
    return point_of(a.place).Distance(point_of(b.place));
}

template <class Item, class Keep>
void filter(std::vector<Item> &items, Keep keep) {
    std::vector<Item> kept;
    for (size_t i = 0; i < items.size(); i++)
        if (keep(i))
            kept.push_back(std::move(items[i]));
    items = std::move(kept);
}

// End 2 i is the start of piece i, and 2 i + 1 its end.
class Clusters {
  public:
    explicit Clusters(size_t ends) : parents(ends), sizes(ends, 1) {
        std::iota(parents.begin(), parents.end(), 0);
    }
    size_t root(size_t end) {
        while (parents[end] != end)
            end = parents[end] = parents[parents[end]];
        return end;
    }
    size_t size(size_t end) {
        return sizes[root(end)];
    }
    void unite(size_t a, size_t b) {
        const auto [low, high] = std::minmax({root(a), root(b)});
        if (low == high)
            return;
        parents[high] = low;
        sizes[low] += sizes[high];
    }

  private:
    std::vector<size_t> parents, sizes;
};

class Joiner {
  public:
    Joiner(Draft &of, double tolerance)
        : draft(of), pieces(of.pieces), tight(SAME_POINT * tolerance) {}

    Labels run() {
        cut_at_foreign_ends();
        drop_twins();
        Labels labels = weld();
        drop_collapsed(labels);
        drop_covered_points();
        doubt_loose_ends(labels);
        return labels;
    }

  private:
    [[nodiscard]] double width(const Piece &piece) const {
        return std::max(piece.along, piece.track.error) + tight;
    }

    [[nodiscard]] bool is_loop(const Piece &piece) const {
        return piece.track.length() >
               LEAST_LOOP * gap_between(piece.ends[0], piece.ends[1]) + tight;
    }

    [[nodiscard]] std::vector<Bnd_Box> piece_boxes() const {
        std::vector<Bnd_Box> boxes;
        for (const Piece &piece : pieces) {
            boxes.push_back(piece.track.box());
            boxes.back().Enlarge(width(piece));
        }
        return boxes;
    }

    [[nodiscard]] std::vector<Bnd_Box> boxes_of(const std::vector<Spot> &spots) const {
        std::vector<Bnd_Box> boxes(spots.size());
        for (size_t i = 0; i < spots.size(); i++) {
            boxes[i].Add(point_of(spots[i].place));
            boxes[i].Enlarge(std::max(spots[i].reach, looseness_of(spots[i])) + tight);
        }
        return boxes;
    }

    [[nodiscard]] std::vector<Spot> all_ends() const {
        std::vector<Spot> ends;
        for (const Piece &piece : pieces)
            ends.insert(ends.end(), piece.ends.begin(), piece.ends.end());
        return ends;
    }

    // A curve along an edge is met by the curves of the neighbouring faces, and its twin there may
    // be cut elsewhere.
    void cut_at_foreign_ends() {
        const std::vector<Spot> ends = all_ends();
        std::map<size_t, std::vector<double>> cuts;
        for (const auto &[i, j] : neighbours(piece_boxes(), boxes_of(ends))) {
            if (pieces[i].along == 0 || j / 2 == i)
                continue;
            const double reach = width(pieces[i]) + width(pieces[j / 2]);
            const Spot &foreign = ends[j];
            const Foot foot = pieces[i].track.foot(point_of(foreign.place), reach);
            const auto is_end = [&](const Spot &end) {
                return gap_between(end, foreign) <= reach + std::min(end.reach, foreign.reach);
            };
            if (foot.distance < reach &&
                std::none_of(pieces[i].ends.begin(), pieces[i].ends.end(), is_end))
                cuts[i].push_back(foot.parameter);
        }
        for (auto &[i, parameters] : cuts) {
            std::sort(parameters.rbegin(), parameters.rend());
            for (const double parameter : parameters)
                cut(i, parameter);
        }
    }

    void cut(size_t i, double parameter) {
        Piece rest = pieces[i];
        const double margin = 2 * width(rest);
        if (parameter < rest.track.first() + margin || parameter > rest.track.last() - margin)
            return;
        pieces[i].track = rest.track.part(rest.track.first(), parameter);
        rest.track = rest.track.part(parameter, rest.track.last());
        pieces[i].ends[1] =
            rest.ends[0] = {rest.track.end(0), rest.faces, nullptr, rest.track.error, margin, true};
        pieces.push_back(std::move(rest));
    }

    [[nodiscard]] bool are_twins(const Piece &a, const Piece &b) const {
        if (a.faces == b.faces && a.source && b.source && a.source != b.source)
            return false; // the core has told them apart
        const double reach = width(a) + width(b);
        const auto agree = [&](int first, int second) {
            return gap_between(a.ends[first], b.ends[second]) <=
                   reach + a.ends[first].reach + b.ends[second].reach;
        };
        if (!(agree(0, 0) && agree(1, 1)) && !(agree(0, 1) && agree(1, 0)))
            return false;
        const auto lies_on = [&](const Piece &one, const Piece &other) {
            return std::all_of(std::begin(TWIN_SAMPLES), std::end(TWIN_SAMPLES), [&](double share) {
                return other.track.foot(point_of(one.track.at_share(share)), reach).distance <
                       reach;
            });
        };
        return lies_on(a, b) && lies_on(b, a);
    }

    // Of twins, the one with the closer contact says more.
    void drop_twins() {
        std::vector<bool> dropped(pieces.size());
        const std::vector<Bnd_Box> boxes = piece_boxes();
        for (const auto &[i, j] : neighbours(boxes, boxes)) {
            if (i >= j || dropped[i] || dropped[j] || !are_twins(pieces[i], pieces[j]))
                continue;
            const bool second_wins = pieces[j].contact > pieces[i].contact;
            Piece &kept = pieces[second_wins ? j : i], &twin = pieces[second_wins ? i : j];
            dropped[second_wins ? i : j] = true;
            kept.areas.insert(kept.areas.end(), twin.areas.begin(), twin.areas.end());
            kept.along = std::max({kept.along, twin.along, tight});
            for (Spot &end : kept.ends)
                end.reach += width(kept) + width(twin);
        }
        filter(pieces, [&](size_t i) { return !dropped[i]; });
    }

    // First the ends that coincide. Then, nearest first, the gaps that edges' tolerances leave:
    // between two vertices that both lack a branch, then from a lone end to any vertex. Files
    // understate some edges' tolerances, so last come two lone ends within those of their faces.
    [[nodiscard]] Labels weld() const {
        const std::vector<Spot> ends = all_ends();
        const std::vector<Bnd_Box> boxes = boxes_of(ends);
        Clusters clusters(ends.size());
        std::map<const mssi_vertex *, size_t> first_at;
        for (size_t i = 0; i < ends.size(); i++)
            if (ends[i].source)
                clusters.unite(i, first_at.emplace(ends[i].source, i).first->second);
        std::vector<std::tuple<double, size_t, size_t>> gaps, wide_gaps;
        for (const auto &[i, j] : neighbours(boxes, boxes)) {
            const double gap = gap_between(ends[i], ends[j]);
            if (i >= j || (i / 2 == j / 2 && !is_loop(pieces[i / 2])))
                continue;
            if (gap <= tight)
                clusters.unite(i, j);
            else if (gap <= ends[i].reach + ends[j].reach + tight)
                gaps.emplace_back(gap, i, j);
            else if (gap <= looseness_of(ends[i]) + looseness_of(ends[j]))
                wide_gaps.emplace_back(gap, i, j);
        }
        const auto reaches = [&](size_t lone, size_t other, double gap) {
            return clusters.size(lone) == 1 &&
                   gap <= 2 * ends[lone].reach + ends[other].looseness + tight;
        };
        std::sort(gaps.begin(), gaps.end());
        for (const auto &[gap, i, j] : gaps)
            if (clusters.size(i) % 2 == 1 && clusters.size(j) % 2 == 1)
                clusters.unite(i, j);
        for (const auto &[gap, i, j] : gaps)
            if (reaches(i, j, gap) || reaches(j, i, gap))
                clusters.unite(i, j);
        std::sort(wide_gaps.begin(), wide_gaps.end());
        for (const auto &[gap, i, j] : wide_gaps)
            if (clusters.size(i) == 1 && clusters.size(j) == 1)
                clusters.unite(i, j);
        Labels labels;
        for (size_t i = 0; i < pieces.size(); i++)
            labels.push_back({clusters.root(2 * i), clusters.root(2 * i + 1)});
        return labels;
    }

    void drop_collapsed(Labels &labels) {
        std::vector<bool> kept;
        for (size_t i = 0; i < pieces.size(); i++) {
            const Piece &piece = pieces[i];
            kept.push_back(labels[i][0] != labels[i][1] || is_loop(piece));
            if (!kept.back())
                draft.points.push_back(piece.ends[0]);
        }
        filter(pieces, [&](size_t i) { return kept[i]; });
        filter(labels, [&](size_t i) { return kept[i]; });
    }

    void drop_covered_points() {
        std::vector<Spot> &points = draft.points;
        const std::vector<Bnd_Box> boxes = boxes_of(points);
        std::vector<bool> covered(points.size());
        for (const auto &[i, j] : neighbours(boxes, piece_boxes())) {
            const double reach = points[i].reach + width(pieces[j]);
            covered[i] = covered[i] ||
                         pieces[j].track.foot(point_of(points[i].place), reach).distance < reach;
        }
        const std::vector<Spot> ends = all_ends();
        const auto same = [&](const Spot &a, const Spot &b) {
            return gap_between(a, b) <= a.reach + b.reach + tight;
        };
        for (const auto &[i, j] : neighbours(boxes, boxes_of(ends)))
            covered[i] = covered[i] || same(points[i], ends[j]);
        for (const auto &[i, j] : neighbours(boxes, boxes))
            covered[j] = covered[j] || (i < j && same(points[i], points[j]));
        filter(points, [&](size_t i) { return !covered[i]; });
    }

    // A crossing that runs into an edge between two faces must go on in the next face.
    void doubt_loose_ends(const Labels &labels) {
        std::map<size_t, int> valences;
        for (const auto &ends : labels)
            for (const size_t label : ends)
                valences[label]++;
        for (size_t i = 0; i < pieces.size(); i++)
            for (int end = 0; end < 2; end++) {
                const Piece &piece = pieces[i];
                if (valences[labels[i][end]] > 1 || !piece.ends[end].continues || piece.along > 0 ||
                    piece.contact != MSSI_CONTACT_TRANSVERSAL)
                    continue;
                const double *at = piece.ends[end].place.at + LANE_UV;
                draft.doubts.push_back({{{{at[0], at[1]}, {at[0], at[1]}},
                                         {{at[2], at[3]}, {at[2], at[3]}},
                                         MSSI_DOUBT_TOPOLOGY},
                                        piece.faces});
            }
    }

    Draft &draft;
    std::vector<Piece> &pieces;
    double tight;
};

} // namespace

Labels core_labels(const Draft &draft) {
    std::map<const mssi_vertex *, size_t> known;
    const auto label = [&](const Spot &end) {
        return known.emplace(end.source, known.size()).first->second;
    };
    Labels labels;
    for (const Piece &piece : draft.pieces)
        labels.push_back({label(piece.ends[0]), label(piece.ends[1])});
    return labels;
}

Labels join(Draft &draft, double tolerance) {
    return Joiner(draft, tolerance).run();
}

} // namespace mssi
