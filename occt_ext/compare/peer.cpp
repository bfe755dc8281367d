#include "compare/peer.hxx"

#include <Adaptor3d_TopolTool.hxx>
#include <BRepAlgoAPI_Section.hxx>
#include <BRep_Tool.hxx>
#include <GeomAdaptor_Surface.hxx>
#include <GeomInt_IntSS.hxx>
#include <IntPatch_Intersection.hxx>
#include <IntPatch_PointLine.hxx>
#include <IntSurf_PntOn2S.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>

#include <limits>

namespace mssi::compare {
namespace {

// What GeomInt_IntSS 7.8 gives IntPatch for two B-splines. Left to its defaults, IntPatch would
// walk ten times as coarsely as it does for any real caller.
constexpr double WALKING_DEFLECTION = 0.01;

void walk(IntPatch_Intersection &walker, const Handle(Geom_Surface) & a,
          const Handle(Geom_Surface) & b, double tolerance) {
    const Handle(Adaptor3d_Surface) on_a = new GeomAdaptor_Surface(a);
    const Handle(Adaptor3d_Surface) on_b = new GeomAdaptor_Surface(b);
    const Handle(Adaptor3d_TopolTool) domain_a = new Adaptor3d_TopolTool(on_a);
    const Handle(Adaptor3d_TopolTool) domain_b = new Adaptor3d_TopolTool(on_b);
    const double step = IntPatch_Intersection::DefineUVMaxStep(on_a, domain_a, on_b, domain_b);
    walker.SetTolerances(tolerance, tolerance, step, WALKING_DEFLECTION);
    walker.Perform(on_a, domain_a, on_b, domain_b, tolerance, tolerance);
}

int nearest_line(const IntPatch_Intersection &walker, const gp_Pnt &point) {
    int nearest = 0;
    double least = std::numeric_limits<double>::max();
    for (int i = 1; i <= walker.NbLines(); i++) {
        const auto line = Handle(IntPatch_PointLine)::DownCast(walker.Line(i));
        for (int k = 1; !line.IsNull() && k <= line->NbPnts(); k++) {
            const double distance = line->Point(k).Value().SquareDistance(point);
            if (distance < least) {
                least = distance;
                nearest = i;
            }
        }
    }
    return nearest;
}

Piece piece_of(const GeomInt_IntSS &fitter, int index) {
    Piece piece;
    piece.curve = fitter.Line(index);
    piece.first = piece.curve->FirstParameter();
    piece.last = piece.curve->LastParameter();
    piece.faces = {1, 1};
    if (fitter.HasLineOnS1(index))
        piece.pcurves[0] = fitter.LineOnS1(index);
    if (fitter.HasLineOnS2(index))
        piece.pcurves[1] = fitter.LineOnS2(index);
    piece.tolerance = fitter.TolReached3d();
    return piece;
}

// Nearly always a line is fitted by one curve. Where it took several, they are one segment again.
std::vector<Segment> group_by_line(const IntPatch_Intersection &walker, const GeomInt_IntSS &fitter,
                                   double resolution) {
    const bool one_each = walker.NbLines() == fitter.NbLines();
    std::vector<Segment> segments;
    int last_line = 0;
    for (int i = 1; i <= fitter.NbLines(); i++) {
        if (fitter.Line(i).IsNull())
            continue;
        const Piece piece = piece_of(fitter, i);
        const gp_Pnt start = piece.curve->Value(piece.first);
        const int line =
            one_each ? i : nearest_line(walker, piece.curve->Value((piece.first + piece.last) / 2));
        if (line == 0 || line != last_line || segments.back().ends[1].Distance(start) > resolution)
            segments.push_back({{}, {start, start}});
        segments.back().pieces.push_back(piece);
        segments.back().ends[1] = piece.curve->Value(piece.last);
        last_line = line;
    }
    return segments;
}

// An edge that the shapes had before has no ancestor.
std::array<int, 2> ancestors_of(const TopoDS_Edge &edge, const BRepAlgoAPI_Section &section,
                                const Operands &operands) {
    TopoDS_Shape on_a, on_b;
    section.HasAncestorFaceOn1(edge, on_a);
    section.HasAncestorFaceOn2(edge, on_b);
    // OCCT names the two faces in the order in which it met them, which need not be A, B.
    if (!operands[0].Contains(on_a))
        std::swap(on_a, on_b);
    return {operands[0].FindIndex(on_a), operands[1].FindIndex(on_b)};
}

} // namespace

Findings intersect_with_occt(const Handle(Geom_Surface) & a, const Handle(Geom_Surface) & b,
                             double tolerance, double resolution, const Timing &timing) {
    // One handle given twice would ask OCCT for a self-intersection.
    const Handle(Geom_Surface) other = a == b ? Handle(Geom_Surface)::DownCast(b->Copy()) : b;
    IntPatch_Intersection walker;
    walk(walker, a, other, tolerance);

    Findings findings;
    const Stopwatch stopwatch;
    const GeomInt_IntSS fitter(a, other, tolerance, true, true, true);
    findings.seconds = timing.best(stopwatch.seconds(), [&] {
        const GeomInt_IntSS again(a, other, tolerance, true, true, true);
    });
    findings.shares_vertices = false;
    findings.done = walker.IsDone() && fitter.IsDone();
    if (!findings.done)
        return findings;

    findings.overlaps = walker.TangentFaces() ? 1 : 0;
    findings.segments = group_by_line(walker, fitter, resolution);
    for (int i = 1; i <= fitter.NbPoints(); i++)
        findings.points.push_back(
            {fitter.Point(i), {fitter.Pnt2d(i, true), fitter.Pnt2d(i, false)}, true});
    return findings;
}

Findings section_with_occt(const TopoDS_Shape &a, const TopoDS_Shape &b, const Operands &operands,
                           double fuzzy, const Timing &timing) {
    const auto build = [&](BRepAlgoAPI_Section &section) {
        section.Approximation(true);
        section.ComputePCurveOn1(true);
        section.ComputePCurveOn2(true);
        section.SetFuzzyValue(fuzzy);
        section.SetNonDestructive(true);
        section.SetRunParallel(false);
        section.Build();
    };
    Findings findings;
    const Stopwatch stopwatch;
    BRepAlgoAPI_Section section(a, b, false);
    build(section);
    findings.seconds = timing.best(stopwatch.seconds(), [&] {
        BRepAlgoAPI_Section again(a, b, false);
        build(again);
    });
    findings.done = section.IsDone();
    if (!findings.done)
        return findings;

    for (TopExp_Explorer part(section.Shape(), TopAbs_EDGE); part.More(); part.Next()) {
        const TopoDS_Edge &edge = TopoDS::Edge(part.Current());
        if (!BRep_Tool::Degenerated(edge))
            findings.segments.push_back(
                segment_of_edge(edge, operands, ancestors_of(edge, section, operands)));
    }
    for (TopExp_Explorer part(section.Shape(), TopAbs_VERTEX, TopAbs_EDGE); part.More();
         part.Next())
        findings.points.push_back({BRep_Tool::Pnt(TopoDS::Vertex(part.Current())), {}});
    return findings;
}

} // namespace mssi::compare
