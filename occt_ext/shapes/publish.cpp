#include "shapes/publish.hxx"

#include "bridge/guard.hxx"
#include "result/compose.h"

#include <algorithm>
#include <cmath>
#include <deque>
#include <map>

namespace mssi {
namespace {

// A joint loses its pole, and so is C1, if that moves the curve by this share of the tolerance.
constexpr double SMOOTH_JOINT = 1e-3;

// How far in space the joint moves when the poles beside it decide it.
double joint_offset(const stroke &before, const stroke &after, int lane, int dimension) {
    const lanes &left = before.poles[before.degree - 1], &right = after.poles[1];
    const double share = (before.to - before.from) / (after.to - before.from);
    double offset = 0, width = 0;
    for (int k = lane; k < lane + dimension; k++) {
        const double step = right.at[k] - left.at[k];
        offset = std::hypot(offset, left.at[k] + share * step - after.poles[0].at[k]);
        width = std::hypot(width, step);
    }
    return width > 0 ? point_of(left).Distance(point_of(right)) * offset / width : HUGE_VAL;
}

// Some lanes of a track as a B-spline whose parameter starts at 0.
struct Spline {
    Spline(const Track &track, int lane, int dimension, double allowed) {
        const int degree = track.strokes.front().degree;
        knots.assign(degree + 1, 0);
        for (size_t i = 0; i < track.strokes.size(); i++) {
            const stroke &piece = track.strokes[i];
            const bool last = i + 1 == track.strokes.size();
            const double offset = last || degree < 2
                                      ? HUGE_VAL
                                      : joint_offset(piece, track.strokes[i + 1], lane, dimension);
            const int dropped = offset <= allowed ? 1 : 0;
            moved = std::max(moved, dropped ? offset : 0);
            for (int j = i > 0 ? 1 : 0; j <= degree - dropped; j++)
                poles.insert(poles.end(), piece.poles[j].at + lane,
                             piece.poles[j].at + lane + dimension);
            knots.insert(knots.end(), last ? degree + 1 : degree - dropped,
                         piece.to - track.first());
        }
        curve = {degree, dimension, poles.size() / dimension, knots.data(), poles.data()};
    }

    std::vector<double> knots, poles;
    mssi_curve curve{};
    double moved = 0;
};

template <class Place>
void set_place(Place &target, const lanes &place) {
    std::copy_n(place.at + LANE_XYZ, 3, target.xyz);
    std::copy_n(place.at + LANE_UV, 2, target.uv);
    std::copy_n(place.at + LANE_ST, 2, target.st);
}

struct Branch {
    const Spot *end;
    mssi_contact contact;
};

mssi_vertex_kind kind_of(const std::vector<Branch> &branches) {
    const mssi_vertex *source = branches.front().end->source;
    bool as_in_core = source && source->valence == branches.size(), on_edge = false, mixed = false;
    for (const Branch &branch : branches) {
        as_in_core = as_in_core && branch.end->source == source;
        on_edge = on_edge || branch.end->on_edge;
        mixed = mixed || branch.contact != branches.front().contact;
    }
    if (branches.size() > 2 || mixed || (as_in_core && source->kind == MSSI_VERTEX_SINGULAR))
        return MSSI_VERTEX_SINGULAR;
    if (on_edge)
        return MSSI_VERTEX_BOUNDARY;
    return source ? source->kind : MSSI_VERTEX_SEAM;
}

class Publisher {
  public:
    Publisher(const Draft &of, const mssi_options &given, mssi_occt_result &made)
        : draft(of), options(given), result(made) {}

    void run(const Labels &labels) {
        std::map<size_t, size_t> indices;
        std::vector<std::vector<Branch>> branches;
        for (size_t i = 0; i < draft.pieces.size(); i++) {
            std::array<size_t, 2> ends{};
            for (int end = 0; end < 2; end++) {
                ends[end] = indices.emplace(labels[i][end], indices.size()).first->second;
                branches.resize(indices.size());
                branches[ends[end]].push_back(
                    {&draft.pieces[i].ends[end], draft.pieces[i].contact});
            }
            add_segment(draft.pieces[i], ends);
        }
        for (const std::vector<Branch> &at_vertex : branches)
            add_vertex(at_vertex, kind_of(at_vertex));
        for (const Spot &point : draft.points)
            add_vertex({{&point, MSSI_CONTACT_TANGENTIAL}}, MSSI_VERTEX_ISOLATED);
        add_overlaps();
        for (const Doubt &doubt : draft.doubts) {
            unresolved.push_back(doubt.box);
            result.faces[MSSI_PART_UNRESOLVED].push_back(doubt.faces);
        }
        if (options.detail && !draft.sources.empty())
            add_mapper_graph(draft.sources.front().get());
        compose();
    }

  private:
    void add_segment(const Piece &piece, const std::array<size_t, 2> &ends) {
        mssi_segment segment = piece.source ? *piece.source : mssi_segment{};
        segment.start = ends[0];
        segment.end = ends[1];
        segment.contact = piece.contact;
        segment.length = piece.track.length();
        double moved = 0;
        const auto curve = [&](int lane, int dimension) {
            splines.emplace_back(piece.track, lane, dimension, SMOOTH_JOINT * options.tolerance);
            moved = std::max(moved, splines.back().moved);
            return &splines.back().curve;
        };
        segment.xyz = curve(LANE_XYZ, 3);
        segment.uv = curve(LANE_UV, 2);
        segment.st = curve(LANE_ST, 2);
        segment.error = piece.track.error + 2 * moved;
        became.emplace(piece.source, segments.size());
        segments.push_back(segment);
        result.faces[MSSI_PART_SEGMENT].push_back(piece.faces);
    }

    // The vertex lies amid its ends, and has the parameters of the first.
    void add_vertex(const std::vector<Branch> &branches, mssi_vertex_kind kind) {
        gp_XYZ offset;
        const Spot &first = *branches.front().end;
        for (const Branch &branch : branches) {
            offset += point_of(branch.end->place).XYZ() - point_of(first.place).XYZ();
            became.emplace(branch.end->source, vertices.size());
        }
        offset /= static_cast<double>(branches.size());
        mssi_vertex vertex{};
        vertex.kind = kind;
        vertex.valence = kind == MSSI_VERTEX_ISOLATED ? 0 : branches.size();
        set_place(vertex, lanes_of(point_of(first.place).XYZ() + offset,
                                   parameters_of(first.place, 0), parameters_of(first.place, 1)));
        vertex.error = first.error + offset.Modulus();
        vertices.push_back(vertex);
        result.faces[MSSI_PART_VERTEX].push_back(first.faces);
    }

    void add_overlaps() {
        outlines.resize(draft.areas.size());
        for (size_t i = 0; i < draft.pieces.size(); i++)
            for (const size_t area : draft.pieces[i].areas)
                if (outlines[area].empty() || outlines[area].back() != i)
                    outlines[area].push_back(i);
        for (size_t i = 0; i < draft.areas.size(); i++) {
            overlaps.push_back({outlines[i].size(), outlines[i].data(), {}, {}, {}});
            set_place(overlaps.back(), draft.areas[i].place);
            result.faces[MSSI_PART_OVERLAP].push_back(draft.areas[i].faces);
        }
    }

    [[nodiscard]] size_t index_of(const void *source) const {
        const auto found = became.find(source);
        return source && found != became.end() ? found->second : MSSI_NO_INDEX;
    }

    void add_mapper_graph(const mssi_result *source) {
        nodes = draft.nodes;
        for (mssi_node &node : nodes) {
            node.segment = index_of(mssi_result_segment(source, node.segment));
            node.vertex = index_of(mssi_result_vertex(source, node.vertex));
        }
        for (size_t i = 0; const mssi_edge *edge = mssi_result_edge(source, i); i++)
            edges.push_back(*edge);
    }

    void compose() {
        result_lists lists{vertices.size(),
                           segments.size(),
                           overlaps.size(),
                           unresolved.size(),
                           vertices.data(),
                           segments.data(),
                           overlaps.data(),
                           unresolved.data(),
                           draft.cells.size(),
                           nodes.size(),
                           edges.size(),
                           draft.cells.data(),
                           nodes.data(),
                           edges.data(),
                           {},
                           0};
        for (const Graph &source : draft.sources) {
            lists.work += mssi_result_work(source.get());
            for (size_t i = 0; i < std::size(lists.seconds); i++)
                lists.seconds[i] += mssi_result_seconds(source.get(), static_cast<mssi_stage>(i));
        }
        mssi_result *graph = nullptr;
        mssi_message message;
        const mssi_status status = mssi_private_compose(&lists, options.host, &graph, &message);
        if (!has_result(status))
            throw Failure(status, message.text);
        result.graph.reset(graph);
    }

    const Draft &draft;
    const mssi_options &options;
    mssi_occt_result &result;
    std::vector<mssi_vertex> vertices;
    std::vector<mssi_segment> segments;
    std::deque<Spline> splines;
    std::vector<mssi_overlap> overlaps;
    std::vector<std::vector<size_t>> outlines;
    std::vector<mssi_unresolved> unresolved;
    std::vector<mssi_node> nodes;
    std::vector<mssi_edge> edges;
    std::map<const void *, size_t> became; // the new index of a vertex or segment of the core
};

} // namespace

void publish(const Draft &draft, const Labels &labels, const mssi_options &options,
             mssi_occt_result &result) {
    Publisher(draft, options, result).run(labels);
}

} // namespace mssi
