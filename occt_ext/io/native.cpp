// OCCT's own formats: what DRAW saves, and BREP.
#include "io/readers.hxx"
#include "system/posix.hxx"

#include <BRepLib_MakeEdge.hxx>
#include <BRepLib_MakeVertex.hxx>
#include <BRepTools.hxx>
#include <BRep_Builder.hxx>
#include <BinTools.hxx>
#include <GeomTools.hxx>

#include <algorithm>
#include <cerrno>
#include <cmath>
#include <cstring>
#include <sstream>

namespace mssi {
namespace {

constexpr size_t QUOTED_LENGTH = 40;
constexpr const char *BLANKS = " \t\n";

// What is no number in a BREP file. A continuity may follow a number without a blank.
constexpr std::string_view BREP_WORDS =
    " Locations Curve2ds Curves Polygon3D PolygonOnTriangulations Surfaces Triangulations TShapes "
    "Ve Ed Wi Fa Sh So CS Co C0 C1 C2 C3 CN G1 G2 p * ";

// OCCT allocates what a file's counts claim. No honest file needs more than this.
std::uintmax_t memory_for(size_t file_size) {
    constexpr std::uintmax_t BASE = std::uintmax_t{256} << 20U, PER_BYTE = 100;
    return BASE + PER_BYTE * file_size;
}

[[noreturn]] void refuse(const std::string &text, size_t at, const std::string &cause) {
    const auto line = std::count(text.data(), text.data() + at, '\n') + 1;
    throw std::runtime_error("line " + std::to_string(line) + ": " + cause);
}

// OCCT would take "2,5" for 2, and "n/a" for 0.
void check_words(const std::string &text, size_t at, size_t last, std::string_view keywords) {
    for (size_t end = 0; (at = text.find_first_not_of(BLANKS, at)) < last; at = end) {
        end = std::min(text.find_first_of(BLANKS, at), text.size());
        const bool oriented = !keywords.empty() && std::strchr("ie", text[at]) && end > at + 1;
        char *rest = nullptr;
        const bool finite = std::isfinite(std::strtod(&text[at + (oriented ? 1 : 0)], &rest));
        const size_t stop = rest - text.data();
        if (!finite ||
            (stop != end && keywords.find(" " + text.substr(stop, end - stop) + " ") == text.npos))
            refuse(text, at,
                   "expected a finite number, found '" +
                       text.substr(at, std::min(end - at, QUOTED_LENGTH)) + "'");
    }
}

// OCCT never looks at the state of its stream, so the stream throws. Gives the place reached.
template <class Read>
size_t read_from(const std::string &text, size_t start, std::string_view keywords, Read read) {
    const posix::MemoryLimit limit(memory_for(text.size()));
    std::istringstream stream(text);
    stream.seekg(static_cast<std::streamoff>(start));
    stream.exceptions(std::ios::failbit);
    bool accepted = false;
    errno = 0;
    try {
        accepted = read(stream);
    } catch (const Standard_Failure &) {
    } catch (const std::ios::failure &) {
    }
    if (!accepted && errno == ENOMEM) // which OCCT may have caught itself
        throw std::bad_alloc();
    const size_t reached = std::streamoff(stream.rdbuf()->pubseekoff(0, stream.cur, stream.in));
    const bool cut = stream.fail() && stream.eof(); // perhaps within a word
    check_words(text, text.find_first_of(keywords.empty() ? BLANKS : "\n", start),
                cut ? text.find_last_of(BLANKS) : reached + 1, keywords);
    if (cut)
        throw std::runtime_error("the file is cut short");
    if (!accepted)
        refuse(text, reached,
               stream.fail() ? "the file is damaged here, or lacks something above"
                             : "OCCT rejects the counts, axes, weights or knots up to here");
    return reached;
}

} // namespace

void read_draw(const std::string &text, Reading &into) {
    Model &model = into.model;
    const size_t start = text.find("DrawTrSurf_");
    std::string kind;
    const auto is = [&](const char *part) { return kind.find(part) != kind.npos; };
    const size_t reached = read_from(text, start, "", [&](std::istream &in) {
        Handle(Geom_Curve) curve;
        double x = 0, y = 0, z = 0;
        in >> kind;
        if (is("Surface") || is("Plane"))
            GeomTools::Read(model.surface, in);
        else if (is("Curve") && !is("2d"))
            GeomTools::Read(curve, in);
        else if (int in_space = 0; is("Point") && in >> in_space && in_space && in >> x >> y >> z)
            model.shape = BRepLib_MakeVertex({x, y, z}).Shape();
        else
            throw std::runtime_error("holds a " + kind +
                                     ", not a surface, curve or point in space");
        if (!curve.IsNull())
            model.shape = BRepLib_MakeEdge(curve).Shape();
        return !model.surface.IsNull() || !model.shape.IsNull();
    });
    if (reached == text.size() && !is("BSpline")) // whose last number is checked by its knots
        throw std::runtime_error("the file ends in a number, and may be cut short");
    // DRAW adds a 0.
    const size_t more = text.find_first_not_of("0 \t\n", reached);
    if (more != text.npos && std::strchr("123456789+-.", text[more]))
        refuse(text, more, "has more numbers than a " + kind + " takes");
}

void read_brep(const std::string &text, Reading &into) {
    // OCCT knows its header only to the letter.
    std::string tidy = text;
    const size_t start = text.find("CASCADE Topology V"), end = text.find('\n', start);
    const size_t last = text.find_last_not_of(BLANKS, end);
    tidy.erase(last + 1, end - last - 1);
    read_from(tidy, start, BREP_WORDS, [&](std::istream &in) {
        BRepTools::Read(into.model.shape, in, BRep_Builder());
        if (into.model.shape.IsNull())
            in.setstate(std::ios::failbit);
        return true;
    });
}

void read_binary_brep(const std::string &bytes, Reading &into) {
    const posix::MemoryLimit limit(memory_for(bytes.size()));
    std::istringstream stream(bytes);
    stream.exceptions(std::ios::failbit);
    try {
        BinTools::Read(into.model.shape, stream);
    } catch (const Standard_Failure &) {
    } catch (const std::ios::failure &) {
    }
    if (into.model.shape.IsNull())
        throw std::runtime_error("is a binary BREP file that is damaged or cut short");
}

} // namespace mssi
