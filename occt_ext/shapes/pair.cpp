#include "shapes/pair.hxx"

#include "bridge/guard.hxx"
#include "shapes/overlap.hxx"

#include <algorithm>
#include <cmath>

namespace mssi {
namespace {

// Refitting the parameter curves takes the first share of what the core left of the tolerance, and
// at least the second share of all of it.
constexpr double REFIT_SHARE = 0.25, LEAST_REFIT_SHARE = 1e-3;

// An edge that is t off its face meets the other surface t / sin(angle) further on. Below this sine
// the place says too little to join by. At a free edge the curve may really end, so less is risked.
constexpr double LEAST_SINE = 0.01, LEAST_FREE_SINE = 0.5;

// The default contact distance stays below this share of the narrower face. Files have tolerances
// of a tenth of a face, at which every crossing would look like a touch.
constexpr double WIDEST_CONTACT = 1e-3;

// Surfaces that meet at a larger angle do not merely touch.
constexpr double CLEAR_SINE = 0.1;

std::vector<double> breaks_of(const mssi_curve &curve) {
    std::vector<double> breaks(curve.knots, curve.knots + curve.pole_count + curve.degree + 1);
    breaks.erase(std::unique(breaks.begin(), breaks.end()), breaks.end());
    return breaks;
}

class Trimmer {
  public:
    Trimmer(const SheetPair &of, const mssi_options &options)
        : pair(of), a(*of.sheets[0]), b(*of.sheets[1]), tolerance(options.tolerance),
          contact(options.contact) {}

    Draft run(Graph answer) {
        graph = answer.get();
        draft.sources.push_back(std::move(answer));
        for (size_t i = 0; const mssi_segment *segment = mssi_result_segment(graph, i); i++)
            add_track(track_of(*segment), segment);
        for (size_t i = 0; const mssi_vertex *vertex = mssi_result_vertex(graph, i); i++)
            if (vertex->valence == 0 || a.trimmed || b.trimmed)
                add_vertex(*vertex);
        if (a.trimmed || b.trimmed)
            add_trimmed_overlap();
        else
            add_overlaps();
        for (size_t i = 0; const mssi_unresolved *box = mssi_result_unresolved(graph, i); i++)
            add_doubt(*box);
        for (size_t i = 0; const mssi_cell *cell = mssi_result_cell(graph, i); i++)
            add_cell(*cell);
        for (size_t i = 0; const mssi_node *node = mssi_result_node(graph, i); i++) {
            draft.nodes.push_back(*node);
            take_back(a, draft.nodes.back().uv);
            take_back(b, draft.nodes.back().st);
        }
        return std::move(draft);
    }

  private:
    template <class Place>
    [[nodiscard]] lanes original(const Place &place) const {
        return lanes_of({place.xyz[0], place.xyz[1], place.xyz[2]}, a.original(place.uv),
                        b.original(place.st));
    }

    [[nodiscard]] Track track_of(const mssi_segment &segment) const {
        const auto value = [&](double parameter) {
            mssi_cell place{};
            mssi_curve_point(segment.xyz, parameter, place.xyz);
            mssi_curve_point(segment.uv, parameter, place.uv);
            mssi_curve_point(segment.st, parameter, place.st);
            return original(place);
        };
        const double error = segment.error + std::max(a.error, b.error);
        Track track =
            fit_track({value, breaks_of(*segment.xyz), segment.xyz->degree, scale_of(a, b),
                       std::max(REFIT_SHARE * (tolerance - error), LEAST_REFIT_SHARE * tolerance)});
        track.error += error;
        return track;
    }

    [[nodiscard]] Spot spot_at(const lanes &place, const mssi_vertex *source, double error) const {
        Spot spot{place, pair.faces, source, error, error + tolerance};
        bool free = false;
        for (int side = 0; side < 2; side++) {
            const std::optional<Touch> touch =
                pair.sheets[side]->outline.touch(parameters_of(place, side), error + tolerance);
            if (!touch)
                continue;
            const gp_Vec normal =
                pair.sheets[1 - side]->carrier.normal(parameters_of(place, 1 - side));
            const bool alone = touch->rim->open && !pair.is_shared(side, touch->rim->edge);
            const double sine = std::max(alone ? LEAST_FREE_SINE : LEAST_SINE,
                                         std::abs(normal.Dot(touch->direction)));
            spot.reach = std::max(spot.reach, (touch->tolerance + error) / sine);
            spot.looseness = std::max(spot.looseness, pair.sheets[side]->looseness);
            spot.on_edge = spot.on_edge || touch->rim->open;
            free = free || alone;
        }
        spot.continues = spot.on_edge && !free;
        return spot;
    }

    [[nodiscard]] bool holds(const lanes &place, int side, double slack) const {
        const Sheet &sheet = *pair.sheets[side];
        const gp_XY uv = parameters_of(place, side);
        return !sheet.trimmed || sheet.outline.encloses(uv) || sheet.outline.touch(uv, slack);
    }

    void add_point(const lanes &place, const mssi_vertex *source, double error, double reach) {
        if (!holds(place, 0, error + reach) || !holds(place, 1, error + reach))
            return;
        draft.points.push_back(spot_at(place, source, error));
        draft.points.back().reach = std::max(draft.points.back().reach, reach);
    }

    void add_vertex(const mssi_vertex &vertex) {
        const lanes place = original(vertex);
        for (const gp_XY &first : a.turns)
            for (const gp_XY &second : b.turns)
                add_point(lanes_of(point_of(place), parameters_of(place, 0) + first,
                                   parameters_of(place, 1) + second),
                          &vertex, vertex.error + std::max(a.error, b.error), tolerance);
    }

    void add_track(const Track &track, const mssi_segment *source) {
        for (const gp_XY &first : a.turns)
            for (const gp_XY &second : b.turns) {
                Track copy = track;
                copy.shift(0, first);
                copy.shift(1, second);
                trim(copy, source);
                if (source && source->contact == MSSI_CONTACT_OVERLAP)
                    overlap_borders.push_back(std::move(copy));
            }
    }

    // The window of a sheet that is not trimmed holds all of the track, whatever rounding says.
    [[nodiscard]] std::vector<Stretch> kept_by(const Track &track, int side) const {
        const Sheet &sheet = *pair.sheets[side];
        if (sheet.trimmed)
            return sheet.outline.keep(track, side);
        return {{track.first(), track.last(), sheet.outline.runs_along(track, side)}};
    }

    void trim(const Track &track, const mssi_segment *source) {
        const size_t first_piece = draft.pieces.size();
        const std::vector<Stretch> in_b = kept_by(track, 1);
        for (const Stretch &one : kept_by(track, 0))
            for (const Stretch &other : in_b) {
                const Stretch both{std::max(one.from, other.from), std::min(one.to, other.to),
                                   std::max(one.along, other.along)};
                const bool whole = both.from == track.first() && both.to == track.last();
                if (whole || both.to - both.from > SAME_POINT * tolerance)
                    add_piece(track, both, source);
                else if (both.from - both.to < SAME_POINT * tolerance)
                    add_point(track.at(both.from), nullptr, track.error, SAME_POINT * tolerance);
            }
        for (const Sheet *sheet : pair.sheets)
            if (sheet->trimmed)
                for (const Foot &corner : sheet->outline.corners_on(track))
                    add_point(track.at(corner.parameter), nullptr, track.error, corner.distance);
        if (draft.pieces.size() > first_piece + 1)
            rejoin_loop(draft.pieces[first_piece]);
        for (size_t i = first_piece; i < draft.pieces.size() && a.reversed != b.reversed; i++) {
            draft.pieces[i].track.reverse();
            std::swap(draft.pieces[i].ends[0], draft.pieces[i].ends[1]);
        }
    }

    void add_piece(const Track &track, const Stretch &range, const mssi_segment *source) {
        Piece piece;
        piece.track = track.part(range.from, range.to);
        piece.faces = pair.faces;
        piece.contact = source ? source->contact : MSSI_CONTACT_OVERLAP;
        piece.source = source;
        piece.along = range.along;
        const bool uncut[2] = {range.from<track.first() + tolerance, range.to> track.last() -
                               tolerance};
        for (int end = 0; end < 2; end++) {
            const mssi_vertex *vertex =
                source && uncut[end] ? mssi_result_vertex(graph, end ? source->end : source->start)
                                     : nullptr;
            piece.ends[end] = spot_at(piece.track.end(end), vertex, track.error);
        }
        draft.pieces.push_back(std::move(piece));
    }

    // The vertex at which a loop happens to start is needless once an edge has cut the loop.
    void rejoin_loop(Piece &first) {
        Piece &last = draft.pieces.back();
        const mssi_vertex *start = first.ends[0].source;
        if (!start || start != last.ends[1].source || start->kind != MSSI_VERTEX_REGULAR ||
            (first.along > 0) != (last.along > 0))
            return;
        last.track.append(first.track);
        last.ends[1] = first.ends[1];
        first = std::move(last);
        draft.pieces.pop_back();
    }

    void add_overlaps() {
        for (size_t i = 0; const mssi_overlap *overlap = mssi_result_overlap(graph, i); i++) {
            draft.areas.push_back({original(*overlap), pair.faces});
            for (size_t k = 0; k < overlap->segment_count; k++)
                for (Piece &piece : draft.pieces)
                    if (piece.source == mssi_result_segment(graph, overlap->segments[k]))
                        piece.areas.push_back(i);
        }
    }

    // Edges cut the surfaces' overlaps, and bound what is left. All of that counts as one.
    void add_trimmed_overlap() {
        if (mssi_result_overlap_count(graph) == 0)
            return;
        const Coincidence faces{pair.sheets, tolerance, contact};
        for (const Track &track : edges_in_overlap(faces, overlap_borders))
            add_track(track, nullptr);
        std::vector<const Track *> borders;
        for (const Piece &piece : draft.pieces)
            if (piece.contact == MSSI_CONTACT_OVERLAP)
                borders.push_back(&piece.track);
        const std::optional<lanes> inside =
            point_in_overlap(faces, original(*mssi_result_overlap(graph, 0)), borders);
        if (inside)
            draft.areas.push_back({*inside, pair.faces});
        for (Piece &piece : draft.pieces)
            if (piece.contact == MSSI_CONTACT_OVERLAP && inside)
                piece.areas.push_back(0);
            else if (piece.contact == MSSI_CONTACT_OVERLAP)
                piece.contact = MSSI_CONTACT_TANGENTIAL; // the faces merely abut
    }

    static void take_back(const Sheet &sheet, double parameters[2]) {
        sheet.original(parameters).Coord(parameters[0], parameters[1]);
    }

    static bool take_back_box(const Sheet &sheet, double box[2][2]) {
        take_back(sheet, box[0]);
        take_back(sheet, box[1]);
        return !sheet.trimmed ||
               std::any_of(sheet.turns.begin(), sheet.turns.end(), [&](const gp_XY &turn) {
                   return sheet.outline.may_meet({{{box[0][0] + turn.X(), box[1][0] + turn.X()},
                                                   {box[0][1] + turn.Y(), box[1][1] + turn.Y()}}});
               });
    }

    void add_doubt(mssi_unresolved box) {
        if (take_back_box(a, box.uv) && take_back_box(b, box.st))
            draft.doubts.push_back({box, pair.faces});
    }

    void add_cell(mssi_cell cell) {
        for (double *parameters : {+cell.uv, +cell.uv_box[0], +cell.uv_box[1]})
            take_back(a, parameters);
        for (double *parameters : {+cell.st, +cell.st_box[0], +cell.st_box[1]})
            take_back(b, parameters);
        draft.cells.push_back(cell);
    }

    const SheetPair &pair;
    const Sheet &a, &b;
    double tolerance, contact;
    const mssi_result *graph = nullptr;
    std::vector<Track> overlap_borders;
    Draft draft;
};

double default_contact(const SheetPair &pair, double tolerance) {
    double gap = 0, narrowest = HUGE_VAL;
    for (const Sheet *sheet : pair.sheets) {
        gap = std::max({gap, sheet->looseness, 2 * sheet->error});
        for (int k = 0; k < 2; k++)
            narrowest =
                std::min(narrowest, sheet->carrier.speed[k] * sheet->carrier.window[k].width());
    }
    return std::max(tolerance, std::min(gap, WIDEST_CONTACT * narrowest));
}

bool has_isolated_point(const mssi_result *graph) {
    for (size_t i = 0; const mssi_vertex *vertex = mssi_result_vertex(graph, i); i++)
        if (vertex->valence == 0)
            return true;
    return false;
}

std::ptrdiff_t clear_crossings(const SheetPair &pair, const Draft &draft) {
    return std::count_if(draft.pieces.begin(), draft.pieces.end(), [&](const Piece &piece) {
        const lanes middle = piece.track.at_share(0.5);
        const gp_Vec first = pair.sheets[0]->carrier.normal(parameters_of(middle, 0));
        const gp_Vec second = pair.sheets[1]->carrier.normal(parameters_of(middle, 1));
        return first.CrossMagnitude(second) > CLEAR_SINE;
    });
}

} // namespace

Draft intersect_sheets(const SheetPair &pair, const mssi_options &options) {
    const auto with_contact = [&](double contact) {
        mssi_options own = options;
        own.contact = contact;
        return Trimmer(pair, own).run(
            core_intersection(pair.sheets[0]->core, pair.sheets[1]->core, &own));
    };
    if (options.contact != MSSI_CONTACT_AS_TOLERANCE)
        return with_contact(options.contact);
    const double contact = default_contact(pair, options.tolerance);
    Draft loose = with_contact(contact);
    const bool doubted = !loose.doubts.empty();
    if (contact == options.tolerance ||
        !(doubted || has_isolated_point(loose.sources.front().get())))
        return loose;
    // Tolerances only bound the gaps. That much contact may blur the answer, or take a short
    // crossing for a touch, where less does not.
    Draft tight = with_contact(options.tolerance);
    const bool better = doubted ? tight.doubts.empty()
                                : clear_crossings(pair, tight) > clear_crossings(pair, loose);
    return std::move(better ? tight : loose);
}

} // namespace mssi
