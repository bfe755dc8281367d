#include "compare/findings.hxx"

#include <BRep_Tool.hxx>
#include <GeomTools.hxx>
#include <TopExp.hxx>
#include <TopoDS_Vertex.hxx>

#include <limits>
#include <locale>
#include <sstream>
#include <stdexcept>

namespace mssi::compare {
namespace {

void write_point(std::ostream &out, const gp_Pnt &point) {
    out << point.X() << ' ' << point.Y() << ' ' << point.Z() << '\n';
}

void write_piece(std::ostream &out, const Piece &piece) {
    out << piece.first << ' ' << piece.last << ' ' << piece.tolerance << '\n';
    GeomTools::Write(piece.curve, out);
    for (size_t side = 0; side < 2; side++) {
        out << ' ' << piece.faces[side] << ' ' << !piece.pcurves[side].IsNull() << '\n';
        if (!piece.pcurves[side].IsNull())
            GeomTools::Write(piece.pcurves[side], out);
    }
}

[[noreturn]] void refuse() {
    throw std::runtime_error("its answer holds a curve or a number that is not valid");
}

template <typename Value>
Value read_value(std::istream &in) {
    Value value{};
    if (!(in >> value))
        refuse();
    return value;
}

template <typename Curve>
Handle(Curve) read_curve(std::istream &in) {
    Handle(Curve) curve;
    GeomTools::Read(curve, in);
    if (curve.IsNull())
        refuse();
    return curve;
}

gp_Pnt read_point(std::istream &in) {
    return {read_value<double>(in), read_value<double>(in), read_value<double>(in)};
}

Piece read_piece(std::istream &in) {
    Piece piece;
    piece.first = read_value<double>(in);
    piece.last = read_value<double>(in);
    piece.tolerance = read_value<double>(in);
    piece.curve = read_curve<Geom_Curve>(in);
    for (size_t side = 0; side < 2; side++) {
        piece.faces[side] = read_value<int>(in);
        if (read_value<bool>(in))
            piece.pcurves[side] = read_curve<Geom2d_Curve>(in);
    }
    return piece;
}

} // namespace

Segment segment_of_edge(const TopoDS_Edge &edge, const Operands &operands,
                        const std::array<int, 2> &faces) {
    Piece piece;
    piece.curve = BRep_Tool::Curve(edge, piece.first, piece.last);
    piece.faces = faces;
    piece.tolerance = BRep_Tool::Tolerance(edge);
    for (size_t side = 0; side < 2; side++) {
        double first = 0, last = 0;
        if (faces[side] != NO_FACE)
            piece.pcurves[side] = BRep_Tool::CurveOnSurface(
                edge, TopoDS::Face(operands[side](faces[side])), first, last);
    }
    return {{piece},
            {BRep_Tool::Pnt(TopExp::FirstVertex(edge)), BRep_Tool::Pnt(TopExp::LastVertex(edge))}};
}

std::string to_text(const Findings &findings) {
    std::ostringstream out;
    out.imbue(std::locale::classic());
    out.precision(std::numeric_limits<double>::max_digits10);
    out << findings.done << ' ' << findings.shares_vertices << ' ' << findings.seconds << ' '
        << findings.overlaps << ' ' << findings.segments.size() << '\n';
    for (const Segment &segment : findings.segments) {
        write_point(out, segment.ends[0]);
        write_point(out, segment.ends[1]);
        out << segment.pieces.size() << '\n';
        for (const Piece &piece : segment.pieces)
            write_piece(out, piece);
    }
    out << findings.points.size() << '\n';
    for (const LonePoint &point : findings.points) {
        write_point(out, point.xyz);
        out << point.has_parameters << ' ';
        for (const gp_Pnt2d &parameters : point.parameters)
            out << parameters.X() << ' ' << parameters.Y() << '\n';
    }
    return out.str();
}

Findings from_text(const std::string &text) {
    std::istringstream in(text);
    in.imbue(std::locale::classic());
    Findings findings;
    findings.done = read_value<bool>(in);
    findings.shares_vertices = read_value<bool>(in);
    findings.seconds = read_value<double>(in);
    findings.overlaps = read_value<size_t>(in);
    findings.segments.resize(read_value<size_t>(in));
    for (Segment &segment : findings.segments) {
        segment.ends = {read_point(in), read_point(in)};
        segment.pieces.resize(read_value<size_t>(in));
        for (Piece &piece : segment.pieces)
            piece = read_piece(in);
    }
    findings.points.resize(read_value<size_t>(in));
    for (LonePoint &point : findings.points) {
        point.xyz = read_point(in);
        point.has_parameters = read_value<bool>(in);
        for (gp_Pnt2d &parameters : point.parameters)
            parameters = gp_Pnt2d{read_value<double>(in), read_value<double>(in)};
    }
    return findings;
}

} // namespace mssi::compare
