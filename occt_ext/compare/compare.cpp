// The calls that run both intersectors.
#include "bridge/guard.hxx"
#include "compare/answer_shapes.hxx"
#include "compare/comparison.hxx"
#include "compare/isolation.hxx"
#include "compare/peer.hxx"
#include "compare/stopwatch.hxx"

#include <BRepBndLib.hxx>
#include <BRepTools.hxx>
#include <BRep_Tool.hxx>
#include <Bnd_Box.hxx>
#include <Geom_RectangularTrimmedSurface.hxx>
#include <Precision.hxx>
#include <TopExp.hxx>
#include <TopoDS_Vertex.hxx>

#include <algorithm>
#include <cmath>
#include <cstring>

namespace mssi::compare {
namespace {

// Near a junction OCCT's lines stop some 1e-5 of the model short of it. They should still meet.
constexpr double RESOLUTION_SHARE = 1e-4;

// The samples grow with the inverse root of the resolution, and below this they fill the memory.
constexpr double FINEST_RESOLUTION_SHARE = 1e-9;

constexpr double DEFAULT_TIME_LIMIT = 60;

using Intersect =
    std::function<mssi_status(const mssi_options *, mssi_occt_result **, mssi_message *)>;
using Peer = std::function<Findings(const mssi_comparison &, double tolerance)>;

struct Request {
    mssi_compare_options own{};
    mssi_options intersection{};
};

// The caller's struct may be from an older or a newer version.
template <class Options>
void overlay(Options &defaults, const Options *given, const char *name) {
    if (!given)
        return;
    if (given->size < sizeof given->size)
        throw Failure(MSSI_BAD_ARGUMENT, std::string(name) + ": not set up by its init function");
    std::memcpy(&defaults, given, std::min(given->size, sizeof defaults));
    defaults.size = sizeof defaults;
}

Request request_of(const mssi_compare_options *options) {
    Request request;
    mssi_compare_options_init(&request.own, sizeof request.own);
    mssi_options_init(&request.intersection, sizeof request.intersection);
    overlay(request.own, options, "options");
    overlay(request.intersection, request.own.intersection, "options.intersection");
    if (!(request.own.time_limit >= 0))
        throw Failure(MSSI_BAD_ARGUMENT, "time limit: must be 0 or more");
    if (!(request.own.resolution >= 0 && std::isfinite(request.own.resolution)))
        throw Failure(MSSI_BAD_ARGUMENT, "resolution: must be finite, and 0 or more");
    return request;
}

mssi_status intersect_into(std::unique_ptr<mssi_occt_result, FreeResult> &result,
                           const Intersect &intersect, const mssi_options &options) {
    mssi_occt_result *made = nullptr;
    mssi_message cause;
    const mssi_status status = intersect(&options, &made, &cause);
    result.reset(made);
    if (!has_result(status))
        throw Failure(status, cause.text);
    return status;
}

// A second run, since OCCT is timed with warm caches too, and keeps no detail.
double seconds_of(const Intersect &intersect, mssi_options options) {
    options.detail = 0;
    std::unique_ptr<mssi_occt_result, FreeResult> result;
    const Stopwatch stopwatch;
    intersect_into(result, intersect, options);
    return stopwatch.seconds();
}

void survey_inputs(mssi_comparison &comparison, double resolution) {
    Scale &scale = comparison.scale;
    scale.size = Precision::Infinite();
    for (const mssi_side side : {MSSI_SIDE_A, MSSI_SIDE_B}) {
        const TopoDS_Shape *shape = mssi_occt_result_input(comparison.result.get(), side);
        if (!shape)
            throw std::bad_alloc();
        TopExp::MapShapes(*shape, TopAbs_FACE, comparison.operands[side]);
        Bnd_Box box;
        BRepBndLib::Add(*shape, box, false);
        if (!box.IsOpen()) // the extent of an open box is only that of its finite part
            scale.size = std::min(scale.size, std::sqrt(box.SquareExtent()));
    }
    scale.resolution = resolution > 0 ? resolution : RESOLUTION_SHARE * scale.size;
    if (scale.resolution < FINEST_RESOLUTION_SHARE * scale.size)
        throw Failure(MSSI_BAD_ARGUMENT, "resolution: must be 1e-9 of the inputs' size or more");
}

Findings findings_of(const mssi_occt_result *result, const Operands &operands) {
    const mssi_result *graph = mssi_occt_result_graph(result);
    Findings findings;
    for (size_t i = 0; const TopoDS_Edge *edge = mssi_occt_result_edge(result, i); i++)
        findings.segments.push_back(segment_of_edge(
            *edge, operands,
            {operands[0].FindIndex(*mssi_occt_result_face(result, i, MSSI_SIDE_A)),
             operands[1].FindIndex(*mssi_occt_result_face(result, i, MSSI_SIDE_B))}));
    findings.overlaps = mssi_result_overlap_count(graph);
    const bool one_face_each = operands[0].Extent() == 1 && operands[1].Extent() == 1;
    for (size_t i = 0; const mssi_vertex *vertex = mssi_result_vertex(graph, i); i++)
        if (vertex->kind == MSSI_VERTEX_ISOLATED)
            findings.points.push_back(
                {{vertex->xyz[0], vertex->xyz[1], vertex->xyz[2]},
                 {gp_Pnt2d(vertex->uv[0], vertex->uv[1]), gp_Pnt2d(vertex->st[0], vertex->st[1])},
                 one_face_each});
    return findings;
}

mssi_status run_mssi(mssi_comparison &comparison, const Intersect &intersect,
                     const Request &request) {
    const mssi_status status = intersect_into(comparison.result, intersect, request.intersection);
    survey_inputs(comparison, request.own.resolution);
    Findings findings = findings_of(comparison.result.get(), comparison.operands);
    findings.seconds = seconds_of(intersect, request.intersection);

    Answer &answer = comparison.answers[MSSI_BY_MSSI];
    measure(answer, findings, comparison.operands, comparison.scale);
    take_shapes(answer, *comparison.result);
    if (status == MSSI_UNRESOLVED) {
        const mssi_result *graph = mssi_occt_result_graph(comparison.result.get());
        answer.summary.ending = MSSI_ENDING_UNRESOLVED;
        answer.note = "undecided places: " + std::to_string(mssi_result_unresolved_count(graph));
    }
    return status;
}

void run_occt(mssi_comparison &comparison, const Peer &peer, const Request &request) {
    const mssi_host *host = request.intersection.host;
    const Outcome outcome = run_isolated(
        [&] {
            std::string text = to_text(peer(comparison, request.intersection.tolerance));
            from_text(text); // so that a curve full of NaN counts as OCCT's failure, not as ours
            return text;
        },
        request.own.time_limit,
        [&] { return host && host->progress && host->progress(host->context, 1) != 0; });
    if (outcome.cancelled)
        throw Failure(MSSI_CANCELLED, mssi_status_text(MSSI_CANCELLED));

    Answer &answer = comparison.answers[MSSI_BY_OCCT];
    const bool returned = outcome.ending == MSSI_ENDING_FINISHED;
    const Findings findings = returned ? from_text(outcome.text) : Findings();
    answer.summary.ending = findings.done ? outcome.ending : MSSI_ENDING_GAVE_UP;
    answer.note = !returned ? outcome.text : findings.done ? "" : "IsDone() is false";
    measure(answer, findings, comparison.operands, comparison.scale);
    build_shapes(answer, findings, comparison.operands);
}

void set_against_each_other(mssi_comparison &comparison, bool paper) {
    Answer &ours = comparison.answers[MSSI_BY_MSSI], &theirs = comparison.answers[MSSI_BY_OCCT];
    if (theirs.summary.ending != MSSI_ENDING_FINISHED)
        return;
    // The paper's method is only as exact as its cells, and that is no missing stretch.
    const double distance = comparison.scale.resolution + (paper ? 2 * ours.summary.distance : 0);
    find_lone_stretches(ours, theirs, distance);
    find_lone_stretches(theirs, ours, distance);
}

mssi_status compare(const Intersect &intersect, const Peer &peer, const char *peer_name,
                    const mssi_compare_options *options, mssi_comparison **comparison) {
    require(comparison, "comparison: is null");
    *comparison = nullptr;
    const Request request = request_of(options);
    auto made = std::make_unique<mssi_comparison>();
    const mssi_status status = run_mssi(*made, intersect, request);
    run_occt(*made, peer, request);
    const bool paper = request.intersection.method == MSSI_METHOD_PAPER;
    set_against_each_other(*made, paper);

    made->answers[MSSI_BY_MSSI].summary.name = paper ? "mssi (paper)" : "mssi";
    made->answers[MSSI_BY_OCCT].summary.name = peer_name;
    for (Answer &answer : made->answers)
        answer.summary.note = answer.note.c_str();
    *comparison = made.release();
    return status;
}

// OCCT gets the part of an infinite surface that mssi looked at.
Handle(Geom_Surface) finite_surface(const TopoDS_Shape &shape) {
    const TopoDS_Face &face = TopoDS::Face(shape);
    Handle(Geom_Surface) surface = BRep_Tool::Surface(face);
    std::array<double, 4> bounds{};
    surface->Bounds(bounds[0], bounds[1], bounds[2], bounds[3]);
    if (std::none_of(bounds.begin(), bounds.end(), Precision::IsInfinite))
        return surface;
    BRepTools::UVBounds(face, bounds[0], bounds[1], bounds[2], bounds[3]);
    return new Geom_RectangularTrimmedSurface(surface, bounds[0], bounds[1], bounds[2], bounds[3]);
}

Findings peer_of_surfaces(const mssi_comparison &comparison, double tolerance) {
    return intersect_with_occt(finite_surface(comparison.operands[0](1)),
                               finite_surface(comparison.operands[1](1)), tolerance,
                               comparison.scale.resolution);
}

Findings peer_of_shapes(const mssi_comparison &comparison, double /*tolerance*/) {
    const mssi_occt_result *result = comparison.result.get();
    return section_with_occt(*mssi_occt_result_input(result, MSSI_SIDE_A),
                             *mssi_occt_result_input(result, MSSI_SIDE_B), comparison.operands);
}

} // namespace
} // namespace mssi::compare

using namespace mssi::compare;

void mssi_compare_options_init(mssi_compare_options *options, size_t size) {
    const mssi_compare_options defaults{size, nullptr, DEFAULT_TIME_LIMIT, 0};
    if (options)
        std::memcpy(options, &defaults, std::min(size, sizeof defaults));
}

mssi_status mssi_compare_surfaces(const Geom_Surface *a, const Geom_Surface *b,
                                  const mssi_compare_options *options, mssi_comparison **comparison,
                                  mssi_message *message) {
    const auto intersect = [&](auto... rest) { return mssi_occt_intersect(a, b, rest...); };
    return mssi::guarded(message, [&] {
        return compare(intersect, peer_of_surfaces, "OCCT IntPatch", options, comparison);
    });
}

mssi_status mssi_compare_shapes(const TopoDS_Shape *a, const TopoDS_Shape *b,
                                const mssi_compare_options *options, mssi_comparison **comparison,
                                mssi_message *message) {
    const auto intersect = [&](auto... rest) { return mssi_occt_section(a, b, rest...); };
    return mssi::guarded(message, [&] {
        return compare(intersect, peer_of_shapes, "OCCT Section", options, comparison);
    });
}
