#include "io/model.hxx"

#include "bridge/compound.hxx"
#include "compare/isolation.hxx"
#include "io/readers.hxx"

#include <BRepLib_MakeFace.hxx>
#include <BRepTools.hxx>
#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <BinTools.hxx>
#include <Precision.hxx>
#include <TopExp.hxx>
#include <TopoDS.hxx>

#include <iomanip>
#include <sstream>
#include <utility>

namespace mssi {
namespace {

// OCCT reads several megabytes a second, but may spend far longer on mending a few faces.
constexpr double READ_SECONDS = 60, READ_SECONDS_PER_BYTE = 10e-6;

// A format is tried if its keyword is anywhere in the file, and IGES, which has none, last.
void read_any(const std::string &bytes, Reading &into) {
    const auto use = [&](const char *format, auto read, const std::string &contents) {
        into.model.format = format;
        return read(contents, into);
    };
    if (bytes.find("Open CASCADE Topology V") != bytes.npos && bytes.find('\0') != bytes.npos)
        return use("BREP", read_binary_brep, bytes);
    const std::string text = decoded(bytes);
    const auto has = [&](const char *keyword) { return text.find(keyword) != text.npos; };
    if (text.find_first_not_of(" \t\n") == text.npos)
        throw std::runtime_error("is empty");
    if (text.find('\0') < text.find_last_not_of('\0'))
        throw std::runtime_error(
            "holds binary data that is no BREP; if it is an archive, unpack it");
    if (has("ISO-10303-21;") || has("END-ISO-10303-21"))
        return use("STEP", read_step, text);
    if (has("CASCADE Topology V"))
        return use("BREP", read_brep, text);
    if (has("DrawTrSurf_"))
        return use("DRAW", read_draw, text);
    if (!use("IGES", read_iges, text))
        throw std::runtime_error("is not a STEP, IGES, BREP or DRAW file, or is cut short");
}

// The model crosses the pipe as quoted words and a binary BREP. A surface travels on a face.
std::string packed(Model model) {
    std::ostringstream out;
    out << std::quoted(model.format) << std::quoted(model.unit) << model.surface.IsNull();
    for (const std::vector<std::string> *list : {&model.files, &model.names}) {
        out << ' ' << list->size();
        for (const std::string &text : *list)
            out << std::quoted(text);
    }
    if (TopoDS_Face face; !model.surface.IsNull()) {
        BRep_Builder().MakeFace(face, model.surface, Precision::Confusion());
        model.shape = face;
    }
    BinTools::Write(model.shape, out);
    return out.str();
}

Model unpacked(const std::string &bytes, const std::string &path) {
    std::istringstream in(bytes);
    Model model;
    model.path = path;
    bool is_shape = false;
    in >> std::quoted(model.format) >> std::quoted(model.unit) >> is_shape;
    for (std::vector<std::string> *list : {&model.files, &model.names}) {
        size_t count = 0;
        for (in >> count; count > 0; count--)
            in >> std::quoted(list->emplace_back());
    }
    BinTools::Read(model.shape, in);
    if (!is_shape)
        model.surface = BRep_Tool::Surface(TopoDS::Face(std::exchange(model.shape, {})));
    return model;
}

} // namespace

Model read_model(const std::string &argument, const ReadLimits &limits) {
    Reading reading; // outside the job: freeing deeply nested compounds would overflow the stack
    const std::string path = reading.model.path = path_of(argument);
    const std::string bytes = read_file(path, limits.file_size);
    const compare::Outcome outcome = compare::run_isolated(
        [&] {
            read_any(bytes, reading);
            flatten(reading, limits.poles);
            return packed(reading.model);
        },
        limits.seconds > 0 ? limits.seconds
                           : std::ceil(READ_SECONDS + READ_SECONDS_PER_BYTE * bytes.size()));
    if (outcome.text == compare::OUT_OF_MEMORY)
        throw FileError(path, "is too large for the memory, or claims more than it holds");
    if (outcome.ending == MSSI_ENDING_TIMED_OUT)
        throw FileError(path, "OCCT's reader gives " + outcome.text + "; see --max-read-time");
    if (outcome.ending == MSSI_ENDING_CRASHED)
        throw FileError(path, "is damaged, and crashes OCCT's reader (" + outcome.text + ")");
    if (outcome.ending != MSSI_ENDING_FINISHED)
        throw FileError(path, outcome.text.substr(0, outcome.text.find('\n')));
    return picked(unpacked(outcome.text, path), argument);
}

Model picked(Model model, const std::string &argument) {
    if (argument == model.path)
        return model;
    const std::string number = argument.substr(model.path.size() + 1);
    const std::vector<TopoDS_Face> faces = faces_of(model);
    const unsigned long long index = std::strtoull(number.c_str(), nullptr, 10);
    if (index < 1 || index > faces.size())
        throw FileError(
            model.path,
            "has no face " + number +
                (faces.empty() ? "" : "; its faces are 1 to " + std::to_string(faces.size())));
    if (model.surface.IsNull())
        model.shape = faces[index - 1];
    model.names.resize(1);
    return model;
}

TopoDS_Shape shape_of(const Model &model) {
    if (model.surface.IsNull())
        return model.shape;
    return BRepLib_MakeFace(model.surface, Precision::Confusion()).Face();
}

std::vector<TopoDS_Face> faces_of(const Model &model) {
    NCollection_IndexedMap<TopoDS_Shape, TopTools_ShapeMapHasher> found;
    TopExp::MapShapes(shape_of(model), TopAbs_FACE, found);
    std::vector<TopoDS_Face> faces;
    for (int i = 1; i <= found.Extent(); i++)
        faces.push_back(TopoDS::Face(found(i)));
    return faces;
}

TopoDS_Face only_face(const Model &model) {
    const std::vector<TopoDS_Face> faces = faces_of(model);
    if (faces.size() != 1)
        throw FileError(model.path, "has " + std::to_string(faces.size()) +
                                        " faces; pick one as FILE:N, or use `mssi section`");
    return faces.front();
}

std::string brep_text(const std::vector<TopoDS_Shape> &shapes) {
    std::ostringstream text;
    text.imbue(std::locale::classic());
    text << "DBRep_DrawableShape\n";
    BRepTools::Write(compound_of(shapes), text);
    text << "\n0\n";
    return text.str();
}

} // namespace mssi
