#include "io/model.hxx"

#include "io/exchange.hxx"
#include "io/quiet.hxx"
#include "io/records.h"

#include <BRepLib_MakeFace.hxx>
#include <BRepTools.hxx>
#include <BRep_Builder.hxx>
#include <GeomTools.hxx>
#include <Precision.hxx>
#include <Standard_OutOfMemory.hxx>
#include <TopExp.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Compound.hxx>

#include <algorithm>
#include <cstdlib>
#include <filesystem>
#include <sstream>

namespace mssi {

namespace {

bool starts_with(std::string_view text, std::string_view start) {
    return text.substr(0, start.size()) == start;
}

void check_records(decltype(check_brep) check, const std::string &text, const Model &model,
                   size_t max_poles) {
    mssi_message message;
    if (check(text.c_str(), max_poles, &message) != MSSI_OK)
        throw FileError(model.path, message.text);
}

std::istringstream stream_of(const std::string &text) {
    std::istringstream stream(text);
    stream.imbue(std::locale::classic());
    return stream;
}

void read_draw_surface(const std::string &text, Model &model, size_t max_poles) {
    std::istringstream stream = stream_of(text);
    std::string kind;
    stream >> kind;
    if (kind.find("Surface") == std::string::npos && kind != "DrawTrSurf_Plane")
        throw FileError(model.path, "holds a " + kind + ", not a surface");
    check_records(check_draw_surface, text, model, max_poles);
    GeomTools::Read(model.surface, stream);
    if (model.surface.IsNull())
        throw FileError(model.path, "OCCT rejects the surface's dimensions, axes or knots");
}

void read_brep(const std::string &text, Model &model, size_t max_poles) {
    check_records(check_brep, text, model, max_poles);
    std::istringstream stream = stream_of(text);
    BRepTools::Read(model.shape, stream, BRep_Builder());
}

std::string format_of(const std::string &text, const std::string &path) {
    const std::string_view start =
        std::string_view(text).substr(std::min(text.find_first_not_of(" \t\n"), text.size()));
    if (start.empty())
        throw FileError(path, "is empty");
    if (starts_with(start, "Open CASCADE Topology"))
        throw FileError(path, "is a binary BREP file; save the shape as text");
    if (starts_with(start, "\xFF\xFE") || starts_with(start, "\xFE\xFF"))
        throw FileError(path, "is UTF-16; save it as plain text");
    if (starts_with(start, "DrawTrSurf_"))
        return "DRAW";
    if (starts_with(start, "DBRep_") || starts_with(start, "CASCADE Topology"))
        return "BREP";
    if (is_iges(text))
        return "IGES";
    if (is_step(text))
        return "STEP";
    const bool binary = text.find('\0') != std::string::npos;
    throw FileError(path, std::string(binary ? "holds binary data, and " : "") +
                              "is not a STEP, IGES, BREP or DRAW file");
}

// Refuses at once what the start of a long file already shows to be foreign or too large.
void inspect_start(const std::string &start, const std::string &path, size_t max_poles) {
    const std::string format = format_of(start, path);
    const auto check = format == "DRAW"   ? check_draw_surface
                       : format == "BREP" ? check_brep
                                          : nullptr;
    mssi_message message;
    if (check && check(start.c_str(), max_poles, &message) == MSSI_LIMIT_EXCEEDED)
        throw FileError(path, message.text);
}

void read_contents(Model &model, std::uintmax_t max_size, size_t max_poles) {
    const std::string text =
        plain_text(read_file(model.path, max_size, [&](const std::string &start) {
            inspect_start(plain_text(start), model.path, max_poles);
        }));
    model.format = format_of(text, model.path);
    const Quiet quiet;
    if (model.format == "DRAW")
        read_draw_surface(text, model, max_poles);
    else if (model.format == "BREP")
        read_brep(text, model, max_poles);
    else if (model.format == "IGES")
        read_iges(text, model);
    else
        read_step(text, model);
}

// Gives the place of the colon in FILE:N, unless a file has that whole name.
size_t face_suffix(const std::string &argument) {
    const size_t colon = argument.find_last_not_of("0123456789");
    std::error_code ignored;
    const bool picks = colon != std::string::npos && colon + 1 < argument.size() &&
                       argument[colon] == ':' && !std::filesystem::exists(argument, ignored);
    return picks ? colon : std::string::npos;
}

void pick_face(Model &model, const std::string &number) {
    const std::vector<TopoDS_Face> faces = faces_of(model);
    const unsigned long long index = std::strtoull(number.c_str(), nullptr, 10);
    if (index < 1 || index > faces.size())
        throw FileError(model.path, "has no face " + number + "; its faces are 1 to " +
                                        std::to_string(faces.size()));
    if (model.surface.IsNull())
        model.shape = faces[index - 1];
}

size_t default_max_poles() {
    mssi_host host;
    mssi_host_init(&host, sizeof host);
    return host.max_poles;
}

} // namespace

std::string path_of(const std::string &argument) {
    return argument.substr(0, face_suffix(argument));
}

Model read_model(const std::string &argument, const ReadLimits &limits) {
    const size_t colon = face_suffix(argument);
    Model model;
    model.path = argument.substr(0, colon);
    try {
        read_contents(model, limits.file_size,
                      limits.poles > 0 ? limits.poles : default_max_poles());
    } catch (const std::bad_alloc &) {
        throw FileError(model.path, "is too large for the memory");
    } catch (const Standard_OutOfMemory &) {
        throw FileError(model.path, "is too large for the memory");
    } catch (const Standard_Failure &) {
        throw FileError(model.path, "is not valid " + model.format);
    }
    if (model.surface.IsNull() && !TopExp_Explorer(model.shape, TopAbs_FACE).More())
        throw FileError(model.path, "holds no face");
    if (colon != std::string::npos)
        pick_face(model, argument.substr(colon + 1));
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
    const BRep_Builder builder;
    TopoDS_Compound compound;
    builder.MakeCompound(compound);
    for (const TopoDS_Shape &shape : shapes)
        builder.Add(compound, shape);
    std::ostringstream text;
    text.imbue(std::locale::classic());
    text << "DBRep_DrawableShape\n";
    BRepTools::Write(compound, text);
    text << "\n0\n";
    return text.str();
}

} // namespace mssi
