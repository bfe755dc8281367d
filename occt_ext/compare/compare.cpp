// The calls that run both intersectors.
#include "bridge/request.hxx"
#include "compare/answer_shapes.hxx"
#include "compare/comparison.hxx"
#include "compare/curves.hxx"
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

namespace mssi::compare {
namespace {

// Near a junction OCCT's lines stop some 1e-5 of the model short of it. They should still meet.
constexpr double RESOLUTION_SHARE = 1e-4;

// The samples grow with the inverse root of the resolution, and below this they fill the memory.
constexpr double FINEST_RESOLUTION_SHARE = 1e-9;

constexpr double DEFAULT_TIME_LIMIT = 60;

using Result = std::unique_ptr<mssi_occt_result, FreeResult>;
using Intersect =
    std::function<mssi_status(const mssi_options *, mssi_occt_result **, mssi_message *)>;

// `contact` is 0 unless the caller gave one.
using Peer = std::function<Findings(const mssi_comparison &, double tolerance, double contact,
                                    const Timing &)>;

struct Request {
    mssi_compare_options own{};
    mssi_options intersection{};
};

Request request_of(const mssi_compare_options *options) {
    Request request;
    mssi_compare_options_init(&request.own, sizeof request.own);
    mssi_options_init(&request.intersection, sizeof request.intersection);
    overlay(request.own, options, sizeof options->size, "options: not set up by its init function");
    overlay(request.intersection, request.own.intersection, sizeof options->size,
            "options.intersection: not set up by its init function");
    if (!(request.own.time_limit >= 0))
        throw Failure(MSSI_BAD_ARGUMENT, "time limit: must be 0 or more");
    if (!(request.own.resolution >= 0 && std::isfinite(request.own.resolution)))
        throw Failure(MSSI_BAD_ARGUMENT, "resolution: must be finite, and 0 or more");
    if (request.own.repeat < 1)
        throw Failure(MSSI_BAD_ARGUMENT, "repeat: must be 1 or more");
    return request;
}

mssi_status intersect_into(Result &result, const Intersect &intersect,
                           const mssi_options &options) {
    mssi_occt_result *made = nullptr;
    mssi_message cause;
    const mssi_status status = intersect(&options, &made, &cause);
    result.reset(made);
    if (!has_result(status))
        throw Failure(status, cause.text);
    return status;
}

// After the run that gave the answer. OCCT keeps no detail either.
double seconds_of(const Intersect &intersect, mssi_options options, size_t repeat) {
    options.detail = 0;
    return Timing{repeat, 0}.best(0, [&] {
        Result result;
        intersect_into(result, intersect, options);
    });
}

Operands operands_of(const mssi_occt_result *result) {
    Operands operands;
    for (const mssi_side side : {MSSI_SIDE_A, MSSI_SIDE_B}) {
        const TopoDS_Shape *shape = mssi_occt_result_input(result, side);
        if (!shape)
            throw std::bad_alloc();
        TopExp::MapShapes(*shape, TopAbs_FACE, operands[side]);
    }
    return operands;
}

void survey_inputs(mssi_comparison &comparison, double resolution) {
    comparison.operands = operands_of(comparison.result.get());
    Scale &scale = comparison.scale;
    scale.size = Precision::Infinite();
    for (const mssi_side side : {MSSI_SIDE_A, MSSI_SIDE_B}) {
        const TopoDS_Shape *shape = mssi_occt_result_input(comparison.result.get(), side);
        Bnd_Box box;
        BRepBndLib::Add(*shape, box, false);
        // The extent of an open box is only that of its finite part.
        if (!box.IsOpen())
            scale.size = std::min(scale.size, std::sqrt(box.SquareExtent()));
    }
    if (comparison.operands[0].IsEmpty() || comparison.operands[1].IsEmpty())
        throw Failure(MSSI_BAD_ARGUMENT, "a comparison needs a face in each shape");
    scale.resolution = resolution > 0 ? resolution : RESOLUTION_SHARE * scale.size;
    if (scale.resolution < FINEST_RESOLUTION_SHARE * scale.size)
        throw Failure(MSSI_BAD_ARGUMENT, "resolution: must be 1e-9 of the inputs' size or more");
}

Findings findings_of(const mssi_occt_result *result, const Operands &operands) {
    const mssi_result *graph = mssi_occt_result_graph(result);
    Findings findings;
    for (size_t i = 0; const TopoDS_Edge *edge = mssi_occt_result_edge(result, i); i++) {
        const auto face_on = [&](mssi_side side) {
            const TopoDS_Face *face = mssi_occt_result_face(result, i, side);
            return face ? operands[side].FindIndex(*face) : NO_FACE;
        };
        findings.segments.push_back(
            segment_of_edge(*edge, operands, {face_on(MSSI_SIDE_A), face_on(MSSI_SIDE_B)}));
    }
    findings.overlaps = mssi_result_overlap_count(graph);
    const auto on_face = [&](size_t vertex, mssi_side side) {
        return mssi_occt_result_face_index(result, MSSI_PART_VERTEX, vertex, side) != MSSI_NO_INDEX;
    };
    const bool one_face_each = operands[0].Extent() == 1 && operands[1].Extent() == 1;
    for (size_t i = 0; const mssi_vertex *vertex = mssi_result_vertex(graph, i); i++)
        if (vertex->kind == MSSI_VERTEX_ISOLATED)
            findings.points.push_back(
                {{vertex->xyz[0], vertex->xyz[1], vertex->xyz[2]},
                 {gp_Pnt2d(vertex->uv[0], vertex->uv[1]), gp_Pnt2d(vertex->st[0], vertex->st[1])},
                 one_face_each && on_face(i, MSSI_SIDE_A) && on_face(i, MSSI_SIDE_B)});
    return findings;
}

// The paper calls its singular nodes junctions, however many segments are left to end there.
void take_singular_vertices(Answer &answer, const mssi_result *graph) {
    answer.summary.junction_count = 0;
    for (size_t i = 0; const mssi_vertex *vertex = mssi_result_vertex(graph, i); i++)
        answer.summary.junction_count += vertex->kind == MSSI_VERTEX_SINGULAR ? 1 : 0;
    for (size_t i = 0; const mssi_segment *segment = mssi_result_segment(graph, i); i++)
        for (const auto &[vertex, joint] : {std::pair(segment->start, answer.segments[i].start),
                                            std::pair(segment->end, answer.segments[i].end)})
            answer.joints[joint].junction =
                mssi_result_vertex(graph, vertex)->kind == MSSI_VERTEX_SINGULAR;
}

mssi_status run_mssi(mssi_comparison &comparison, mssi_intersector by, const Intersect &intersect,
                     Request request) {
    if (by == MSSI_BY_PAPER)
        request.intersection.method = MSSI_METHOD_PAPER;
    const bool paper = request.intersection.method == MSSI_METHOD_PAPER;
    Answer &answer = comparison.answers[by];
    answer.polygons = paper && request.intersection.exact == 0;
    answer.summary.name = answer.polygons ? "mssi (paper)" : paper ? "mssi (paper, exact)" : "mssi";
    answer.summary.method = paper ? "paper" : "zoom";

    Result &result = by == MSSI_BY_PAPER ? comparison.paper_result : comparison.result;
    const mssi_status status = intersect_into(result, intersect, request.intersection);
    if (by == MSSI_BY_MSSI)
        survey_inputs(comparison, request.own.resolution);
    // Each result makes faces of its own on two surfaces.
    const Operands operands = operands_of(result.get());
    Findings findings = findings_of(result.get(), operands);
    findings.seconds = seconds_of(intersect, request.intersection, request.own.repeat);

    const mssi_result *graph = mssi_occt_result_graph(result.get());
    measure(answer, findings, operands, comparison.scale);
    if (answer.polygons)
        take_singular_vertices(answer, graph);
    take_shapes(answer, *result);
    if (status == MSSI_UNRESOLVED) {
        answer.summary.ending = MSSI_ENDING_UNRESOLVED;
        answer.note = "undecided places: " + std::to_string(mssi_result_unresolved_count(graph));
    }
    return status;
}

// The other two answers stand without it.
void run_paper(mssi_comparison &comparison, const Intersect &intersect, const Request &request) {
    try {
        run_mssi(comparison, MSSI_BY_PAPER, intersect, request);
    } catch (const Failure &failure) {
        if (failure.status == MSSI_CANCELLED || failure.status == MSSI_BAD_ARGUMENT)
            throw;
        comparison.paper_result.reset();
        Answer &answer = comparison.answers[MSSI_BY_PAPER];
        answer.summary.ending = MSSI_ENDING_GAVE_UP;
        answer.note = failure.what();
        build_shapes(answer, {}, comparison.operands);
    }
}

void run_occt(mssi_comparison &comparison, const Peer &peer, const Request &request) {
    const mssi_host *host = request.intersection.host;
    const double tolerance =
        std::max(request.intersection.tolerance,
                 mssi_result_tolerance(mssi_occt_result_graph(comparison.result.get())));
    const Outcome outcome = run_isolated(
        [&] {
            std::string text =
                to_text(peer(comparison, tolerance, std::max(request.intersection.contact, 0.0),
                             {request.own.repeat, request.own.time_limit}));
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

// The paper's method is only as exact as the sides of its polygons, and that is no missing stretch.
double slack_of(const Answer &answer) {
    const mssi_answer &found = answer.summary;
    if (!answer.polygons)
        return 0;
    const double side =
        found.pole_count > 0 ? found.length / static_cast<double>(found.pole_count) : 0;
    return std::max(side, 2 * found.distance);
}

void set_against_each_other(mssi_comparison &comparison) {
    auto &[ours, theirs, paper] = comparison.answers;
    const double distance = comparison.scale.resolution + slack_of(ours);
    const bool has_paper = comparison.paper_result != nullptr;
    size_t curves = number_curves(ours);
    match_curves(theirs, ours, distance, curves);
    if (has_paper)
        match_curves(paper, ours, distance + slack_of(paper), curves);
    if (theirs.summary.ending != MSSI_ENDING_FINISHED)
        return;
    find_lone_stretches(ours, theirs, distance);
    find_lone_stretches(theirs, ours, distance);
    if (has_paper)
        find_lone_stretches(paper, theirs, comparison.scale.resolution + slack_of(paper));
}

mssi_status compare(const Intersect &intersect, const Peer &peer, const char *peer_name,
                    const mssi_compare_options *options, mssi_comparison **comparison) {
    require(comparison, "comparison: is null");
    *comparison = nullptr;
    const Request request = request_of(options);
    auto made = std::make_unique<mssi_comparison>();
    const mssi_status status = run_mssi(*made, MSSI_BY_MSSI, intersect, request);
    if (request.own.with_paper)
        run_paper(*made, intersect, request);
    run_occt(*made, peer, request);
    made->answers[MSSI_BY_OCCT].summary.name = peer_name;
    made->answers[MSSI_BY_OCCT].summary.method = "occt";
    set_against_each_other(*made);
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

bool is_face(const TopoDS_Shape *shape) {
    return shape && !shape->IsNull() && shape->ShapeType() == TopAbs_FACE;
}

Findings peer_of_surfaces(const mssi_comparison &comparison, double tolerance, double contact,
                          const Timing &timing) {
    return intersect_with_occt(finite_surface(comparison.operands[0](1)),
                               finite_surface(comparison.operands[1](1)),
                               std::max(tolerance, contact), comparison.scale.resolution, timing);
}

Findings peer_of_shapes(const mssi_comparison &comparison, double /*tolerance*/, double contact,
                        const Timing &timing) {
    const mssi_occt_result *result = comparison.result.get();
    return section_with_occt(*mssi_occt_result_input(result, MSSI_SIDE_A),
                             *mssi_occt_result_input(result, MSSI_SIDE_B), comparison.operands,
                             contact, timing);
}

} // namespace
} // namespace mssi::compare

using namespace mssi::compare;

void mssi_compare_options_init(mssi_compare_options *options, size_t size) {
    const mssi_compare_options defaults{size, nullptr, DEFAULT_TIME_LIMIT, 0, 1, 0};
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
    // OCCT's time includes its edges, so mssi's does too.
    const auto intersect = [&](const mssi_options *asked, mssi_occt_result **made,
                               mssi_message *cause) {
        const mssi_status status =
            is_face(a) && is_face(b) // which can keep the detail
                ? mssi_occt_intersect_faces(&TopoDS::Face(*a), &TopoDS::Face(*b), asked, made,
                                            cause)
                : mssi_occt_section(a, b, asked, made, cause);
        mssi_occt_result_shape(*made);
        return status;
    };
    return mssi::guarded(message, [&] {
        return compare(intersect, peer_of_shapes, "OCCT Section", options, comparison);
    });
}
